"""Over which parts of the Earth a satellite is in sight of some station."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..base import message
from ..scenario import Scenario
from .geometry import above_mask
from .propagation import station_frames, unit_vectors


class Coverage(NamedTuple):
    orbit: str
    """The class with the most satellites, at whose median height it is taken."""
    strips_deg: list[tuple[float, float, float, float]]
    """West, east, south and north."""
    share: float
    """Of the Earth's surface."""

    @property
    def caption(self) -> str:
        return message(
            "Shaded is where a satellite at {orbit} height is in sight of a station: {share:.0f} % of the Earth. "
            "Land: Natural Earth.",
            orbit=self.orbit,
            share=100 * self.share,
        )


@lru_cache(4)
def coverage_of(scenario: Scenario) -> Coverage:
    orbit = Counter(each.orbit for each in scenario.satellites).most_common(1)[0][0]
    radius_km = np.median([each.elements.semi_major_axis_km for each in scenario.satellites if each.orbit == orbit])
    station_km, zenith = station_frames(scenario.stations)
    mask_deg = np.array([scenario.mask_deg_of(each) for each in scenario.stations])
    step_deg = 0.5 if len(mask_deg) <= 100 else 1.0
    edges_deg = np.arange(-180, 180 + step_deg, step_deg)
    strips, share = [], 0.0
    for south in np.arange(-90, 90, step_deg).tolist():
        north = south + step_deg
        ring = unit_vectors(*np.broadcast_arrays(south + step_deg / 2, edges_deg[:-1] + step_deg / 2))
        seen = above_mask(radius_km * ring, station_km, zenith, mask_deg).any(axis=1)
        ends_deg = edges_deg[np.diff(seen, prepend=False, append=False)].reshape(-1, 2).tolist()
        strips += [(west, east, south, north) for west, east in ends_deg]
        share += seen.mean() * (np.sin(np.radians(north)) - np.sin(np.radians(south))) / 2
    return Coverage(orbit, strips, share)
