import base64
import io
import pickle
import re
import subprocess
import sys
from dataclasses import replace
from datetime import date, datetime
from html import escape, unescape

import openpyxl
import pytest
from defusedxml import ElementTree

from core import InputError, approve, report, study
from core.base import VERSION, percent
from core.briefing import contents
from core.briefing.decision import decide
from core.briefing.summary import decision_in_words
from core.formats import id_of, parse_scenario
from core.options import planned_option
from core.programme import with_order
from tests.support.files import ROOT, launchorder
from tests.support.scenarios import only, priced, stations_at, undated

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


def first_page_of(briefing):
    first = briefing.html().decode().partition("<body>")[2].partition("</section>")[0]
    return " ".join(unescape(re.sub("<[^>]*>", " ", first)).split())


def test_the_first_page_asks_for_the_recommended_option_and_can_be_signed(fleet, few_futures):
    scenario = priced(fleet, unit="100 million yuan").changed(time={"days": 1})
    approval = approve(scenario.with_programme(commissioning_days=1), name="<b>March")
    briefing = report(scenario, approved=approval, today=date(2026, 12, 25))
    options = study("options", scenario, today=date(2026, 12, 25))
    row, best = next(each for each in zip(options.rows, options.options, strict=True) if each[0]["recommended"])
    assert (row["kind"], row["safe"], briefing.contents.ours.is_safe) == ("least-change", True, False)
    in_turn = [
        f"Launch Order {VERSION} · Scenario {id_of(scenario)} · Recommended scenario {id_of(best.scenario)}",
        "Approve this change: Bring",
        f"Replace {best.plan.next_launch} first, on 2029-01-01. Proven best order for these dates.",
        "The present plan is not safe.",
        f"Chance of too few {percent(row['worst_chance_too_few'])}",
        "Cost 228 × 100 million yuan",
        f"Likely finish {row['likely_finish']}",
        "As planned no",
        "★ Least change yes",
        f"Since the approval on {approval.approved_on}: <b>March",
        "These inputs have changed: Commissioning",
        "With 12 years and the same order",
        "Name Signature Date Prepared by Checked by Approved by",
    ]
    assert re.search(".*".join(map(re.escape, in_turn)), first_page_of(briefing))
    book = openpyxl.load_workbook(io.BytesIO(briefing.workbook()))
    for sheet, option in (("Recommended sequence", best), ("Sequence", briefing.contents.ours)):
        assert tuple(cell.value.date() for cell in book[sheet]["B"][1:]) == option.launch_dates
    assert {"Trade-off", "Spending", "Dates against the approval"} <= set(book.sheetnames)


def test_where_nothing_is_safe_no_approval_is_asked_for(scenario):
    request = decide(planned_option(scenario.with_risk(accepted_chance=0)), (), date(2026, 12, 25)).request
    assert (request.startswith("No option that we tried is safe. Ease a limit"), "Approve" in request) == (True, False)


def test_an_approved_kind_of_plan_is_kept_and_another_constellation_is_refused(one_day, scenario, few_futures):
    approval = approve(only(one_day, "G1", "M1", "M2", "M7", "M8"))
    assert report(approval.scenario, approved=approval).contents.scenario == approval.scenario
    with pytest.raises(InputError, match="another constellation"):
        report(scenario, approved=approval)


@pytest.mark.skipif(sys.platform != "linux", reason="the limit is Linux's")
def test_with_little_address_space_the_charts_are_left_out_with_a_warning(briefing):
    program = (
        "import pickle, resource, sys; resource.setrlimit(resource.RLIMIT_AS, (8_192_000_000,) * 2);"
        "page, warnings = pickle.load(sys.stdin.buffer).html_and_warnings(); print(*warnings, page.decode())"
    )
    run = subprocess.run([sys.executable, "-c", program], input=pickle.dumps(briefing), capture_output=True, cwd=ROOT)
    assert (run.returncode, run.stderr, b"<img" in run.stdout) == (0, b"", False)
    assert (run.stdout.count(b"The charts are left out"), b"Approved by" in run.stdout) == (2, True)


def test_nothing_is_loaded_from_outside_and_names_stay_text(page):
    assert {each.partition(":")[0] for each in re.findall(r'(?:src|href)="([^"]*)', page)} == {"data"}
    assert "<script" not in page
    assert all(escape(name) in page for name in NAMES)
    images = [ElementTree.fromstring(each) for each in embedded(page, "image/svg+xml")]
    assert len(images) == 2
    assert any(text == "IGSO-1" for text in images[0].itertext())


def test_the_embedded_scenarios_are_the_present_and_the_recommended_one(scenario, briefing, page):
    assert [parse_scenario(each, "embedded") for each in embedded(page, "application/toml")] == [
        scenario.with_objective("balanced"),
        briefing.contents.decision.option.scenario,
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
    assert sentence in briefing.html().decode() or case == "large"  # The single losses are in the workbook.
    assert sentence in str(list(openpyxl.load_workbook(io.BytesIO(briefing.workbook()))["Summary"].values))


def test_an_unknown_ending_is_refused_before_the_work(tmp_path):
    result = launchorder("report", "-o", tmp_path / "briefing.pdf")
    assert (result.returncode, b"-o FILE.html or -o FILE.xlsx" in result.stderr) == (2, True)


def test_an_order_that_an_option_fixes_is_not_called_the_planners(briefing):
    decision, ours = briefing.contents.decision, briefing.contents.ours
    fixed = decision.proposal._replace(option=planned_option(with_order(ours.scenario, ours.order)))
    words = decision_in_words(replace(briefing.contents, decision=replace(decision, proposal=fixed)))
    assert words["proof"] == "Not proven"
    assert not re.search("your (own )?order", " ".join(words.values()), re.IGNORECASE)
