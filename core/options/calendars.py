"""Three ways to choose the launch dates of an order. Each is a rule from the slack of its launches to their dates.

The need dates depend a little on the dates of the launches before, so a rule is applied until its dates stay.
After the first passes a latest date may only move earlier, and an earliest date only later. So that ends.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from ..programme import LaunchRules, Order, first_day_to_choose, latest_dates, standing_of, with_dates_ahead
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


class Chooser:
    """Applies a rule to one planned scenario, for one order after another."""

    def __init__(self, rule: Rule, planned: Scenario, today: date | None) -> None:
        self._rule, self._planned, self._today = rule, planned, today
        self._first_day, _ = first_day_to_choose(standing_of(planned), today)
        self._slack: Sequence[Slack] = ()

    def dated(self, so_far: Scenario, order: Order, *, may_loosen: bool) -> Scenario:
        """`so_far` is the planned scenario with the dates of the last turn, if there was one."""
        for done in range(MOST_PASSES):
            standing, slack = standing_of(so_far), slack_of(so_far, order, self._today)
            self._slack = slack if may_loosen and done < FREE_PASSES else list(map(_tighter, slack, self._slack))
            dates = self._rule(Leeway(self._planned, self._slack, standing.rules, self._first_day))
            if dates == standing.dates_ahead:
                break
            so_far = self._with(dates)
        return so_far

    def within_limits(self, dated: Scenario, so_far: Scenario, order: Order) -> Scenario:
        """Waiting for funding can take a launch past a deadline. It then flies in time, and overspends."""
        standing, dates = standing_of(dated), []
        last_days = latest_dates(standing, order, [None] * len(standing.dates_ahead), further_dates=None)
        for day, last_day, before in zip(standing.dates_ahead, last_days, standing_of(so_far).dates_ahead, strict=True):
            in_time = min(day, last_day or day)
            dates.append(in_time if in_time >= self._first_day else min(in_time, before))
        return self._with(tuple(dates))

    def _with(self, dates: tuple[date, ...]) -> Scenario:
        is_as_planned = dates == standing_of(self._planned).dates_ahead
        return self._planned if is_as_planned else with_dates_ahead(self._planned, dates)


def _tighter(now: Slack, before: Slack) -> Slack:
    latest_safe = min(filter(None, (now.latest_safe, before.latest_safe)), default=None)
    return now._replace(earliest=max(now.earliest, before.earliest), latest_safe=latest_safe)
