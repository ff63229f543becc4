"""How far each launch could move, with the order kept."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ..base import Row, Table
from ..planning import Plan
from ..programme import Cause, Order, earliest_dates, latest_dates, standing_of
from ..reliability import forecast_of, need_dates
from ..scenario import Scenario
from .columns import SLACK_COLUMNS


class Slack(NamedTuple):
    round: int
    earliest: date
    day: date
    latest_safe: date | None
    """If the later launches move as far as they must. None where neither the chance nor a limit bounds it."""
    held_by: tuple[Cause, ...]
    """What allows it no day before the earliest."""
    is_for_the_finish: bool
    """Whether its latest safe date would be later without `finish_by`."""

    @property
    def days(self) -> int | None:
        """Below 0 for a launch that is too late already."""
        return (self.latest_safe - self.day).days if self.latest_safe else None

    @property
    def is_too_late(self) -> bool:
        return (self.days or 0) < 0

    @property
    def days_out_of_reach(self) -> int:
        """By which it is too late even on its earliest date; else 0."""
        return max(0, (self.earliest - (self.latest_safe or self.earliest)).days)

    def row(self) -> Row:
        return {
            "earliest_date": self.earliest,
            "launch_date": self.day,
            "latest_safe_date": self.latest_safe,
            "slack_days": self.days,
        }


def slack_of(scenario: Scenario, order: Order, today: date | None) -> tuple[Slack, ...]:
    """For each launch ahead in a complete order. There is none without a calendar."""
    if not (forecast := forecast_of(scenario, order)):
        return ()
    standing = standing_of(scenario, len(order))
    needs = need_dates(scenario, order)
    latest, without_finish = (latest_dates(standing, order, needs, each) for each in (forecast.further_dates, None))
    by_launch = zip(earliest_dates(standing, order, today), standing.dates_ahead, latest, strict=True)
    slack: list[Slack] = []
    for number, (earliest, day, latest_safe) in enumerate(by_launch, start=len(standing.flown) + 1):
        # One that waits for the launch before it also waits for whatever holds that one back.
        inherited = slack[-1].held_by if slack and Cause.TURNAROUND in earliest.causes else ()
        held_by = tuple(dict.fromkeys((*inherited, *earliest.causes)))
        slack.append(Slack(number, earliest.day, day, latest_safe, held_by, latest_safe != without_finish[len(slack)]))
    return tuple(slack)


def with_slack(plan: Plan, slack: Sequence[Slack]) -> Table:
    """The plan's table, with the slack columns in every row."""
    by_round = {each.round: each.row() for each in slack}
    no_slack: Row = dict.fromkeys(SLACK_COLUMNS)
    return [row | by_round.get(number, no_slack) for number, row in enumerate(plan.table(), start=1)]


def furthest_out_of_reach(slack: Sequence[Slack]) -> Slack | None:
    """The last among equals, since a launch that is too late makes those before it too late as well."""
    return max(
        (each for each in reversed(slack) if each.days_out_of_reach),
        key=lambda each: each.days_out_of_reach,
        default=None,
    )
