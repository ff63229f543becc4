"""The balanced objective, against recorded figures and against every order of small fleets."""

from collections import Counter
from functools import cache
from itertools import pairwise

import pytest

from core import InputError, plan
from core.base import silent
from core.cli.plan import _balanced_hint
from core.planning import allowances, cells, historical_order, score_order
from core.programme import standing_of
from tests.reference.ageing import slot_day_counter
from tests.reference.calendar import launch_dates, service_dates
from tests.support.enumeration import legal_orders, set_scores, total
from tests.support.fleets import random_fleet, real_programme
from tests.support.scenarios import in_2030, names_of, undated

pytestmark = pytest.mark.usefixtures("orbits_in_memory")

# Satellite-years, empty slot-days from ageing, and the worst overrun. A number is the weight of a balanced plan.
REFERENCE = {
    ("default", "round by round"): (43.58, 682.2, 650),
    ("default", "historical"): (32.77, 506.9, 0),
    ("default", 3): (43.58, 545.9, 240),
    ("default", 30): (43.05, 536.3, 153),
    ("M3 failed", "round by round"): (43.58, 1_808.6, 631),  # The 650 days were M3's, which no longer flies.
    ("M3 failed", 3): (43.39, 977.0, 240),
    ("announced", "round by round"): (102.27, 7_498.0, 2_284),
    ("announced", 3): (102.24, 6_314.6, 1_991),
    ("fleet", "round by round"): (102.27, 2_800.2, 2_284),
    ("fleet", "historical"): (71.29, 2_501.2, 1_842),
    ("fleet", 1): (102.25, 1_830.2, 1_991),
    ("fleet", 3): (101.18, 1_627.2, 1_881),
    ("fleet", 30): (96.35, 1_480.2, 1_914),
    ("2030", 3): (98.57, 686.3, 1_881),
}


@pytest.mark.parametrize(("case", "order"), REFERENCE)
def test_the_independent_figures_are_reproduced_and_proven(bds3, fleet, default_plan, case, order):
    scenario = {
        "default": bds3,
        "M3 failed": bds3.changed(risk={"out_of_service": ["M3"]}),
        "announced": fleet.changed(spares=[]),
        "fleet": fleet,
        "2030": in_2030(fleet),
    }[case]
    if isinstance(order, str):
        result = score_order(scenario, historical_order(scenario) if order == "historical" else default_plan.order)
    else:
        result = plan(scenario.with_programme(objective="balanced", service_weight=order))
        assert result.proof == "proven best"
    years, slot_days, overrun_days = REFERENCE[case, order]
    assert sum(row["connected_satellite_years"] for row in result.table()) == pytest.approx(years, abs=0.01)
    assert sum(row["empty_slot_days"] or 0 for row in result.table()) == pytest.approx(slot_days, abs=0.1)
    assert result.worst_overrun_days == overrun_days


def test_the_plane_without_a_spare_goes_first_and_a_covered_failure_can_wait(fleet):
    assert {each.plane for launch in plan(fleet).rounds[1:5] for each in launch.satellites} == {"C"}
    later = plan(in_2030(fleet))
    assert (later.next_launch, names_of(later)[7]) == ("M12 + M11", "M4 + M3")
    assert [row["flown"] for row in later.table()[:4]] == [True, True, True, False]


KEYS_TO_MEET = ("keep_replaced", "lost", "deadline", "not_before", "commissioning_days", "max_launches_per_year")


@cache
def small_case(bds3, seed):
    """A fleet, its allowed orders, the balanced value of an order in satellite-years, and its support.

    Odd seeds add factories, losses, kept satellites and limits by date.
    """
    scenario = (real_programme if seed % 2 else random_fleet)(bds3, seed)
    valid, dates = legal_orders(scenario), launch_dates(scenario)
    score, slot_days, programme = set_scores(scenario), slot_day_counter(scenario), scenario.programme

    @cache
    def value_of(order):
        counted = [max(day, programme.as_of or day) for day in service_dates(scenario, dates)]
        days = [(later - day).days for day, later in pairwise(counted)]
        network = sum(length * score(order[:n])[0] for n, length in enumerate(days, 1)) / scenario.time.laser_states
        return (network - programme.service_weight * slot_days(order)[1]) / 365.25

    return scenario, valid, value_of, lambda order: total(score, order)[1]


def test_the_best_of_every_order_is_found_and_proven_whatever_the_standing(bds3):
    seen = Counter()
    for seed in range(140):
        scenario, valid, value_of, support_of = small_case(bds3, seed)
        if not valid:
            with pytest.raises(InputError, match="No order"):
                plan(scenario)
            continue
        result, programme = plan(scenario), scenario.programme
        best = max(map(value_of, valid))
        assert (result.order in valid, result.gap) == (True, 0), seed
        # The product sums over steps of two days, and this test over days.
        assert value_of(result.order) == pytest.approx(best, abs=1e-5), seed
        assert result.objective_value == pytest.approx(best, abs=2e-3), seed
        equals = [order for order in valid if abs(value_of(order) - value_of(result.order)) < 1e-12]
        assert support_of(result.order) == max(map(support_of, equals)), seed
        features = (scenario.spares, scenario.failed, programme.launched, programme.deadline_round, programme.pinned)
        seen.update(place for place, feature in enumerate(features) if feature and scenario.spares)
        seen["unlike days"] += plan(scenario.with_objective("days")).balanced_value < result.balanced_value - 1e-6
        seen.update(key for key in KEYS_TO_MEET if getattr(programme, key))
        seen["planned spares"] += bool(standing_of(scenario).arrivals)
        seen.update(deliveries=bool(scenario.deliveries), degraded=bool(scenario.degraded))
    assert (len(seen), min(seen.values()) >= 5) == (15, True), seen


@pytest.mark.parametrize("table_values", [10**7, 2_000, 1])
def test_a_search_that_is_cut_short_keeps_a_valid_bound(bds3, monkeypatch, table_values):
    monkeypatch.setattr(allowances, "SEARCH_EFFORT", 1)
    monkeypatch.setattr(cells, "MAX_VALUES", table_values)
    gaps = 0
    for seed in range(40):
        scenario, valid, value_of, _ = small_case(bds3, seed)
        if valid:
            result = plan(scenario)
            regret = max(map(value_of, valid)) - value_of(result.order)
            assert result.order in valid
            assert regret <= result.gap + 1e-5, seed
            gaps += result.gap > 0
    assert gaps


@pytest.mark.parametrize("layout", [1, 2, 3])
def test_the_coarser_cells_of_a_large_fleet_also_lead_to_the_best_order(bds3, monkeypatch, layout):
    all_layouts, was_coarser = cells.layouts, []

    def only_this_layout(*inputs):
        layouts = all_layouts(*inputs)
        was_coarser.append(len(layouts[layout]) < len(layouts[0]))
        return [layouts[layout]]

    monkeypatch.setattr(cells, "layouts", only_this_layout)
    for seed in range(40):
        scenario, valid, value_of, _ = small_case(bds3, seed)
        if valid:
            result = plan(scenario)
            assert (result.order in valid, result.gap) == (True, 0), seed
            assert value_of(result.order) == pytest.approx(max(map(value_of, valid)), abs=1e-5), seed
    assert sum(was_coarser) >= 5


def plannable_fleets(bds3, count):
    return [scenario for scenario, valid, *_ in (small_case(bds3, seed) for seed in range(count)) if valid]


def test_another_order_is_said_to_be_worth_more_exactly_when_one_is(bds3):
    seen = Counter()
    for seed in range(70):
        scenario, valid, value_of, _ = small_case(bds3, seed)
        if valid and (current := plan(scenario, strategy="greedy")).next_launch:
            gains = max(map(value_of, valid)) >= value_of(current.order) + 0.01
            assert bool(_balanced_hint(current, "greedy", silent)) == gains, seed
            seen[gains] += 1
    assert min(seen[True], seen[False]) >= 5


def test_a_heavier_weight_never_adds_empty_slot_days(bds3):
    falls = 0
    for scenario in plannable_fleets(bds3, 25):
        days = [plan(scenario.with_programme(service_weight=each)).empty_slot_days for each in (0, 0.3, 3, 30, 1_000)]
        assert all(heavier <= lighter + 1e-3 for lighter, heavier in pairwise(days))
        falls += days[-1] < days[0] - 1
    assert falls >= 5


def test_a_spare_never_lowers_the_value(bds3):
    gains = 0
    for scenario in plannable_fleets(bds3, 25):
        mate = next(each for each in scenario.satellites if each.plane)
        spare = {"name": "One more", "orbit": mate.orbit, "plane": mate.plane, "launch_date": "2015-01-01"}
        gain = plan(scenario.changed(spares=[*scenario.spares, spare])).objective_value - plan(scenario).objective_value
        assert gain >= -1e-6
        gains += gain > 1e-3
    assert gains >= 5


def test_the_weight_zero_gives_the_objective_days(bds3, fleet):
    for scenario in [*plannable_fleets(bds3, 25), in_2030(fleet).changed(time={"days": 1})]:
        weightless, days = plan(scenario.with_programme(service_weight=0)), plan(scenario.with_objective("days"))
        assert (weightless.order, weightless.objective_value) == (days.order, days.objective_value)


def test_it_needs_a_calendar_and_has_no_effect_round_by_round(one_day):
    balanced = one_day.with_objective("balanced")
    assert "no effect round by round" in plan(balanced, strategy="greedy").warnings[0]
    with pytest.raises(InputError, match='"balanced" needs a calendar'):
        plan(undated(balanced))
