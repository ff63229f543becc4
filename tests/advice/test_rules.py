"""The rules of advice, on whole scenarios drawn at random."""

import pytest

from core import compare, plan, report, risk, study
from core.advice import Beaten, SlotsLeftWaiting, TooFewLikely, Unproven, advise, beats, plan_choices, verdict_on
from core.briefing import contents
from core.briefing.summary import summary_of
from core.programme import Timetable, breaches_of, standing_of, with_next_launch
from core.reliability import Start, chance, worst_chance
from tests.reference.calendar import is_legal
from tests.support.enumeration import all_orders
from tests.support.executors import run_studies_here
from tests.support.fleets import random_fleet

SEEDS = 14


@pytest.fixture(autouse=True)
def few_futures(monkeypatch):
    monkeypatch.setattr(chance, "USUAL_RUNS", 1_000)
    monkeypatch.setattr(contents, "affordable_runs", lambda *_: 4)
    run_studies_here(monkeypatch)


@pytest.fixture(params=range(SEEDS))
def scenario(request, bds3):
    drawn = (random_fleet(bds3, seed) for seed in range(request.param, 1_000, SEEDS))
    return next(filter(Timetable.is_possible, drawn)).changed(risk={"accepted_chance": [0.05, 0.01][request.param % 2]})


def test_an_order_breaks_the_programme_exactly_if_it_does_not_obey_it(scenario):
    assert all(
        (breaches_of(scenario, order) is None) == is_legal(scenario, order) for order in all_orders(scenario)[::7]
    )


def test_the_default_advice_is_unbeaten_and_one_figure_has_one_value(scenario):
    briefing = report(scenario)
    advice, flown = briefing.contents.advice, len(scenario.programme.launched)
    ours, kinds = advice.verdict.ours, [type(each) for each in advice.decisions]
    assert not {Beaten, Unproven} & set(kinds)
    for other in (each for each in advice.scorecards if is_legal(scenario, each.plan.order)):
        more_network, fewer_days = other.network - ours.network, ours.plan.empty_slot_days - other.plan.empty_slot_days
        assert not (min(more_network, fewer_days) >= 0 and max(more_network, fewer_days) > 1e-3)
    assert advice.verdict.yardstick is None or is_legal(scenario, advice.verdict.yardstick.plan.order)
    assert (summary_of(briefing.contents)["Needs a decision"] == "Nothing needs a decision.") == (not kinds)

    assert all(each.round > flown for each in briefing.contents.losses.losses if each.is_weak_point)
    assert ours.too_few.day >= standing_of(scenario).as_of
    assert all(
        wait.round > flown for each in advice.decisions if isinstance(each, SlotsLeftWaiting) for wait in each.waits
    )

    planned, (compared,), simulated = plan(scenario), compare(scenario, []).table(), risk(scenario, network_runs=0)
    assert planned.table() == briefing.table()
    assert all(compared[column] == value for column, value in ours.row().items() if column in compared)
    chances = [row["chance_too_few_before"] for row in simulated.table()]
    assert (chances[:flown], max(chances[flown:])) == ([None] * flown, ours.too_few.chance)


def test_any_chosen_plan_is_told_what_beats_it_and_a_high_chance_needs_a_decision_with_true_remedies(scenario):
    for choice in plan_choices(scenario).values():
        advice = advise(verdict_on(plan(choice)))
        ours, by_kind = advice.verdict.ours, {type(each): each for each in advice.decisions}
        assert (Beaten in by_kind) == any(beats(each, ours) for each in advice.scorecards)
        assert (TooFewLikely in by_kind) == (ours.too_few.chance > scenario.risk.accepted_chance)
        for remedy in by_kind[TooFewLikely].remedies if TooFewLikely in by_kind else ():
            if isinstance(remedy, Start):
                adopted = with_next_launch(choice, remedy.next_launch, remedy.interval_days)
                assert worst_chance(adopted, ours.plan.order) == remedy.worst
                assert remedy.worst.chance < ours.too_few.chance


def test_fewer_stations_never_win(scenario):
    fewer = scenario.changed(name="Fewer", stations=scenario.stations[1:])
    comparison = compare(scenario, [fewer])
    assert scenario.name in [each.name for each in comparison.ranking(comparison.outcomes).ends]
    assert "The best is Fewer" not in comparison.summary
    whole = comparison.table()[0]["objective_value"]
    for row in study("station-loss", scenario).rows:
        assert row["objective_value"] <= whole + 1e-4
        assert row["connected_change"] <= 1e-9
