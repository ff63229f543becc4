"""Files: their readers, their writers, and the library of saved scenarios."""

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
from .writers.tables import to_csv, to_json
from .writers.text import to_text
