"""The slack of the launches, in words."""

from collections.abc import Sequence
from datetime import date

from ..base import counted, in_ranges, joined, message, sentences
from ..options import Slack, furthest_out_of_reach


def describe_slack(slack: Sequence[Slack], as_of: date) -> str:
    if not (bounded := [each for each in slack if each.latest_safe]):
        return message("Neither the chance of too few nor a limit sets a latest date for any launch.")
    tightest = min(bounded, key=lambda each: each.days or 0)
    number, days = tightest.round, counted(abs(tightest.days or 0), "day")
    if late := [each.round for each in slack if each.is_too_late]:
        verdict = message("In this order, these launches are planned too late: {numbers}.", numbers=in_ranges(late))
    else:
        verdict = message(
            "In this order, no launch is too late. Launch {number} has the least slack: {days}.",
            number=number,
            days=days,
        )
    if furthest := furthest_out_of_reach(slack):
        return sentences(verdict, describe_obstacle(furthest, as_of))
    move = message("Launch {number} must move forward most, by {days}.", number=number, days=days) if late else ""
    upcoming = slack[0]
    if len(slack) == 1 or (upcoming.days or 0) <= 0:
        latest = message("The next launch must fly by {day}.")
    else:
        latest = message("The next launch can fly as late as {day}, if no later one passes its latest safe date.")
    return sentences(verdict, move, latest.format(day=upcoming.latest_safe))


def describe_obstacle(launch: Slack, as_of: date) -> str:
    """Of a launch that is too late even on its earliest date."""
    number, day = launch.round, launch.latest_safe
    is_past = day is None or day < as_of
    if is_past and launch.is_for_the_finish:
        need = message("To keep your finish date, launch {number} is needed already.", number=number)
    elif is_past:
        need = message("Launch {number} is needed already.", number=number)
    elif launch.is_for_the_finish:
        need = message("To keep your finish date, launch {number} would have to fly by {day}.", number=number, day=day)
    else:
        need = message("Launch {number} would have to fly by {day}.", number=number, day=day)
    causes = joined([each.label for each in launch.held_by])
    held = message("It cannot fly before {day}, because of {causes}.", day=launch.earliest, causes=causes)
    return sentences(need, held)
