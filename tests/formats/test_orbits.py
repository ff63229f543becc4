import json
from collections import Counter
from datetime import datetime

import numpy as np
import pytest
from sgp4.api import Satrec, jday

from core import InputError, plan
from core.formats.readers.files import read_file
from core.formats.readers.orbits import parse_orbits
from core.scenario.catalogue import adopt_satellites, matching, orbit_class_of, proposed_satellites, refresh_orbits
from core.scenario.planes import infer_planes
from core.scenario.walker import Walker
from core.visibility.propagation import inertial_positions_km
from tests.support.files import sample


def checked(line):
    return line + str(sum(int(each) if each.isdigit() else each == "-" for each in line) % 10)


def tle(number="43001", motion=" 1.86231370", drag="-12345-4"):
    return (
        checked(f"1 {number}U 17069A   26234.50000000 -.00000012  00000+0 {drag} 0  999")
        + "\n"
        + checked(f"2 {number}  56.7520  60.9180 0007600 327.1710   3.1020 {motion}  123")
        + "\n"
    )


MESSAGE = {
    "OBJECT_NAME": "TEST 1",
    "EPOCH": "2026-08-22T12:00:00Z",
    "MEAN_MOTION": 1.8623137,
    "ECCENTRICITY": 0.00076,
    "INCLINATION": 56.752,
    "RA_OF_ASC_NODE": 60.918,
    "ARG_OF_PERICENTER": 327.171,
    "MEAN_ANOMALY": 3.102,
    "CLASSIFICATION_TYPE": "UNCLASSIFIED",
    "NORAD_CAT_ID": 43001,
    "BSTAR": -1.2345e-5,
}
FORMS = {
    "three lines": "TEST 1   \n" + tle(),
    "zero-prefixed name": ("0 TEST 1\n" + tle()).replace("\n", "\r\n\r\n"),
    "non-breaking spaces": ("TEST 1\n" + tle()).replace(" ", "\xa0"),
    "collapsed and indented": "TEST 1\n" + "".join(f"\t{' '.join(line.split())}\n" for line in tle().splitlines()),
    "json": json.dumps([MESSAGE]),
    "csv": ",".join(MESSAGE) + "\n" + ",".join(map(str, MESSAGE.values())),
    "kvn": "COMMENT a = b\n" + "".join(f"{k} = {v}{' [deg]' * (k == 'INCLINATION')}\n" for k, v in MESSAGE.items()),
    "xml": "<ndm><omm><segment>" + "".join(f"<{k}>{v}</{k}>" for k, v in MESSAGE.items()) + "</segment></omm></ndm>",
}


def read(text):
    return parse_orbits(text.encode(), "orbits.txt").satellites


def read_sample(name):
    return parse_orbits(*read_file(sample(f"orbits/{name}"))).satellites


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_satellite(form):
    (satellite,) = read(FORMS[form])
    assert (satellite.name, satellite.norad_id, satellite.orbit) == ("TEST 1", 43001, "MEO")
    assert list(satellite.elements.model_dump().values()) == [
        *(datetime(2026, 8, 22, 12), 1.8623137, 0.00076, 56.752, 60.918, 327.171, 3.102, -1.2345e-5)
    ]


def test_positions_equal_those_of_sgp4s_own_reader():
    lines = tle(motion="14.20000000", drag=" 54321-3")
    _, theirs_km, _ = Satrec.twoline2rv(*lines.splitlines()).sgp4(*jday(2026, 8, 25, 0, 0, 0))
    ours_km = inertial_positions_km(read(lines), datetime(2026, 8, 25), np.zeros(1))
    assert ours_km[0, 0] == pytest.approx(theirs_km, abs=0.001)


def test_large_catalogue_numbers_and_two_line_sets():
    assert [(each.name, each.norad_id) for each in read(tle("A0001"))] == [("NORAD 100001", 100_001)]
    assert read(json.dumps(MESSAGE | {"NORAD_CAT_ID": 799_500_001}))[0].norad_id == 799_500_001


def test_the_newest_set_of_a_satellite_is_kept():
    older = MESSAGE | {"EPOCH": "2026-100T00:00:00"}
    assert read(json.dumps([MESSAGE, older])) == read(json.dumps([older, MESSAGE])) == read(json.dumps(MESSAGE))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("TEST\n" + tle().replace("56.7520", "56.7521"), "line 3: bad checksum"),
        (tle().splitlines()[0], "line 2: line 2 of an element set is missing"),
        (tle().splitlines()[0] + "\n" + tle("43002").splitlines()[1], "line 2: its catalogue number"),
        ("FALLEN\n" + tle(motion="17.90000000"), '("FALLEN"): the orbit has decayed'),
        (json.dumps(MESSAGE | {"DECAY_DATE": "2026-01-01"}), '("TEST 1"): the orbit decayed'),
        (json.dumps(MESSAGE | {"INCLINATION": float("nan")}), '("TEST 1"), inclination_deg'),
        (json.dumps(MESSAGE | {"MEAN_ELEMENT_THEORY": "DSST"}), "only SGP4"),
        (json.dumps(MESSAGE | {"EPOCH": "01/02/2026"}), 'the epoch "01/02/2026"'),
        ('<!DOCTYPE ndm [<!ENTITY e "x">]><ndm>&e;</ndm>', "entities"),
        ("#dP2023  7  8  0  0  0.00000000", "an SP3 file"),
        ("name,lat,lon\nA,1,2", "no orbit found"),
    ],
)
def test_a_faulty_file_is_refused_with_place_and_cause(text, message):
    with pytest.raises(InputError, match=r"^orbits\.txt") as refusal:
        read(text)
    assert message in str(refusal.value)


def test_a_refresh_goes_by_norad_id_and_reports_the_rest(bds3):
    scenario, (missing, unused) = refresh_orbits(bds3, read("M2\n" + tle() + "OTHER\n" + tle("50000")))
    assert (scenario.satellites[0].name, scenario.satellites[0].elements.mean_anomaly_deg) == ("M1", 3.102)
    assert scenario.satellites[1:] == bds3.satellites[1:]
    assert "29 satellites (M2, " in missing
    assert "1 satellite (OTHER)" in unused
    with pytest.raises(InputError, match="nothing to refresh"):
        refresh_orbits(bds3, read(tle("50000")))


def test_inferred_classes_and_planes_are_those_of_the_igs(bds3):
    strangers = [each.model_copy(update={"norad_id": each.norad_id + 10_000, "plane": ""}) for each in bds3.satellites]
    proposed, _ = proposed_satellites(bds3, strangers, extend=False)
    assert len({(ours.plane, theirs.plane) for ours, theirs in zip(proposed, bds3.satellites, strict=True)}) == 4
    assert [orbit_class_of(each.elements) for each in bds3.satellites] == [each.orbit for each in bds3.satellites]


def test_an_added_satellite_joins_its_plane_and_keeps_a_distinct_name(bds3):
    (added,), assumptions = proposed_satellites(bds3, read("M1\n" + tle("50000")), extend=True)
    assert (added.name, added.plane) == ("M1 #50000", "B")
    assert ["MEO B (9 near" in each for each in assumptions] == [True]


def test_too_many_satellites_are_refused(bds3):
    catalogue = read("".join(tle(str(50_000 + number)) for number in range(401)))
    with pytest.raises(InputError, match="limit of 400"):
        proposed_satellites(bds3, catalogue, extend=False)
    assert len(matching(catalogue, ["norad 5000*", "50400"])) == 11


@pytest.mark.parametrize(
    ("name", "count"),
    {
        "beidou-2023-07-08.tle": 52,
        "beidou-2024-03-31.csv": 54,
        "beidou-2026-04-27.json": 54,
        "beidou-2026-08-22.tle": 53,
        "centispace-2026-08-22.tle": 33,
        "galileo-2026-08-22.tle": 32,
        "gnss-2026-04-27.tle": 174,
        "gps-24876.kvn": 1,
        "gps-24876.xml": 1,
    }.items(),
)
def test_each_sample_loads(name, count):
    assert len(read_sample(name)) == count


def test_galileo_plans_with_uneven_planes_and_no_geosynchronous_satellite(one_day):
    proposed, (assumption, _) = proposed_satellites(one_day, read_sample("galileo-2026-08-22.tle"), extend=False)
    assert sorted(Counter(each.plane for each in proposed).values()) == [2, 9, 10, 11]
    assert "all were given one" in assumption
    result = plan(adopt_satellites(one_day, proposed, "Galileo", extend=False).scenario)
    assert (len(result.rounds), result.rounds[-1].mean_subnetwork_size) == (17, 32)


def test_bds3_plans_with_centispace(one_day):
    proposed, _ = proposed_satellites(one_day, read_sample("centispace-2026-08-22.tle"), extend=True)
    result = plan(adopt_satellites(one_day, proposed, "CentiSpace", extend=True).scenario)
    assert result.rounds[-1].laser_satellites == 63
    assert result.rounds[-1].mean_subnetwork_size > 60


def test_sgp4_xp_sets_are_refused():
    first, second = tle().splitlines()
    for text in (f"{checked(first[:62] + '4' + first[63:-1])}\n{second}", json.dumps(MESSAGE | {"EPHEMERIS_TYPE": 4})):
        with pytest.raises(InputError, match="SGP4-XP"):
            read(text)


def test_a_refresh_passes_over_a_bad_set_that_it_does_not_need(bds3):
    def refreshed(bad_id):
        text = "BAD\n" + tle(bad_id).splitlines()[0] + "\nM1\n" + tle()
        return parse_orbits(text.encode(), "orbits.txt").picked(["*"], bds3)

    assert [each.name for each in refreshed("50000").satellites] == ["M1"]
    with pytest.raises(InputError, match="line 2 of an element set is missing"):
        refreshed("43002")


@pytest.mark.parametrize(
    "text",
    [
        "Name;SMA (m);Ecc;Inc (rad);RAAN [deg];AoP;M\nS;7578137;0,1;1;60;30;20",
        'name,a,e,i,raan,argp,ma\n,km,-,deg,deg,deg,deg\nS,"7,578.137",0.1,57.29578°,60 deg,30,20',
        "Satellite,Altitude (km),e,i,Ω,ω,True anomaly\nS,1200,0.1,57.29578,60,30,24.434",
        "名称,近地点高度(km),远地点高度(km),轨道倾角,升交点赤经,近地点幅角,平近点角\nS,442.186,1957.814,57.29578,60,30,20",
    ],
)
def test_keplerian_tables_in_any_units_give_the_same_orbit(bds3, text):
    (satellite,), notes, _ = parse_orbits(text.encode(), "design.csv", bds3)
    epoch, *elements = satellite.elements.model_dump().values()
    assert (satellite.name, satellite.norad_id, epoch) == ("S", 900_001, bds3.start_utc)
    assert elements == pytest.approx([13.16, 0.1, 57.296, 60, 30, 20, 0], abs=0.002)
    assert "has no epoch" in notes[-1]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a (Re),i,raan,ma\n4,55,0,0", "is not known here"),
        ("a,altitude,i,raan,ma\n27906,1200,55,0,0", "7,578 km by its altitude and 27,906 km by its semi-major axis"),
        ("a,i,ma\n27906,55,0", "lacks a right ascension"),
    ],
)
def test_a_doubtful_keplerian_table_is_refused(bds3, text, words):
    with pytest.raises(InputError, match=words):
        parse_orbits(text.encode(), "design.csv", bds3)


@pytest.mark.parametrize(
    ("name", "pattern", "sizes"),
    [
        ("gps-2026-08-22.tle", "*", [5, 5, 5, 5, 5, 7]),
        ("gnss-2026-04-27.tle", "GPS*", 7),  # One is still in its transfer orbit.
        ("gnss-2026-04-27.tle", "COSMOS*", 3),
        ("beidou-2026-08-22.tle", "BEIDOU-3 M*", 3),
    ],
)
def test_real_constellations_have_their_planes(name, pattern, sizes):
    planes = Counter(infer_planes(matching(read_sample(name), [pattern])).values())
    assert sizes in (len(planes), sorted(planes.values()))


@pytest.mark.parametrize(
    ("planes", "pattern", "scatter_deg"),
    [(6, "star", 0.4), (6, "delta", 5), (27, "delta", 0.5), (60, "delta", 0), (3, "delta", 3), (1, "delta", 2)],
)
def test_planes_are_found_however_dense_or_scattered(bds3, planes, pattern, scatter_deg):
    """The first is Iridium's pattern."""
    design = Walker(
        name="W", satellites=6 * planes, planes=planes, inclination_deg=86.4, altitude_km=780, pattern=pattern
    )
    rng, satellites, blurred = np.random.default_rng(planes), design.build(bds3.start_utc), []
    for each in satellites:
        node = {"raan_deg": (each.elements.raan_deg + rng.uniform(-scatter_deg, scatter_deg)) % 360}
        blurred.append(each.model_copy(update={"plane": "", "elements": each.elements.model_copy(update=node)}))
    found = infer_planes(blurred)
    assert len({(each.plane, found[each.norad_id]) for each in satellites}) == len(set(found.values())) == planes


@pytest.mark.parametrize(
    "text", ["22 Aug 2026 12:00:00.000 UTCG", "22.08.2026 12:00", "8/22/2026 12:00", "2026/8/22 12:00"]
)
def test_an_epoch_with_one_meaning_is_read_however_it_is_written(text):
    assert read(json.dumps(MESSAGE | {"EPOCH": text})) == read(json.dumps(MESSAGE))
