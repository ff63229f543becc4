"""Readers and writers."""

from .contact_plans import RATE_RANGE_MBIT_S, Rates, check_rates, to_hdtn, to_ion
from .czml import to_czml
from .library import (
    KeptScenario,
    example_scenarios,
    keep_scenario,
    kept_scenarios,
    remove_kept,
    rename_kept,
    restore_kept,
)
from .orbits import parse_orbits
from .results import to_csv
from .scenario_toml import parse_scenario, read_scenario, scenario_to_toml, with_paper_parameters
from .sequences import parse_sequence, split_launch
from .store import id_of, open_scenario, save_scenario

__all__ = [
    "RATE_RANGE_MBIT_S",
    "KeptScenario",
    "Rates",
    "check_rates",
    "example_scenarios",
    "id_of",
    "keep_scenario",
    "kept_scenarios",
    "open_scenario",
    "parse_orbits",
    "parse_scenario",
    "parse_sequence",
    "read_scenario",
    "remove_kept",
    "rename_kept",
    "restore_kept",
    "save_scenario",
    "scenario_to_toml",
    "split_launch",
    "to_csv",
    "to_czml",
    "to_hdtn",
    "to_ion",
    "with_paper_parameters",
]
