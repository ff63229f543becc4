"""Pages and briefings count their effort. What it could not settle is marked, and is never too high."""

import io

import openpyxl
import pytest

from core import load_scenario, plan, report
from core.briefing.contents import RIVALS_LEFT_OUT
from core.metrics import evaluate_lasers
from core.planning import NamedOrder, allowances, explain_round
from core.reliability import find_single_losses, simulate
from core.subnetwork import violations
from core.topologies import network_after, network_of
from tests.support.files import CASES

pytestmark = pytest.mark.usefixtures("no_workers")


@pytest.fixture
def hard(monkeypatch):
    """Narrow cones, over so few states that the exact results can be had too, and with hardly any effort."""
    for name in ("SEARCH_EFFORT", "TIE_EFFORT", "ORDER_EFFORT"):
        monkeypatch.setattr(allowances, name, 2_000)
    narrow = load_scenario(CASES / "scenarios" / "narrow-cones.toml")
    return narrow.changed(
        time={"days": 1, "laser_state_s": 3_600}, satellites=narrow.satellites[::2][:13] + narrow.satellites[-1:]
    )


def test_where_the_effort_suffices_nothing_changes(one_day):
    paths = one_day.with_terminals(2).changed(classes={"MEO": {"laser_pointing_deg": 50}})
    assert plan(paths, exact=False).table() == plan(paths).table()


def test_a_round_by_round_plan_that_is_cut_short_says_so(hard):
    quick = plan(hard, exact=False)
    assert quick.proof.startswith("not proven")
    assert any("ran out of effort" in each for each in quick.warnings)
    assert not explain_round(quick, len(quick.rounds) - 1, exact=False).is_exact


def test_losses_lie_within_their_doubt_and_no_weak_point_is_made_up(hard):
    order = NamedOrder("ours", plan(hard).order)
    exact, quick = (find_single_losses(hard, order, exact=each) for each in (True, False))
    for true, found in zip(exact.losses, quick.losses, strict=True):
        assert found.mean_subnetwork_size <= true.mean_subnetwork_size <= found.most_size + 1e-9
        assert true.is_weak_point or not found.is_weak_point
    assert ("effort ran out" in quick.summary, "effort ran out" in exact.summary) == (True, False)
    assert any("may be too low" in each for each in simulate(hard, order, runs=20, exact=False).warnings)


@pytest.mark.parametrize("topology", ["shortest", "steady"])
def test_links_that_are_cut_short_are_valid_and_marked(hard, topology):
    order = plan(hard).order
    schedule, graphs = network_after(hard, order, topology, exact=False), network_of(hard).graphs
    assert not any(violations(graphs.problem(schedule.lasers, n), each) for n, each in enumerate(schedule.topologies))
    assert any("time or effort" in each for each in schedule.warnings)
    evaluation = evaluate_lasers(hard, order, topology, exact=False)
    assert [each.members.sum() for each in evaluation.metrics[1:]] == [
        each.members.sum() for each in evaluation.plan.rounds
    ]


def test_the_briefing_marks_what_was_cut_short_and_what_its_budget_left_out(hard):
    briefing = report(hard)
    assert all(words in briefing.html().decode() for words in ("not proven best", "may be too low"))
    cells = str([list(sheet.values) for sheet in openpyxl.load_workbook(io.BytesIO(briefing.workbook()))])
    assert all(words in cells for words in ("not proven: ", "It is left out", RIVALS_LEFT_OUT))
    assert (briefing.contents.next_launch, briefing.contents.trade_off) == (None, None)
