"""What the futures say of an order without any laser network: the chance of too few, of a slip, and the finish.

The number in service only falls until a launch or a spare enters service, so it is lowest just before that.
"""

import math
from bisect import bisect_right
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from ..base import Mask, Policy
from ..programme import Order, after, planned_rounds, standing_of
from ..scenario import Scenario
from .dice import shared_luck
from .futures import Endings, Futures
from .manifest import Manifest

USUAL_RUNS, FEWEST_RUNS = 10_000, 2_000
# Runs × satellites × launches that take about half a second.
QUICK_VALUES = 100_000_000
# The share of the futures that have flown everything by the likely finish. It is our assumption.
LIKELY = 0.8


class WorstChance(NamedTuple):
    """The highest chance of too few, just before any launch or spare enters service."""

    chance: float
    error: float
    """Its standard error."""
    day: date
    runs: int
    at_least_once: float
    """The chance of too few before one of them or more."""
    by_date: tuple[tuple[date, float], ...]

    @classmethod
    def of(cls, is_too_few: Mask, dates: Sequence[date]) -> "WorstChance":
        """From a row for each run, with a column for each date."""
        runs, by_date = len(is_too_few), is_too_few.mean(axis=0)
        worst = int(by_date.argmax())
        chance, at_least_once = float(by_date[worst]), float(is_too_few.any(axis=1).mean())
        error = math.sqrt(chance * (1 - chance) / (runs - 1))
        return cls(chance, error, dates[worst], runs, at_least_once, tuple(zip(dates, by_date.tolist(), strict=True)))

    def after(self, day: date) -> float | None:
        """The highest from the next day on. None if the programme is over by then."""
        return max((chance for moment, chance in self.by_date if moment > day), default=None)


class Shortage(NamedTuple):
    """Too few already."""

    working: int
    as_of: date
    enough_from: date | None
    """The first day that leaves enough, if nothing else fails."""


class Forecast(NamedTuple):
    worst: WorstChance
    shortage: Shortage | None
    avoidable: WorstChance | None
    """The worst chance that a plan can change. With too few today it is the worst after that, if a launch follows."""
    slip_chance: float
    """That a launch slips past a limit."""
    late_chance: float
    """That the order is unfinished on its last date."""
    likely_finish: date | None
    """None if too many futures never finish."""
    further_dates: int
    """How many of them the likely finish takes."""
    days_past_finish: int
    """By which the likely finish misses the programme's `finish_by`; else 0."""

    @classmethod
    def of(cls, manifest: Manifest, is_too_few: Mask, endings: Endings) -> "Forecast":
        """`is_too_few` has the shape (runs, moments)."""
        dates = [manifest.date_of(each.day) for each in manifest.moments]
        worst, shortage = WorstChance.of(is_too_few, dates), _shortage_today(manifest)
        avoidable = None if shortage else worst
        if shortage and shortage.enough_from and shortage.enough_from < dates[-1]:
            first = bisect_right(dates, shortage.enough_from)
            avoidable = WorstChance.of(is_too_few[:, first:], dates[first:])
        finish_day = np.quantile(endings.finish_day, LIKELY, method="inverted_cdf")
        finish = manifest.date_of(int(finish_day)) if np.isfinite(finish_day) else None
        further = takewhile(lambda each: finish and each.launch_day <= finish_day, manifest.further_attempts())
        finish_by = manifest.scenario.programme.finish_by
        return cls(
            worst,
            shortage,
            avoidable,
            slip_chance=float(endings.misses_a_deadline.mean()),
            late_chance=float((endings.finish_day > manifest.attempts[-1].launch_day).mean()),
            likely_finish=finish,
            further_dates=len(list(further)),
            days_past_finish=max(0, ((finish or date.max) - finish_by).days) if finish_by else 0,
        )


def usual_runs(scenario: Scenario) -> int:
    """Every result takes this many unless told otherwise, so that they all give the same figure."""
    affordable = QUICK_VALUES // (len(scenario.fleet) * planned_rounds(scenario))
    return min(max(round(affordable, -3), FEWEST_RUNS), USUAL_RUNS)


def forecast_of(scenario: Scenario, order: Order, policy: Policy = "keep") -> Forecast | None:
    """None without a calendar, or with no launch left."""
    standing = standing_of(scenario, len(order))
    if not standing.calendar.dates or len(order) <= len(standing.flown):
        return None
    return _forecast_from(usual_runs(scenario), scenario, order, policy)


@lru_cache(64)  # A search for a calendar ends on one that it has tried, and many variants have the same order.
def _forecast_from(runs: int, scenario: Scenario, order: Order, policy: Policy) -> Forecast:
    manifest, endings = Manifest(scenario, order), []
    is_too_few = np.zeros((runs, len(manifest.moments)), dtype=bool, order="F")
    for luck in shared_luck(manifest.odds, runs):
        futures = Futures(manifest, policy, luck)
        for place, moment in enumerate(manifest.moments):
            is_too_few[luck.runs, place] = futures.in_service(moment.day) < scenario.required_satellites
            futures.go_through(moment)
        endings.append(futures.finish())
    return Forecast.of(manifest, is_too_few, Endings.joined(endings))


def _shortage_today(manifest: Manifest) -> Shortage | None:
    standing, required = manifest.standing, manifest.scenario.required_satellites
    working = len(standing.replaced) - len(standing.empty_slots)
    if working >= required:
        return None
    replaced = manifest.is_up
    for moment in manifest.moments:
        if moment.attempt:
            replaced = after(replaced, manifest.launches[moment.attempt.number])
        if standing.serving(standing.known_losses(replaced, day := manifest.date_of(moment.day))).sum() >= required:
            return Shortage(working, standing.as_of, day)
    return Shortage(working, standing.as_of, None)
