"""What holds for every kind of table, on tables drawn at random."""

import io
import random
from datetime import date, timedelta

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
