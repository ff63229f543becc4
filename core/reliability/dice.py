"""The luck of each future: when its satellites fail, and on which dates a launch would.

A run's draws follow from the seed and its own number alone. So all orders, policies and calendars
meet the same failures, and the first runs of many are the runs of few.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..base import Floats, Mask
from ..programme import Mortality, Survival

# Runs × satellites that are drawn and flown together: few enough to stay in the processor's cache.
BLOCK_VALUES = 120_000
OLD, SPARES, NEW, LAUNCHES, USERS, FURTHER_LAUNCHES, PLANNED_SPARES = range(7)


class Odds(NamedTuple):
    """All that the draws depend on. Options for one fleet have the same, whatever their dates and orders."""

    mortality: Mortality
    new_ages_days: tuple[int, ...]
    """By slot: the age of its new satellite on `as_of`, which is 0 unless it has flown."""
    launch_failure: float
    launches: int
    span_days: int


class Luck(NamedTuple):
    """Of r runs. Days count from `as_of`."""

    runs: slice
    """Their numbers."""
    seed: int
    old_failure_day: Floats
    """(r, fleet)"""
    new_life_days: Floats
    """(r, n): from its service date; for one that has flown, from `as_of`."""
    launch_fails: Mask
    """(r, launches)"""

    def further_launch_fails(self, number: int, chance: float) -> Mask:
        """(r,), on the date of this number. Each date has its own stream, since nobody knows how many are needed."""
        stream = np.random.PCG64([self.seed, FURTHER_LAUNCHES, number]).advance(self.runs.start)
        return np.asarray(np.random.Generator(stream).random(len(self.launch_fails)) < chance)


def draw_luck(odds: Odds, runs: int, seed: int) -> Iterator[Luck]:
    """Block by block, so that any number of runs fits in memory."""
    slots, fleet = len(odds.new_ages_days), len(odds.mortality.members)
    survival = Survival(odds.mortality, odds.span_days)
    streams = {each: np.random.default_rng([seed, each]) for each in (OLD, SPARES, PLANNED_SPARES, NEW, LAUNCHES)}
    # Planned spares have their own stream, so that planning one changes no other satellite's luck.
    stream_of = np.where(odds.mortality.arrival_days > 0, PLANNED_SPARES, SPARES)
    stream_of[:slots] = OLD
    block_runs = max(1, BLOCK_VALUES // fleet)
    for first in range(0, runs, block_runs):
        count = min(block_runs, runs - first)
        old_draws = np.zeros((count, fleet))
        for stream in (OLD, SPARES, PLANNED_SPARES):
            members = np.flatnonzero(stream_of == stream)
            old_draws[:, members] = streams[stream].standard_exponential((count, len(members)))
        new_draws = streams[NEW].standard_exponential((count, slots))
        new_lives = [survival.days_lasted(age, new_draws[:, slot]) for slot, age in enumerate(odds.new_ages_days)]
        yield Luck(
            runs=slice(first, first + count),
            seed=seed,
            old_failure_day=survival.failure_days(old_draws).astype(np.float32, order="F"),
            new_life_days=np.column_stack(new_lives).astype(np.float32, order="F"),
            launch_fails=streams[LAUNCHES].random((count, odds.launches)) < odds.launch_failure,
        )


@lru_cache(4)  # A fleet, and the same with short and long lifetimes.
def shared_luck(odds: Odds, runs: int) -> tuple[Luck, ...]:
    """That of the usual seed, drawn once for a fleet. The arrays are shared: change none."""
    return tuple(draw_luck(odds, runs, seed=0))
