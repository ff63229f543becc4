"""Who sees whom, state by state: propagation, geometry and the DuckDB cache."""

from .arrays import Visibility, ground_visibility_table
from .cost import refuse_too_large
from .coverage import coverage_of
from .geometry import above_mask
from .propagation import ellipsoid_frames, satellite_positions_km, station_frames, unit_vectors
from .tables import load_visibility, microwave_windows
