import warnings
from contextlib import closing
from datetime import UTC, datetime

import numpy as np
import pytest
from skyfield.api import load, load_file
from skyfield.sgp4lib import TEME

from core import plan
from core.subnetwork import StateGraphs
from core.visibility import load_visibility, satellite_positions_km
from core.visibility.sun import sun_directions, within_laser_limits


def visible_pairs(scenario):
    return np.triu(StateGraphs.of(load_visibility(scenario)).laser)


def test_the_sun_is_where_jpls_ephemeris_has_it():
    with warnings.catch_warnings(action="ignore"):  # About its Earth-orientation file, which is not used here.
        from skyfield_data import get_skyfield_data_path

        path = f"{get_skyfield_data_path()}/de421.bsp"
    start, days = datetime(2020, 1, 1), np.arange(0, 30 * 365, 17.3)
    with closing(load_file(path)) as ephemeris:
        times = load.timescale().from_datetime(start.replace(tzinfo=UTC)) + days
        jpl = ephemeris["earth"].at(times).observe(ephemeris["sun"]).apparent().frame_xyz(TEME).km.T
    cosines = (sun_directions(start, days * 86_400) * jpl).sum(axis=1) / np.linalg.norm(jpl, axis=1)
    assert np.degrees(np.arccos(cosines.min())) < 0.02


@pytest.mark.parametrize(("limit_deg", "pair_states", "value"), [(5, 52_442, 296.79), (15, 48_815, 296.69)])
def test_sun_exclusion_reaches_visibility_and_the_plan(bds3, limit_deg, pair_states, value):
    scenario = bds3.changed(links={"sun_exclusion_deg": limit_deg})
    assert (visible_pairs(bds3).sum(), visible_pairs(scenario).sum()) == (53_275, pair_states)
    assert plan(scenario).connected_satellite_rounds == pytest.approx(value, abs=0.005)


def test_the_sun_blinds_either_end(bds3):
    position_km = np.array([[[0, 0, 0], [1000, 100, 0], [-1000, 100, 0], [1000, 200, 0]]], dtype=float)
    allowed = within_laser_limits(
        position_km, np.array([[1.0, 0, 0]]), bds3.changed(links={"sun_exclusion_deg": 10}).links
    )
    assert allowed[0, 0, 1:].tolist() == allowed[0, 1:, 0].tolist() == [False, False, True]


def test_the_longest_range_removes_just_the_links_that_pass_it(one_day):
    limited = visible_pairs(one_day.changed(links={"max_laser_range_km": 45_000}))
    position_km = satellite_positions_km(one_day.satellites, one_day.start_utc, np.arange(0, 86_401, 60.0))
    range_km = np.linalg.norm(position_km[:, :, None] - position_km[:, None], axis=3)
    longest_km = np.array([range_km[60 * state : 60 * state + 61].max(axis=0) for state in range(24)])
    clear_cut = abs(longest_km - 45_000) > 5
    assert (limited == (visible_pairs(one_day) & (longest_km < 45_000)))[clear_cut].all()
    assert 0 < limited.sum() < 0.8 * visible_pairs(one_day).sum()
