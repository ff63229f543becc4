"""The chance of too few satellites. It needs only counts, and no laser network.

Between launches the number in service only falls, so it is lowest just before one.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ..base import Mask, Policy
from ..programme import Order, planned_rounds, standing_of
from ..scenario import Scenario
from .dice import Luck
from .futures import Futures, Simulator
from .manifest import Manifest

USUAL_RUNS, FEWEST_RUNS = 10_000, 2_000
# Runs × satellites × launches that take about half a second.
QUICK_VALUES = 100_000_000


class WorstChance(NamedTuple):
    """The highest chance of too few just before any launch."""

    chance: float
    error: float
    """Its standard error."""
    day: date
    runs: int
    at_least_once: float
    """The chance of too few before one launch or more."""
    by_date: tuple[tuple[date, float], ...]

    @classmethod
    def of(cls, is_too_few: Mask, dates: Sequence[date]) -> "WorstChance":
        """From a row for each run, with a column for each date."""
        runs, by_date = len(is_too_few), is_too_few.mean(axis=0)
        worst = int(by_date.argmax())
        chance, at_least_once = float(by_date[worst]), float(is_too_few.any(axis=1).mean())
        error = math.sqrt(chance * (1 - chance) / (runs - 1))
        return cls(chance, error, dates[worst], runs, at_least_once, tuple(zip(dates, by_date.tolist(), strict=True)))


def usual_runs(scenario: Scenario) -> int:
    """Every result takes this many unless told otherwise, so that they all give the same figure."""
    affordable = QUICK_VALUES // (len(scenario.fleet) * planned_rounds(scenario))
    return min(max(round(affordable, -3), FEWEST_RUNS), USUAL_RUNS)


def worst_chance(
    scenario: Scenario, order: Order, policy: Policy = "keep", after: date = date.min
) -> WorstChance | None:
    """Over the launches later than `after`. None without a calendar, or with no such launch."""
    manifest = Manifest(scenario, order) if standing_of(scenario).calendar.dates else None
    if not (manifest and manifest.launches and manifest.dates[-1] > after):
        return None
    runs, first = usual_runs(scenario), bisect_right(manifest.dates, after)
    is_too_few = find_too_few(Simulator(manifest, policy), manifest.luck(runs, seed=0), runs)
    return WorstChance.of(is_too_few[:, first:], manifest.dates[first:])


def find_too_few(simulator: Simulator, luck: Iterable[Luck], runs: int, most: float = math.inf) -> Mask:
    """(runs, dates): too few just before the launch. Stops as soon as one date has more than `most` such runs."""
    days, required = simulator.manifest.days, simulator.manifest.scenario.required_satellites
    is_too_few, first = np.zeros((runs, len(days)), dtype=bool, order="F"), 0
    for block in luck:
        futures, end = Futures(simulator, block), first + len(block.failure_day)
        for number, day in enumerate(days):
            is_too_few[first:end, number] = futures.in_service(day) < required
            if np.count_nonzero(is_too_few[:, number]) > most:
                return is_too_few
            futures.attempt_launch(number)
        first = end
    return is_too_few
