"""From planned dates to the dates on which launches can fly. Every calendar goes through `delayed`."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from enum import StrEnum
from typing import NamedTuple

from ..scenario import Scenario
from .launches import planned_rounds
from .supply import supplies_of

USUAL_TURNAROUND = timedelta(30)
LAST_FURTHER_YEAR = 9_000


class Cause(StrEnum):
    STAND_DOWN = "the pause after a lost launch"
    DELIVERIES = "deliveries"
    TURNAROUND = "the time needed between launches"
    OVERDUE = "a planned date in the past"
    CLOSED_MONTH = "a closed month"


class LaunchDate(NamedTuple):
    day: date
    planned: date
    causes: tuple[Cause, ...] = ()
    """What moved it."""


def delayed(scenario: Scenario, planned: Sequence[date], as_of: date) -> list[LaunchDate]:
    """`planned` has a date for every round. Flown rounds keep theirs; each other takes the first day that it can."""
    programme, flown = scenario.programme, len(scenario.programme.launched)
    dates = [LaunchDate(day, day) for day in planned[:flown]]
    last_launch = max([*planned[:flown], *(each.launch_date for each in programme.lost)], default=None)
    last_loss = max((each.launch_date for each in programme.lost if not each.in_orbit), default=None)
    loading_days = _loading_days(scenario, len(planned) - flown)
    for place, loading_day in zip(range(flown, len(planned)), loading_days, strict=True):
        not_before = {
            Cause.STAND_DOWN: last_loss + timedelta(scenario.risk.stand_down_days) if last_loss else date.min,
            Cause.DELIVERIES: loading_day,
            Cause.TURNAROUND: last_launch + _turnaround(scenario, planned, place) if last_launch else date.min,
            Cause.OVERDUE: as_of,
        }
        strongest = max(not_before, key=not_before.__getitem__)
        day, causes = planned[place], []
        if not_before[strongest] > day:
            day, causes = not_before[strongest], [strongest]
        if day.month in programme.closed_months:
            day, causes = _first_open_day(day, programme.closed_months), [*causes, Cause.CLOSED_MONTH]
        dates.append(LaunchDate(day, planned[place], tuple(causes)))
        last_launch = day
    return dates


def further_dates(scenario: Scenario, last_launch: date) -> Iterator[date]:
    """After those of the rounds, for launches that failures delay. Each is the first day that the rules allow."""
    turnaround_days, day = scenario.programme.turnaround_days, last_launch
    gap = USUAL_TURNAROUND if turnaround_days is None else timedelta(max(turnaround_days, 1))
    while day.year < LAST_FURTHER_YEAR:
        day = _first_open_day(day + gap, scenario.programme.closed_months)
        yield day


def first_of_month(day: date, months_ahead: int) -> date:
    years, month = divmod(day.month - 1 + months_ahead, 12)
    return date(day.year + years, month + 1, 1)


def _loading_days(scenario: Scenario, launches: int) -> list[date]:
    """Entry k is the first day by which k + 1 more launches can have a full load. Without a line, one always can."""
    days = sorted(day for supply in supplies_of(scenario) for day in supply.loading_days())
    unlimited = planned_rounds(scenario) - len(scenario.programme.launched) - len(days)
    # An order with more rounds than the plan's waits for nothing in those.
    return ([date.min] * unlimited + days + [date.min] * launches)[:launches]


def _turnaround(scenario: Scenario, planned: Sequence[date], place: int) -> timedelta:
    if scenario.programme.turnaround_days is not None:
        return timedelta(scenario.programme.turnaround_days)
    # The first round has no planned gap before it, and nor has one that a late launch has passed.
    has_gap = place > 0 and planned[place] >= planned[place - 1]
    return min(USUAL_TURNAROUND, planned[place] - planned[place - 1]) if has_gap else USUAL_TURNAROUND


def _first_open_day(day: date, closed_months: Sequence[int]) -> date:
    while day.month in closed_months:
        day = first_of_month(day, 1)
    return day
