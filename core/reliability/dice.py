"""The luck of each future: when its satellites fail, and on which dates a launch would.

A run's draws follow from the seed and its own number alone. So all orders, policies and calendars
meet the same failures, and the first runs of many are the runs of few.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..base import Floats, Mask
from ..programme import SPAN_DAYS, Survival, standing_of
from ..scenario import Scenario

# Runs × satellites that are drawn and flown together: few enough to stay in the processor's cache.
BLOCK_VALUES = 120_000
OLD, SPARES, NEW, LAUNCHES, USERS = range(5)


class Luck(NamedTuple):
    """Of r runs. Days count from `as_of`."""

    failure_day: Floats
    """(r, members): of what is in each slot on `as_of`, of each spare, and of each satellite that is kept by then."""
    replacement_life_days: Floats
    """(r, n)"""
    launch_fails: Mask
    """(r, rounds)"""


def luck_in_blocks(
    scenario: Scenario, flown_ages_days: dict[int, int], rounds: int, last_day: int, runs: int, seed: int
) -> Iterator[Luck]:
    """`flown_ages_days` has the age on `as_of` of each new satellite that is already up, by slot."""
    slots, spares = len(scenario.satellites), len(scenario.spares)
    survival = Survival(scenario, standing_of(scenario).as_of, SPAN_DAYS * (1 + last_day // SPAN_DAYS))
    streams = [np.random.default_rng([seed, stream]) for stream in (OLD, SPARES, NEW, LAUNCHES)]
    block_runs = max(1, BLOCK_VALUES // (slots + spares))
    for first in range(0, runs, block_runs):
        count = min(block_runs, runs - first)
        old_draws = streams[OLD].standard_exponential((count, slots))
        spare_draws = streams[SPARES].standard_exponential((count, spares))
        new_draws = streams[NEW].standard_exponential((count, slots))
        failure_day = survival.failure_days(np.hstack([old_draws, spare_draws]), last_day)
        if scenario.programme.keep_replaced:
            is_kept = np.isin(np.arange(slots), list(flown_ages_days))
            failure_day = np.hstack([failure_day, failure_day[:, :slots] * is_kept])
        for slot, age_days in flown_ages_days.items():
            failure_day[:, slot] = survival.days_lasted(age_days, new_draws[:, slot], last_day)
        yield Luck(
            failure_day=failure_day.astype(np.float32),
            replacement_life_days=survival.days_lasted(0, new_draws, last_day).astype(np.float32),
            launch_fails=streams[LAUNCHES].random((count, rounds)) < scenario.risk.launch_failure,
        )
