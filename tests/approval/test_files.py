import json
import shutil
from datetime import date

import pytest

from core import InputError, approve, changes, plan
from core.approval import keep_approval, kept_approvals, last_programme, open_approval, parse_approval, read_approval
from core.formats import scenario_to_toml
from core.storage import approval_folder, last_programme_file
from tests.support.files import ROOT, csv_rows, launchorder
from tests.support.scenarios import handful, only

FIXTURE = ROOT / "tests" / "fixtures" / "approved-1.json"


def edited(**values):
    return json.dumps(json.loads(FIXTURE.read_bytes()) | values).encode()


def test_a_stored_approval_opens_whole_without_any_plan(monkeypatch):
    monkeypatch.setattr("core.planning.planner.search_plan", None)
    approval = read_approval(FIXTURE)
    assert (approval.name, approval.approved_on, approval.warnings) == ("三月 plan", date(2026, 12, 25), ())
    assert (approval.id, approval.scenario.money.unit) == ("f9448c2fd738d3cd4dfd", "亿元")
    assert (approval.launches[1].satellites, approval.launches[1].service_date) == (("M1", "M2"), date(2029, 7, 20))
    assert (approval.figures.cost, approval.scenario.programme.launched) == (38, (("G1",),))


def test_the_stored_order_and_chance_count_and_not_what_its_scenario_gives_today():
    values = json.loads(FIXTURE.read_bytes())
    first, second, third, fourth = values["launches"]
    swapped = [
        first,
        second | {"satellites": third["satellites"]},
        third | {"satellites": second["satellites"]},
        fourth,
    ]
    approval = parse_approval(edited(launches=swapped, figures=values["figures"] | {"worst_chance_too_few": 1}), "a")
    result, why = (changes(approval.scenario, approval, why=each) for each in (False, True))
    assert {row["days_later"] for row in result.rows} == {-140, 0, 140}
    assert sum(row["change"] for row in why.rows) == why.rows[-1]["worst_chance_too_few"] - 1
    assert "was changed after the approval" in result.warnings[0]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_was_saved_again_is_the_same_approval(encoding):
    text = json.dumps(json.loads(FIXTURE.read_bytes()), indent=4, sort_keys=True).replace("\n", "\r\n")
    assert parse_approval(text.encode(encoding), "a").warnings == ()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (FIXTURE.read_bytes()[:500], "a.json is damaged.*not valid JSON.*line"),
        (b"[" * 100_000, "not valid JSON"),
        (b"[1, 2]", "has no format number"),
        (edited(format=2, more=1), "has format 2, but this release reads format 1"),
        (edited(format=0), "is damaged.*format"),
        (edited(approved_on="soon"), "is damaged.*approved_on"),
        (edited(launches=[]), "each satellite of the scenario must be in exactly one launch"),
        (edited(launches=[{"satellites": ["X9"]}]), 'no satellite "X9"'),
        (edited(scenario_toml="format = 7"), "format 7 is unknown"),
    ],
    ids=range(9),
)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(content, words):
    with pytest.raises(InputError, match=words):
        parse_approval(content, "a.json")


def test_another_constellation_is_named(one_day):
    with pytest.raises(InputError, match=r"another constellation.*Only the approved plan replaces G2.*replaces M3\."):
        changes(only(one_day, "G1", "M1", "M2", "M3", "M7", "M8"), FIXTURE)


def test_a_server_keeps_every_approval_and_names_those_that_it_cannot_read(empty_home, one_day):
    first, second = read_approval(FIXTURE), approve(handful(one_day))
    ids = [keep_approval(each) for each in (first, second, first)]
    (approval_folder() / "bad.json").write_bytes(b"{")
    approvals, (warning,) = kept_approvals()
    assert ({*approvals}, open_approval(ids[1]).order, "bad.json" in warning) == ({*ids}, second.order, True)
    with pytest.raises(InputError, match="not valid"):
        open_approval("../bad")


def test_the_stored_last_programme_opens(empty_home):
    assert last_programme() is None
    empty_home.mkdir()
    shutil.copy(FIXTURE.with_name("last-programme-1.json"), last_programme_file())
    assert (last_programme().name, last_programme().day) == ("三月 plan", date(2029, 2, 1))


def test_the_commands_keep_an_earlier_file_and_print_the_columns(tmp_path, one_day):
    scenario, file, approved = handful(one_day), tmp_path / "a.toml", tmp_path / "approved.json"
    file.write_bytes(scenario_to_toml(scenario))
    shutil.copy(FIXTURE, approved)
    assert b"is kept as" in launchorder("approve", file, "-o", approved, "--name", "=1+1").stderr
    assert [each.read_bytes() for each in tmp_path.glob("approved-earlier-*.json")] == [FIXTURE.read_bytes()]
    assert (read_approval(approved).name, read_approval(approved).order) == ("=1+1", plan(scenario).order)
    rows = csv_rows(launchorder("changes", file, "--approved", approved, "--format", "csv").stdout)
    assert (list(rows[0]), len(rows)) == (["satellite", "approved_date", "launch_date", "days_later", "status"], 9)
    before = approved.read_bytes()
    assert b"is not written over" in launchorder("changes", file, "--approved", approved, "-o", approved).stderr
    assert approved.read_bytes() == before
