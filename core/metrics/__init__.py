"""What network a launch order builds: satellite classes, laser resources and delay, microwave contacts."""

from .classes import A4, CLASSES, NO_CLASS, satellite_classes
from .comparison import STANDINGS, metric_differences
from .evaluation import Evaluation, add_microwave_metrics, evaluate, evaluate_lasers, labelled_row
from .reach import ground_visibility, mean_a4
from .schedule import schedule_effort
