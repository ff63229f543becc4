"""Small files, after the shapes of public ones, that a careless reader gets wrong."""

from collections import Counter
from datetime import date

import pytest

from core import InputError, load_scenario, plan, read_stations
from core.base import Remark
from core.cli.scenario_options import with_flags
from core.formats.files import read_file
from core.formats.sequences import parse_sequence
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
    return with_flags(load_scenario(), orbits=CASES / "orbits" / name, orbits_mode=mode, pick=list(patterns), days=1)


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
