"""The slot-level microwave schedule: a Fair Contact Plan, standing in for the paper's DFCP."""

import numpy as np

from ..base import Ints, Progress, silent
from ..visibility import Visibility
from ..visibility.cache import Tables, cached_tables, state_time_sql
from ..visibility.tables import microwave_inputs, norad_id_array

IDLE = -1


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
        weights += partner[visible_pairs[:, 0]] != visible_pairs[:, 1]
    return partners


def load_schedule(visibility: Visibility, progress: Progress = silent) -> Ints:
    """Partners, shape (microwave states, slots, satellites). All superframes of a state are alike."""
    scenario = visibility.scenario
    time, norad_ids = scenario.time, norad_id_array(scenario)
    partners = np.full((time.microwave_states, time.slots, len(norad_ids)), IDLE, dtype=np.int16)

    def build() -> Tables:
        pairs = np.column_stack(np.triu_indices(len(norad_ids), 1))
        for state, visible in enumerate(visibility.microwave_pairs()):
            partners[state] = fair_superframe(len(norad_ids), pairs[visible], time.slots)
            progress("Scheduling microwave links (once for these orbits)", state + 1, len(partners))
        states, slots, low = np.nonzero(partners > np.arange(len(norad_ids)))
        ends = {"norad_a": norad_ids[low], "norad_b": norad_ids[partners[states, slots, low]]}
        return {"microwave_slots": {"state": states, "slot": slots, **ends}}

    start = state_time_sql("state_start_utc", "state", scenario.start_utc, time.microwave_state_s)
    schema = {"microwave_slots": f"state INTEGER, slot SMALLINT, norad_a INTEGER, norad_b INTEGER, {start}"}
    rows = cached_tables("schedule", [microwave_inputs(scenario), time.slots], schema, build).tables["microwave_slots"]
    low, high = np.searchsorted(norad_ids, rows["norad_a"]), np.searchsorted(norad_ids, rows["norad_b"])
    partners[rows["state"], rows["slot"], low] = high
    partners[rows["state"], rows["slot"], high] = low
    return partners
