"""Figures are from an independent simulation of 3,000 to 4,000 runs, unless they are exact."""

from datetime import date

import numpy as np
import pytest

from core import InputError, load_scenario, plan, risk
from core.advice import compare_simulations
from core.base import silent
from core.planning import historical_order, named_order
from core.programme import ageing_before
from core.reliability import forecast_of, network_sizes
from core.reliability.manifest import Manifest
from core.reliability.simulating import count_futures
from tests.support.files import ROOT, csv_rows, launchorder
from tests.support.scenarios import in_2030, undated

NOTHING_FAILS = {"launch_failure": 0, "random_loss_10y": 0, "wearout_mean_years": 1_000}
# Keeping and reacting: the simulated slot-days, and the worst chance of too few just after a launch.
AFTER_LAUNCH = {
    ("default", "round by round"): ((1_090, 600), (0.035, 0.014)),
    ("default", "historical"): ((944, 607), (0.017, 0.016)),
    ("announced", "round by round"): ((9_324, 3_975), (0.77, 0.08)),
    ("announced", "historical"): ((7_818, 3_715), (0.50, 0.06)),
}
# The worst chance just before a launch, keeping and reacting. A number is the weight of a balanced order.
BEFORE_LAUNCH = {
    ("default", "round by round"): (0.053, 0.016),
    ("default", "historical"): (0.025, 0.016),
    ("default", 3): (0.025, 0.016),
    ("default", 30): (0.024, 0.016),
    ("M3 failed", "round by round"): (0.143, 0.020),
    ("M3 failed", 3): (0.025, 0.020),
    ("announced", "round by round"): (0.857, 0.187),
    ("announced", 3): (0.652, 0.160),
    ("spares", "round by round"): (0.155, 0.015),
    ("spares", "historical"): (0.159, 0.007),
    ("spares", 1): (0.087, 0.017),
    ("spares", 3): (0.087, 0.017),
    ("spares", 30): (0.080, 0.015),
    ("2030", 3): (0.030, 0.007),
}


@pytest.fixture
def case(bds3, fleet, default_plan):
    def scenario_and_order(name, order):
        scenario = {
            "default": bds3,
            "M3 failed": bds3.changed(risk={"out_of_service": ["M3"]}),
            "announced": load_scenario(ROOT / "data" / "examples" / "bds3-2029.toml"),
            "spares": fleet,
            "2030": in_2030(fleet),
        }[name]
        if isinstance(order, int):
            return scenario, plan(scenario.with_programme(objective="balanced", service_weight=order)).order
        return scenario, default_plan.order if order == "round by round" else historical_order(bds3)

    return scenario_and_order


def counts_of(scenario, order, policy="keep", runs=4_000):
    return count_futures(Manifest(scenario, order), policy, runs, seed=0)


def within_sampling_error(chance):
    """Three standard errors of 10,000 runs against 4,000."""
    return pytest.approx(chance, abs=3 * (chance * (1 - chance) * (1 / 10_000 + 1 / 4_000)) ** 0.5)


@pytest.mark.parametrize(("name", "order"), BEFORE_LAUNCH)
def test_the_worst_chances_just_before_a_launch_are_reproduced(case, name, order):
    scenario, launches = case(name, order)
    for policy, chance in zip(("keep", "react"), BEFORE_LAUNCH[name, order], strict=True):
        assert forecast_of(scenario, launches, policy).worst.chance == within_sampling_error(chance)


@pytest.mark.parametrize(("name", "order"), AFTER_LAUNCH)
def test_the_figures_just_after_a_launch_keep_their_meaning(case, name, order):
    for policy, days, chance in zip(("keep", "react"), *AFTER_LAUNCH[name, order], strict=True):
        counts = counts_of(*case(name, order), policy, 10_000)
        assert counts.empty_slot_days[:, -1].mean() == pytest.approx(days, abs=50 if name == "default" else 200)
        assert (counts.in_service < 27).mean(axis=0).max() == within_sampling_error(chance)


@pytest.mark.parametrize(("name", "order", "chance"), [("default", "round by round", 0.109), ("spares", 3, 0.245)])
def test_the_chance_at_some_time_is_reproduced(case, name, order, chance):
    scenario, launches = case(name, order)
    names = [[scenario.satellites[index].name for index in launch] for launch in launches]
    last = risk(scenario, names, network_runs=0).table()[-1]
    assert (last["chance_ever_too_few"], last["mean_subnetwork_size"]) == (within_sampling_error(chance), None)


def test_spares_serve_users_too(fleet):
    announced = fleet.changed(time={"days": 1})
    with_spares, without = (
        1 - risk(each, "historical", runs=150).pdop_availability.mean(axis=0).min()
        for each in (announced, announced.changed(spares=[]))
    )
    assert with_spares < without / 2
    assert without == pytest.approx(0.005, rel=0.5)


def test_the_network_matches_the_independent_simulation(bds3):
    rows = risk(bds3).table()
    assert sum(row["mean_subnetwork_size"] for row in rows) == pytest.approx(279.4, abs=1.5)
    assert rows[4]["chance_no_network"] == pytest.approx(0.024, abs=0.008)


@pytest.mark.parametrize("policy", ["keep", "react"])
def test_with_every_failure_switched_off_the_simulation_is_the_plan(one_day, policy):
    scenario = one_day.changed(risk=NOTHING_FAILS, stations=one_day.stations[:1]).with_terminals(2)
    rows, planned = risk(scenario, policy=policy, runs=5).table(), plan(scenario).table()
    for column in ("launch_date", "mean_subnetwork_size"):
        assert [row[column] for row in rows] == [
            pytest.approx(row[column]) if column[0] == "m" else row[column] for row in planned
        ]
    assert {(row["mean_in_service"], row["empty_slot_days"], row["chance_too_few"]) for row in rows} == {(30, 0, 0)}


@pytest.mark.parametrize("has_spares", [False, True])
def test_with_only_old_satellites_failing_it_converges_on_the_closed_form(bds3, fleet, default_plan, has_spares):
    failures = {"launch_failure": 0, "random_loss_10y": 0, "out_of_service": ["M3"]}
    scenario = bds3.changed(risk=failures, spares=fleet.spares * has_spares)
    scenario = scenario.with_programme(satellite_life_years={"G2": 6}, first_launch=date(2028, 1, 1), interval_days=80)
    totals = counts_of(scenario, default_plan.order, runs=20_000).empty_slot_days[:, -1]
    error = totals.std() / len(totals) ** 0.5
    assert totals.mean() == pytest.approx(
        sum(each.empty for each in ageing_before(scenario, default_plan.order)), abs=3 * error
    )
    assert error < 0.01 * totals.mean()


def test_a_failed_launch_makes_all_that_follow_slip_but_flown_ones_cannot_fail(one_day):
    scenario = one_day.changed(risk=NOTHING_FAILS | {"launch_failure": 1})
    scenario = scenario.with_programme(launched=[["G1"], ["M1", "M2"]])
    result, size = risk(scenario, "historical", runs=2), plan(scenario).rounds[1].mean_subnetwork_size
    assert [row["mean_subnetwork_size"] for row in result.table()] == [None] * 2 + [pytest.approx(size)] * 16
    assert [(row["round"], row["flown"]) for row in result.table()[1:3]] == [(2, True), (3, False)]
    assert "finishing later than 2030-06-23 is 100 %" in result.summary


def test_the_chances_of_slipping_follow_from_the_launches_before_the_date(bds3):
    scenario = bds3.changed(risk={"launch_failure": 0.1}).with_programme(deadline_round={"M3": 3, "M1": 2})
    forecast = forecast_of(scenario, historical_order(bds3))
    assert forecast.late_chance == within_sampling_error(1 - 0.9**18)
    assert forecast.slip_chance == within_sampling_error(1 - 0.9**3)


@pytest.mark.parametrize(
    ("programme", "flown"),
    [
        ({}, 1),
        ({"pinned": {1: ["M1", "M2"]}}, 2),
        ({"earliest_round": {"G3": 5}}, 5),
        ({"pinned": {18: ["G3"]}}, 18),
        ({"deadline_round": {"M1": 1, "M7": 2}}, 3),
        ({"deadline_round": {"M7": 2}}, 1),
        ({"max_overrun_days": 0}, 18),
    ],
)
def test_reacting_fills_an_empty_slot_as_soon_as_the_limits_allow(bds3, programme, flown):
    scenario = bds3.changed(risk=NOTHING_FAILS | {"out_of_service": ["G3"]}).with_programme(**programme)
    counts = counts_of(scenario, historical_order(bds3), "react", runs=1)
    assert counts.in_service[0].tolist() == [29] * (flown - 1) + [30] * (19 - flown)
    assert (counts.endings.finish_day[0], counts.endings.misses_a_deadline.any()) == (1_401, False)


def test_the_result_depends_on_the_seed_alone_and_not_on_the_cores(one_day, monkeypatch):
    here = risk(one_day, runs=150, seed=3)
    monkeypatch.setattr(network_sizes, "WORTH_SHARING", 0)
    assert risk(one_day, runs=150, seed=3).table() == here.table() != risk(one_day, runs=150, seed=4).table()
    assert np.array_equal(risk(one_day, runs=20, seed=3).counts.empty_slot_days, here.counts.empty_slot_days[:20])


def test_a_difference_within_the_errors_is_not_called_one(one_day):
    order = [
        [one_day.satellites[i].name for i in launch] for launch in named_order(one_day, "oldest-first", silent).launches
    ]
    ours, same, swapped = (
        risk(one_day, each, runs=40) for each in (order, order, [*order[:13], order[14], order[13], *order[15:]])
    )
    assert compare_simulations(ours, same, "itself").count("no clear difference") == 2
    assert "no clear difference in days with an empty slot" in compare_simulations(ours, swapped, "a twin")
    assert "more satellites on the laser network" in compare_simulations(
        ours, risk(one_day, "historical", runs=40), "history"
    )


def test_undated_satellites_count_as_new_and_no_calendar_gives_the_single_losses(one_day):
    result = risk(undated(one_day), runs=10)
    assert (list(result.table()[0])[:3], "needs a calendar" in result.warnings[-1]) == (["round", "lost", "kind"], True)
    dated = risk(undated(one_day).with_programme(first_launch=date(2027, 1, 1), interval_days=30), runs=50)
    assert any("because no launch date is given" in each for each in dated.warnings)
    assert dated.table()[-1]["mean_in_service"] > 28


@pytest.mark.parametrize("values", [{"out_of_service": ["M99"]}, {"required_satellites": 31}, {"launch_failure": 2}])
def test_impossible_assumptions_are_refused(bds3, values):
    with pytest.raises(InputError, match=f"risk.{next(iter(values))}"):
        bds3.changed(risk=values)


def test_the_command_compares_orders_on_the_same_draws():
    result = launchorder(
        "risk", "--days", 1, "--runs", 30, "--order", "recommended", "--order", "historical", "--format", "csv"
    )
    assert [row["order"] for row in csv_rows(result.stdout)] == ["recommended"] * 18 + ["historical"] * 18
    assert b'Against "The paper\'s method (round by round)":' in result.stderr
