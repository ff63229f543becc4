"""Small files, after the shapes of public ones, that a careless reader gets wrong."""

import re
from collections import Counter
from datetime import date, datetime

import pytest

from core import InputError, plan, read_stations
from core.base import Remark
from core.cli.scenario_options import scenario_from
from core.formats import parse_orbits
from core.formats.readers.files import read_file
from core.formats.readers.sequences import parse_sequence
from tests.support.files import CASES

ALFA, BRAVO, CHARLIE = (34.5, 109.5, 600), (-31.5, 116.25, 40), (40.25, -105.5, 1650)
THREE, NO_HEIGHTS = [ALFA, BRAVO, CHARLIE], [(*each[:2], None) for each in (ALFA, BRAVO, CHARLIE)]
NAMES = ["ALFA", "BRAVO", "CHARLIE"]
# The places, the names if they are at stake, and words of the note that asks for a decision, if there is to be one.
STATIONS = {
    "s-band-column.csv": ([(45.8, 126.6, 150), (18.2, 109, 20), (39.5, 76, 1300)], None, None),
    "zh-s-band.csv": ([(45.8, 126.6, None), (18.2, 109, None)], None, None),
    "s-band.geojson": ([(45.8, 126.6, None)], None, None),
    "region-east-west.csv": ([(31.2, 121.5, None), (39.5, 76, None)], None, None),
    "zh-province-column.csv": ([(34.5, 109.5, None), (23.2, 109, None)], None, None),
    "properties-beside-geometry.geojson": ([(39.47, 75.989, None)], ["Kashi"], "own geometry was used"),
    "west-positive-beside-xyz.csv": (THREE, NAMES, "ALFA is at 34.500, 109.500, not at 34.500, -109.500"),
    "code-and-name-aligned.txt": (THREE[:2], NAMES[:2], "disagree with x, y, z"),
    "zh-dd-mm-labelled.csv": ([(34.5, 109.5, None), (29.75, 91.25, None)], None, "read as dd.mm"),
    "zh-packed-degrees-minutes.csv": ([ALFA, (29.75, 91.25, 3650)], ["甲站", "乙站"], None),
    "zh-decimetres.csv": ([(34.5, 109.5, 520), (18.25, 109, 20)], None, None),
    "zh-LBH.csv": ([(39.5, 76, 1300), (43.75, 87.5, 900)], ["甲站", "乙站"], None),
    "zh-height-heading.csv": ([ALFA, (29.75, 91.25, 3650)], None, None),
    "min-horizon.json": (THREE, NAMES, None),
    "keyed-nested-name.json": (THREE, NAMES, None),
    "network-before-name.csv": (THREE, NAMES, "No header"),
    "code-and-name-single-spaces.txt": (NO_HEIGHTS, NAMES, None),
    "optional-name.pos": (THREE, ["Station 1", *NAMES[1:]], None),
    "headerless-llh-and-xyz.csv": (THREE, NAMES, "No header"),
    "sites.snx": (THREE, ["ALFA", "BRAV", "CHAR"], None),
    "plain-xml-stations.xml": (NO_HEIGHTS, NAMES, None),
    "site.qth": ([ALFA], ["Alfa"], None),
    "facility.f": ([ALFA], ["Alfa"], None),
    "angles-as-durations.xlsx": ([(18.23, 109.02, None), (39.47, 75.99, None)], ["Sanya", "Kashi"], None),
    "laser-ranging.snx": ([(35.25, 110.5, 400), (-30.5, 20.75, 1200)], ["9001", "9002"], None),
    "signs-on-all-parts.snx": ([(-15.418889, -169.825, 40)], None, None),
    "one-row.csv": ([(30.5, 120.25, 0)], ["Harbour Town"], "names were taken from column 2"),
}


@pytest.mark.parametrize("name", STATIONS)
def test_a_station_list_gives_its_sites(name):
    (places, names, decision), reading = STATIONS[name], read_stations(CASES / "stations" / name)
    for station, (latitude_deg, longitude_deg, altitude_m) in zip(reading.stations, places, strict=True):
        assert (station.latitude_deg, station.longitude_deg) == pytest.approx((latitude_deg, longitude_deg), abs=1e-5)
        assert station.altitude_m == pytest.approx(altitude_m, abs=0.1)
        assert station.min_elevation_deg == (25 if name == "min-horizon.json" else None)
    assert names in (None, [each.name for each in reading.stations])
    decisions = " ".join(note for note in reading.notes if not isinstance(note, Remark))
    assert decision in decisions if decision else not decisions


@pytest.mark.parametrize("name", ["one-far-cell.ods", "one-far-cell.xlsx"])
def test_a_workbook_with_one_far_cell_is_refused(name):
    with pytest.raises(InputError, match="limit of 2,000,000 cells"):
        read_stations(CASES / "stations" / name)


def with_orbits(name, mode, *patterns):
    flags = {"orbits": CASES / "orbits" / name, "orbits_mode": mode, "pick": list(patterns), "days": 1}
    return scenario_from(None, flags).scenario


def test_spares_without_dates_leave_the_others_theirs():
    scenario = with_orbits("two-spares.csv", "add")
    result = plan(scenario)
    assert sum(days is not None for each in result.rounds for days in each.overrun_days) == 30
    assert "Spare-1, Spare-2" in result.warnings[0]
    assert with_orbits("omm-in-workbook.xlsx", "add").satellites == scenario.satellites


def test_an_omms_launch_date_is_used():
    assert with_orbits("omm-with-launch-date.json", "add").satellites[-1].launch_date == date(2024, 9, 19)


def test_a_bad_set_refuses_the_file_only_if_it_is_picked():
    assert len(with_orbits("one-decayed-among-others.json", "add", "Spare*").satellites) == 32
    with pytest.raises(InputError, match=r'"Stage"\): the orbit decayed'):
        with_orbits("one-decayed-among-others.json", "add")


def test_a_plane_that_has_spread_is_one_plane(capsys):
    assert Counter(each.plane for each in with_orbits("gps-like-planes.csv", "replace").satellites) == {"A": 3, "B": 1}
    assert "Planes found: 2" in capsys.readouterr().err


def test_a_designers_table_gives_satellites():
    one, other = with_orbits("kepler.csv", "replace").satellites
    assert (one.orbit, one.plane, other.plane, other.elements.mean_anomaly_deg) == ("MEO", "A", "A", 45)
    assert one.elements.mean_motion_rev_day == pytest.approx(1.862, abs=0.001)


def test_an_almanac_is_named_with_what_to_bring():
    with pytest.raises(InputError, match=r"YUMA almanac.*Bring TLE or OMM"):
        with_orbits("almanac-yuma.alm", "replace")


@pytest.mark.parametrize("name", ["catalogue-names.csv", "row-per-satellite.csv"])
def test_a_sequence_gives_its_launches(bds3, name):
    order, _ = parse_sequence(*read_file(CASES / "sequences" / name), bds3)
    assert [bds3.names(launch) for launch in order] == ["G1", "M1 + M2"]


def test_prns_are_refused_with_the_reason(bds3):
    with pytest.raises(InputError, match=r"PRNs get reassigned.*names or NORAD ids"):
        parse_sequence(*read_file(CASES / "sequences" / "prn.csv"), bds3)


def test_exact_positions_outrank_approximate_ones_and_nested_keys_count_towards_no_limit():
    (site,) = read_stations(CASES / "stations" / "approximate.snx").stations
    assert (site.latitude_deg, site.longitude_deg) == pytest.approx((48.0848, 11.2799), abs=1e-4)
    assert len(read_stations(CASES / "stations" / "own-keys.json").stations) == 100


def test_degrees_and_minutes_without_a_label_draw_a_warning():
    assert "no fraction reaches .60" in read_stations(CASES / "stations" / "unlabelled-ddmm.csv").notes[0]


@pytest.mark.parametrize(
    ("name", "cause"), [("sites.yaml", "looks like YAML"), ("error-cells.xlsx", 'row 3 .*"#REF!"')]
)
def test_what_is_no_plain_table_of_places_is_refused(name, cause):
    with pytest.raises(InputError, match=cause):
        read_stations(CASES / "stations" / name)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("kepler-omega.csv", {"arg_perigee_deg": [90, 270]}),
        ("kepler-arg-periapsis.csv", {"arg_perigee_deg": [90, 270]}),
        ("kepler-chinese-synonyms.csv", {"eccentricity": [0.075], "arg_perigee_deg": [270]}),
        ("kepler-epoch-year-day.csv", {"epoch_utc": [datetime(2026, 8, 18, 12)]}),
        ("kepler-Omega-omega.csv", {"raan_deg": [40], "arg_perigee_deg": [90]}),
        ("kepler-rev-per-day.csv", {"mean_motion_rev_day": [pytest.approx(1.8623)]}),
        ("kepler-unit-twice.csv", {"mean_motion_rev_day": [pytest.approx(1.8623, abs=1e-4)]}),
    ],
)
def test_a_table_of_elements_gives_its_values_without_a_doubt(bds3, name, expected):
    satellites, notes, _ = parse_orbits(*read_file(CASES / "orbits" / name), bds3)
    assert {key: [getattr(each.elements, key) for each in satellites] for key in expected} == expected
    assert {type(each) for each in notes} == {Remark}


def test_an_omm_of_another_theory_is_refused_by_that_name():
    with pytest.raises(InputError, match="MEAN_ELEMENT_THEORY is DSST"):
        with_orbits("omm-semi-major-axis.txt", "replace")


def test_an_added_satellite_is_counted_with_the_planes_that_it_joins(capsys):
    with_orbits("one-spare.csv", "add")
    assert re.search(r"Planes found: 3.*MEO B \(9 ", capsys.readouterr().err)


@pytest.mark.parametrize(
    ("name", "launches"),
    [
        ("newest-first.csv", ["G1", "M1 + M2", "M4 + M3"]),
        ("sorted-by-name.csv", ["M1 + M3", "M2 + M4"]),
        ("merged-date.csv", ["M1 + M2", "G1"]),
        ("ampersand.csv", ["G1", "M1 + M2"]),
    ],
)
def test_a_launch_list_is_flown_as_it_is_meant(bds3, name, launches):
    order, _ = parse_sequence(*read_file(CASES / "sequences" / name), bds3)
    assert [bds3.names(launch) for launch in order] == launches


def test_catalogue_numbers_that_contradict_the_names_refuse_the_list(bds3):
    with pytest.raises(InputError, match='the NORAD ids say "M7"'):
        parse_sequence(*read_file(CASES / "sequences" / "satcat-column.csv"), bds3)
