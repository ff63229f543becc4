"""A scenario's contact windows, unfolded into the arrays that the planner reads."""

from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ..base import Ints, Mask, Table
from ..scenario import Scenario
from .windows import Windows

Value = TypeVar("Value", bound=np.generic)


@dataclass(frozen=True, eq=False)
class Visibility:
    """By satellite index, with k laser states, q microwave states, n satellites, g stations."""

    scenario: Scenario
    packed_laser: NDArray[np.uint8]
    microwave_counts: Ints
    """(k, n, n): in how many of the laser state's microwave states the pair is visible."""
    ground: Windows
    files: tuple[Path, ...]
    warnings: tuple[str, ...]

    def laser_mask(self) -> Mask:
        """(k, n, n): whether a laser link can hold throughout the state."""
        return np.unpackbits(self.packed_laser, axis=2, count=len(self.scenario.satellites)).view(bool)

    def station_mask(self, satellites: Ints) -> Mask:
        """(k, len(satellites), g): whether each of these satellites is in view throughout the state."""
        time, stations = self.scenario.time, len(self.scenario.stations)
        windows = self.ground.coarsened(time.microwave_per_laser_state)
        satellite, station = np.divmod(windows.link, stations or 1)
        kept = np.isin(satellite, satellites)
        link = np.searchsorted(satellites, satellite[kept]) * stations + station[kept]
        mask = Windows(link, windows.first[kept], windows.end[kept]).mask(len(satellites) * stations, time.laser_states)
        return mask.reshape(time.laser_states, len(satellites), stations)

    def stations_in_view(self, satellite: int) -> Mask:
        """(q, g), for one satellite."""
        stations = len(self.scenario.stations)
        own = self.ground.link // stations == satellite
        windows = Windows(self.ground.link[own] % stations, self.ground.first[own], self.ground.end[own])
        return windows.mask(stations, self.scenario.time.microwave_states)

    def sees_a_station(self, microwave_states_per_state: int = 1) -> Mask:
        """(states, n): whether some one station keeps the satellite in view throughout the state."""
        windows = self.ground.coarsened(microwave_states_per_state)
        by_satellite = Windows(windows.link // (len(self.scenario.stations) or 1), windows.first, windows.end)
        states = self.scenario.time.microwave_states // microwave_states_per_state
        return by_satellite.mask(len(self.scenario.satellites), states)


def symmetric(by_pair: NDArray[Value], satellites: int) -> NDArray[Value]:
    """Shapes (k, pairs) -> (k, n, n), with the pairs in the order of `numpy.triu_indices`."""
    low, high = np.triu_indices(satellites, 1)
    pair_at = np.full((satellites, satellites), len(low))
    pair_at[low, high] = pair_at[high, low] = np.arange(len(low))
    with_diagonal = np.pad(by_pair, ((0, 0), (0, 1)))
    return with_diagonal.take(pair_at, axis=1)


def ground_visibility_table(visibility: Visibility) -> Table:
    """For each satellite, the laser states in which it is in view of a station."""
    scenario = visibility.scenario
    in_view = visibility.sees_a_station(scenario.time.microwave_per_laser_state)
    return [
        {
            "satellite": satellite.name,
            "norad_id": satellite.norad_id,
            "ground_visible_states": int(count),
            "states": len(in_view),
            "orbit": satellite.orbit,
        }
        for satellite, count in zip(scenario.satellites, in_view.sum(axis=0), strict=True)
    ]
