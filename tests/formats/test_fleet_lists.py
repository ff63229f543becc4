import io
import json
from collections import Counter
from datetime import date

import openpyxl
import pytest

from core import InputError, load_scenario, plan
from core.cli.scenario_options import scenario_from
from core.formats import fleet_from_table, fleet_table, parse_fleet, parse_orbits
from core.formats.readers.files import read_file
from core.programme import standing_of
from core.scenario import Status
from tests.formats.test_nothing_dropped import FILES, TERNS, warnings_in
from tests.support.files import sample

SHEET = [
    ["Satellite", "NORAD ID", "Launch date", "Plane", "Slot", "Status"],
    ["TERN 1", 83001, date(2019, 8, 27), "D", "D1", "Operational"],
    ["TERN 2", "", date(2019, 8, 27), "D", "D2", "In-orbit spare"],
    ["Tern three", 83003, date(2021, 3, 6), "D", "D3", "Failed"],
    ["TERN 4", 83004, date(2021, 3, 6), "D", "D4", "Active"],
]


@pytest.fixture(scope="module")
def terns():
    return load_scenario(TERNS)


def as_text(separator=",", day="%Y-%m-%d"):
    cells = ([f"{cell:{day}}" if isinstance(cell, date) else str(cell) for cell in row] for row in SHEET)
    return "".join(separator.join(row) + "\r\n" for row in cells)


def read(text, scenario):
    return parse_fleet(text.encode(), "fleet.csv", scenario)


def test_a_catalogue_gives_dates_and_a_failure():
    scenario, notes, _ = scenario_from(TERNS, {"fleet": FILES / "catalogue.csv"})
    assert [each.launch_date for each in scenario.satellites] == [date(2019, 4, 2)] * 2 + [date(2021, 9, 17)] * 2
    assert (scenario.out_of_service, warnings_in(notes)) == (["TERN 3"], "")
    assert "Now out of service: TERN 3." in notes


def test_an_operators_sheet_is_joined_by_id_or_else_by_name(terns):
    scenario, changes, notes, _ = read(as_text(), terns)
    assert [(each.name, each.plane, each.slot) for each in scenario.satellites] == [
        (f"TERN {number}", "D", f"D{number}") for number in (1, 3, 4)
    ]
    assert [(each.name, each.plane, each.launch_date) for each in scenario.spares] == [
        ("TERN 2", "D", date(2019, 8, 27))
    ]
    assert (scenario.out_of_service, warnings_in((*changes, *notes))) == (["TERN 3"], "")
    assert read(as_text(), scenario).changes == ()


def test_it_reads_alike_however_it_was_saved(terns):
    workbook, as_workbook = openpyxl.Workbook(), io.BytesIO()
    for row in [["Fleet status"], [], *SHEET]:
        workbook.active.append(row)
    workbook.save(as_workbook)
    saved = [
        as_text(";", "%d.%m.%Y").encode("cp1252"),
        as_text("\t", "%m/%d/%y").encode("utf-16"),
        as_text(",", "%d-%b-%y").replace("83001", '"83,001"').replace("83003", "83003.0").encode("utf-8-sig"),
        f"Fleet status\n\n{as_text(', ', '%d/%m/%Y')},,,\nSource: our own records\n".encode(),
        json.dumps({"fleet": [dict(zip(SHEET[0], row, strict=True)) for row in SHEET[1:]]}, default=str).encode(),
        as_text().replace(",".join(SHEET[0]), "Спутник,NORAD,Дата запуска,Плоскость,Точка,Статус").encode("cp1251"),
        as_workbook.getvalue(),
    ]
    assert {parse_fleet(each, "fleet", terns).scenario for each in saved} == {read(as_text(), terns).scenario}


def test_an_unknown_status_is_asked_about_and_changes_nothing_until_it_is_answered(terns):
    table = fleet_table(b"name,status\nTERN 1,testing\nTERN 2,-\nTERN 3,ok\nTERN 9,odd\n", "fleet.csv")
    reading = fleet_from_table(table, terns)
    assert (reading.scenario, reading.unknown_statuses) == (terns, {"testing": ["TERN 1"], "-": ["TERN 2"]})
    assert all(
        words in warnings_in(reading.notes) for words in ('status "testing" mean?', "list: 1 satellite (TERN 4)")
    )
    answered = fleet_from_table(table, terns, {"testing": Status.FAILED})
    assert (answered.scenario.out_of_service, "testing" in warnings_in(answered.notes)) == (["TERN 1"], False)


def test_a_satellite_that_the_list_leaves_out_follows_its_plane_and_letters_never_mix(fleet):
    plane_b = [each.name for each in fleet.satellites if each.plane == "B"]
    scenario = read("name,plane\n" + "".join(f"{name},A\n" for name in plane_b[:2]), fleet).scenario
    pairs = Counter((old.plane, new.plane) for old, new in zip(fleet.fleet, scenario.fleet, strict=True) if old.plane)
    assert pairs == {("B", "A"): 10, ("A", "D"): 10, ("C", "C"): 8}


def test_it_keeps_the_record_and_says_what_it_overrides(fleet):
    before = fleet.with_programme(launched=[["G1"]], deadline={"M3": "2031-01-01"}).with_risk(out_of_service=["M9"])
    text = "name,launch date,status\nM1,2016,\nM3,,spare\nM9,,working\nM25,,failed\n"
    scenario, changes, _, _ = read(text, before)
    assert (scenario.programme, scenario.out_of_service) == (before.programme, ["M25"])
    assert "Changed 1 launch date: M1 from 2017-11-05 to 2016-07-01." in changes
    assert all(words in warnings_in(changes) for words in ("still to be replaced", "working again by this list: M9"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,launch date\nTERN 1,3/6/2021\n", r'row 2 \("TERN 1"\): the launch date "3/6/2021" is unclear'),
        ("name,launch date\nTERN 1,1900-01-01\n", "outside the years"),
        ("name,plane\nTERN 1,A\nTERN 1,B\n", 'row 2 and row 3 are both "TERN 1"'),
        ("norad id,plane\n8.3E+04,A\n", "not a whole number"),
        ("name,norad id,plane\nTERN 1,11111,B\n", "none of the scenario's satellites"),
        ("name,lat,lon\nA,1,2\n", "a fleet list needs a column"),
    ],
)
def test_a_faulty_list_is_refused_with_place_and_cause(terns, text, cause):
    with pytest.raises(InputError, match=f"^fleet.csv.*{cause}"):
        read(text, terns)


def test_the_igs_metadata_gives_the_latest_plane_and_slot(terns):
    places = " X001 2019:092:00000 2020:001:00000 1 A1     [R1]\n X001 2020:001:00000 0000:000:00000 2 B-3    [R1]\n"
    text = (FILES / "satellites.snx").read_text().replace("%END", f"+SATELLITE/PLANE\n{places}-SATELLITE/PLANE\n%END")
    first = read(text, terns).scenario.satellites[0]
    assert (first.launch_date, first.plane, first.slot) == (date(2019, 4, 2), "B", "B3")


def test_the_real_igs_file_agrees_with_our_own_data(fleet):
    scenario = parse_fleet(*read_file(sample("fleets/igs_satellite_metadata.snx")), fleet).scenario
    assert [(each.launch_date, each.plane) for each in scenario.fleet] == [
        (each.launch_date, each.plane) for each in fleet.fleet
    ]


@pytest.mark.parametrize(("name", "oldest", "planes"), [("galileo", 2011, "ABCX"), ("gps", 2000, "ABCDEF")])
def test_real_orbits_and_the_igs_file_give_a_dated_balanced_plan(name, oldest, planes):
    files = {"orbits": sample(f"orbits/{name}-2026-08-22.tle"), "fleet": sample("fleets/igs_satellite_metadata.snx")}
    scenario = scenario_from(None, files | {"orbits_mode": "replace", "objective": "balanced", "days": 1}).scenario
    assert min(each.launch_date for each in scenario.satellites if each.launch_date).year == oldest
    assert "".join(sorted({each.plane for each in scenario.satellites})) == planes
    assert plan(scenario).rounds[0].launch_date >= standing_of(scenario).as_of


def test_an_import_keeps_the_kind_of_plan_and_names_what_was_set_for_others(tmp_path):
    (tmp_path / "balanced.toml").write_text('format = 1\n[programme]\nobjective = "balanced"\n')
    flags = {"orbits": FILES / "omm-groups.json", "orbits_mode": "replace", "days": 1}
    scenario, notes, _ = scenario_from(tmp_path / "balanced.toml", flags)
    assert (scenario.programme.objective, plan(scenario).gap) == ("balanced", 0)
    assert all(words in warnings_in(notes) for words in ("We assumed a first launch", "Sanya", "2 for MEO", "10 years"))


@pytest.mark.parametrize(
    ("columns", "cells", "failed", "question"),
    [
        ("status,decayed", "operational,0", [], None),
        ("status,decay date", "ok,2145-01-01", [], None),
        ("plane,decommissioned", "B,2025-03-01", ["M1"], None),
        ("plane,decayed", "B,yes", ["M1"], None),
        ("status,decay date", "ok,2020-01-01", [], "ok, decay date: 2020-01-01"),
        ("status,health", "active,failed", [], "active, failed"),
        ("plane,status", "B,Active (failed in May)", [], "Active (failed in May)"),
        ("plane,operational", "B,no", [], "operational: no"),
        ("type,status", "satellite,failed", ["M1"], None),
    ],
)
def test_a_status_is_taken_only_if_all_of_the_row_agrees(fleet, columns, cells, failed, question):
    reading = read(f"name,{columns}\nM2\nM1,{cells}\n", fleet)
    assert (reading.scenario.out_of_service, [*reading.unknown_statuses]) == (failed, [question] if question else [])


@pytest.mark.parametrize(
    ("text", "doubt"),
    [
        ("name,norad,status\nM1,43208,failed\n", 'the name is "M1" but the id is that of M3'),
        ("name,launch date\nG1 (BDS-2),2010-01-16\n", "more than a year"),
        ("name,launch date\nM1,last autumn\n", "is no date"),
        ("name,decay date\nM1,2026-11-01\n", "is not used: M1"),
        ("name,plane\nM1,C\n", "their letters change"),
        ("name,plane\nM1,B\nM2,B\nM7,B\n", "do not lie in one plane"),
    ],
)
def test_what_may_be_a_mistake_is_a_warning(fleet, text, doubt):
    _, changes, notes, _ = read(text, fleet)
    assert doubt in warnings_in((*changes, *notes))


@pytest.mark.parametrize(
    "text",
    [
        "name,plane\nM2,b\n",
        "name,launch date\nM1,2017\nM3,Feb 2018\n",
        "name,status\nG1,standby\nG4,operational\n",
        "Satellit;Startdatum\nM1;5. November 2017\nM3;12. Februar 2018\n",
        "satélite,lanzamiento\nM3,12 de febrero de 2018\n",
        "위성,발사일\nM1,2017. 11. 5.\nM3,2018년 2월 12일\n",
        "name,launch date\nM1,05.11.17\nM5,29.07.18\n",
        '{"M1": {"launch": {"date": "2017-11-05"}}, "M3": {"launch": {"date": "2018-02-12"}}}',
    ],
)
def test_what_agrees_with_the_scenario_changes_nothing(fleet, text):
    reading = read(text, fleet)
    assert reading.scenario == fleet
    assert not any("Not used" in each for each in reading.notes)


def test_planes_that_part_a_flown_launch_name_the_list(fleet):
    with pytest.raises(InputError, match=r"^fleet.csv does not fit.*M7 \+ M8 cannot share"):
        read("name,plane\nM7,B\nM8,A\n", fleet.with_programme(launched=[["M7", "M8"]]))


def test_a_merged_cell_holds_for_all_its_rows(fleet):
    workbook, saved = openpyxl.Workbook(), io.BytesIO()
    for row in (["name", "status"], ["M3", "failed"], ["M4", None], ["M5", None]):
        workbook.active.append(row)
    workbook.active.merge_cells("B2:B3")
    workbook.save(saved)
    assert sorted(parse_fleet(saved.getvalue(), "fleet.xlsx", fleet).scenario.out_of_service) == ["M3", "M4"]


def test_a_table_of_orbits_says_that_its_status_needs_the_fleet_list(terns):
    header, *rows = (FILES / "dates-later.csv").read_text().splitlines()
    text = "".join(f"{line}\n" for line in (f"{header},status", *(f"{row},failed" for row in rows)))
    assert "as the fleet list too" in warnings_in(parse_orbits(text.encode(), "orbits.csv").notes)
    assert len(read(text, terns).scenario.out_of_service) == len(rows)
