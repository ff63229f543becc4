"""Who sees whom, state by state: propagation, geometry and the DuckDB cache."""

from .arrays import Visibility, ground_visibility_table
from .cost import refuse_too_large
from .tables import load_visibility

__all__ = ["Visibility", "ground_visibility_table", "load_visibility", "refuse_too_large"]
