"""The solver's check of a plan."""

import io
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from typer.testing import CliRunner

from core import plan, report
from core.advice import describe_check
from core.base import WorkError
from core.briefing import decision
from core.cli import app
from core.formats import scenario_to_toml
from core.planning import Agreement, check_with_solver, checking
from tests.support.scenarios import only

pytestmark = pytest.mark.usefixtures("no_workers")


def with_members(best, number, change, open_states=()):
    rounds = list(best.rounds)
    rounds[number - 1] = replace(
        rounds[number - 1], members=change(rounds[number - 1].members), open_states=open_states
    )
    return replace(best, rounds=tuple(rounds))


@pytest.mark.usefixtures("each_solver")
def test_the_solver_agrees_on_the_smallest_network_of_every_round(default_plan):
    check = check_with_solver(default_plan)
    assert [each.agreement for each in check.checked] == [Agreement.AGREES] * 18
    assert [each.solved[0] for each in check.checked] == [
        each.members.sum(axis=1).min() for each in default_plan.rounds
    ]
    assert "agrees with the plan in 18 of 18 rounds" in describe_check(check)


def test_a_network_that_is_too_small_or_too_large_is_an_error_unless_it_was_not_called_proven(one_day):
    best = plan(only(one_day, "G1", "M1", "M2", links={"thresholds": [[1, 1], [3, 2]]}))
    too_small, too_large = with_members(best, 2, np.zeros_like), with_members(best, 2, np.ones_like)
    for wrong in (too_small, too_large):
        assert "disagrees with it in 1 of 2 rounds. In state 0 of round 2" in describe_check(check_with_solver(wrong))
    unproven = check_with_solver(with_members(best, 2, np.zeros_like, open_states=(0,)))
    assert (unproven.disagrees, "In 1 it found a better network" in describe_check(unproven)) == (False, True)


def test_large_rounds_are_left_out_and_counted(default_plan, monkeypatch):
    monkeypatch.setattr(checking, "MOST_LINKS", 50)
    assert "in 5 of 5 rounds. To save time, it did not check the other 13" in describe_check(
        check_with_solver(default_plan)
    )


def test_a_briefing_needs_no_solver_and_says_that_it_had_none(one_day, monkeypatch):
    monkeypatch.setattr(checking, "has_solver", lambda: False)
    assert b"no round was checked" in report(only(one_day, "G1", "M1", "M2")).html()


def test_a_disagreement_leads_the_briefing_and_fails_the_command(one_day, monkeypatch, tmp_path):
    monkeypatch.setattr(
        decision, "check_with_solver", lambda best: check_with_solver(with_members(best, 1, np.zeros_like))
    )
    briefing = report(few := only(one_day, "G1", "M1", "M2"))
    first_page = briefing.html().decode().partition("</section>")[0]
    assert first_page.index("Do not rely on this plan") < first_page.index("Replace G1")
    assert not any(words in first_page for words in ("roven best", "Within your limits, if"))
    assert briefing.warnings[0].startswith("Do not rely")
    assert "Do not rely" in dict(openpyxl.load_workbook(io.BytesIO(briefing.workbook()))["Summary"].values)["ERROR"]
    (tmp_path / "few.toml").write_bytes(scenario_to_toml(few))
    with pytest.raises(WorkError, match="Do not rely"):
        CliRunner().invoke(
            app, ["report", str(tmp_path / "few.toml"), "-o", str(tmp_path / "a.xlsx")], catch_exceptions=False
        )
    assert (tmp_path / "a.xlsx").exists()
