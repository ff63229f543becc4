"""Launch Order's public API. Anything not named in `__all__` may change between releases."""

from .alternatives import Comparison, compare
from .base import InputError
from .briefing import Briefing, report
from .formats.readers.scenarios import load_scenario
from .formats.readers.stations import StationReading, read_stations
from .links import LinkSchedule, links
from .metrics import Evaluation, evaluate
from .planning import Plan, plan
from .risk import Simulation, SingleLosses, risk
from .scenario import Scenario, Station
from .studies import Study, study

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
