from .library.corrections import (
    Corrections as Corrections,
    open_corrections as open_corrections,
    save_corrections as save_corrections,
)
from .library.examples import (
    FLEET_EXAMPLE as FLEET_EXAMPLE,
    example_scenarios as example_scenarios,
    with_paper_parameters as with_paper_parameters,
)
from .library.kept import (
    KeptScenario as KeptScenario,
    keep_scenario as keep_scenario,
    kept_scenarios as kept_scenarios,
    remove_kept as remove_kept,
    rename_kept as rename_kept,
    restore_kept as restore_kept,
)
from .library.store import (
    id_of as id_of,
    open_scenario as open_scenario,
    open_upload as open_upload,
    save_scenario as save_scenario,
    save_upload as save_upload,
)
from .own_order import own_order_from_table as own_order_from_table
from .readers.fleets import (
    FleetReading as FleetReading,
    fleet_from_table as fleet_from_table,
    fleet_table as fleet_table,
    parse_fleet as parse_fleet,
)
from .readers.orbits import (
    OrbitReading as OrbitReading,
    designated_dates as designated_dates,
    orbit_table as orbit_table,
    orbits_from_table as orbits_from_table,
    parse_orbits as parse_orbits,
)
from .readers.scenarios import (
    parse_scenario as parse_scenario,
    read_scenario as read_scenario,
)
from .readers.sequences import (
    order_from_table as order_from_table,
    parse_sequence as parse_sequence,
    sequence_table as sequence_table,
    split_launch as split_launch,
)
from .readers.stations import (
    parse_stations as parse_stations,
    stations_from_table as stations_from_table,
    table_of_stations as table_of_stations,
)
from .readers.tables import Mapped as Mapped
from .readers.text import place_in_words as place_in_words
from .writers.contact_plans import (
    RATE_RANGE_MBIT_S as RATE_RANGE_MBIT_S,
    IonTimes as IonTimes,
    Rates as Rates,
    check_rates as check_rates,
    ion_warnings as ion_warnings,
    to_hdtn as to_hdtn,
    to_ion as to_ion,
)
from .writers.czml import to_czml as to_czml
from .writers.scenarios import scenario_to_toml as scenario_to_toml
from .writers.tables import station_table as station_table, to_csv as to_csv
