"""How late an order can start before the chance of too few passes the accepted one."""

from bisect import bisect_left
from datetime import date, timedelta
from typing import NamedTuple

from ..base import Policy
from ..programme import Lifetime, Order, delayed, ends_of_life, first_of_month, limits_by_date, standing_of
from ..scenario import Scenario
from .chance import WorstChance, find_too_few, usual_runs
from .futures import Simulator
from .manifest import Manifest

MONTHS_AHEAD = 180
AS_SET = "as set"
# Factors on the mean and the spread of the wear-out age.
LIFETIMES = {"short": 0.8, AS_SET: 1.0, "long": 1.25}
USUAL_INTERVALS_DAYS = (60, 90, 140, 180)


class Start(NamedTuple):
    """A calendar for the launches still to fly, and the chance of too few on it."""

    next_launch: date
    interval_days: int
    worst: WorstChance
    is_delayed: bool
    """Whether some of them must fly later than the interval says."""


class LatestStart(NamedTuple):
    start: Start
    """The earliest that was tried, if none is accepted."""
    is_accepted: bool
    is_last_tried: bool


def own_interval_days(scenario: Scenario) -> int | None:
    """The programme's own; failing that, the mean from the next launch on."""
    standing = standing_of(scenario)
    ahead = standing.dates_ahead
    if len(ahead) < 2 or standing.even_interval_days:
        return scenario.programme.interval_days
    return min(max(round((ahead[-1] - ahead[0]).days / (len(ahead) - 1)), 1), 3_650)


def intervals_days(scenario: Scenario) -> list[int]:
    """Ascending: the usual ones, and the scenario's own."""
    return sorted({*USUAL_INTERVALS_DAYS, *filter(None, [own_interval_days(scenario)])})


def with_lifetimes(scenario: Scenario, lifetimes: str) -> Scenario:
    scaled = Lifetime.of(scenario).scaled(LIFETIMES[lifetimes])
    values = {"wearout_mean_years": scaled.wearout_mean_years, "wearout_sd_years": scaled.wearout_sd_years}
    return scenario.model_copy(update={"risk": scenario.risk.model_copy(update=values)})


def dates_from(scenario: Scenario, next_launch: date, interval_days: int, launches: int) -> list[date]:
    """Those of the launches ahead, if they are planned from this day at this interval."""
    standing = standing_of(scenario)
    flown = len(standing.flown)
    planned = [*standing.dates_flown, *(next_launch + timedelta(interval_days * number) for number in range(launches))]
    return [each.day for each in delayed(scenario, planned, standing.as_of)[flown:]]


class Starts:
    """The first of each month after `as_of`. Every one meets the same failures, and the order is kept.

    A month in which nothing can fly stands for the first day after it on which a launch can.
    """

    def __init__(self, scenario: Scenario, order: Order, policy: Policy) -> None:
        """At least one launch must be left."""
        as_of = standing_of(scenario).as_of
        self._scenario, self._order, self._policy = _dated(scenario, as_of), order, policy
        self._accepted, self._runs = scenario.risk.accepted_chance, usual_runs(scenario)
        months = (first_of_month(as_of, ahead) for ahead in range(1, MONTHS_AHEAD + 1))
        self.months = sorted({dates_from(scenario, month, 0, launches=1)[0] for month in months})
        manifest = Manifest(self._scenario, order)
        self._launches = len(manifest.launches)
        last_day = dates_from(scenario, self.months[-1], max(intervals_days(scenario)), self._launches + 1)[-1]
        self._luck = list(manifest.luck(self._runs, 0, (last_day - as_of).days))

    def on(self, next_launch: date, interval_days: int, give_up_above: float = 1) -> Start:
        """A chance above `give_up_above` may be given too low, though still above it."""
        dates = dates_from(self._scenario, next_launch, interval_days, self._launches)
        simulator = Simulator(Manifest(self._scenario, self._order, dates), self._policy)
        is_too_few = find_too_few(simulator, self._luck, self._runs, give_up_above * self._runs + 0.5)
        is_delayed = any((day - next_launch).days != place * interval_days for place, day in enumerate(dates))
        return Start(next_launch, interval_days, WorstChance.of(is_too_few, dates), is_delayed)

    def latest(self, interval_days: int) -> LatestStart:
        """By bisection, since a later start only gives the same satellites more time to fail."""
        tried: dict[date, Start] = {}

        def is_too_late(month: date) -> bool:
            tried[month] = self.on(month, interval_days, give_up_above=self._accepted)
            return tried[month].worst.chance > self._accepted

        accepted = bisect_left(self.months, True, key=is_too_late)
        start = tried[self.months[accepted - 1]] if accepted else self.on(self.months[0], interval_days)
        return LatestStart(start, is_accepted=accepted > 0, is_last_tried=accepted == len(self.months))


def last_start_within_limit(scenario: Scenario, order: Order, interval_days: int) -> date | None:
    """The last day for the next launch on which the order keeps its deadlines by date and the limit on the overrun.

    None if those bind nothing. If no start keeps them, it is the day before `as_of`.
    """
    standing, limit_days = standing_of(scenario), scenario.programme.max_overrun_days
    last_days = limits_by_date(standing, "deadline")
    if limit_days is not None:
        last_days += [(slot, end + timedelta(limit_days)) for slot, end in enumerate(ends_of_life(scenario)) if end]
    ahead = order[len(standing.flown) :]
    place_of = {slot: place for place, launch in enumerate(ahead) for slot in launch}
    if not (due := [(place_of[slot], day) for slot, day in last_days if slot in place_of]):
        return None

    def is_too_late(days_ahead: int) -> bool:
        dates = dates_from(scenario, standing.as_of + timedelta(days_ahead), interval_days, len(ahead))
        return any(dates[place] > day for place, day in due)

    first_too_late = bisect_left(range((min(day for _, day in due) - standing.as_of).days + 1), True, key=is_too_late)
    return standing.as_of + timedelta(first_too_late - 1)


def _dated(scenario: Scenario, as_of: date) -> Scenario:
    """A scenario without a calendar gets one, on which anything that has flown is new on `as_of`."""
    if standing_of(scenario).calendar.dates:
        return scenario
    return scenario.with_programme(launch_dates=[as_of] * (len(scenario.programme.launched) + 1))
