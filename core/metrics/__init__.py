"""What network a launch order builds: satellite classes, laser resources and delay, microwave contacts."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .classes import A4, CLASSES, NO_CLASS, satellite_classes
    from .comparison import Difference, Metric, compare
    from .evaluation import Evaluation, add_microwave_metrics, evaluate, evaluate_lasers, labelled_row
    from .reach import ground_visibility, mean_a4
    from .schedule import schedule_effort
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "A4",
    "CLASSES",
    "NO_CLASS",
    "Difference",
    "Evaluation",
    "Metric",
    "add_microwave_metrics",
    "compare",
    "evaluate",
    "evaluate_lasers",
    "ground_visibility",
    "labelled_row",
    "mean_a4",
    "satellite_classes",
    "schedule_effort",
]
