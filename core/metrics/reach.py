"""How many satellites a plan leaves on microwave relay, without building any topology."""

import numpy as np

from ..base import Ints, Progress, Table, silent
from ..planning import Plan
from ..programme import laser_sets, still_failed
from ..scenario import Scenario
from ..visibility import ground_visibility_table, load_visibility


def _rounds_outside_network(plan: Plan) -> Ints:
    """(microwave states, n): in how many rounds each satellite works, but is outside the laser network."""
    sets = laser_sets(len(plan.scenario.satellites), plan.order)
    in_service = [~still_failed(plan.scenario, lasers) for lasers in sets]
    by_round = [works & ~each.members for each, works in zip(plan.rounds, in_service, strict=True)]
    outside = np.sum(by_round, axis=0, dtype=np.int32)
    return np.repeat(outside, plan.scenario.time.microwave_per_laser_state, axis=0)


def mean_a4(plan: Plan, progress: Progress = silent) -> float:
    """A4 satellites, averaged over all states and all rounds from 1."""
    out_of_sight = ~load_visibility(plan.scenario, progress).sees_a_station()
    total = int(_rounds_outside_network(plan).sum(where=out_of_sight, dtype=np.int64))
    return total / len(out_of_sight) / len(plan.rounds)


def ground_visibility(scenario: Scenario, progress: Progress = silent) -> Table:
    return ground_visibility_table(load_visibility(scenario, progress))
