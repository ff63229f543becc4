"""Launch Order's public API. Anything not named in `__all__` may change between releases."""

from .base import InputError
from .formats.scenario_toml import load_scenario
from .formats.stations import read_stations
from .planning import Plan, plan
from .scenario import Scenario, Station

__all__ = ["InputError", "Plan", "Scenario", "Station", "load_scenario", "plan", "read_stations"]
