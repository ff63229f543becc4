"""The slack of the launches, in words."""

from collections.abc import Sequence
from datetime import date

from ..base import counted, in_ranges, joined
from ..options import Slack, furthest_out_of_reach


def describe_slack(slack: Sequence[Slack], as_of: date) -> str:
    if not (bounded := [each for each in slack if each.latest_safe]):
        return "Neither the chance of too few nor a limit sets a latest date for any launch."
    tightest = min(bounded, key=lambda each: each.days or 0)
    days = counted(abs(tightest.days or 0), "day")
    if late := [each.round for each in slack if each.is_too_late]:
        sentences = [f"In this order, these launches are planned too late: {in_ranges(late)}."]
    else:
        sentences = [f"In this order, no launch is too late. Launch {tightest.round} has the least slack: {days}."]
    if furthest := furthest_out_of_reach(slack):
        return " ".join([*sentences, describe_obstacle(furthest, as_of)])
    if late:
        sentences.append(f"Launch {tightest.round} must move most, by {days}.")
    upcoming = slack[0]
    if len(slack) == 1 or (upcoming.days or 0) <= 0:
        sentences.append(f"The next launch must fly by {upcoming.latest_safe}.")
    else:
        sentences.append(
            f"The next launch can fly as late as {upcoming.latest_safe}, if no later one passes its latest safe date."
        )
    return " ".join(sentences)


def describe_obstacle(launch: Slack, as_of: date) -> str:
    """Of a launch that is too late even on its earliest date."""
    number, day = launch.round, launch.latest_safe
    is_past = day is None or day < as_of
    if is_past and launch.is_for_the_finish:
        need = f"To keep your finish date, launch {number} is needed already."
    elif is_past:
        need = f"Launch {number} is needed already."
    elif launch.is_for_the_finish:
        need = f"To keep your finish date, launch {number} would have to fly by {day}."
    else:
        need = f"Launch {number} would have to fly by {day}."
    return f"{need} It cannot fly before {launch.earliest}, because of {joined(launch.held_by)}."
