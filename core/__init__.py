"""Launch Order's public API. Anything not named in `__all__` may change between releases."""

from .base import InputError
from .formats.scenario_toml import load_scenario
from .formats.stations import StationReading, read_stations
from .links import LinkSchedule, links
from .metrics import Evaluation, evaluate
from .planning import Plan, plan
from .risk import Simulation, SingleLosses, risk
from .scenario import Scenario, Station
from .studies import Study, study

__all__ = [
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
    "evaluate",
    "links",
    "load_scenario",
    "plan",
    "read_stations",
    "risk",
    "study",
]
