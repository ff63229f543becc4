"""The rules of advice, on whole scenarios drawn at random."""

from datetime import date

import pytest

from core import compare, plan, report, risk, study
from core.advice import (
    IN_A_SENTENCE,
    Concern,
    baselines_among,
    reasons,
)
from core.briefing import contents
from core.briefing.summary import present_plan_in_words
from core.options import plan_choices
from core.programme import Timetable, breaches_of, standing_of, waits_of
from core.reliability import forecast
from tests.reference.calendar import is_legal
from tests.support.advice import advice_on, finding
from tests.support.enumeration import orders_ahead
from tests.support.executors import run_studies_here
from tests.support.fleets import random_fleet, real_programme

pytestmark = pytest.mark.usefixtures("orbits_in_memory")

SEEDS = 14
TODAY = date(2027, 1, 15)


@pytest.fixture(autouse=True)
def few_futures(monkeypatch):
    monkeypatch.setattr(forecast, "USUAL_RUNS", 1_000)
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
    advice, flown = briefing.contents, len(scenario.programme.launched)
    ours, kinds = advice.ours, [each.concern for each in advice.decisions]
    assert not {Concern.BEATEN, Concern.UNPROVEN} & set(kinds)
    for other in (each for each in advice.rivals if is_legal(scenario, each.plan.order)):
        more_network, fewer_days = other.network - ours.network, ours.plan.empty_slot_days - other.plan.empty_slot_days
        assert not (min(more_network, fewer_days) >= 0 and max(more_network, fewer_days) > 1e-3)
    for baseline in baselines_among(advice.rivals):
        assert is_legal(scenario, baseline.plan.order) or IN_A_SENTENCE[baseline.name] not in reasons(
            ours, advice.rivals
        )
    assert present_plan_in_words(briefing.contents)["Needs a decision"].startswith("Within your limits, if") == (
        not kinds
    )

    assert all(each.round > flown for each in briefing.contents.losses.losses if each.is_weak_point)
    assert ours.too_few.day >= standing_of(scenario).as_of
    assert all(wait.round > flown for wait in waits_of(standing_of(scenario), ours.order))

    planned, (compared,), simulated = plan(scenario), compare(scenario, []).table(), risk(scenario, network_runs=0)
    assert planned.table() == briefing.table()
    assert all(
        compared[column] == value
        for column, value in (ours.row() | {"breaks": ours.breaks}).items()
        if column in compared
    )
    chances = [row["chance_too_few_before"] for row in simulated.table()]
    assert (chances[:flown], simulated.worst_chance) == ([None] * flown, ours.too_few)
    assert max(chances[flown:]) == ours.too_few.chance or ours.too_few.day in standing_of(scenario).arrivals


def gains_on(other, ours):
    """In satellite-years on the network, and in empty slot-days saved."""
    return other.network - ours.network, ours.plan.empty_slot_days - other.plan.empty_slot_days


def test_any_chosen_plan_is_told_what_beats_it(scenario):
    for choice in plan_choices(scenario).values():
        advice = advice_on(choice.with_risk(accepted_chance=0.99))
        ours, beaten = advice.ours, finding(advice, Concern.BEATEN)
        named = [each for each in advice.rivals if beaten and beaten.fact.lower().startswith(IN_A_SENTENCE[each.name])]
        assert bool(named) == bool(beaten)
        gains = [gains_on(each, ours) for each in advice.rivals if is_legal(scenario, each.plan.order)]
        assert named or not any(min(years, days) >= 0 and (years > 0.05 or days > 1) for years, days in gains)
        for other in named:
            years, days = gains_on(other, ours)
            assert (is_legal(scenario, other.plan.order), years > -0.01, days > -0.1) == (True, True, True)
            assert years > 0.05 or days > 1


def test_fewer_stations_never_win(scenario):
    fewer = scenario.changed(name="Fewer", stations=scenario.stations[1:])
    comparison = compare(scenario, [fewer])
    assert scenario.name in [each.name for each in comparison.ranking.best]
    assert "Choose Fewer" not in comparison.summary
    whole = comparison.table()[0]["objective_value"]
    for row in study("station-loss", scenario).rows:
        assert row["objective_value"] <= whole + 1e-4
        assert row["connected_change"] <= 1e-9
