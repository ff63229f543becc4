"""Launch Order's public API. Anything not named in `__all__` may change between releases."""

from .base import InputError
from .briefing import Briefing, report
from .formats.readers.scenarios import load_scenario
from .formats.readers.stations import StationReading, read_stations
from .metrics import Evaluation, evaluate
from .planning import Plan, plan
from .reliability import Simulation, SingleLosses, risk
from .scenario import Scenario, Station
from .studies import Comparison, Study, compare, study
from .topologies import LinkSchedule, links

__all__ = [
    "Briefing",
    "Comparison",
    "Evaluation",
    "InputError",
    "LinkSchedule",
    "Plan",
    "Scenario",
    "Simulation",
    "SingleLosses",
    "Station",
    "StationReading",
    "Study",
    "compare",
    "evaluate",
    "links",
    "load_scenario",
    "plan",
    "read_stations",
    "report",
    "risk",
    "study",
]
