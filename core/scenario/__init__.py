"""Validated, immutable inputs."""

from .catalogue import (
    adopt_satellites,
    adopt_spares,
    describe_inherited,
    is_another_fleet,
    matching,
    proposed_satellites,
    refresh_orbits,
    with_spares,
)
from .constellation import (
    EARTH_RADIUS_KM,
    NAME_SEPARATOR,
    ORBIT_CLASSES,
    ClassSettings,
    Elements,
    OrbitClass,
    Satellite,
)
from .deliveries import MOST_DELIVERIES_A_YEAR, DeliveryLine
from .fleet import Facts, Revision, Status, with_facts
from .limits import MAX_FILE_BYTES
from .money import Money, assumed_prices
from .programme import BY_SATELLITE, FIRST_DAY, LAST_DAY, MOST_SEARCH_EFFORT, LostLaunch, Objective, Programme, Strategy
from .risk import Risk
from .scenario import Scenario
from .settings import Links, Timing
from .spares import Spare, pool_of
from .stations import Station, joined_stations, station_warnings, with_distinct_names
from .validation import IS_SHARE, Input
from .walker import Walker
