import random

import pytest

from core import InputError, read_stations
from core.base import Remark
from core.formats.readers.orbits import parse_orbits
from core.formats.readers.sequences import parse_sequence
from tests.formats.test_stations import read, zipped
from tests.support.files import sample
from tests.support.station_forms import FORMS, written

UNRELATED = {
    "band": ["S"],
    "region": ["East", "West"],
    "coast": ["N", "S"],
    "wing": ["E", "W"],
    "active": ["N"],
    "省份": ["陕西", "山东", "西"],
    "year": [1998, 2011, 2024],
    "dish_m": [3.7, 13.0],
    "cost": [12, 45, 59],
    "operator": ["Alpha", "Beta", "Gamma", "Delta"],
    "antenna_height": [2.5, 8.0],
}


def random_rows(rng):
    """Angles are whole multiples of 9 seconds, which every form can hold exactly."""
    names = rng.sample(["ALFA", "BRAV", "CHAR", "DELT", "ECHO"], rng.randint(1, 4))
    return [
        {"name": name, "lat": rng.randint(-35_000, 35_000) / 400, "lon": rng.randint(-71_000, 71_000) / 400}
        | {"height": rng.randint(1, 40_000) / 10}
        for name in names
    ]


@pytest.mark.parametrize("form", FORMS)
def test_a_list_reads_back_the_same_whatever_its_form_and_its_other_columns(form):
    for seed in range(3 if form == "workbook" else 40):
        rng = random.Random(seed)
        rows, others = random_rows(rng), rng.sample(sorted(UNRELATED), rng.choice([0, 1, 2, 6]))
        order = rng.sample([*rows[0], *others], 4 + len(others))
        wider = [{key: row[key] if key in row else rng.choice(UNRELATED[key]) for key in order} for row in rows]
        found = [tuple(each.model_dump().values()) for each in read(written(form, wider)).stations]
        assert found == [pytest.approx((*row.values(), None, None), abs=1e-7) for row in rows], (seed, order)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("name,lat,N/S,lon,E/W\nA,31.5,S,69.25,W", (-31.5, -69.25, None)),
        ("name,lat,lon,Hemisphere\nA,31.5,69.25,South", (-31.5, 69.25, None)),
        ("A,31.5,S,69.25,W", (-31.5, -69.25, None)),
        ("A 31.5 S 69.25 W 20", (-31.5, -69.25, 20)),
        ("A,126.6,45.8,S", (45.8, 126.6, None)),
        ("name lon lat band\nA 126.6 45.8 S", (45.8, 126.6, None)),
        ("name lat lon\nDSS 63 40.5 -4.25", (40.5, -4.25, None)),
        ("name lat lon alt\nA 18 15 0 N 109 30 0 E 20", (18.25, 109.5, 20)),
        ("name     code lat   lon    alt\nRio Seco      18.25 109.5  20", (18.25, 109.5, 20)),
        ("站名,纬度,,,经度,,\n,度,分,秒,度,分,秒\nA,18,15,0,109,30,0", (18.25, 109.5, None)),
        ("name,lat (0.01°),lon (0.01°),height_cm\nA,3450,10950,2000", (34.5, 109.5, 20)),
        ("name,lat (ddmm.mm),lon (dddmm.mm),h (dm)\nA,0130.6,00245,200", (1.51, 2.75, 20)),
        ('<gpx><wpt lat="1.5" lon="2.5"><name>A</name><ele>20</ele></wpt></gpx>', (1.5, 2.5, 20)),
        ('<s><name>A</name><at><lat>1.5</lat><lon>2.5</lon><height unit="km">2</height></at></s>', (1.5, 2.5, 2000)),
        ('[{"name": "A", "llh": [1.5, 2.5, 20], "antenna": {"height": 3}}]', (1.5, 2.5, 20)),
        ('[{"name": "A", "lat": 1.5, "lon": 2.5, "antenna": {"height": 3}}]', (1.5, 2.5, None)),
    ],
)
def test_hemispheres_units_and_spaces_are_read_as_the_file_says(text, expected):
    (station,) = read(text).stations
    assert (station.latitude_deg, station.longitude_deg, station.altitude_m) == pytest.approx(expected)


def test_the_reading_names_every_column_that_it_uses():
    description = read("name,lat,lat min,NS,lon,EW\nA,31,30,S,69.25,W").description
    assert all(f'"{heading}"' in description for heading in ("name", "lat", "lat min", "NS", "lon", "EW"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,lat,lon,height (fathoms)\nA,1,2,3", 'says "fathoms", which is no unit known here'),
        ("name,lat,lon,height_furlongs\nA,1,2,3", "No column was taken for the height"),
        ("name,lat,coast,lon\nA,1,S,2", '"coast" was not taken for the hemisphere'),
        ("name,lat,lon\nA,1,2\nB,,", "Skipped for having no coordinates: B"),
    ],
)
def test_what_is_not_understood_is_questioned(text, words):
    assert words in " ".join(note for note in read(text).notes if not isinstance(note, Remark))


def test_bringing_longitudes_into_range_only_informs():
    assert list(map(type, read("name,lat,lon,owner\nA,1,200,us").notes)) == [Remark, Remark]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name,lat,lon,Latitude (deg)\nA,1,2,-1", '"Latitude (deg)" is -1 but "lat" is 1'),
        ("name,lat (km),lon\nA,1,2", "no unit of latitude"),
        ("站名,纬度(度分),经度(度分)\nA,34.75,109.5", "60 or more minutes"),
        ("name,lat,lon\nA,3430,10930", 'add "(ddmm)" to the heading'),
        ("name lat lon\nA 18.2 109.0 55", "do not fit the columns"),
    ],
)
def test_what_contradicts_itself_is_refused(text, words):
    with pytest.raises(InputError) as refusal:
        read(text)
    assert words in str(refusal.value)


def test_the_name_is_the_column_that_tells_stations_apart():
    assert [each.name for each in read("name,id,lat,lon\nNET,A,1,2\nNET,B,3,4").stations] == ["A", "B"]


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (f"{'     3.04           OBSERVATION DATA    M':60}RINEX VERSION / TYPE\n".encode(), "RINEX"),
        (b"#dP2023  7  8  0  0  0.00000000\n" + b"PC19 1.0 2.0 3.0\n" * 3_000, "SP3"),
        (b"******** Week 50 almanac for PRN-19 ********\nID: 19", "YUMA"),
        (b"31  CURRENT.ALM\n 175 589824\n\n1\n63\n0\n", "SEM"),
        (b"CCSDS_OEM_VERS = 2.0\n", "OEM"),
        (b'<oem id="CCSDS_OEM_VERS" version="2.0"></oem>', "OEM"),
        (b"stk.v.12.0\nBEGIN Ephemeris\n0 1.0 2.0 3.0\n", "STK ephemeris"),
        (b"\x00\x00\x27\x0a" + bytes(96), "shapefile"),
        (zipped({"sites.shp": "x", "sites.dbf": "x"}), "shapefile"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_every_reader_names_a_foreign_format_and_a_remedy(bds3, content, named):
    for reader in (read, lambda data: parse_orbits(data, "file"), lambda data: parse_sequence(data, "file", bds3)):
        with pytest.raises(InputError, match=rf"this is .*{named}.*Bring "):
            reader(content)


def test_a_real_sinex_file_gives_its_sites():
    first, _ = read_stations(sample("stations/cod20842-small.snx")).stations
    assert (first.name, round(first.latitude_deg, 3), round(first.longitude_deg, 3)) == ("ABMF", 16.262, -61.528)
