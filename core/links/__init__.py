"""Which links a subnetwork holds."""

from .dense import dense_topologies
from .ranges import LIGHT_KM_S, StateRanges, ranges_by_state

__all__ = ["LIGHT_KM_S", "StateRanges", "dense_topologies", "ranges_by_state"]
