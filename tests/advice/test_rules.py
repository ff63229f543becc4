"""The rules of advice, on whole scenarios drawn at random."""

from datetime import date

import pytest

from core import compare, plan, report, risk, study
from core.advice import (
    IN_A_SENTENCE,
    Beaten,
    SlotsLeftWaiting,
    TooFewLikely,
    Unproven,
    advise,
    plan_choices,
    reasons,
    verdict_on,
)
from core.briefing import contents
from core.briefing.summary import summary_of
from core.programme import Timetable, breaches_of, standing_of
from core.reliability import chance
from tests.reference.calendar import is_legal, launch_dates
from tests.support.enumeration import orders_ahead
from tests.support.executors import run_studies_here
from tests.support.fleets import random_fleet, real_programme

SEEDS = 14
TODAY = date(2027, 1, 15)


@pytest.fixture(autouse=True)
def few_futures(monkeypatch):
    monkeypatch.setattr(chance, "USUAL_RUNS", 1_000)
    monkeypatch.setattr(contents, "affordable_runs", lambda *_: 4)
    run_studies_here(monkeypatch)


@pytest.fixture(params=range(SEEDS))
def scenario(request, bds3):
    draw = real_programme if request.param % 3 else random_fleet
    drawn = (draw(bds3, seed) for seed in range(request.param, 1_000, SEEDS))
    return next(filter(Timetable.is_possible, drawn)).changed(risk={"accepted_chance": [0.05, 0.01][request.param % 2]})


def test_an_order_breaks_the_programme_exactly_if_it_does_not_obey_it(scenario):
    assert all(
        (breaches_of(scenario, order) is None) == is_legal(scenario, order) for order in orders_ahead(scenario)[::7]
    )


def test_the_default_advice_is_unbeaten_and_one_figure_has_one_value(scenario):
    briefing = report(scenario, today=TODAY)
    advice, flown = briefing.contents.advice, len(scenario.programme.launched)
    ours, kinds = advice.verdict.ours, [type(each) for each in advice.decisions]
    assert not {Beaten, Unproven} & set(kinds)
    for other in (each for each in advice.scorecards if is_legal(scenario, each.plan.order)):
        more_network, fewer_days = other.network - ours.network, ours.plan.empty_slot_days - other.plan.empty_slot_days
        assert not (min(more_network, fewer_days) >= 0 and max(more_network, fewer_days) > 1e-3)
    for baseline in advice.verdict.baselines:
        assert is_legal(scenario, baseline.plan.order) or IN_A_SENTENCE[baseline.name] not in reasons(advice.verdict)
    assert summary_of(briefing.contents)["Needs a decision"].startswith("Within your limits, if") == (not kinds)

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


def gains_on(other, ours):
    """In satellite-years on the network, and in empty slot-days saved."""
    return other.network - ours.network, ours.plan.empty_slot_days - other.plan.empty_slot_days


def test_any_chosen_plan_is_told_what_beats_it(scenario):
    for choice in plan_choices(scenario).values():
        advice = advise(verdict_on(plan(choice.with_risk(accepted_chance=0.99))))
        ours, named = advice.verdict.ours, [each.by for each in advice.decisions if isinstance(each, Beaten)]
        gains = [gains_on(each, ours) for each in advice.scorecards if is_legal(scenario, each.plan.order)]
        assert named or not any(min(years, days) >= 0 and (years > 0.05 or days > 1) for years, days in gains)
        for other in named:
            years, days = gains_on(other, ours)
            assert (is_legal(scenario, other.plan.order), years > -0.01, days > -0.1) == (True, True, True)
            assert years > 0.05 or days > 1


def test_adopting_a_remedy_gives_the_figure_promised_postpones_nothing_and_breaks_no_limit(scenario):
    flown, planned_dates = len(scenario.programme.launched), launch_dates(scenario)
    for choice in (scenario, scenario.planned_by("greedy")):
        advice = advise(verdict_on(plan(choice)), today=TODAY)
        too_few = next((each for each in advice.decisions if isinstance(each, TooFewLikely)), None)
        assert bool(too_few) == (advice.verdict.ours.too_few.chance > scenario.risk.accepted_chance)
        for remedy in too_few.remedies if too_few and too_few.ahead else ():
            adopted, dates = plan(remedy.scenario), launch_dates(remedy.scenario)
            rows = risk(remedy.scenario, adopted, network_runs=0).table()[flown:]
            # With too few today, the promise is for the time after the first launch that leaves enough.
            chances = [row["chance_too_few_before"] for row in rows]
            promised_for = [chances[first:] for first in range(1, len(chances))] if too_few.shortage else [chances]
            assert remedy.worst.chance in map(max, promised_for)
            assert remedy.worst.chance < too_few.ahead.chance
            assert all(new <= old for new, old in zip(dates, planned_dates, strict=True))
            assert (dates[:flown], dates[flown] >= TODAY) == (planned_dates[:flown], True)
            assert is_legal(remedy.scenario, adopted.order)
            assert is_legal(scenario.changed(deliveries=remedy.scenario.deliveries), adopted.order, dates)


def test_fewer_stations_never_win(scenario):
    fewer = scenario.changed(name="Fewer", stations=scenario.stations[1:])
    comparison = compare(scenario, [fewer])
    assert scenario.name in [each.name for each in comparison.ranking(comparison.outcomes).ends]
    assert "Choose Fewer" not in comparison.summary
    whole = comparison.table()[0]["objective_value"]
    for row in study("station-loss", scenario).rows:
        assert row["objective_value"] <= whole + 1e-4
        assert row["connected_change"] <= 1e-9
