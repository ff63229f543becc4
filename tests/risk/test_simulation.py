"""Figures are from an independent simulation of 3,000 to 4,000 runs, unless they are exact."""

from datetime import date

import numpy as np
import pytest

from core import InputError, load_scenario, plan, risk
from core.base import silent
from core.planning import historical_order, named_order
from core.programme import checked_order, expected_empty_slot_days
from core.risk import compare_simulations, network_sizes
from core.risk.futures import Simulator
from tests.support.files import ROOT, csv_rows, launchorder
from tests.support.scenarios import undated

NOTHING_FAILS = {"launch_failure": 0, "random_loss_10y": 0, "wearout_mean_years": 1_000}
AT_240_DAYS = """IGSO-2 M2+M14 M7+M9 M1+M4 M8+M10 G1 M3+M13 M5+M6 M11+M12 M15+M16 M17+M18 IGSO-3 M23+M24 M21+M22 M19+M20
    IGSO-1 G2 G3"""
# The closed form; slot-days and the worst chance of too few, keeping and reacting; the worst availability.
REFERENCE = {
    ("default", "round by round"): (682, (1_090, 600), (0.035, 0.014), 0.9995),
    ("default", "historical"): (507, (944, 607), (0.017, 0.016), 0.9996),
    ("default", "240 days"): (552, (964, 577), (0.016, 0.011), None),
    ("announced", "round by round"): (7_498, (9_324, 3_975), (0.77, 0.08), 0.990),
    ("announced", "historical"): (5_914, (7_818, 3_715), (0.50, 0.06), 0.995),
}


def futures_of(scenario, order, policy="keep", runs=3_000, users=False):
    """Without the laser network, and unless asked for without the users, which take most of the time."""
    simulator = Simulator(scenario, order, policy)
    if not users:
        simulator._availability = lambda *_: None
    return simulator.futures(0, range(runs))


@pytest.mark.parametrize(("calendar", "name"), REFERENCE)
def test_the_independent_figures_are_reproduced(bds3, default_plan, calendar, name):
    scenario = bds3 if calendar == "default" else load_scenario(ROOT / "data" / "examples" / "bds3-2029.toml")
    at_240_days = checked_order(bds3, (("", each.split("+")) for each in AT_240_DAYS.split()))
    order = {"round by round": default_plan.order, "historical": historical_order(bds3), "240 days": at_240_days}[name]
    closed_form, slot_days, chances, availability = REFERENCE[calendar, name]
    assert expected_empty_slot_days(scenario, order) == pytest.approx(closed_form, abs=1)
    for policy, days, chance in zip(("keep", "react"), slot_days, chances, strict=True):
        futures = futures_of(scenario, order, policy, 4_000)
        assert futures.empty_slot_days[:, -1].mean() == pytest.approx(days, abs=50 if calendar == "default" else 200)
        assert (futures.in_service < 27).mean(axis=0).max() == pytest.approx(
            chance, abs=0.008 if chance < 0.05 else 0.025
        )
    if availability:
        worst = futures_of(scenario, order, runs=600, users=True).pdop_availability.mean(axis=0).min()
        assert 1 - worst == pytest.approx(1 - availability, rel=0.25, abs=0.0003)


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


def test_with_only_old_satellites_failing_it_converges_on_the_closed_form(bds3, default_plan):
    scenario = bds3.changed(risk={"launch_failure": 0, "random_loss_10y": 0, "out_of_service": ["M3"]})
    scenario = scenario.with_programme(satellite_life_years={"G2": 6}, first_launch=date(2028, 1, 1), interval_days=80)
    totals = futures_of(scenario, default_plan.order, runs=8_000).empty_slot_days[:, -1]
    error = totals.std() / len(totals) ** 0.5
    assert totals.mean() == pytest.approx(expected_empty_slot_days(scenario, default_plan.order), abs=3 * error)
    assert error < 0.005 * totals.mean()


def test_a_failed_launch_makes_all_that_follow_slip_but_flown_ones_cannot_fail(bds3):
    scenario = bds3.changed(risk=NOTHING_FAILS | {"launch_failure": 1}).with_programme(launched=[["G1"], ["M1", "M2"]])
    assert futures_of(scenario, historical_order(scenario), runs=2).lasers.sum(axis=2).tolist() == [[1] + [3] * 17] * 2


@pytest.mark.parametrize(
    ("programme", "flown"),
    [({}, 1), ({"pinned": {1: ["M1", "M2"]}}, 2), ({"earliest_round": {"G3": 5}}, 5), ({"pinned": {18: ["G3"]}}, 18)],
)
def test_reacting_fills_an_empty_slot_as_soon_as_pins_and_earliest_rounds_allow(bds3, programme, flown):
    scenario = bds3.changed(risk=NOTHING_FAILS | {"out_of_service": ["G3"]}).with_programme(**programme)
    futures = futures_of(scenario, historical_order(bds3), "react", runs=1)
    assert futures.in_service[0].tolist() == [29] * (flown - 1) + [30] * (19 - flown)
    assert futures.lasers[0, -1].all()


def test_the_result_depends_on_the_seed_alone_and_not_on_the_cores(one_day, monkeypatch):
    here = risk(one_day, runs=150, seed=3)
    monkeypatch.setattr(network_sizes, "WORTH_SHARING", 0)
    assert risk(one_day, runs=150, seed=3).table() == here.table() != risk(one_day, runs=150, seed=4).table()
    assert np.array_equal(risk(one_day, runs=20, seed=3).empty_slot_days, here.empty_slot_days[:20])


def test_a_difference_within_the_errors_is_not_called_one(one_day):
    order = [
        [one_day.satellites[i].name for i in launch] for launch in named_order(one_day, "oldest-first", silent).launches
    ]
    ours, same, swapped = (
        risk(one_day, each, runs=40) for each in (order, order, [*order[:13], order[14], order[13], *order[15:]])
    )
    assert compare_simulations(ours, same, "itself").count("no clear difference") == 2
    assert "no clear difference in empty slot-days" in compare_simulations(ours, swapped, "a twin")
    assert "more connected satellite-rounds" in compare_simulations(
        ours, risk(one_day, "historical", runs=40), "history"
    )


def test_undated_satellites_count_as_new_and_no_calendar_gives_the_single_losses(one_day):
    result = risk(undated(one_day), runs=10)
    assert (list(result.table()[0])[:3], "needs a calendar" in result.warnings[-1]) == (["round", "lost", "kind"], True)
    dated = risk(undated(one_day).with_programme(first_launch=date(2027, 1, 1), interval_days=30), runs=50)
    assert any("Counted as new at the start" in each for each in dated.warnings)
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
    assert b"Against recommended:" in result.stderr
