"""How late an order can start before the chance of too few passes the accepted one."""

from bisect import bisect_left
from datetime import date, timedelta
from functools import partial
from typing import NamedTuple

from ..base import Policy
from ..programme import Order, dated_limits, delayed, first_of_month, standing_of, with_next_launch
from ..reliability import MONTHS_AHEAD, WorstChance, forecast_of
from ..scenario import Scenario


class Start(NamedTuple):
    """A calendar for the launches still to fly, and the chance of too few on it."""

    next_launch: date
    interval_days: int
    scenario: Scenario
    worst: WorstChance

    @property
    def is_accepted(self) -> bool:
        return self.worst.chance <= self.scenario.risk.accepted_chance


def month_to_start(scenario: Scenario, months_ahead: int) -> date:
    """The first of that month after `as_of`; or, if nothing can fly then, the next day on which a launch can."""
    return _dates_from(scenario, first_of_month(standing_of(scenario).as_of, months_ahead), 0, launches=1)[0]


def start_in(scenario: Scenario, order: Order, policy: Policy, interval_days: int, months_ahead: int) -> Start:
    """At least one launch must be left. Every start meets the same failures, and the order is kept."""
    next_launch = month_to_start(scenario, months_ahead)
    forecast = forecast_of(dated := with_next_launch(scenario, next_launch, interval_days), order, policy)
    assert forecast
    return Start(next_launch, interval_days, dated, forecast.worst)


def latest_start(scenario: Scenario, order: Order, policy: Policy, interval_days: int) -> Start:
    """The earliest, if none is accepted. By bisection: a later start only gives satellites more time to fail."""
    start = partial(start_in, scenario, order, policy, interval_days)
    accepted_months = bisect_left(range(1, MONTHS_AHEAD + 1), True, key=lambda ahead: not start(ahead).is_accepted)
    return start(max(accepted_months, 1))


def last_start_within_limit(scenario: Scenario, order: Order, interval_days: int) -> date | None:
    """The last day for the next launch on which the order keeps its deadlines by date and the limit on the overrun.

    None if those bind nothing. If no start keeps them, it is the day before `as_of`.
    """
    standing = standing_of(scenario)
    last_days = dated_limits(standing, "deadline", "max_overrun_days")
    ahead = order[len(standing.flown) :]
    place_of = {slot: place for place, launch in enumerate(ahead) for slot in launch}
    if not (due := [(place_of[slot], day) for _, slot, day in last_days if slot in place_of]):
        return None

    def is_too_late(days_ahead: int) -> bool:
        dates = _dates_from(scenario, standing.as_of + timedelta(days_ahead), interval_days, len(ahead))
        return any(dates[place] > day for place, day in due)

    first_too_late = bisect_left(range((min(day for _, day in due) - standing.as_of).days + 1), True, key=is_too_late)
    return standing.as_of + timedelta(first_too_late - 1)


def _dates_from(scenario: Scenario, next_launch: date, interval_days: int, launches: int) -> list[date]:
    """Those of the launches ahead, if they are planned from this day at this interval."""
    standing = standing_of(scenario)
    planned = [*standing.dates_flown, *(next_launch + timedelta(interval_days * number) for number in range(launches))]
    return [each.day for each in delayed(scenario, planned, standing.as_of)[len(standing.flown) :]]
