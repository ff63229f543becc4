"""Which links a subnetwork holds: the dense topology of the paper, and a steady one."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .changes import Changes
    from .dense import dense_topologies
    from .network import Network, check_state, links, network_after, network_of
    from .ranges import LIGHT_KM_S, StateRanges, ranges_by_state
    from .schedule import (
        CONTACT_COLUMNS,
        LINK_COLUMNS,
        Contact,
        Geometry,
        GroundPath,
        LinkSchedule,
        midpoints_s,
        track_times_s,
    )
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "CONTACT_COLUMNS",
    "LIGHT_KM_S",
    "LINK_COLUMNS",
    "Changes",
    "Contact",
    "Geometry",
    "GroundPath",
    "LinkSchedule",
    "Network",
    "StateRanges",
    "check_state",
    "dense_topologies",
    "links",
    "midpoints_s",
    "network_after",
    "network_of",
    "ranges_by_state",
    "track_times_s",
]
