import random
from collections import Counter
from datetime import date, timedelta
from functools import cache
from itertools import pairwise

import pytest

from core import InputError, plan
from core.planning import allowances, cells, score_order
from core.programme import checked_order
from tests.reference.calendar import is_legal
from tests.support.enumeration import all_orders, set_scores, total, with_random_programme
from tests.support.graphs import leave_a_state_open
from tests.support.scenarios import random_subset, stations_at, undated

pytestmark = pytest.mark.usefixtures("orbits_in_memory")


@cache
def small_case(bds3, seed):
    """Every other seed has constraints; launches carry one to three; two seeds in three have an uneven calendar."""
    rng = random.Random(seed)
    scenario = random_subset(bds3, seed, meos=4 if seed % 5 == 0 else 5)
    scenario = scenario.changed(
        classes={"MEO": {"launch_size": [1, 2, 2, 3, 2][seed % 5], "laser_pointing_deg": rng.choice([45, 70])}},
        stations=scenario.stations[: rng.randint(1, 3)],
    )
    scenario = with_random_programme(scenario, seed) if seed % 2 else scenario
    if seed % 3:
        days = sorted(rng.choices(range(700), k=len(all_orders(scenario)[0])))
        dates = [date(2028, 1, 1) + timedelta(each) for each in days]
        scenario = scenario.with_programme(launch_dates=dates, first_launch=None, interval_days=None)
    return scenario, [order for order in all_orders(scenario) if is_legal(scenario, order)], set_scores(scenario)


def worth(result, score):
    """How the plan's objective values an order, and what that counts for one unit of the objective."""
    states = result.scenario.time.laser_states
    if result.scenario.programme.objective == "rounds":
        return lambda order: total(score, order), states
    days = [(later.launch_date - each.launch_date).days for each, later in pairwise(result.rounds)]

    def by_days(order):
        return sum(length * score(order[:n])[0] for n, length in enumerate(days, 1)), total(score, order)[1]

    return by_days, states * 365.25


@pytest.mark.parametrize("objective", ["rounds", "days"])
def test_the_best_of_every_order_is_found_and_proven_with_its_support(bds3, objective):
    seen = Counter()
    for seed in range(40):
        scenario, valid, score = small_case(bds3, seed)
        if valid:
            result = plan(scenario.with_programme(objective=objective), strategy="horizon")
            value_of, per_unit = worth(result, score)
            assert result.order in valid
            assert (value_of(result.order), result.gap) == (max(map(value_of, valid)), 0), seed
            assert result.objective_value == pytest.approx(value_of(result.order)[0] / per_unit)
            seen[seed % 2, value_of(plan(scenario).order)[0] < value_of(result.order)[0]] += 1
    assert len(seen) == 4, "with and without constraints, round by round should be beaten at times"


@pytest.mark.parametrize("objective", ["rounds", "days"])
@pytest.mark.parametrize("table_values", [10**7, 2_000, 1])
def test_a_search_that_is_cut_short_keeps_a_valid_bound(bds3, monkeypatch, table_values, objective):
    """One sweep and coarse cells stand in for constellations too large to enumerate."""
    monkeypatch.setattr(allowances, "SEARCH_EFFORT", 1)
    monkeypatch.setattr(cells, "MAX_VALUES", table_values)
    gaps = 0
    for seed in range(24):
        scenario, valid, score = small_case(bds3, seed)
        if valid:
            result = plan(scenario.with_programme(objective=objective), strategy="horizon")
            value_of, per_unit = worth(result, score)
            ours, best = value_of(result.order), max(map(value_of, valid))
            assert result.order in valid
            assert ours >= value_of(plan(scenario).order)
            assert result.upper_bound >= best[0] / per_unit - 1e-9
            assert result.gap > 0 or ours[0] == best[0]
            assert result.table()[0]["proof"].startswith("not proven") == (result.gap > 0)
            assert ("order is proven best" in result.describe_gap()) == (result.gap == 0)
            gaps += result.gap > 0
    assert gaps


@pytest.mark.parametrize("seed", range(4))
def test_loosening_a_limit_never_lowers_the_result_at_full_size(one_day, monkeypatch, seed):
    monkeypatch.setattr(allowances, "TIE_EFFORT", 0)
    rng = random.Random(seed)
    scenario = one_day.changed(stations=stations_at(*((rng.uniform(-40, 50), rng.uniform(40, 170)) for _ in range(3))))
    scenario = scenario.with_programme(
        first_launch=date(2027, 6, 1) + timedelta(rng.randrange(200)),
        interval_days=rng.randint(35, 60),
        objective=["rounds", "days"][seed % 2],
    )
    values = []
    for limit_days in (*range(0, 480, 40), None):
        try:
            result = plan(scenario.with_programme(max_overrun_days=limit_days), strategy="horizon")
        except InputError:
            assert not values
            continue
        assert result.gap == 0
        values.append(round(result.objective_value, 9))
    assert values == sorted(values)
    assert len(set(values)) > 1


@pytest.mark.parametrize(("limit_days", "reference"), [(217, 295.786), (240, 296.810), (308, 296.821)])
def test_the_default_scenario_reaches_the_independent_runs_figures(bds3, limit_days, reference):
    result = plan(bds3.with_programme(max_overrun_days=limit_days), strategy="horizon")
    assert (round(result.connected_satellite_rounds, 3), result.gap) == (reference, 0)
    assert result.worst_overrun_days == limit_days


def test_satellite_years_match_the_independent_run(bds3, default_plan):
    assert default_plan.connected_satellite_years == pytest.approx(43.58, abs=0.005)
    assert sum(row["connected_satellite_years"] for row in default_plan.table()) == pytest.approx(43.58, abs=0.005)
    first = score_order(bds3, checked_order(bds3, [("", ["G1"])]))
    assert first.connected_satellite_years == (date(2028, 1, 11) - date(2027, 11, 5)).days / 365.25


def test_the_objective_days_implies_the_whole_sequence_and_needs_a_calendar(one_day):
    by_days = one_day.with_programme(objective="days")
    assert "proven best for its aim" in plan(by_days).describe_gap()
    assert "no effect round by round" in plan(by_days, strategy="greedy").warnings[0]
    with pytest.raises(InputError, match="needs a calendar"):
        plan(undated(by_days))


def test_the_search_is_deterministic_also_when_cut_short(one_day, monkeypatch):
    monkeypatch.setattr(allowances, "SEARCH_EFFORT", allowances.SEARCH_EFFORT // 50)
    scenario = one_day.changed(classes={"MEO": {"laser_pointing_deg": 30}}).with_programme(max_overrun_days=300)
    first = plan(scenario, strategy="horizon")
    assert first == plan(scenario, strategy="horizon")
    assert first.gap > 0


@pytest.mark.parametrize("strategy", ["greedy", "horizon"])
def test_a_solver_time_out_is_in_the_saved_table(one_day, monkeypatch, strategy):
    assert "not proven" not in plan(one_day, strategy=strategy).table()[0]["proof"]
    leave_a_state_open(monkeypatch)
    assert {row["proof"] for row in plan(one_day, strategy=strategy).table()} == {
        "not proven: the search ran out of time or effort"
    }


def test_more_effort_closes_a_gap_and_no_bound_is_passed(one_day, monkeypatch):
    for name in ("SEARCH_EFFORT", "TIE_EFFORT", "ORDER_EFFORT"):
        monkeypatch.setattr(allowances, name, 8_000)
    paths = one_day.with_terminals(2).changed(classes={"MEO": {"laser_pointing_deg": 50}}).with_objective("balanced")
    quick, thorough = (plan(paths.with_programme(search_effort=each)) for each in (1, 1_000))
    assert quick.gap > 0 == thorough.gap
    assert quick.objective_value <= thorough.objective_value <= quick.upper_bound
    assert score_order(paths.planned_by("greedy"), quick.order).objective_value >= quick.objective_value
