"""Light times along the visible links, at the mid-point of each state."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..base import Floats
from ..subnetwork import Link, StateGraphs, Subnetwork
from .paths import cheapest_paths

LIGHT_KM_S = 299_792.458
MAX_REMEMBERED_PAIRS = 4_000_000


@dataclass(frozen=True, eq=False)
class StateRanges:
    """Plain lists, which loops read several times faster than arrays."""

    laser_s: list[list[float]]
    neighbours: list[list[int]]
    """Each satellite's laser-visible partners, nearest first."""
    feeder_s: dict[Link, float]
    stations: dict[int, list[int]]
    """Each feeder satellite's visible stations, nearest first; the satellites likewise."""

    def delays_s(self, subnetwork: Subnetwork) -> dict[int, float]:
        """Each satellite's light time along the shortest selected path to any station."""
        feeders_s = ((self.feeder_s[link], link[0]) for link in subnetwork.feeder_links)
        return cheapest_paths(feeders_s, subnetwork.laser_links, self.laser_s).cost


def ranges_by_state(graphs: StateGraphs, satellite_km: Floats, station_km: Floats) -> Callable[[int], StateRanges]:
    """Shapes (k, n, 3) and (g, 3). Each state is worked out when first asked for."""

    @lru_cache(max(1, MAX_REMEMBERED_PAIRS // graphs.satellites**2))
    def ranges(state: int) -> StateRanges:
        position_km, visible = satellite_km[state], graphs.laser[state]
        laser_s = np.linalg.norm(position_km[:, None] - position_km, axis=2) / LIGHT_KM_S
        nearest_first = np.argsort(np.where(visible, laser_s, np.inf), axis=1, kind="stable").tolist()
        neighbours = [row[:count] for row, count in zip(nearest_first, visible.sum(axis=1).tolist(), strict=True)]

        feeder, station = np.nonzero(graphs.ground[state])
        satellite = graphs.feeders[feeder]
        ground_s = np.linalg.norm(position_km[satellite] - station_km[station], axis=1) / LIGHT_KM_S
        feeder_s: dict[Link, float] = {}
        stations: dict[int, list[int]] = {}
        for delay_s, one, other in sorted(zip(ground_s.tolist(), satellite.tolist(), station.tolist(), strict=True)):
            feeder_s[one, other] = delay_s
            stations.setdefault(one, []).append(other)
        return StateRanges(laser_s.tolist(), neighbours, feeder_s, stations)

    return ranges
