"""The slack of the launches, in words."""

from collections.abc import Sequence
from datetime import date

from ..base import counted, in_ranges
from ..options import Slack


def describe_lateness(slack: Sequence[Slack]) -> str:
    """Empty if no launch is too late."""
    late = sum(each.is_too_late for each in slack)
    return f"{counted(late, 'launch is', 'launches are')} too late." if late else ""


def describe_slack(slack: Sequence[Slack], as_of: date) -> str:
    if not (bounded := [each for each in slack if each.latest_safe]):
        return "Neither the chance of too few nor a limit sets a latest date for any launch."
    tightest = min(bounded, key=lambda each: each.days or 0)
    days = counted(abs(tightest.days or 0), "day")
    if late := [each.round for each in slack if each.is_too_late]:
        sentences = [f"In this order, these launches are too late already: {in_ranges(late)}."]
    else:
        sentences = [f"In this order, no launch is too late. Launch {tightest.round} has the least slack: {days}."]
    furthest, upcoming = max(slack[::-1], key=lambda each: each.days_out_of_reach), slack[0]
    if furthest.days_out_of_reach:
        return " ".join([*sentences, describe_obstacle(furthest, as_of)])
    if late:
        sentences.append(f"Launch {tightest.round} must move most, by {days}.")
    if len(slack) == 1 or upcoming.is_too_late:
        sentences.append(f"The next launch must fly by {upcoming.latest_safe}.")
    else:
        sentences.append(
            f"The next launch can fly as late as {upcoming.latest_safe}, if no later one passes its latest safe date."
        )
    return " ".join(sentences)


def describe_obstacle(launch: Slack, as_of: date) -> str:
    """Of a launch that is too late even on its earliest date."""
    need = f"No date is early enough for launch {launch.round}."
    if launch.latest_safe and launch.latest_safe >= as_of:
        need = f"Launch {launch.round} would have to fly by {launch.latest_safe}."
    return f"{need} It cannot fly before {launch.earliest}, because of {' and '.join(launch.held_by)}."
