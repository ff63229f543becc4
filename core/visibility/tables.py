"""The cache tables that hold a scenario's contact windows, and what each depends on."""

import math
from datetime import timedelta
from functools import partial

import numpy as np

from ..base import Ints, Progress, counted, message, silent
from ..scenario import Scenario
from .arrays import Visibility, symmetric
from .cache import CacheFile, Columns, Tables, state_time_sql
from .cost import refuse_too_large
from .sampling import sample_ground_links, sample_satellite_links, steps_per_state
from .sun import has_laser_limits
from .windows import Windows

TRUSTED_DAYS = 45


def load_visibility(scenario: Scenario, progress: Progress = silent) -> Visibility:
    """Read the scenario's windows from the cache, computing whichever part is missing."""
    refuse_too_large(scenario)
    between = _satellite_file(scenario, progress).arrays(partial(_unpack_pairs, scenario))
    ground = _ground_file(scenario, progress).arrays(partial(_unpack_ground, scenario))
    return Visibility(
        scenario,
        packed_laser=between.tables["pairs"]["laser"],
        microwave_counts=between.tables["pairs"]["microwave"],
        ground=Windows(**ground.tables["windows"]),
        files=(between.path, ground.path),
        warnings=(*_epoch_warnings(scenario), *(between.warnings or ground.warnings)),
    )


def microwave_windows(scenario: Scenario, progress: Progress = silent) -> Windows:
    """By pair of satellites, in the order of `numpy.triu_indices`. Only the microwave schedule needs them."""
    return _pair_windows(scenario, _satellite_file(scenario, progress).load().tables["microwave_contacts"])


def norad_id_array(scenario: Scenario) -> Ints:
    return np.array([satellite.norad_id for satellite in scenario.satellites], dtype=np.int32)


def microwave_inputs(scenario: Scenario) -> list[object]:
    """All that microwave visibility depends on."""
    pointing_deg = [scenario.classes.of(each.orbit).microwave_pointing_deg for each in scenario.satellites]
    return [_motion_inputs(scenario), pointing_deg, scenario.links.grazing_margin_km]


def _motion_inputs(scenario: Scenario) -> list[object]:
    time = scenario.time
    orbits = [(each.norad_id, each.elements.model_dump()) for each in scenario.satellites]
    return [orbits, scenario.start_utc, time.microwave_states, time.microwave_state_s, steps_per_state(scenario)]


def _satellite_file(scenario: Scenario, progress: Progress) -> CacheFile:
    def build() -> Tables:
        low, high = (norad_id_array(scenario)[end] for end in np.triu_indices(len(scenario.satellites), 1))
        return {
            table: {"norad_a": low[windows.link], "norad_b": high[windows.link], **_state_columns(windows)}
            for table, windows in zip(schema, sample_satellite_links(scenario, progress), strict=True)
        }

    time, pair = scenario.time, "norad_a INTEGER, norad_b INTEGER"
    schema = {
        "laser_contacts": f"{pair}, {_window_sql(scenario, time.laser_state_s)}",
        "microwave_contacts": f"{pair}, {_window_sql(scenario, time.microwave_state_s)}",
    }
    return CacheFile("satellites", _satellite_inputs(scenario), schema, build)


def _satellite_inputs(scenario: Scenario) -> list[object]:
    pointing_deg = [scenario.classes.of(each.orbit).laser_pointing_deg for each in scenario.satellites]
    inputs = [microwave_inputs(scenario), pointing_deg, scenario.time.laser_state_s]
    if has_laser_limits(scenario.links):
        inputs += [scenario.links.sun_exclusion_deg, scenario.links.max_laser_range_km]
    return inputs


def _unpack_pairs(scenario: Scenario, tables: Tables) -> Tables:
    time, satellites = scenario.time, len(scenario.satellites)
    pairs, per_state = math.comb(satellites, 2), time.microwave_per_laser_state
    laser = _pair_windows(scenario, tables["laser_contacts"]).mask(pairs, time.laser_states)
    counts = _pair_windows(scenario, tables["microwave_contacts"]).counts(pairs, time.microwave_states, per_state)
    return {
        "pairs": {
            "laser": np.packbits(symmetric(laser, satellites), axis=2),
            "microwave": symmetric(counts.astype(np.min_scalar_type(per_state)), satellites),
        }
    }


def _pair_windows(scenario: Scenario, columns: Columns) -> Windows:
    norad_ids = norad_id_array(scenario)
    low, high = (np.searchsorted(norad_ids, columns[end]).astype(np.int32) for end in ("norad_a", "norad_b"))
    pairs_in_earlier_rows = low * (2 * len(norad_ids) - low - 1) // 2
    pair = pairs_in_earlier_rows + high - low - 1
    return Windows(pair, columns["first_state"], columns["end_state"])


def _unpack_ground(scenario: Scenario, tables: Tables) -> Tables:
    contacts = tables["ground_contacts"]
    satellite = np.searchsorted(norad_id_array(scenario), contacts["norad_id"]).astype(np.int32)
    link = satellite * len(scenario.stations) + contacts["station"]
    return {"windows": {"link": link, "first": contacts["first_state"], "end": contacts["end_state"]}}


def _ground_file(scenario: Scenario, progress: Progress) -> CacheFile:
    site_columns = ("latitude_deg", "longitude_deg", "altitude_m", "min_elevation_deg")
    sites = [
        (each.latitude_deg, each.longitude_deg, each.altitude_m or 0.0, scenario.mask_deg_of(each))
        for each in scenario.stations
    ]

    def build() -> Tables:
        windows = sample_ground_links(scenario, progress)
        satellite, station = np.divmod(windows.link, len(sites) or 1)
        site_values = np.array(sites, dtype=float).reshape(-1, len(site_columns)).T.copy()
        return {
            "stations": {"station": np.arange(len(sites)), **dict(zip(site_columns, site_values, strict=True))},
            "ground_contacts": {
                "norad_id": norad_id_array(scenario)[satellite],
                "station": station,
                **_state_columns(windows),
            },
        }

    window_sql = _window_sql(scenario, scenario.time.microwave_state_s)
    schema = {
        "stations": "station INTEGER, " + ", ".join(f"{column} DOUBLE" for column in site_columns),
        "ground_contacts": f"norad_id INTEGER, station INTEGER, {window_sql}",
    }
    return CacheFile("ground", [_motion_inputs(scenario), sites], schema, build)


def _window_sql(scenario: Scenario, state_s: int) -> str:
    start = state_time_sql("start_utc", "first_state", scenario.start_utc, state_s)
    end = state_time_sql("end_utc", "end_state", scenario.start_utc, state_s)
    return f"first_state INTEGER, end_state INTEGER, {start}, {end}"


def _state_columns(windows: Windows) -> Columns:
    return {"first_state": windows.first, "end_state": windows.end}


def _epoch_warnings(scenario: Scenario) -> list[str]:
    start, end = scenario.start_utc, scenario.end_utc
    epochs = [satellite.elements.epoch_utc for satellite in scenario.satellites]
    reach_days = [max(end - epoch, epoch - start) / timedelta(days=1) for epoch in epochs]
    stale = sum(days > TRUSTED_DAYS for days in reach_days)
    if not stale:
        return []
    warning = message(
        "The window reaches up to {days:.0f} days from the orbit data of {satellites}. SGP4 knows no station keeping, "
        "so beyond {trusted} days positions drift: load newer orbits or move the start.",
        days=max(reach_days),
        satellites=counted(stale, "satellite"),
        trusted=TRUSTED_DAYS,
    )
    return [warning]
