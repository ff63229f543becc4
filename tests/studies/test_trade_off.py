from datetime import date

import pytest

from core import plan, study
from core.planning import allowances
from core.planning.trade_off import TradeOff, bound_within, reached_within
from core.programme import possible_limits_days
from tests.support.enumeration import all_orders, set_scores, total
from tests.support.executors import run_studies_here
from tests.support.scenarios import random_subset

pytestmark = pytest.mark.usefixtures("orbits_in_memory")

# From an independent implementation.
STEPS = {
    0: 216.000, 17: 225.000, 19: 225.250, 26: 252.250, 65: 253.500, 122: 269.071, 145: 269.113, 153: 294.202,
    174: 294.262, 198: 294.762, 200: 294.786, 217: 295.786, 220: 295.810, 240: 296.810, 308: 296.821,
}  # fmt: skip


def steps_of(result, column="connected_satellite_rounds"):
    return {row["max_overrun_days"]: row[column] for row in result.rows if row["kind"] == "step"}


def test_the_default_trade_off_has_the_fifteen_steps(bds3):
    result = study("overrun", bds3)
    assert steps_of(result) == pytest.approx(STEPS, abs=0.0005)
    assert {row["proof"] for row in result.rows if row["kind"] != "baseline"} == {"proven best"}
    assert [
        round(row["empty_slot_days"]) for row in result.rows if row["variant"] in ("round by round", "historical")
    ] == [682, 507]
    assert all(steps_of(result, "empty_slot_days").values())
    assert "A limit of 153 days lowers the score only a little: on the laser network 99." in result.summary


def test_every_limit_of_the_default_scenario_is_proven(bds3):
    trade_off = TradeOff(bds3)
    trade_off.settle(limits := possible_limits_days(bds3))
    points = list(trade_off.orders)
    for days in range(701):
        reference = STEPS[max(step for step in STEPS if step <= days)]
        allowing_the_same = max(limit for limit in limits if limit <= days)
        assert (
            reached_within(points, days)
            == bound_within(points, allowing_the_same)
            == pytest.approx(reference, abs=0.0005)
        )


@pytest.mark.parametrize("seed", range(6))
def test_the_steps_are_those_of_all_orders_however_long_the_overruns(bds3, monkeypatch, seed):
    run_studies_here(monkeypatch)
    scenario = random_subset(bds3, seed).with_programme(first_launch=date(2028 + 3 * seed, 1, 1), interval_days=200)
    score, steps = set_scores(scenario), {}

    def overrun_days(order):
        late = (
            (scenario.programme.first_launch - day.replace(year=day.year + 10)).days + 200 * place
            for place, launch in enumerate(order)
            for day in (scenario.satellites[index].launch_date for index in launch)
        )
        return max(0, *late)

    for days, minus_size in sorted((overrun_days(order), -total(score, order)[0]) for order in all_orders(scenario)):
        if -minus_size / 8 > max(steps.values(), default=-1):
            steps[days] = -minus_size / 8
    assert steps_of(study("overrun", scenario)) == pytest.approx(steps)
    assert len(steps) > 1


def test_where_searches_are_cut_short_a_looser_limit_is_still_never_worse(one_day, monkeypatch):
    run_studies_here(monkeypatch)
    monkeypatch.setattr(allowances, "SEARCH_EFFORT", 1)
    scenario = one_day.changed(classes={"MEO": {"laser_pointing_deg": 40}}, time={"laser_state_s": 10_800})
    result = study("overrun", scenario)
    rows = sorted(
        (row for row in result.rows if row["kind"] != "baseline"),
        key=lambda row: row["max_overrun_days"] if row["variant"] != "no limit" else 10**6,
    )
    values = [row["connected_satellite_rounds"] for row in rows]
    assert values == sorted(values)
    assert all(row["upper_bound"] >= row["connected_satellite_rounds"] - 1e-9 for row in rows)
    assert "cut short" in result.summary
    step = next(row for row in rows if row["kind"] == "step" and row["proof"].startswith("not proven"))
    adopted = plan(scenario.with_programme(max_overrun_days=step["max_overrun_days"]), strategy="horizon")
    assert adopted.connected_satellite_rounds == pytest.approx(step["connected_satellite_rounds"])


def test_the_steps_follow_the_objective(one_day):
    years = list(
        steps_of(study("overrun", one_day.with_programme(objective="days")), "connected_satellite_years").values()
    )
    assert years == sorted(set(years))
    assert years[-1] == pytest.approx(plan(one_day.with_programme(objective="days")).connected_satellite_years)
