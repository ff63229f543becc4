"""Which links a subnetwork holds: the dense topology of the paper, and a steady one."""

from .changes import Changes
from .dense import dense_topologies
from .network import Network, check_state, links, network_after, network_of
from .ranges import LIGHT_KM_S, StateRanges, ranges_by_state
from .schedule import CONTACT_COLUMNS, LINK_COLUMNS, Contact, Geometry, GroundPath, LinkSchedule, track_times_s
