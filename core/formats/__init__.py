"""Readers and writers."""

from .orbits import parse_orbits
from .results import to_csv
from .scenario_toml import parse_scenario, scenario_to_toml, with_paper_parameters
from .sequences import parse_sequence, split_launch
from .store import open_scenario, save_scenario

__all__ = [
    "open_scenario",
    "parse_orbits",
    "parse_scenario",
    "parse_sequence",
    "save_scenario",
    "scenario_to_toml",
    "split_launch",
    "to_csv",
    "with_paper_parameters",
]
