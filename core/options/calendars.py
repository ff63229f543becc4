"""Three ways to choose the launch dates of an order. Each is a rule from the slack of its launches to their dates.

The need dates depend a little on the dates of the launches before, so a rule is applied until its dates stay.
After the first passes no date may move later, and none moves before its earliest date. So that ends.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ..programme import LaunchRules, Order, first_day_to_choose, standing_of, with_dates_ahead
from ..reliability import own_interval_days
from ..scenario import Scenario
from .slack import Slack, slack_of

FREE_PASSES, MOST_PASSES = 2, 20
LONGEST_INTERVAL_DAYS = 3_650


class Leeway(NamedTuple):
    """What a rule may choose from."""

    planned: Scenario
    slack: Sequence[Slack]
    rules: LaunchRules
    first_day: date
    """A launch flies before this day only if it was planned there."""

    def allowed(self, wanted: Sequence[date]) -> tuple[date, ...]:
        """The first calendar that the rules allow, from these dates on."""
        by_launch = zip(wanted, self.slack, strict=True)
        days = [max(day, each.earliest) if day >= self.first_day else each.earliest for day, each in by_launch]
        return tuple(each.day for each in self.rules.forward(days))

    @property
    def planned_dates(self) -> tuple[date, ...]:
        return standing_of(self.planned).dates_ahead


Rule = Callable[[Leeway], tuple[date, ...]]


def least_change(leeway: Leeway) -> tuple[date, ...]:
    by_launch = zip(leeway.planned_dates, leeway.slack, strict=True)
    return leeway.allowed([min(day, each.latest_safe or day) for day, each in by_launch])


def latest_safe(leeway: Leeway) -> tuple[date, ...]:
    by_launch = zip(leeway.planned_dates, leeway.slack, strict=True)
    return leeway.allowed([each.latest_safe or day for day, each in by_launch])


def steady(leeway: Leeway) -> tuple[date, ...]:
    """From the planned next launch, at the longest even interval at which no launch is later than it need be."""

    def every(interval_days: int) -> tuple[date, ...]:
        start = leeway.planned_dates[0]
        return leeway.allowed([start + timedelta(place * interval_days) for place in range(len(leeway.slack))])

    def is_too_slow(interval_days: int) -> bool:
        by_launch = zip(every(interval_days), fastest, leeway.slack, strict=True)
        return any(day > max(soonest, each.latest_safe or day) for day, soonest, each in by_launch)

    fastest = every(0)
    if not any(each.latest_safe for each in leeway.slack[1:]):
        return every(own_interval_days(leeway.planned) or 0)
    return every(bisect_left(range(LONGEST_INTERVAL_DAYS + 1), True, key=is_too_slow) - 1)


def with_chosen_dates(
    rule: Rule, planned: Scenario, so_far: Scenario, order: Order, today: date | None, *, may_postpone: bool
) -> Scenario:
    """`so_far` is `planned` with the dates of an earlier turn, if any. The order is legal on those."""
    first_day, _ = first_day_to_choose(standing_of(planned), today)
    for done in range(MOST_PASSES):
        standing = standing_of(so_far)
        dates = rule(Leeway(planned, slack_of(so_far, order, today), standing.rules, first_day))
        if done >= FREE_PASSES or not may_postpone:
            dates = tuple(map(min, dates, standing.dates_ahead))
        if dates == standing.dates_ahead:
            break
        so_far = planned if dates == standing_of(planned).dates_ahead else with_dates_ahead(planned, dates)
    return so_far
