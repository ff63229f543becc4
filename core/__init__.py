"""Launch Order's public API. Anything not named in `__all__` may change between releases."""

from typing import TYPE_CHECKING

from .lazy import on_first_use

if TYPE_CHECKING:
    from .alternatives import Comparison, compare
    from .base import InputError
    from .briefing import Briefing, report
    from .formats.readers.scenarios import load_scenario
    from .formats.readers.stations import StationReading, read_stations
    from .metrics import Evaluation, evaluate
    from .planning import Plan, plan
    from .reliability import Simulation, SingleLosses, risk
    from .scenario import Scenario, Station
    from .studies import Study, study
    from .topologies import LinkSchedule, links
else:
    __getattr__ = on_first_use(__name__)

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
