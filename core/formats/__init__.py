"""Files: their readers, their writers, and the library of saved scenarios."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .library.kept import (
        KeptScenario,
        example_scenarios,
        keep_scenario,
        kept_scenarios,
        remove_kept,
        rename_kept,
        restore_kept,
    )
    from .library.store import id_of, open_scenario, save_scenario
    from .readers.orbits import OrbitReading, orbit_table, orbits_from_table, parse_orbits
    from .readers.scenarios import parse_scenario, read_scenario, with_paper_parameters
    from .readers.sequences import order_from_table, parse_sequence, sequence_table, split_launch
    from .readers.stations import parse_stations, station_table, stations_from_table, table_of_stations
    from .readers.tables import Mapped
    from .writers.contact_plans import RATE_RANGE_MBIT_S, IonTimes, Rates, check_rates, ion_warnings, to_hdtn, to_ion
    from .writers.czml import to_czml
    from .writers.scenarios import scenario_to_toml
    from .writers.tables import to_csv
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "RATE_RANGE_MBIT_S",
    "IonTimes",
    "KeptScenario",
    "Mapped",
    "OrbitReading",
    "Rates",
    "check_rates",
    "example_scenarios",
    "id_of",
    "ion_warnings",
    "keep_scenario",
    "kept_scenarios",
    "open_scenario",
    "orbit_table",
    "orbits_from_table",
    "order_from_table",
    "parse_orbits",
    "parse_scenario",
    "parse_sequence",
    "parse_stations",
    "read_scenario",
    "remove_kept",
    "rename_kept",
    "restore_kept",
    "save_scenario",
    "scenario_to_toml",
    "sequence_table",
    "split_launch",
    "station_table",
    "stations_from_table",
    "table_of_stations",
    "to_csv",
    "to_czml",
    "to_hdtn",
    "to_ion",
    "with_paper_parameters",
]
