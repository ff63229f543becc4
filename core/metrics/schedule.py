"""The slot-level microwave schedule: a Fair Contact Plan, standing in for the paper's DFCP."""

import math
from dataclasses import astuple

import numpy as np

from ..base import Ints, Progress, message, silent, usable_cores
from ..scenario import Scenario
from ..visibility import Visibility, microwave_windows, refuse_too_large
from ..visibility.cache import CacheFile, Tables, state_time_sql
from ..visibility.tables import microwave_inputs, norad_id_array
from ..visibility.windows import Windows
from ..work import InProcessExecutor, LocalExecutor, all_or_none

IDLE = -1
TASK = message("Scheduling microwave links (once for these orbits)")
DEFAULT_SLOTS = 40_320
# Below this effort, starting processes takes longer than they save.
WORTH_SHARING = 0.3
JOBS_A_DEFAULT, MOST_JOBS = 24, 400


def fair_superframe(satellites: int, visible_pairs: Ints, slots: int) -> Ints:
    """Each satellite's partner in each slot, or IDLE. Shapes (pairs, 2) -> (slots, satellites).

    Every pair starts at weight 1; each slot takes a maximum-weight matching; pairs left out gain 1.
    """
    import rustworkx

    graph: rustworkx.PyGraph[None, int] = rustworkx.PyGraph()
    graph.add_nodes_from([None] * satellites)
    graph.add_edges_from([(one, other, number) for number, (one, other) in enumerate(visible_pairs.tolist())])
    weights = np.ones(len(visible_pairs), dtype=int)
    partners = np.full((slots, satellites), IDLE, dtype=np.int16)
    for partner in partners:
        for one, other in rustworkx.max_weight_matching(graph, weight_fn=weights.tolist().__getitem__):
            partner[one], partner[other] = other, one
        is_left_out = partner[visible_pairs[:, 0]] != visible_pairs[:, 1]
        weights += is_left_out
    return partners


def schedule_states(sizes: tuple[int, int], job: tuple[int, Ints, Ints, Ints]) -> Ints:
    """Partners for a run of states, from the satellites and slots, and the run's length and windows."""
    satellites, slots = sizes
    states, *window_columns = job
    pairs = np.column_stack(np.triu_indices(satellites, 1))
    is_visible = Windows(*window_columns).mask(len(pairs), states)  # (states, pairs)
    return np.array([fair_superframe(satellites, pairs[in_state], slots) for in_state in is_visible])


def schedule_effort(scenario: Scenario) -> float:
    """In default scenarios, which take a core about five seconds."""
    slots = scenario.time.microwave_states * scenario.time.slots
    return float(slots / DEFAULT_SLOTS * (len(scenario.satellites) / 30) ** 2.4)


def load_schedule(visibility: Visibility, progress: Progress = silent) -> Ints:
    """Partners, shape (microwave states, slots, satellites). All superframes of a state are alike."""
    scenario = visibility.scenario
    refuse_too_large(scenario, with_schedule=True)
    time, norad_ids = scenario.time, norad_id_array(scenario)
    start = state_time_sql("state_start_utc", "state", scenario.start_utc, time.microwave_state_s)
    schema = {"microwave_slots": f"state INTEGER, slot SMALLINT, norad_a INTEGER, norad_b INTEGER, {start}"}
    inputs = [microwave_inputs(scenario), time.slots]

    def unpack(tables: Tables) -> Tables:
        rows = tables["microwave_slots"]
        partners = np.full((time.microwave_states, time.slots, len(norad_ids)), IDLE, dtype=np.int16)
        low, high = (np.searchsorted(norad_ids, rows[end]).astype(np.int16) for end in ("norad_a", "norad_b"))
        partners[rows["state"], rows["slot"], low] = high
        partners[rows["state"], rows["slot"], high] = low
        return {"slots": {"partners": partners}}

    file = CacheFile("schedule", inputs, schema, lambda: _build(visibility, progress), waiting=progress)
    return file.arrays(unpack).tables["slots"]["partners"]


def _build(visibility: Visibility, progress: Progress) -> Tables:
    scenario, norad_ids = visibility.scenario, norad_id_array(visibility.scenario)
    states, effort = scenario.time.microwave_states, schedule_effort(scenario)
    job_count = min(math.ceil(JOBS_A_DEFAULT * effort), MOST_JOBS)
    states_a_job = math.ceil(states / job_count)
    runs = [(first, min(first + states_a_job, states)) for first in range(0, states, states_a_job)]
    windows = microwave_windows(scenario, progress)
    jobs = [(end - first, *astuple(windows.within(first, end))) for first, end in runs]
    executor = LocalExecutor() if effort > WORTH_SHARING and usable_cores() > 1 else InProcessExecutor()
    results = executor.run(schedule_states, (len(norad_ids), scenario.time.slots), jobs, TASK, progress)
    parts = [
        _slot_columns(partners, first, norad_ids)
        for (first, _), partners in zip(runs, all_or_none(results), strict=True)
    ]
    return {"microwave_slots": {column: np.concatenate([part[column] for part in parts]) for column in parts[0]}}


def _slot_columns(partners: Ints, first_state: int, norad_ids: Ints) -> dict[str, Ints]:
    """One row a link, from the end with the lower index."""
    state, slot, low = np.nonzero(partners > np.arange(len(norad_ids)))
    return {
        "state": (first_state + state).astype(np.int32),
        "slot": slot.astype(np.int16),
        "norad_a": norad_ids[low],
        "norad_b": norad_ids[partners[state, slot, low]],
    }
