"""The chance of too few satellites. It needs only counts, and no laser network.

Between launches the number in service only falls, so it is lowest just before one.
"""

import math
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

import numpy as np

from ..base import Ints, Policy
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

    @classmethod
    def of(cls, runs_with_too_few: Ints, runs: int, dates: Sequence[date]) -> "WorstChance":
        """From a count for each date."""
        worst = int(runs_with_too_few.argmax())
        chance = int(runs_with_too_few[worst]) / runs
        return cls(chance, math.sqrt(chance * (1 - chance) / (runs - 1)), dates[worst], runs)


def usual_runs(scenario: Scenario) -> int:
    """Every result takes this many unless told otherwise, so that they all give the same figure."""
    affordable = QUICK_VALUES // (len(scenario.fleet) * planned_rounds(scenario))
    return min(max(round(affordable, -3), FEWEST_RUNS), USUAL_RUNS)


def worst_chance(scenario: Scenario, order: Order, policy: Policy = "keep") -> WorstChance | None:
    """None without a calendar, or with no launch left."""
    manifest = Manifest(scenario, order) if standing_of(scenario).calendar.dates else None
    if not (manifest and manifest.launches):
        return None
    runs = usual_runs(scenario)
    counts = count_too_few(Simulator(manifest, policy), manifest.luck(runs, seed=0))
    return WorstChance.of(counts, runs, manifest.dates)


def count_too_few(simulator: Simulator, luck: Iterable[Luck], most: float = math.inf) -> Ints:
    """For each date, the runs with too few just before it. Stops as soon as one passes `most`."""
    days = simulator.manifest.days
    required, counts = simulator.manifest.scenario.required_satellites, np.zeros(len(days), dtype=int)
    for block in luck:
        futures = Futures(simulator, block)
        for number, day in enumerate(days):
            counts[number] += np.count_nonzero(futures.in_service(day) < required)
            if counts[number] > most:
                return counts
            futures.attempt_launch(number)
    return counts
