from datetime import date, datetime

import duckdb
import numpy as np
import pytest

from core import InputError
from core.visibility import ground_visibility_table, load_visibility, satellite_positions_km
from core.visibility.geometry import clears_earth, off_nadir_cosines, within_pointing_range
from core.visibility.windows import WindowRecorder, edges_of
from tests.support.scenarios import random_subset


def test_31_days_of_ground_visibility_match_the_independent_run(bds3):
    table = ground_visibility_table(load_visibility(bds3.changed(time={"days": 31})))
    geo, igso, meo = (
        sorted(row["ground_visible_states"] for row in table if row["orbit"] == orbit)
        for orbit in ("GEO", "IGSO", "MEO")
    )
    assert (geo, igso, meo[0], meo[-1]) == ([744] * 3, [667, 744, 744], 270, 287)


@pytest.mark.parametrize("seed", range(5))
def test_visibility_is_symmetric_and_ignores_the_order_of_satellites(bds3, seed):
    scenario = random_subset(bds3, seed)
    mirrored = scenario.changed(
        satellites=[each.model_copy(update={"norad_id": 99_999 - each.norad_id}) for each in scenario.satellites]
    )
    ours, theirs = load_visibility(scenario), load_visibility(mirrored)
    for values, mirror in [(ours.laser_mask(), theirs.laser_mask()), (ours.microwave_counts, theirs.microwave_counts)]:
        assert values.any()
        assert (values == values.swapaxes(1, 2)).all()
        assert (values == mirror[:, ::-1, ::-1]).all()


@pytest.mark.parametrize("seed", range(5))
def test_windows_keep_every_state(seed):
    visible = np.random.default_rng(seed).random((60, 7)) < 0.8
    recorder = WindowRecorder(7)
    for block in np.array_split(visible, 7):
        recorder.add(edges_of(block))
    windows = recorder.finish()
    assert (windows.mask(7, 60) == visible).all()
    assert (windows.counts(7, 60, 4) == visible.reshape(15, 4, 7).sum(axis=1)).all()
    assert (windows.coarsened(4).mask(7, 15) == visible.reshape(15, 4, 7).all(axis=1)).all()


def test_a_planner_can_query_contacts_in_sql(one_day):
    with duckdb.connect(load_visibility(one_day).files[1], read_only=True) as database:
        query = "SELECT start_utc, end_utc FROM ground_contacts WHERE norad_id = 45807 AND station = 0"
        assert database.execute(query).fetchall() == [(datetime(2026, 8, 22), datetime(2026, 8, 23))]


def test_new_stations_recompute_only_the_ground(one_day, empty_home):
    load_visibility(one_day)
    tasks = set()
    load_visibility(one_day.changed(stations=one_day.stations[:1]), lambda task, *_: tasks.add(task))
    assert tasks == {"Links to the ground"}


def test_names_and_link_limits_do_not_enter_the_cache_key(one_day):
    renamed = [each.model_copy(update={"name": each.name + "2", "max_links": 1}) for each in one_day.stations]
    assert load_visibility(one_day.changed(stations=renamed).with_terminals(2)).files == load_visibility(one_day).files


@pytest.mark.parametrize(
    "change",
    [
        {"time": {"start": date(2026, 8, 23)}},
        {"time": {"laser_state_s": 1800}},
        {"time": {"sample_s": 30}},
        {"links": {"grazing_margin_km": 100}},
        {"links": {"station_pointing_deg": 80}},
        {"classes": {"MEO": {"laser_pointing_deg": 60}}},
        {"classes": {"GEO": {"microwave_pointing_deg": 30}}},
    ],
)
def test_whatever_changes_visibility_changes_the_cache_key(one_day, change):
    assert load_visibility(one_day.changed(**change)).files != load_visibility(one_day).files


def test_a_window_far_from_the_epoch_draws_a_warning(one_day):
    assert load_visibility(one_day).warnings == ()
    assert "station keeping" in load_visibility(one_day.changed(time={"start": date(2026, 10, 15)})).warnings[0]


def test_a_satellite_that_decays_before_the_window_is_refused_by_name(one_day):
    first = one_day.satellites[0].model_dump()
    first["elements"] |= {"mean_motion_rev_day": 16.2, "bstar": 0.01}
    with pytest.raises(InputError, match=r'"M1".*decayed'):
        load_visibility(one_day.changed(satellites=[first], time={"start": date(2026, 9, 30)}))


def test_a_link_must_hold_at_every_sample_of_a_state_with_both_its_ends(one_day):
    position_km = satellite_positions_km(one_day.satellites, one_day.start_utc, np.arange(1441) * 60.0)
    cosines = off_nadir_cosines(position_km)
    half_angle_deg = np.array([70 if each.orbit == "MEO" else 80 for each in one_day.satellites])
    by_minute = clears_earth(position_km, cosines, 6378.137) & within_pointing_range(cosines, half_angle_deg)
    by_hour = [by_minute[60 * hour : 60 * hour + 61].all(axis=0) for hour in range(24)]
    assert (load_visibility(one_day).laser_mask() == by_hour).all()
