"""The network size of many laser sets, on as many cores as that is worth."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from ..base import Floats, Ints, Progress, counted, message, usable_cores
from ..planning import rounded_up
from ..scenario import Scenario
from ..subnetwork import Effort, optimal_sizes
from ..topologies import network_of
from ..work import InProcessExecutor, all_or_none, executor_for

TASK = message("Solving the damaged networks")
# In laser sets of the default scenario, which take about 0.2 ms each.
JOB_EFFORT, WORTH_SHARING = 500, 8_000
DEFAULT_PAIR_STATES = 168 * 30**2


class Batch(NamedTuple):
    packed_sets: Ints
    """(sets, bytes): the working laser satellites, by `numpy.packbits`."""
    lost_station: int | None = None


class Sizes(NamedTuple):
    by_batch: list[Floats]
    """The mean over the states, for each set."""
    most_by_batch: list[Floats]
    """What it could be. The two differ only where the solver's time or the effort ran out."""
    warnings: tuple[str, ...]


def set_effort(scenario: Scenario) -> float:
    """Against a set of the default scenario."""
    pair_states = scenario.time.laser_states * len(scenario.satellites) ** 2
    effort = max(0.3, pair_states / DEFAULT_PAIR_STATES)
    return 4 * effort if scenario.has_few_terminals else effort


def mean_sizes(
    scenario: Scenario,
    batches: Sequence[Batch],
    purpose: str,
    scheduler: str | None,
    progress: Progress,
    allowance: Effort | None,
) -> Sizes:
    """The sets share the `allowance` evenly. Without one, the sizes are exact."""
    warnings = network_of(scenario, progress).visibility.warnings  # Fills the cache for the workers too.
    job_sets = max(1, round(JOB_EFFORT / set_effort(scenario)))
    all_sets = sum(len(sets) for sets, _ in batches)
    effort_a_set = allowance.left // max(all_sets, 1) if allowance else None
    jobs = [
        (Batch(sets[first : first + job_sets], lost), effort_a_set)
        for sets, lost in batches
        for first in range(0, len(sets), job_sets)
    ]
    is_worth_sharing = set_effort(scenario) * all_sets > WORTH_SHARING and usable_cores() > 1
    executor = executor_for(scheduler) if scheduler or is_worth_sharing else InProcessExecutor()
    results = all_or_none(executor.run(solve_sets, scenario.model_dump(), jobs, TASK, progress))
    sizes, most_sizes = np.concatenate([np.zeros((0, 2), dtype=int), *results]).T / scenario.time.laser_states
    if unproven := np.count_nonzero(sizes < most_sizes):
        doubt = message(
            "For {unproven:,} of the {networks} of {purpose}, the search ran out of time or effort. Their sizes may be "
            "too low, by at most {most} satellites.",
            unproven=unproven,
            networks=counted(all_sets, "network"),
            purpose=purpose,
            most=rounded_up((most_sizes - sizes).max()),
        )
        warnings += (doubt,)
    ends = np.cumsum([len(sets) for sets, _ in batches])[:-1]
    return Sizes(np.split(sizes, ends), np.split(most_sizes, ends), warnings)


def solve_sets(scenario: Mapping[str, Any], job: tuple[Batch, int | None]) -> Ints:
    """For each set, its `TotalSize`. The job also has the effort for a set, if that is limited."""
    (packed_sets, lost_station), effort_a_set = job
    graphs = network_of(Scenario.parse(scenario)).graphs
    if lost_station is not None:
        station_limit = graphs.station_limit.copy()
        station_limit[lost_station] = 0
        graphs = replace(graphs, station_limit=station_limit)
    sets = np.unpackbits(packed_sets.astype(np.uint8), axis=1, count=graphs.satellites).view(bool)
    return np.array(optimal_sizes(graphs, sets, None if effort_a_set is None else Effort(effort_a_set * len(sets))))
