from collections import Counter
from functools import cache

import pytest

from core import plan
from core.planning import ceiling, horizon
from tests.support.enumeration import all_orders, obeys, set_scores, total, with_random_programme
from tests.support.scenarios import random_subset


@pytest.mark.parametrize(("limit_days", "reference"), [(90, 253.50), (180, 294.26), (365, 296.82)])
def test_the_default_scenario_reaches_the_independent_runs_figures(bds3, limit_days, reference):
    result = plan(bds3.with_programme(max_overrun_days=limit_days), strategy="horizon")
    assert result.connected_satellite_rounds >= reference - 0.05
    assert result.worst_overrun_days <= limit_days
    assert result.upper_bound <= 297


@cache
def small_case(bds3, seed):
    scenario = random_subset(bds3, seed)
    scenario = with_random_programme(scenario, seed) if seed % 2 else scenario
    return scenario, [order for order in all_orders(scenario) if obeys(scenario, order)], set_scores(scenario)


@pytest.mark.parametrize(("width", "table_values"), [(128, 10**7), (1, 10**7), (2, 2_000), (1, 1)])
def test_against_every_order_of_small_constellations(bds3, monkeypatch, width, table_values):
    """Narrow beams and coarse ceilings stand in for constellations too large to enumerate."""
    monkeypatch.setattr(horizon, "WIDEST_BEAM", width)
    monkeypatch.setattr(ceiling, "MAX_VALUES", table_values)
    gaps = Counter()
    for seed in range(16):
        scenario, valid, score = small_case(bds3, seed)
        if not valid:
            continue
        result, greedy = plan(scenario, strategy="horizon"), plan(scenario)
        ours, best = total(score, result.order), max(total(score, order) for order in valid)
        assert {result.order, greedy.order} <= set(valid)
        assert ours >= total(score, greedy.order)
        assert result.upper_bound >= best[0] / scenario.time.laser_states
        assert ("proven best" in result.describe_gap()) == (result.gap == 0)
        assert result.gap > 0 or ours[0] == best[0]
        assert width < 128 or (ours, result.gap) == (best, 0)
        gaps[result.gap > 0] += 1
    assert gaps[width < 128] >= 1, "narrow beams should leave some gaps, and the full beam none"


def test_the_search_is_deterministic(one_day):
    scenario = one_day.with_programme(max_overrun_days=180)
    assert plan(scenario, strategy="horizon") == plan(scenario, strategy="horizon")
