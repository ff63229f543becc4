"""Lists as operators write them: periods, dittos, footnotes, their own words, and rows that are not meant."""

import io
import json
from datetime import date

import openpyxl
import pytest
from openpyxl.styles import Font

from core import InputError
from core.base import Remark
from core.formats import (
    Corrections,
    open_corrections,
    own_order_from_table,
    parse_fleet,
    parse_orbits,
    parse_sequence,
    parse_stations,
    save_upload,
    sequence_table,
    stations_from_table,
    table_of_stations,
    to_csv,
)
from core.formats.readers.files import read_file
from core.formats.readers.periods import readings_of_column
from core.programme import calendar_of
from tests.support.files import CASES, ROOT

FOLDER = CASES / "operators"


def warnings_of(notes):
    return " ".join(each for each in notes if not isinstance(each, Remark))


def flown(bds3, content):
    order, notes = parse_sequence(content, "order", bds3)
    return "; ".join(map(bds3.names, order)), warnings_of(notes)


@pytest.mark.parametrize(
    ("name", "launches", "warning"),
    [
        ("month-among-days.csv", "G1; M1 + M2; G2; IGSO-1", ""),
        ("rough-dates.csv", "G1; M1 + M2; G2; G3", ""),
        ("called-off.csv", "G1; G2", "called off, and were left out: row 3"),
        ("payload-heading.csv", "G1; M1 + M2; G2", ""),
    ],
)
def test_a_launch_list_is_flown_as_it_is_meant(bds3, name, launches, warning):
    read, warnings = flown(bds3, (FOLDER / name).read_bytes())
    assert (read, warning in warnings) == (launches, True)


@pytest.mark.parametrize(
    ("name", "failed", "launched"),
    [
        ("month-as-number.xlsx", [], "2017-11-05"),
        ("chinese-time.csv", [], "2017-11-07"),
        ("ditto-plane.csv", [], "2017-11-05"),
        ("full-width.csv", ["M2"], "2017-11-05"),
        ("not-usable.csv", ["M2", "M4"], "2017-11-05"),
        ("operator-names.csv", ["M2"], "2017-11-05"),
        ("two-row-header.xlsx", ["M2"], "2017-11-05"),
        ("footnote-marks.tsv", ["M2"], "2017-11-05"),
        ("shifted-row.csv", ["M2"], "2017-11-05"),
        ("keyed-by-id.json", ["M2"], "2017-11-07"),
    ],
)
def test_a_fleet_list_changes_what_it_means_and_nothing_else(bds3, name, failed, launched):
    scenario = parse_fleet(*read_file(FOLDER / name), bds3).scenario
    assert (scenario.out_of_service, str(scenario.satellites[0].launch_date)) == (failed, launched)
    assert scenario.satellites[2:] == bds3.satellites[2:]
    assert [each.plane for each in scenario.satellites] == [each.plane for each in bds3.satellites]


@pytest.mark.parametrize(
    "text",
    [
        "卫星 Satellite,状态/Status\n北斗三号M2,已退役\n",
        "Satellite*,Status†\nBDS-3 MEO-02[1],failed*\n",
        "Satellite,Status\n卫星,状态\nM1,正常\nM2,失效\n",
        "Satellite,In orbit,\n,Plane,Status\nM2,TBD,failed\n",
        "name,norad,status\nOther,2019-999A,failed\nM2,43002,failed\n",
    ],
)
def test_headings_and_names_are_read_in_the_operators_forms(bds3, text):
    assert parse_fleet(text.encode(), "list", bds3).scenario == bds3.with_risk(out_of_service=["M2"])


@pytest.mark.parametrize("text", ["待确认", "not assigned", "TBD (2027)", "Pending"])
def test_words_are_no_plane(bds3, text):
    reading = parse_fleet(f"name,plane\nM1,B\nM2,-do-\nM5,{text}\n".encode(), "list", bds3)
    assert (reading.scenario, f'"{text}" is not taken for a plane' in warnings_of(reading.notes)) == (bds3, True)


def test_a_station_that_is_closed_is_named():
    notes = parse_stations(b"name,lat,lon,status\nA,10,100,active\nB,20,110,closed\n", "list").notes
    assert "row 3 (B | 20 | 110 | closed)" in warnings_of(notes)


def test_a_failure_that_matches_nobody_is_named_and_a_bad_row_of_ours_refuses(bds3):
    notes = parse_fleet(b"name,status\nM1,ok\nBeiDou-2 G1,failed\nSecond MEO,failed\n", "list", bds3).notes
    assert "match no satellite of the scenario: BeiDou-2 G1 (row 3), Second MEO (row 4)" in warnings_of(notes)
    with pytest.raises(InputError, match="row 3: 3 cells where 2"):
        parse_fleet(b"name,status\nM1,ok\nM2,B,failed\n", "list", bds3)
    with pytest.raises(InputError, match=r'"2018\.1" can be January or October'):
        parse_fleet(b"name,launch date\nM1,2018.1\n", "list", bds3)


@pytest.mark.parametrize(
    ("texts", "first", "last"),
    [
        ("2028-10|10/2028|Oct 2028|2028年10月|Oct-28|2028.10", "2028-10-01", "2028-10-31"),
        ("Q3 2028|2028-Q3|2028年第三季度", "2028-07-01", "2028-09-30"),
        ("H1 2028|2028年上半年|Q1-Q2 2028|January to June 2028|2028年1-6月", "2028-01-01", "2028-06-30"),
        ("2028-03-05 to 2028-03-20|5–20 March 2028|2028年3月5日至20日", "2028-03-05", "2028-03-20"),
        ("NET 2028-03-01|not before March 2028|不早于2028年3月", "2028-03-01", "9999-12-31"),
        ("2028-100", "2028-04-09", "2028-04-09"),
    ],
)
def test_a_date_is_a_day_or_a_period(texts, first, last):
    periods = readings_of_column(texts.split("|"))[0]
    assert {(str(each.first.date()), str(each.last.date())) for each in periods} == {(first, last)}


@pytest.mark.parametrize("text", ["2028-13", "2028-1-45", "2018-069A", "PRN 2028"])
def test_no_form_fits_by_accident(text):
    assert readings_of_column([text]) == []


def test_a_period_keeps_its_place_only_in_a_list_that_is_in_order(bds3):
    assert flown(bds3, b"date,satellites\n2028-03-01,G1\n2028,G2\nNET 2027-01-01,G3\n") == ("G1; G2; G3", "")
    read, warnings = flown(bds3, b"date,satellites\n2029-03-01,G1\n2028-05-01,G3\n2028,G2\n")
    assert (read, "by their first days, so check them: 2028" in warnings) == ("G2; G3; G1", True)


def test_rows_that_are_struck_out_hidden_or_of_an_unknown_status_are_named(bds3):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in [("satellites", "status"), ("G1", "planned"), ("G2", None), ("G3", "on hold"), ("G2", "planned")]:
        book.active.append(row)
    book.active["A3"].font = Font(strike=True)
    book.active.row_dimensions[2].hidden = True
    book.save(file)
    read, warnings = flown(bds3, file.getvalue())
    named = ("left out: row 3 (G2)", "hidden, but were read like the others: row 2 (G1", "row 4 (G3 | on hold)")
    assert (read, [each in warnings for each in named]) == ("G1; G3; G2", [True] * 3)


def test_only_new_dates_in_a_file_are_offered_as_the_calendar(fleet):
    def other_dates(*days):
        rows = [{"launch_date": day, "satellites": name} for day, name in zip(days, ("G1", "G2"), strict=True)]
        return own_order_from_table(sequence_table(to_csv(rows), "order"), fleet).other_dates

    first, second, third, *_ = calendar_of(fleet).dates
    assert [other_dates(first, second), other_dates(first, third), other_dates(first, "2029-05")] == [{}] * 3
    assert other_dates(first, "2030 Q2") == {2: date(2030, 4, 1)}
    assert other_dates(first, date(2029, 6, 6)) == {2: date(2029, 6, 6)}


def test_tles_are_read_from_lists_of_lines():
    text = (ROOT / "data" / "examples" / "bds3-plane-a.tle").read_text()
    lines = [each for each in text.splitlines() if each and not each.startswith("#")]
    sets = [lines[start : start + 3] for start in range(0, len(lines), 3)]
    shapes = [
        lines,
        sets,
        {name: rest for name, *rest in sets},
        [{"name": name, "lines": rest} for name, *rest in sets],
    ]
    for shape in shapes:
        assert parse_orbits(json.dumps(shape).encode(), "t").satellites == parse_orbits(text.encode(), "t").satellites


@pytest.mark.parametrize(
    "text",
    [
        "name,lat,lon,start,end\nSanya,18.2,109.0,10:00,10:10\nKashi,39.4,76.0,11:00,11:10\nSanya,18.2,109.0,12:00,12:10",
        "测站,卫星,进站时间,出站时间,最大仰角,方位\n三亚,M1,2028年1月1日 10:00,2028年1月1日 12:00,45.2,120.1\n",
        "Sanya 12 Jan 10:00:00 45.2 120.1\nSanya 12 Jan 12:00:00 25.2 100.1\n",
    ],
)
def test_a_log_of_passes_is_no_station_list(text):
    with pytest.raises(InputError, match="log of passes"):
        parse_stations(text.encode(), "log")


def test_only_a_fleet_list_may_be_larger_than_five_megabytes(bds3):
    content = b"name,status,remark\nM2,failed,\n" + (b"Other,ok," + b"x" * 999 + b"\n") * 6_000
    assert parse_fleet(content, "list", bds3).scenario.out_of_service == ["M2"]
    with pytest.raises(InputError, match="limit of 5 MB"):
        parse_stations(content, "list")


def test_stored_corrections_open(empty_home):
    stored = open_corrections(save_upload((ROOT / "tests" / "fixtures" / "corrections-1.json").read_bytes(), "c"))
    table = table_of_stations(b"name,lat,lon\nA,33.15,10\nB,5,6\n", "sites.csv")
    (station,) = stations_from_table(stored.applied_to(table)).stations
    assert (station.name, station.latitude_deg, station.longitude_deg) == ("A", 10, -33.15)
    assert Corrections().applied_to(table) == table
