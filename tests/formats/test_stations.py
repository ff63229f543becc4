import io
import json
import random
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from core import InputError, Station, read_stations
from core.formats import station_table
from core.formats.readers import workbooks
from core.formats.readers.stations import parse_stations, read_source, to_stations
from core.formats.writers.tables import to_csv, to_json
from core.scenario.stations import joined_stations
from tests.support.files import ROOT, sample

KML = """<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Folder>
<Placemark><name>Sanya</name><Point><coordinates> 109.02,18.23 </coordinates></Point></Placemark>
<Placemark><name>Road</name><LineString><coordinates>0,0 1,1</coordinates></LineString></Placemark>
<Placemark><name>Rio Gallegos</name><Point><coordinates>-69.25,-51.5</coordinates></Point></Placemark>
</Folder></kml>"""
TWO = [("Sanya", 18.23, 109.02), ("Rio Gallegos", -51.5, -69.25)]
POINTS = [
    {"type": "Feature", "properties": {"name": name}, "geometry": {"type": "Point", "coordinates": [lon, lat]}}
    for name, lat, lon in TWO
]
FORMS = {
    "plain": "name,lat,lon\nSanya,18.23,109.02\nRio Gallegos,-51.5,-69.25",
    "reordered": "LONGITUDE (°E),Station Name,Latitude [deg]\n109.02,Sanya,18.23\n-69.25,Rio Gallegos,-51.5",
    "german": "Name;Breite;Länge\nSanya;18,23;109,02\nRio Gallegos;-51,5;-69,25\n;;\n",
    "declared separator": "sep=|\nname|lat|lon\nSanya|18.23|109.02\nRio Gallegos|-51.5|-69.25",
    "titled": "Sites, 2026, 2\n\n# draft\nname\tlat\tlon\n\nSanya\t18.23\t109.02\nRio Gallegos\t−51.5\t−69.25\nBy: us",
    "units row": "name,lat,lon\n,deg,deg\nSanya,18.23,109.02\nRio Gallegos,-51.5,-69.25\nTotal,-33.27,39.77",
    "chinese": "站点名称,东经（度）,北纬（度）\nSanya,109.02,18.23\nRio Gallegos,-69.25,-51.5",
    "no header": "Sanya,18.23,109.02\nRio Gallegos,-51.5,-69.25",
    "no header, numbered": "1.0,Sanya,18.23,109.02\n2.0,Rio Gallegos,-51.5,-69.25",
    "no header, longitude first": "Sanya,109.02,18.23\nRio Gallegos,-69.25,-51.5",
    "unknown language": "nom,largeur,longueur\nSanya,18.23,109.02\nRio Gallegos,-51.5,-69.25",
    "aligned": "name          lat    lon\nSanya         18.23  109.02\nRio Gallegos  -51.5  -69.25",
    "single spaces": "# name lat (deg) lon (deg)\nSanya 18.23 N 109.02 E\nRio Gallegos 51.5 S 69.25 W",
    "markdown": "| name | lat | lon |\n|---|---|---|\n| Sanya | 18.23 | 109.02 |\n| Rio Gallegos | -51.5 | -69.25 |",
    "dms": "name;lat;lon\nSanya;18°13′48″N;E 109° 1' 12\"\nRio Gallegos;51°30'S;-69:15",
    "dms in letters": "name,lat,lon\nSanya,18d13m48s,东经109度1分12秒\nRio Gallegos,51 30 0 S,69d15m0sW",
    "dms in columns": "name,lat deg,lat min,lat sec,NS,lon deg,lon min,lon sec,EW\n"
    "Sanya,18,13,48,N,109,1,12,E\nRio Gallegos,51,30,0,S,69,15,0,W",
    "0 to 360": "name,lat,lon\nSanya,18.23,109.02\nRio Gallegos,-51.5,290.75",
    "west positive": "name,lat,Longitude (°W)\nSanya,18.23,-109.02\nRio Gallegos,-51.5,69.25",
    "one column": 'name,coordinates\nSanya,"18.23, 109.02"\nRio Gallegos,"-51.5, -69.25"',
    "gis": "X,Y,site\n109.02,18.23,Sanya\n-69.25,-51.5,Rio Gallegos",
    "json": json.dumps({"v": 1, "stations": [{"name": n, "at": {"lat": a, "lng": o}} for n, a, o in TWO]}),
    "json by name": json.dumps({name: [lat, lon] for name, lat, lon in TWO}),
    "json by column": json.dumps(dict(zip(["name", "lat", "lon"], zip(*TWO, strict=True), strict=True))),
    "json lines": "\n".join(json.dumps({"name": name, "lat": lat, "lon": lon}) for name, lat, lon in TWO),
    "geojson": json.dumps({"type": "FeatureCollection", "features": POINTS}),
    "kml": KML,
}


def read(text):
    return parse_stations(text if isinstance(text, bytes) else text.encode(), "sites.dat")


def places(reading):
    return [(each.name, each.latitude_deg, each.longitude_deg) for each in reading.stations]


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return content.getvalue()


def saved(workbook):
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


@pytest.mark.parametrize("form", FORMS)
def test_each_form_gives_the_same_stations(form):
    assert places(read(FORMS[form])) == TWO


def test_a_workbook_is_searched_for_its_table_and_a_kmz_for_its_kml():
    workbook = openpyxl.Workbook()
    workbook.active.append(["Read me first"])
    sheet = workbook.create_sheet("Sites")
    for row in [("Our sites",), (), (None, "Name", "Lat", "Lon"), *((None, *each) for each in TWO)]:
        sheet.append(row)
    assert places(read(saved(workbook))) == places(read(zipped({"doc.kml": KML}))) == TWO


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *[("三亚", encoding) for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "gb18030")],
        *[
            ("怪吧好呈怪吧好呈怪吧好", "gbk"),
            ("São Paulo", "cp1252"),
            ("Tromsø", "cp1252"),
            ("Москва", "cp1251"),
            ("つくば", "cp932"),
        ],
    ],
)
def test_names_survive_their_encoding_and_a_guess_is_owned_up_to(name, encoding):
    reading = read(f"name,lat,lon\r\n{name},1,2\r\n".encode(encoding))
    assert reading.stations[0].name == name
    assert bool(reading.notes) != encoding.startswith("utf")


def test_one_damaged_byte_does_not_garble_the_other_names():
    reading = read("name,lat,lon\n三亚渭南,1,2\nCaf".encode() + b"\xe9,3,4\n")
    assert reading.stations[0].name == "三亚渭南"
    assert reading.notes[0].startswith("Line 3")


@pytest.mark.parametrize(
    ("headers", "cells", "altitude_m", "mask_deg", "assumed"),
    [
        ("alt[km];minElevation[deg]", "1.25;10", 1250, 10, False),
        ("海拔(米);最低仰角", "1,250;10°", 1250, 10, False),
        ("Height (ft);Mask", "1000;", 304.8, None, False),
        ("elevation (m)", "10", 10, None, False),
        ("elevation_deg", "10", None, 10, False),
        ("elevation", "10", 10, None, True),
        ("height;elevation", "900;10", 900, 10, True),
    ],
)
def test_heights_and_masks_are_told_apart(headers, cells, altitude_m, mask_deg, assumed):
    reading = read(f"name;lat;lon;{headers}\nA;1.5;2.5;{cells}")
    assert (reading.stations[0].altitude_m, reading.stations[0].min_elevation_deg) == (altitude_m, mask_deg)
    assert any('"elevation" has no unit' in note for note in reading.notes) == assumed


def test_a_files_decimal_comma_decides_what_a_height_means():
    heights = [each.altitude_m for each in read("name;lat;lon;alt\nA;1,5;2,5;1,250\nB;3,5;2,5;1.250").stations]
    assert heights == [1.25, 1250]


@pytest.mark.parametrize("cells", ["0,6378237,0", "0,6378.237,0"])
def test_earth_fixed_coordinates_in_metres_or_kilometres(cells):
    (station,) = read(f"name,x,y,z\nA,{cells}").stations
    assert (station.latitude_deg, station.longitude_deg, station.altitude_m) == pytest.approx((0, 90, 100), abs=1e-3)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (FORMS["no header"], "Assumed: column 2 is latitude, column 3 is longitude"),
        (FORMS["west positive"], "counts towards the west"),
        (FORMS["one column"], "latitude, then longitude"),
        (KML, "not being a single point: 1 placemark"),
        ("name,lat,lon,horizon\nA,1,2,10", 'Not used: "horizon"'),
        ("name,lat,lon\nA,1,2\nA,3,4", "Duplicate names"),
        ("name,lat,lon\nA,1,2\nB,1,2", "Duplicate positions, whose links add up: A = B"),
        ("name,lat,lon\nA,0,0", "At 0, 0"),
        ("name,lat,lon,alt_km\nA,1,2,40", "Implausible height (check the unit): A at 40,000 m"),
        ("name,lat,lon\n#1,1,2\nB,3,4", "Skipped as comments, though they hold numbers: rows 2"),
    ],
)
def test_what_was_assumed_or_looks_wrong_is_said(text, note):
    assert note in " ".join(read(text).notes)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,lat,lon\n\nKashi,175.989,39", 'row 3 ("Kashi"): latitude "175.989" is outside -90 to 90. Are latitude'),
        ("name,lat,lon\nA,10E,20N", 'latitude "10E" is marked E'),
        ("name,lat,lon\nA,-10S,20", "both a minus sign and a hemisphere"),
        ("name,lat,lon\nA,10°75',20", "not valid degrees, minutes and seconds"),
        ("name,lat,lon\nA,nan,20", 'row 2 ("A"): latitude "nan"'),
        ("name,lat,lon\nA,1,2\nB,3", 'row 3 ("B"): longitude is missing'),
        ("name,lat,lon\nA,1,x\nB,1,2\nC,99,2", "Also faulty: row 4."),
        ("Sanya 18 14 N 109 01 E", "spaces separate both the columns and the parts of an angle"),
        ("name,lat,lon\nA,1,400", "outside -180 to 360"),
        ("name,lat,lon\nA,18,23,109,02", "row 2: 5 cells where 3 are expected"),
        ("Site 2 18.2 109.0\nB 1.5 2.5\nC 3.5 4.5", "row 1: 4 cells where 3 are expected"),
        ('name,lat,lon\n"A,1,2\nB,3,4\n', "row 2: a quotation mark"),
        ("name,lat,lon,links\nA,1,2,1.5", 'link limit "1.5" is not a whole number'),
        ("name,lat,lon,mask\nA,1,2,95", "min_elevation_deg: 95.0 is not allowed"),
        ("name,x,y,z\nA,500000,4000000,10", "not on the Earth's surface"),
        ("A,18,13,48,109,1,12", "cannot tell which columns are latitude and longitude"),
        ('[{"lat": 1, "lon": 2},]', "line 1: not valid JSON"),
        ("name,lat,lon\n", "no station found"),
        (b"\x89PNG\r\n\x1a\n" + bytes(range(256)), "not a text file"),
        (b"PK\x03\x04 cut short", "damaged"),
        (zipped({"notes.txt": "hello"}), "not a workbook"),
    ],
)
def test_a_faulty_file_is_refused_with_place_and_cause(text, message):
    with pytest.raises(InputError, match=r"^sites\.dat") as refusal:
        read(text)
    assert message in str(refusal.value)


def test_xml_entities_are_not_expanded(tmp_path):
    (tmp_path / "secret").write_text("secret")
    for entity in ('"boom"', f'SYSTEM "{(tmp_path / "secret").as_uri()}"'):
        with pytest.raises(InputError, match="entities"):
            read(KML.replace("<kml", f"<!DOCTYPE kml [<!ENTITY e {entity}>]><kml").replace("Sanya", "&e;"))


@pytest.mark.parametrize(
    ("program", "most_s", "cause"),
    [("import time; time.sleep(60)", 0, "took more than 0 s"), ("raise SystemExit('no luck')", 30, "crashed.*no luck")],
)
def test_a_workbook_whose_reader_hangs_or_crashes_is_not_called_too_large(monkeypatch, program, most_s, cause):
    start = subprocess.Popen
    command = [sys.executable, "-c", f"print('started', flush=True); {program}"]
    monkeypatch.setattr(subprocess, "Popen", lambda _, **pipes: start(command, **pipes))
    monkeypatch.setattr(workbooks, "MAX_READER_S", most_s)
    with pytest.raises(InputError, match=cause) as refusal:
        read(saved(openpyxl.Workbook()))
    assert "cells" not in str(refusal.value)


def test_each_size_limit_is_named():
    far_corner = openpyxl.Workbook()
    far_corner.active["A1"], far_corner.active["XFD1048576"] = "name", 1
    for content, limit in [
        (b"A,1,2\n" * 900_000, "limit of 5 MB"),
        (b"A,1,2\n" * 2_001, "limit of 2,000 stations"),
        (json.dumps([{"lat": 1, "lon": 2}] * 2_001), "limit of 2,000 stations"),
        (zipped({"xl/worksheets/sheet1.xml": b" " * 60_000_000}), "limit of 50 MB"),
        (saved(far_corner), "limit of 2,000,000 cells"),
    ]:
        with pytest.raises(InputError, match=limit):
            read(content)


def test_the_planner_can_correct_the_columns():
    source = read_source(b"A,10,20,7", "sites.dat")
    (station,), _ = to_stations(source, {"name": 0, "latitude": 2, "longitude": 1, "mask": 3})
    assert station == Station(name="A", latitude_deg=20, longitude_deg=10, min_elevation_deg=7)


def test_adding_a_list_updates_the_same_site_and_numbers_a_namesake(bds3):
    added = read("name,lat,lon,mask\nSanya,18.23,109.02,10\nKashi,1,2,").stations
    joined = joined_stations(bds3.stations, added)
    assert [each.name for each in joined] == ["Sanya", "Weinan", "Kashi", "Kashi (2)"]
    assert joined[0].min_elevation_deg == 10


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("write", [to_csv, to_json])
def test_stations_come_back_from_each_format_that_we_write(seed, write):
    rng = random.Random(seed)
    names = [
        "=1+1",
        "<b>",
        'a "b"',
        "x;y;z",
        "a,b",
        "三亚",
        "#1",
        "-",
        "NA",
        "7",
        "'; DROP TABLE x",
        "N",
        "Total",
        "a|b",
    ]
    stations = tuple(
        Station(
            name=name,
            latitude_deg=round(rng.uniform(-90, 90), rng.randrange(7)),
            longitude_deg=round(rng.uniform(-180, 180), rng.randrange(7)),
            altitude_m=rng.choice([None, round(rng.uniform(-100, 999), 3)]),
            min_elevation_deg=rng.choice([None, 0, 7.5]),
            max_links=rng.choice([None, 0, 3]),
        )
        for name in rng.sample(names, rng.randint(1, 5))
    )
    assert read(write(station_table(stations))).stations == stations


@pytest.mark.parametrize("path", sorted((ROOT / "data" / "examples").glob("stations-*")), ids=lambda path: path.name)
def test_our_examples_need_no_assumption(path):
    assert read_stations(path).notes == ()


def test_each_sample_gives_the_expected_stations():
    for name, expected in json.loads(sample("expected-stations.json").read_text("utf-8")).items():
        found = places(read_stations(sample(f"stations/{name}")))
        assert len(found) == expected["count"]
        assert [found[0], found[-1]] == [tuple(expected[end].values()) for end in ("first", "last")]


def test_igs_earth_fixed_coordinates_agree_with_their_latitudes():
    source = read_source(sample("stations/igs_network.csv").read_bytes(), "igs")
    from_xyz, _ = to_stations(source, {"name": 0, "x": 1, "y": 2, "z": 3})
    assert (from_xyz[0].latitude_deg, from_xyz[0].longitude_deg) == pytest.approx((16.262, -61.528), abs=0.001)


def test_a_workbook_with_bytes_missing_is_refused_plainly():
    content = saved(openpyxl.Workbook())
    with pytest.raises(InputError, match="damaged"):
        read(content[:200] + content[210:])
