"""Refuses, before any work, a scenario that would not fit in memory.

The factors are estimates of the bytes at the peak, meant to err on the high side. They are
not checked when a scenario is read, so that a stored one always opens for editing.
"""

import numpy as np

from ..base import InputError, message
from ..scenario import Scenario
from ..scenario.limits import MAX_MEMORY_BYTES

BASE_BYTES = 300_000_000
BYTES_A_WINDOW, BYTES_A_PAIR_STATE, BYTES_A_GROUND_STATE = 60, 7, 4
BYTES_A_SATELLITE_STATE, BYTES_A_MICROWAVE_STATE, BYTES_A_SLOT = 400, 20, 24
# Contact windows for each revolution of one of a pair, and of a satellite over a station.
WINDOWS_A_REVOLUTION = 0.45


def refuse_too_large(scenario: Scenario, *, with_schedule: bool = False) -> None:
    """`with_schedule` adds the microwave schedule, which only some metrics need."""
    costs = memory_bytes(scenario, with_schedule=with_schedule)
    if (total := BASE_BYTES + sum(costs.values())) > MAX_MEMORY_BYTES:
        refusal = message(
            "This would need about {needed:.1f} GB of memory, past the limit of {limit:g} GB. "
            "Most of it is for {cause}",
            needed=total / 1e9,
            limit=MAX_MEMORY_BYTES / 1e9,
            cause=max(costs, key=costs.__getitem__),
        )
        raise InputError(refusal)


def memory_bytes(scenario: Scenario, *, with_schedule: bool) -> dict[str, float]:
    """By cause, with the remedy."""
    time, satellites, stations = scenario.time, len(scenario.satellites), len(scenario.stations)
    feeders = sum(scenario.feeder_links_of(each) > 0 for each in scenario.satellites)
    revolutions = time.days * np.array([each.elements.mean_motion_rev_day for each in scenario.satellites])
    windows = float(WINDOWS_A_REVOLUTION * revolutions.sum())
    by_laser_state = (
        BYTES_A_PAIR_STATE * satellites**2
        + BYTES_A_GROUND_STATE * feeders * stations
        + BYTES_A_SATELLITE_STATE * satellites
    )
    by_microwave_state = satellites * (BYTES_A_MICROWAVE_STATE + BYTES_A_SLOT * time.slots * with_schedule)
    contact_bytes = BYTES_A_WINDOW * windows * satellites
    slot_bytes = by_microwave_state * time.microwave_states
    return {
        message("the contacts between satellites: use fewer days or fewer low satellites."): contact_bytes,
        message("the passes over stations: use fewer days or fewer stations."): BYTES_A_WINDOW * windows * stations,
        message("the laser states: use fewer days or longer laser states."): by_laser_state * time.laser_states,
        message("the microwave slots: use fewer days, longer microwave states or longer slots."): slot_bytes,
    }
