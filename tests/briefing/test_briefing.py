import base64
import io
import re
from datetime import datetime
from html import escape

import openpyxl
import pytest
from defusedxml import ElementTree

from core import plan, report
from core.briefing import contents
from core.formats import parse_scenario
from tests.support.files import launchorder
from tests.support.scenarios import only, stations_at, undated

pytestmark = pytest.mark.usefixtures("no_workers")

NAMES = ["喀什 <script>alert(1)</script>", "=1+1", "{=1+1}", "http://example.invalid/{{ 7 * 7 }}"]
FEW = ("G1", "IGSO-1", "M1", "M2", "M7", "M8")


@pytest.fixture(scope="module")
def scenario(one_day):
    stations = [
        each | {"name": name}
        for each, name in zip(stations_at((39, 76), (18, 109), (-30, 20), (60, 20)), NAMES, strict=True)
    ]
    programme = {"first_launch": "2020-01-01", "interval_days": 900}
    return only(one_day, *FEW, name=NAMES[0], stations=stations, programme=programme)


@pytest.fixture(scope="module")
def briefing(scenario):
    return report(scenario)


@pytest.fixture(scope="module")
def page(briefing):
    return briefing.html().decode()


def embedded(page, media_type):
    return [base64.b64decode(each) for each in re.findall(rf'"data:{re.escape(media_type)};base64,([^"]*)"', page)]


def test_the_first_page_holds_the_answer_and_the_rest_every_warning(scenario, briefing, page):
    first, best = page.partition("</section>")[0], plan(scenario.with_objective("balanced"))
    assert f"Replace {best.next_launch} first, on 2026-08-22." in first
    assert all(
        text in first for text in ("proven best", "at least once", "last launch is planned", "has passed", "How firm")
    )
    assert first.count("<li>") == 3
    assert all(text in page for text in ("at a weight of 3", "Round by round", "Historical"))
    assert len(briefing.warnings) > 1
    assert all(escape(each, quote=False) in page for each in briefing.warnings)


def test_nothing_is_loaded_from_outside_and_names_stay_text(page):
    assert {each.partition(":")[0] for each in re.findall(r'(?:src|href)="([^"]*)', page)} == {"data"}
    assert "<script" not in page
    assert all(escape(name) in page for name in NAMES)
    images = [ElementTree.fromstring(each) for each in embedded(page, "image/svg+xml")]
    assert len(images) == 3
    assert any((text or "").startswith("喀什 <") for image in images for text in image.itertext())


def test_the_embedded_scenario_is_the_one_that_was_planned(scenario, page):
    assert [parse_scenario(each, "embedded") for each in embedded(page, "application/toml")] == [
        scenario.with_objective("balanced")
    ]


def test_the_workbook_has_real_dates_and_numbers_and_no_formula(scenario, briefing):
    book = openpyxl.load_workbook(io.BytesIO(briefing.workbook()))
    headings, *rows = book["Sequence"].values
    first = dict(zip(headings, rows[0], strict=True))
    assert (first["Date"], first["In the network"]) == (
        datetime(2026, 8, 22),  # Overdue, so it flies on the first day.
        briefing.table()[0]["mean_subnetwork_size"],
    )
    assert [(cell.value, cell.data_type, cell.hyperlink) for cell in book["Stations"]["A"][1:]] == [
        (name, "s", None) for name in NAMES
    ]
    assert (
        parse_scenario("\n".join(line or "" for (line,) in book["Scenario"].values).encode(), "sheet")
        == briefing.contents.scenario
    )


@pytest.mark.parametrize("case", ["undated", "no stations", "all flown", "large"])
def test_what_cannot_be_shown_is_explained(one_day, monkeypatch, case):
    few = only(one_day, *FEW)
    scenario, sentence = {
        "undated": (undated(few), "no satellite has a launch date"),
        "no stations": (few.changed(stations=[]), "there is no ground station"),
        "all flown": (only(one_day, "G1").with_programme(launched=[["G1"]]), "All launches have flown"),
        "large": (few, "Only the first 1 of 4 rounds were examined"),
    }[case]
    if case == "large":
        monkeypatch.setattr(contents, "MOST_STUDY_EFFORT", 0)
        monkeypatch.setattr(contents, "MOST_LOSS_EFFORT", 0)
    briefing = report(scenario)
    assert sentence in briefing.html().decode()
    assert sentence in str(list(openpyxl.load_workbook(io.BytesIO(briefing.workbook()))["Summary"].values))


def test_an_unknown_ending_is_refused_before_the_work(tmp_path):
    result = launchorder("report", "-o", tmp_path / "briefing.pdf")
    assert (result.returncode, b"-o FILE.html or -o FILE.xlsx" in result.stderr) == (2, True)
