"""The cost of moving a launch, against the plan that the move then gives."""

from datetime import date

import pytest

from core import plan, report
from core.advice import moves_of, targets_for, with_launch_moved
from core.options import NETWORK_TIE
from core.planning import baseline_order
from core.programme import with_order
from tests.support.scenarios import only


@pytest.fixture(scope="module")
def small(one_day):
    few = only(one_day, "G1", "IGSO-1", "M1", "M2", "M3", "M7", "M8", time={"laser_state_s": 10_800})
    return few.with_programme(first_launch="2029-01-01", interval_days=200, objective="balanced")


CHANGES = {
    "free": {},
    "flown and limited": {"launched": [["G1"]], "deadline": {"M7": "2030-03-01"}},
    "another is fixed": {"pinned": {2: ["IGSO-1"]}},
    "round by round": {"objective": "rounds", "not_before": {"G1": "2030-01-01"}},
}


@pytest.mark.parametrize("changes", CHANGES.values(), ids=CHANGES)
def test_each_cost_is_what_the_move_then_gives_and_each_refusal_is_one(small, changes):
    current, outcomes = plan(small.with_programme(**changes)), set()
    for each in current.rounds_ahead:
        for move in moves_of(current, each.number, targets_for(current, each.number)):
            moved = with_launch_moved(current, each.number, move.target)
            outcomes.add(move.points is None)
            if move.points is None and "you have fixed" not in move.forbidden_by:
                with pytest.raises(ValueError, match="No order"):
                    plan(moved)
            elif move.points is not None:
                then = plan(moved)
                gain = then.objective_value - current.objective_value
                assert then.order[move.target - 1] == each.launch
                assert move.points == (current.points_of(gain) if abs(gain) > NETWORK_TIE else 0)
    assert outcomes == {True, False}


def test_a_launch_that_is_not_full_cannot_go_before_the_others_of_its_plane(small):
    current = plan(small)
    single = next(each.number for each in current.rounds if len(each.launch) == 1 and each.satellites[0].plane)
    assert "must be the last to its plane" in moves_of(current, single, [1])[0].forbidden_by


def test_in_an_order_of_ones_own_the_launches_in_between_make_room(small):
    own = plan(with_order(small, plan(small).order))
    first, second, third, *rest = own.order
    assert plan(with_launch_moved(own, 1, 3)).order == (second, third, first, *rest)


def test_an_order_of_ones_own_is_called_that_and_its_rivals_are_free(small):
    best = plan(small)
    own = with_order(small, baseline_order(small, "oldest-first"))
    briefing = report(own.with_objective("rounds"), today=date(2026, 12, 24))
    cards = {each.name: each for each in (briefing.contents.ours, *briefing.contents.rivals)}
    assert (briefing.contents.plan.order, cards["Balanced"].plan.order) == (plan(own).order, best.order)
    assert (cards["Your order"].plan.order != best.order, cards["Oldest first"].is_legal) == (True, True)
    assert b"proven best" not in briefing.html().partition(b"</section>")[0].lower()


def test_the_nearest_dates_come_first(small):
    assert targets_for(plan(small), 3) == [2, 4, 1, 5]


def test_an_order_that_contradicts_the_record_is_not_adopted(small):
    flown = small.with_programme(launched=[["M7", "M8"]])
    with pytest.raises(ValueError, match="Round 1 has G1, but M7 \\+ M8 has flown"):
        with_order(flown, ((small.index_of("G1", ""),),))
