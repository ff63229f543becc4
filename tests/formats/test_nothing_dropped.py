"""Nothing in a file is dropped, overridden or guessed in silence."""

import json
from datetime import date, datetime

import pytest

from core import InputError, load_scenario, plan, read_stations
from core.base import Remark
from core.cli.scenario_options import scenario_from
from core.formats import designated_dates, parse_orbits, parse_sequence, parse_stations
from core.formats.readers.dates import settled
from core.formats.readers.files import read_file
from core.formats.readers.spellings import as_one_word, spellings
from core.formats.readers.stations.headers import read_heading
from tests.support.files import CASES

FILES = CASES / "files"
TERNS = FILES / "terns.toml"


def warnings_in(notes):
    return " ".join(each for each in notes if not isinstance(each, Remark))


def with_orbits(name, base=None, mode="replace"):
    return scenario_from(base, {"orbits": FILES / name, "orbits_mode": mode, "days": 1})


def launches_in(name, scenario):
    order, notes = parse_sequence(*read_file(FILES / name), scenario)
    return [scenario.names(launch) for launch in order], warnings_in(notes)


def test_every_list_of_a_json_file_is_read_and_named():
    stations, notes, _ = read_stations(FILES / "two-lists.json")
    assert (len(stations), '"uplink_sites" (2), "monitor_sites" (3)' in warnings_in(notes)) == (5, True)
    reading = with_orbits("omm-groups.json")
    assert (len(reading.scenario.satellites), '"block2" (2)' in warnings_in(reading.notes)) == (4, True)


def test_a_longer_list_of_something_else_is_named_and_left():
    document = {"log": [{"n": 1}, {"n": 2}], "net": {"sites": [{"name": "A", "lat": 1, "lon": 2}]}}
    stations, notes, _ = parse_stations(json.dumps(document).encode(), "t")
    assert ([each.name for each in stations], notes) == (["A"], ('Other lists that were not used: "log" (2).',))


def test_a_second_table_with_other_headings_is_refused():
    with pytest.raises(InputError, match="row 3: a second table begins"):
        parse_stations(b"name,lat,lon\nA,10,20\nname,lon,lat\nB,30,40\n", "t")


@pytest.mark.parametrize("mode", ["refresh", "replace", "add"])
def test_an_orbit_files_launch_dates_reach_satellites_that_the_scenario_has(mode):
    reading = with_orbits("dates-later.csv", TERNS, mode)
    assert [each.launch_date for each in plan(reading.scenario).rounds] == [date(2029, 4, 2), date(2031, 9, 17)]
    assert "Took 4 launch dates" in " ".join(reading.notes)


def test_a_files_planes_keep_their_letters_and_inferred_ones_are_called_ours():
    given, inferred = with_orbits("plane-column.csv"), with_orbits("omm-groups.json")
    assert {each.plane: each.elements.raan_deg for each in given.scenario.satellites} == {"B": 20, "A": 200}
    assert ["are our own" in " ".join(each.notes) for each in (given, inferred)] == [False, True]


def test_a_cut_row_draws_a_warning_and_a_cut_element_set_a_refusal():
    assert "row 5, has fewer cells" in warnings_in(with_orbits("cut-off.csv").notes)
    with pytest.raises(InputError, match="line 11: the line is too short"):
        with_orbits("cut-off.tle")


def test_a_column_settles_its_order_of_day_and_month():
    rounds = plan(with_orbits("month-first.csv").scenario).rounds
    assert [each.launch_date for each in rounds] == [date(2029, 8, 27), date(2031, 3, 6)]
    table = b"a,i,raan,M,epoch\n27000,55,0,0,13/02/2027 06:00\n27000,55,0,9,03/02/2027 06:00\n"
    assert parse_orbits(table, "t").satellites[1].elements.epoch_utc == datetime(2027, 2, 3, 6)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["3/6/21", "8/27/19", "TBD"], ["2021-03-06", "2019-08-27", "TBD"]),
        (["3/6/2021", "4/4/2020"], ["3/6/2021", "2020-04-04"]),
        (["27/8/2019", "8/27/2019", "3/6/2021"], ["27/8/2019", "8/27/2019", "3/6/2021"]),
        (["17.09.21", "02.04.19"], ["17.09.21", "02.04.19"]),
    ],
)
def test_a_date_that_its_column_leaves_open_is_not_guessed(cells, expected):
    assert settled(cells) == expected


def test_tle_lines_are_read_from_json_and_from_a_table():
    content, name = read_file(FILES / "tle-objects.json")
    satellites = parse_orbits(content, name).satellites
    assert [(each.name, each.norad_id) for each in satellites] == [("DUNLIN 1", 82101), ("DUNLIN 2", 82102)]
    entries = json.loads(content)
    table = "\n".join(["name,tle_line1,tle_line2", *(",".join(each.values()) for each in entries), ""])
    joined = [{"name": each["name"], "tle": [each["line1"], each["line2"]]} for each in entries]
    assert {parse_orbits(each.encode(), "t").satellites for each in (table, json.dumps(joined))} == {satellites}
    assert designated_dates(content, name) == dict.fromkeys((82101, 82102), date(2027, 7, 1))


def test_days_since_2000_are_an_epoch():
    assert with_orbits("epoch-mjd2000.csv").scenario.satellites[0].elements.epoch_utc == datetime(2027, 2, 3, 6)


@pytest.mark.parametrize("name", ["satellites.snx", "catalogue.csv"])
@pytest.mark.parametrize("read", [parse_orbits, parse_stations])
def test_a_fleet_list_in_the_wrong_place_is_called_one(name, read):
    with pytest.raises(InputError, match=r"satellites.*and so a fleet list \(--fleet"):
        read(*read_file(FILES / name))


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("longitude-first.csv", (57.8, 41.25, None)),
        ("height-as-longitude.txt", (49.312, 8.7741, None)),
        ("angle-arrays.json", (36.21, 138.75, None)),
        ("lettered-angles.tsv", (54.31, -2.88, 410)),
    ],
)
def test_a_station_is_where_its_file_means(name, place):
    first = read_stations(FILES / name).stations[0]
    assert (first.latitude_deg, first.longitude_deg, first.altitude_m) == pytest.approx(place)


def test_whole_numbers_are_no_coordinates_beside_decimal_ones_under_any_headings():
    (site, _), _, _ = parse_stations(b"zork,blip,grue,frob\nA,21,49.312,8.774\nB,38,53.104,9.221\n", "t")
    assert (site.latitude_deg, site.longitude_deg) == (49.312, 8.774)


@pytest.mark.parametrize(
    "text",
    [
        "sat,start,peak,bearing\nA,2027-02-03 06:00,45.2,120.5\nB,2027-02-03 08:10,12.9,301.4\n",
        "Satellite,AOS az,Max el,LOS az\nA,12.5,45.2,120.5\nB,80.1,12.9,301.4\n",
        "station,lat,lon,aos\nA,10.5,20.5,2027-02-03T06:00\nA,10.5,20.5,2027-02-03T08:10\n",
    ],
)
def test_a_log_of_passes_is_no_station_list(text):
    with pytest.raises(InputError, match="log of passes"):
        parse_stations(text.encode(), "t")


def test_every_word_of_the_table_of_headings_can_match():
    assert all(read_heading(word).role == role for role, words in spellings("stations").items() for word in words)
    for table in ("satellites", "fleet", "statuses", "sequences"):
        assert all(as_one_word(word) == word for words in spellings(table).values() for word in words)


@pytest.mark.parametrize(
    ("name", "launches", "warning"),
    [
        ("weekdays.csv", ["IGSO-3", "M5 + M6", "G2"], ""),
        ("units-row.csv", ["G2", "M5 + M6"], "row 2"),
        ("other-name-with-id.csv", ["G2", "IGSO-1"], 'no "Pathlight 31"'),
        ("sequence.json", ["G2", "M5 + M6"], ""),
    ],
)
def test_a_sequence_is_flown_as_it_is_meant(bds3, name, launches, warning):
    read, warnings = launches_in(name, bds3)
    assert (read, warning in warnings, bool(warnings)) == (launches, True, bool(warning))


def test_single_launches_are_refused_with_the_setting_that_allows_them():
    with pytest.raises(InputError, match="set launch_size for MEO"):
        launches_in("one-a-launch.csv", load_scenario(TERNS))


@pytest.mark.parametrize(
    "text",
    [
        "Станция;Широта (ю.ш.);Долгота (з.д.)\nA;15,5;56,25\nB;2,5;44,75\n",
        "Estação;Latitude (Sul);Longitude (Oeste)\nA;15,5;56,25\nB;2,5;44,75\n",
        """{"regions": [{"name": "West", "sites": [{"name": "A", "lat": -15.5, "lon": -56.25}]},
            {"name": "North", "sites": [{"site": "B", "latitude": -2.5, "longitude": -44.75}]}]}""",
    ],
)
def test_sides_in_other_languages_and_lists_in_groups_give_the_same_stations(text):
    stations = parse_stations(text.encode(), "list").stations
    assert [(each.name, each.latitude_deg, each.longitude_deg) for each in stations] == [
        ("A", -15.5, -56.25),
        ("B", -2.5, -44.75),
    ]


@pytest.mark.parametrize("form", ["2028年{}月17日 星期五", "Fr, 17.{}.2028", "2028-{}-17 (Fri)", "17 {} 2028 Friday"])
def test_a_weekday_in_any_place_leaves_the_date_readable(form):
    later, earlier = map(form.format, ("Nov", "Oct") if form.endswith("Friday") else (11, 10))
    scenario = load_scenario()
    order = parse_sequence(f"date;satellites\n{later};G2\n{earlier};G1\n".encode(), "order", scenario).order
    assert [*map(scenario.names, order)] == ["G1", "G2"]
