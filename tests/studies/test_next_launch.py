"""The best plan after each other next launch."""

import pytest

from core import plan, study
from core.advice import describe_firmness, firmness_of
from core.planning import WhatIf, score_order
from core.programme import Timetable
from tests.reference.calendar import is_legal, plane_of
from tests.support.enumeration import orders_ahead
from tests.support.fleets import real_programme

pytestmark = pytest.mark.usefixtures("orbits_in_memory")

SEEDS = 10


@pytest.fixture(params=range(SEEDS))
def scenario(request, bds3):
    return next(
        filter(Timetable.is_possible, (real_programme(bds3, seed) for seed in range(request.param, 999, SEEDS)))
    )


def test_the_fleet_loses_the_recorded_figures(fleet):
    result = study("next-launch", fleet)
    assert list(result.rows[0])[:4] == ["next_launch", "objective_value", "loss", "proof"]
    first_names = [row["next_launch"].split()[0] for row in result.rows]
    planes = {each.name: each.plane for each in fleet.satellites if each.orbit == "MEO"}
    losses = {planes.get(name, name): round(row["loss"], 2) for name, row in zip(first_names, result.rows, strict=True)}
    assert losses == {
        "IGSO-2": 0.04,
        "C": 0.26,
        "B": 1.02,
        "G1": 1.12,
        "A": 1.15,
        "G2": 1.71,
        "G3": 1.88,
        "IGSO-1": 2.07,
    }
    assert {row["proof"] for row in result.rows} == {"proven best"}
    assert result.summary.startswith("IGSO-2 would do as well as IGSO-3.")


def test_each_row_is_the_best_of_all_legal_orders_that_begin_so_and_none_is_missing(scenario):
    best, flown = plan(scenario), len(scenario.programme.launched)

    def choice_of(launch):
        satellite = scenario.satellites[launch[0]]
        return plane_of(satellite) if scenario.classes.of(satellite.orbit).launch_size > 1 else launch

    most = {}
    for order in orders_ahead(scenario):
        if is_legal(scenario, order) and order[flown] != best.order[flown]:
            choice, value = choice_of(order[flown]), score_order(scenario, order).objective_value
            most[choice] = max(most.get(choice, value), value)
    others = firmness_of(best).others
    assert {choice_of(each.plan.order[flown]): each.plan.objective_value for each in others} == pytest.approx(
        most, abs=1e-4
    )
    assert all(is_legal(scenario, each.plan.order) and each.plan.gap == 0 for each in others)


def test_a_launch_in_a_later_round_gives_the_plan_with_that_launch_fixed(one_day):
    scenario = one_day.with_objective("balanced").with_programme(deadline_round={"G2": 5})
    what_if, g2 = WhatIf(scenario), (scenario.index_of("G2", ""),)
    fixed = plan(scenario.with_programme(pinned={4: ["G2"]}))
    assert what_if.with_launch(4, g2).objective_value == pytest.approx(fixed.objective_value)
    assert what_if.with_launch(6, g2) is None


def test_a_fixed_next_launch_leaves_no_other(one_day):
    best = plan(one_day.with_objective("balanced").with_programme(pinned={1: ["G3"]}))
    assert describe_firmness(firmness_of(best)) == "Your limits and deliveries allow no other next launch than G3."
