"""What holds for every kind of table, on tables drawn at random."""

import io
import random
from datetime import date, datetime, timedelta

import openpyxl
import pytest

from core import InputError, load_scenario
from core.base import Remark
from core.formats import order_from_table, parse_orbits, parse_sequence, parse_stations, sequence_table
from core.planning import historical_order

BDS3 = load_scenario()


def station_columns(rng):
    def drawn(low, high, places):
        return [round(rng.uniform(low, high), places) for _ in range(4)]

    angles = {"latitude": drawn(-80, 80, 3), "longitude": drawn(-170, 170, 3)}
    if rng.random() < 0.4:
        angles = {"lat": [10, 20, 30, 40], "lat min": drawn(1, 59, 1), "NS": list("NSNS")}
        angles |= {"lon": [15, 25, 35, 45], "lon min": drawn(1, 59, 1), "EW": list("EEWW")}
    optional = {
        "name": rng.choice([["Alfa", "Bravo", "Charlie", "Delta"], [7090, 7105, 7110, 7119]]),
        rng.choice(["altitude_m", "height (km)", "海拔"]): drawn(0.1, 3, 2),
        "min elevation": drawn(1, 20, 0),
        "max links": [rng.randint(1, 5) for _ in range(4)],
    }
    return angles | dict(rng.sample(list(optional.items()), rng.randint(1, 4)))


def orbit_columns(rng):
    def drawn(low, high):
        return [round(rng.uniform(low, high), 4) for _ in range(3)]

    needed = {"a_km": drawn(26_000, 28_000), "i": drawn(40, 60), "raan": drawn(0, 360), "M": drawn(0, 360)}
    optional = {
        "name": ["Nav-1", "Nav-2", "Nav-3"],
        "norad_id": [80_001, 80_002, 80_003],
        "epoch": ["2026-08-20T06:00:00"] * 3,
        "e": drawn(0.001, 0.05),
        rng.choice(["argp", "omega_deg", "近地点幅角"]): drawn(10, 350),
        "plane": ["P", "P", "Q"],
        "launch date": ["2020-01-05", "2021-02-06", "2022-03-07"],
        "bstar": ["0.0001"] * 3,
    }
    return needed | dict(rng.sample(list(optional.items()), rng.randint(2, 8)))


def launch_columns(rng, *, always_dated=False):
    order = rng.sample(historical_order(BDS3), 5)
    rows = [(n, part) for n, launch in enumerate(order, 1) for part in rng.choice([[launch], [(i,) for i in launch]])]
    rng.shuffle(rows)
    spelling = rng.choice(["%Y-%m-%d", "%d.%m.%Y", "%d %b %Y"])
    optional = {
        "norad_ids": [BDS3.norad_ids(launch) for _, launch in rows],
        "round": [number for number, _ in rows],
        "launch date": [f"{date(2027, 1, 20) + timedelta(91 * number):{spelling}}" for number, _ in rows],
    }
    chosen = ["launch date"] if always_dated else [rng.choice(["round", "launch date"])]
    chosen += rng.sample(list(optional), rng.randint(0, 2)) if not always_dated else []
    return {"satellites": [BDS3.names(launch) for _, launch in rows]} | {key: optional[key] for key in chosen}


KINDS = {
    "stations": (station_columns, lambda content: parse_stations(content, "t")[:2]),
    "orbits": (orbit_columns, lambda content: parse_orbits(content, "t", BDS3)[:2]),
    "sequence": (launch_columns, lambda content: parse_sequence(content, "t", BDS3)),
}


def rows_of(columns):
    return [list(columns), *map(list, zip(*columns.values(), strict=True))]


def as_text(rows, separator=","):
    return "\r\n".join(separator.join(map(str, row)) for row in rows)


def as_workbook(rows):
    workbook, content = openpyxl.Workbook(), io.BytesIO()
    for row in [["Prepared for the board"], [], *rows]:
        workbook.active.append(row)
    workbook.save(content)
    return content.getvalue()


def warnings_in(notes):
    return {each for each in notes if not isinstance(each, Remark)}


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("kind", KINDS)
def test_an_unknown_word_for_any_one_heading_never_changes_a_value_silently(kind, seed):
    draw, read = KINDS[kind]
    columns = draw(random.Random(seed))
    values, notes = read(as_text(rows_of(columns)).encode())
    for heading in columns:
        renamed = {"zork" if each == heading else each: cells for each, cells in columns.items()}
        try:
            other_values, other_notes = read(as_text(rows_of(renamed)).encode())
        except InputError:
            continue
        assert other_values == values or any("zork" in each for each in warnings_in(other_notes) - set(notes)), heading


@pytest.mark.parametrize("seed", range(20))
@pytest.mark.parametrize("kind", KINDS)
def test_the_order_of_the_rows_changes_nothing_that_a_date_or_a_name_settles(kind, seed):
    rng, (draw, read) = random.Random(seed), KINDS[kind]
    columns = draw(rng, always_dated=True) if kind == "sequence" else draw(rng)
    if kind != "sequence":
        count = len(next(iter(columns.values())))
        columns |= {"name": [f"N{n}" for n in range(count)]} | ({"norad_id": [1, 2, 3]} if kind == "orbits" else {})
    header, *rows = rows_of(columns)
    one, other = (read(as_text([header, *rng.sample(rows, len(rows))]).encode())[0] for _ in range(2))
    assert one == other if kind == "sequence" else set(one) == set(other)


@pytest.mark.parametrize("kind", KINDS)
def test_a_table_reads_alike_however_it_was_saved(kind):
    draw, read = KINDS[kind]
    rows = rows_of(draw(random.Random(1)))
    german = [[str(cell).replace(".", ",") if isinstance(cell, float) else cell for cell in row] for row in rows]
    saved = [
        as_text(rows).encode("utf-8-sig"),
        as_text(rows, "\t").encode("utf-16"),
        f"{as_text(german, ';')}\r\n;;;\r\n".encode("gb18030"),
        f"# Prepared for the board\n\n{as_text(rows, ', ')}\nSource: our own survey".encode(),
        as_workbook(rows),
    ]
    assert {read(content)[0] for content in saved} == {read(as_text(rows).encode())[0]}


def test_a_planner_can_give_any_kind_of_table_its_columns():
    table = sequence_table(b"when,what\n2028-01-01,G2\n2027-01-01,G1\n", "mine.csv")
    with pytest.raises(InputError, match="no column is headed"):
        order_from_table(table, BDS3)
    order, _ = order_from_table(table._replace(columns={"date": 0, "names": 1}), BDS3)
    assert list(map(BDS3.names, order)) == ["G1", "G2"]


def test_a_formula_without_a_stored_value_is_no_empty_cell():
    with pytest.raises(InputError, match=r'height "=B2\*2" is not a length'):
        parse_stations(as_workbook([["lat", "lon", "height"], [1.5, 2.5, "=B2*2"]]), "sites.xlsx")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (
            "Satellites,Launch date,Planned date\nG2,2018-03-09,2028-01-01\nG1,2020-11-01,2027-01-01",
            "could order it too",
        ),
        ("Satellites,Liftoff\nG2,5th March 2028\nG1,5th of November 2027", None),
        ("Satellites,Date\nG2,28/03/05\nG1,27/11/06", None),
        ("Satellites,Date\nG2,05/03/28\nG1,05/11/27", None),
        ("Satellites,NET\nG2,2028 Mar 5\nG1,Sept 2027", None),
        ("Satellites,Date\nG2,46817\nG1,46700", None),
        ("Satellites,Date\nG2,2028-03-04T20:00Z\nG1,2028-03-05T02:00+08:00", None),
        ("Satellites,Date\nG2,3/25/2028 9:00 PM\nG1,3/25/2028 10:00 AM", None),
        ("Satellites,Date,Time\nG2,2028-03-05,20:00\nG1,2028-03-05,08:00", None),
        ("Satellites,Date\nG1,2028-Q1\nG2,2028-Q1", "flown as listed"),
        ("Satellites,Zork\nG1,TBD\nG2,2027-11-05", "Zork"),
        ("批次,卫星\n第2批,G2\n第1批,G1", "round numbers were followed"),
        ("Launch,Satellites\n2028-03-05,G2\n2027-11-05,G1", None),
        ("Date,Satellite 1,Satellite 2\n2028-03-05,G2,\n2027-11-05,-,G1", None),
    ],
)
def test_a_launch_list_is_flown_in_the_order_that_it_means(text, warning):
    order, notes = parse_sequence(text.encode(), "t", BDS3)
    assert list(map(BDS3.names, order)) == ["G1", "G2"]
    assert [warning in each for each in warnings_in(notes)] == [True] * bool(warning)


NOON = datetime(2026, 8, 18, 12)


@pytest.mark.parametrize(
    ("text", "field", "value"),
    [
        ("a,apogee,i,raan,w,M\n26378.137,39000,63,40,270,10", "eccentricity", pytest.approx(0.7203, abs=1e-4)),
        ("a,e,i,RAAN,Perigee,M\n27906,0.01,55,40,90,10", "arg_perigee_deg", 90),
        ("a,i,raan,M,Epoch (UTC+8)\n27906,55,40,10,2026-08-18 20:00:00", "epoch_utc", NOON),
        ("a,i,raan,M,历元(北京时间)\n27906,55,40,10,2026-08-18T12:00:00Z", "epoch_utc", NOON),
        ("a,i,raan,M,epoch\n27906,55,40,10,2026-08-18T12:00:37 TAI", "epoch_utc", NOON),
        ("Time (UTCG),a,i,raan,M\n18 Aug 2026 12:00:00.000,27906,55,40,10", "epoch_utc", NOON),
        ("S.UTCGregorian,S.Earth.SMA,S.INC,S.RAAN,S.Earth.TA\n18 Aug 2026 12:00:00,27906,55,40,10", "epoch_utc", NOON),
        ("a,e,i,pa,raan,v\n27906000,0.01,55,90,40,10", "arg_perigee_deg", 90),
        ("name   a (km)   i (deg)  RAAN  M\nNav 1   27906   55   40   10", "raan_deg", 40),
        ("a(km) i (deg) RAAN M\n27906 55 40 10", "raan_deg", 40),
    ],
)
def test_the_element_tables_of_other_tools_give_their_values(text, field, value):
    assert getattr(parse_orbits(text.encode(), "t", BDS3).satellites[0].elements, field) == value


@pytest.mark.parametrize(
    ("kind", "text", "words"),
    [
        ("orbits", "a,e,i,raan,M\n27906,0.01,55,40,10\n27906,,55,40,50", '"e" is empty in row 3, so 0 stands in'),
        ("orbits", "a,i (rad),raan,M\n27906,0.96,0.7,3.1", "If they are radians"),
        ("orbits", "a,i,升交点经度,M\n42164,55,118,10", "fixed to the stars"),
        ("stations", "name,lat,lon,height,unit\nA,35.4,116.9,1200,ft", '"unit" holds units, which were not applied'),
        ("stations", '[{"lat":35.4,"lng":116.9,"height":{"value":1.2}}]', 'not "height › value"'),
    ],
)
def test_a_doubtful_reading_says_so(kind, text, words):
    assert any(words in each for each in KINDS[kind][1](text.encode())[1])


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        ("orbits", "perigee,apogee,e,i,raan,w,M\n1000,39000,0,63,40,270,10", "is 0, but 0.720 by the perigee"),
        ("orbits", "a,e (%),i,raan,M\n27906,0.5,55,40,10", "has a scale"),
        ("sequence", "Round,Satellites,Date\n1,M1,2027-11-05\n,M2,2028-03-05", "row 3: the round is missing"),
        ("sequence", "Satellite,Date\nM1,2028-03-05\nM2,#N/A", 'row 3: the date is "#N/A"'),
        ("stations", "item,price,qty\napples,3.5,12\npears,2.25,40", "cannot tell which columns"),
        ("stations", "2026-01-01,12.5,80.1\n2026-01-02,13.5,75.2", "cannot tell which columns"),
        ("stations", '[[stations]]\nname = "Sanya"\nlatitude_deg = 18.23', "looks like TOML"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused_for_its_true_cause(kind, text, cause):
    with pytest.raises(InputError, match=cause):
        KINDS[kind][1](text.encode())
