"""What network a launch order builds: satellite classes, laser resources and delay, microwave contacts."""

from .classes import A4, CLASSES
from .comparison import Difference, Metric, compare
from .evaluation import Evaluation, add_microwave_metrics, evaluate, evaluate_lasers
from .network import LINK_COLUMNS, Geometry, Network, NetworkRound, check_state, midpoints_s, network_after, network_of
from .reach import ground_visibility, mean_a4
from .schedule import schedule_effort

__all__ = [
    "A4",
    "CLASSES",
    "LINK_COLUMNS",
    "Difference",
    "Evaluation",
    "Geometry",
    "Metric",
    "Network",
    "NetworkRound",
    "add_microwave_metrics",
    "check_state",
    "compare",
    "evaluate",
    "evaluate_lasers",
    "ground_visibility",
    "mean_a4",
    "midpoints_s",
    "network_after",
    "network_of",
    "schedule_effort",
]
