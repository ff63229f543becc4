"""How late an order can start before the chance of too few passes the accepted one."""

from bisect import bisect_left
from datetime import date, timedelta
from typing import NamedTuple

import numpy as np

from ..base import Policy
from ..programme import Lifetime, Order, ends_of_life, standing_of
from ..scenario import Scenario
from .chance import WorstChance, count_too_few, usual_runs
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


class Starts:
    """The first of each month after `as_of`. Every one meets the same failures, and the order is kept."""

    def __init__(self, scenario: Scenario, order: Order, policy: Policy) -> None:
        """At least one launch must be left."""
        self._scenario, self._order = scenario, order
        self._as_of, self._accepted = standing_of(scenario).as_of, scenario.risk.accepted_chance
        self.months = [_first_of_month(self._as_of, ahead) for ahead in range(1, MONTHS_AHEAD + 1)]
        manifest = Manifest(_dated(scenario, self._as_of), order)
        self._simulator, self._launches = Simulator(manifest, policy), len(manifest.launches)
        last_day = (self.months[-1] - self._as_of).days + max(intervals_days(scenario)) * self._launches
        self._runs = usual_runs(scenario)
        self._luck = list(manifest.luck(self._runs, 0, last_day))

    def on(self, next_launch: date, interval_days: int, give_up_above: float = 1) -> Start:
        """A chance above `give_up_above` may be given too low, though still above it."""
        days = (next_launch - self._as_of).days + interval_days * np.arange(self._launches)
        dates = [self._as_of + timedelta(day) for day in days.tolist()]
        counts = count_too_few(self._simulator, self._luck, days, give_up_above * self._runs + 0.5)
        return Start(next_launch, interval_days, WorstChance.of(counts, self._runs, dates))

    def latest(self, interval_days: int) -> LatestStart:
        """By bisection, since a later start only gives the same satellites more time to fail."""
        tried: dict[date, Start] = {}

        def is_too_late(month: date) -> bool:
            tried[month] = self.on(month, interval_days, give_up_above=self._accepted)
            return tried[month].worst.chance > self._accepted

        accepted = bisect_left(self.months, True, key=is_too_late)
        start = tried[self.months[accepted - 1]] if accepted else self.on(self.months[0], interval_days)
        return LatestStart(start, is_accepted=accepted > 0, is_last_tried=accepted == len(self.months))

    def latest_within_limit(self, interval_days: int) -> LatestStart | None:
        """The same, but no later than the limit on the overrun allows. None if it allows no month."""
        latest = self.latest(interval_days)
        last_day = last_start_within_limit(self._scenario, self._order, interval_days)
        if last_day is None or latest.start.next_launch <= last_day:
            return latest
        allowed = [month for month in self.months if month <= last_day]
        if not allowed:
            return None
        return LatestStart(self.on(allowed[-1], interval_days), is_accepted=True, is_last_tried=False)


def last_start_within_limit(scenario: Scenario, order: Order, interval_days: int) -> date | None:
    """The last day for the next launch on which the order keeps the limit on the overrun, if that binds anything."""
    limit_days, ends = scenario.programme.max_overrun_days, ends_of_life(scenario)
    if limit_days is None:
        return None
    last_days = (
        end + timedelta(limit_days - number * interval_days)
        for number, launch in enumerate(order[len(scenario.programme.launched) :])
        for end in filter(None, (ends[index] for index in launch))
    )
    return min(last_days, default=None)


def _dated(scenario: Scenario, as_of: date) -> Scenario:
    """A scenario without a calendar gets one, on which anything that has flown is new on `as_of`."""
    if standing_of(scenario).calendar.dates:
        return scenario
    return scenario.with_programme(launch_dates=[as_of] * (len(scenario.programme.launched) + 1))


def _first_of_month(day: date, months_ahead: int) -> date:
    years, month = divmod(day.month - 1 + months_ahead, 12)
    return date(day.year + years, month + 1, 1)
