"""Who sees whom, state by state: propagation, geometry and the DuckDB cache."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .arrays import Visibility, ground_visibility_table
    from .cost import refuse_too_large
    from .coverage import coverage_of
    from .geometry import above_mask
    from .propagation import (
        earth_rotation_rad,
        ellipsoid_frames,
        orbit_paths_km,
        satellite_positions_km,
        station_frames,
        to_earth_fixed,
        unit_vectors,
    )
    from .tables import load_visibility, microwave_windows
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "Visibility",
    "above_mask",
    "coverage_of",
    "earth_rotation_rad",
    "ellipsoid_frames",
    "ground_visibility_table",
    "load_visibility",
    "microwave_windows",
    "orbit_paths_km",
    "refuse_too_large",
    "satellite_positions_km",
    "station_frames",
    "to_earth_fixed",
    "unit_vectors",
]
