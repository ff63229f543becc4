"""The rules for launch dates. Every calendar goes through them, whether it is planned, chosen or simulated."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from enum import StrEnum
from typing import NamedTuple, Self

from ..base import message, message_in
from ..scenario import Scenario
from .launches import planned_rounds
from .supply import supplies_of

USUAL_TURNAROUND = timedelta(30)
# No launch can be brought forward to the next few weeks. The figure is our assumption.
LEAST_NOTICE = timedelta(60)
LAST_FURTHER_YEAR = 9_000


class Cause(StrEnum):
    label: str
    """The value, as a message."""

    def __new__(cls, label: str) -> Self:
        cause = str.__new__(cls, label)
        cause._value_, cause.label = str.__str__(label), label
        return cause

    STAND_DOWN = message("the pause after a lost launch")
    DELIVERIES = message_in("cause of a delay", "deliveries")
    TURNAROUND = message("the time needed between launches")
    OVERDUE = message("a planned date in the past")
    CLOSED_MONTH = message("a closed month")
    YEARLY_LIMIT = message("the limit on launches a year")
    # These move no planned date. They bind only the calendars that we choose.
    AS_OF = message("the day from which the programme looks ahead")
    NOTICE = message("the {days} days of notice that we assume", days=LEAST_NOTICE.days)
    EARLIEST_LAUNCH = message("your earliest launch date")
    FUNDING = message("the present funding")
    NOT_BEFORE = message('the "not before" date of one of the satellites')


Waits = Mapping[Cause, date]
"""The first day that each of some causes allows a launch."""


class LaunchDate(NamedTuple):
    day: date
    planned: date
    causes: tuple[Cause, ...] = ()
    """What moved it."""


class LaunchRules:
    """For the rounds still to fly. `planned` has a date for every round, and sets the gaps that are assumed."""

    def __init__(self, scenario: Scenario, planned: Sequence[date]) -> None:
        self._scenario, programme, flown = scenario, scenario.programme, len(scenario.programme.launched)
        self.gaps = [_turnaround(scenario, planned, place) for place in range(flown, len(planned))]
        """The least time before each."""
        # Satellites that were lost on one day shared a rocket, which may also be that of a flown round.
        self._past = [*planned[:flown], *{each.launch_date for each in programme.lost}.difference(planned[:flown])]
        turnaround_days = programme.turnaround_days
        self._further_gap = USUAL_TURNAROUND if turnaround_days is None else timedelta(max(turnaround_days, 1))
        self._waits = _standing_waits(scenario, len(self.gaps))

    def forward(self, wanted: Sequence[date], own_waits: Sequence[Waits] = ()) -> list[LaunchDate]:
        """Each launch takes the first day that it can, from its wanted one on."""
        last_launch, by_year, dates = max(self._past, default=None), self._launches_by_year(), []
        for place, wanted_day in enumerate(wanted):
            waits = dict(self._waits[place])
            if last_launch:
                waits[Cause.TURNAROUND] = last_launch + self.gaps[place]
            for cause, first_day in own_waits[place].items() if own_waits else ():
                waits[cause] = max(first_day, waits.get(cause, first_day))
            day, causes = wanted_day, []
            if waits and waits[strongest := max(waits, key=waits.__getitem__)] > day:
                day, causes = waits[strongest], [strongest]
            last_launch, closures = self._first_open_day(day, by_year)
            by_year[last_launch.year] += 1
            dates.append(LaunchDate(last_launch, wanted_day, (*causes, *closures)))
        return dates

    def backward(self, last_days: Sequence[date | None], further_dates: int | None) -> list[date | None]:
        """Each launch takes the last day that leaves the later ones theirs. None where nothing bounds it.

        This many further dates must fit in too, by the programme's `finish_by`. With None, that date binds nothing.
        """
        room_until = None if further_dates is None else self._scenario.programme.finish_by
        gaps = [*self.gaps, *[self._further_gap] * (further_dates or 0)]
        own_bounds = [*last_days, *[None] * (further_dates or 0)]
        by_year, dates = self._launches_by_year(), list[date | None]()
        for own_bound, gap in zip(reversed(own_bounds), reversed(gaps), strict=True):
            day = min(filter(None, (own_bound, room_until)), default=None)
            if day:
                day = self._last_open_day(day, by_year)
                by_year[day.year] += 1
                room_until = day - gap
            dates.append(day)
        return dates[::-1][: len(last_days)]

    def further(self, dates_ahead: Sequence[date]) -> Iterator[date]:
        """The dates after those of the rounds, for launches that failures delay. Each is the first that is allowed."""
        day, by_year = dates_ahead[-1], self._launches_by_year(*dates_ahead)
        while day.year < LAST_FURTHER_YEAR:
            day, _ = self._first_open_day(day + self._further_gap, by_year)
            by_year[day.year] += 1
            yield day

    def in_an_open_month(self, day: date) -> date:
        """That day, or the first after it. For a launch outside the calendar, which no yearly limit counts."""
        return self._first_open_day(day, Counter())[0]

    def _launches_by_year(self, *ahead: date) -> Counter[int]:
        return Counter(day.year for day in (*self._past, *ahead))

    def _closure_on(self, day: date, by_year: Counter[int]) -> Cause | None:
        programme = self._scenario.programme
        if programme.max_launches_per_year and by_year[day.year] >= programme.max_launches_per_year:
            return Cause.YEARLY_LIMIT
        return Cause.CLOSED_MONTH if day.month in programme.closed_months else None

    def _first_open_day(self, day: date, by_year: Counter[int]) -> tuple[date, tuple[Cause, ...]]:
        closures = []
        while closure := self._closure_on(day, by_year):
            day = date(day.year + 1, 1, 1) if closure is Cause.YEARLY_LIMIT else first_of_month(day, 1)
            closures.append(closure)
        return day, tuple(dict.fromkeys(closures))

    def _last_open_day(self, day: date, by_year: Counter[int]) -> date:
        while self._closure_on(day, by_year):
            day = day.replace(day=1) - timedelta(1)
        return day


def delayed(scenario: Scenario, planned: Sequence[date], as_of: date) -> list[LaunchDate]:
    """`planned` has a date for every round. Flown rounds keep theirs; each other takes the first day that it can."""
    flown = len(scenario.programme.launched)
    ahead = LaunchRules(scenario, planned).forward(planned[flown:], [{Cause.OVERDUE: as_of}] * len(planned[flown:]))
    return [*(LaunchDate(day, day) for day in planned[:flown]), *ahead]


def first_of_month(day: date, months_ahead: int) -> date:
    years, month = divmod(day.month - 1 + months_ahead, 12)
    return date(day.year + years, month + 1, 1)


def _standing_waits(scenario: Scenario, launches: int) -> list[Waits]:
    """For each launch ahead, those that hold in any order: for the pause to end, and for some full load."""
    waits: list[dict[Cause, date]] = [{} for _ in range(launches)]
    if losses := [each.launch_date for each in scenario.programme.lost if not each.in_orbit]:
        for each in waits:
            each[Cause.STAND_DOWN] = max(losses) + timedelta(scenario.risk.stand_down_days)
    loading_days = sorted(day for supply in supplies_of(scenario) for day in supply.loading_days())
    # Launches that need no delivery can go first. An order with more rounds than the plan's waits for nothing in those.
    always_ready = planned_rounds(scenario) - len(scenario.programme.launched) - len(loading_days)
    for each, day in zip(waits[always_ready:], loading_days, strict=False):
        each[Cause.DELIVERIES] = day
    return list(waits)


def _turnaround(scenario: Scenario, planned: Sequence[date], place: int) -> timedelta:
    if scenario.programme.turnaround_days is not None:
        return timedelta(scenario.programme.turnaround_days)
    # The first round has no planned gap before it, and nor has one that a late launch has passed.
    has_gap = place > 0 and planned[place] >= planned[place - 1]
    return min(USUAL_TURNAROUND, planned[place] - planned[place - 1]) if has_gap else USUAL_TURNAROUND
