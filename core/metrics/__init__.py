"""What network a launch order builds: satellite classes, laser resources and delay, microwave contacts."""

from .comparison import Difference, compare
from .evaluation import Evaluation, add_microwave_metrics, evaluate, evaluate_lasers
from .network import Network, NetworkRound
from .reach import mean_a4

__all__ = [
    "Difference",
    "Evaluation",
    "Network",
    "NetworkRound",
    "add_microwave_metrics",
    "compare",
    "evaluate",
    "evaluate_lasers",
    "mean_a4",
]
