"""The calendar, the check of an order and the closed form, against the plain model in `tests/reference`."""

import random
from collections import Counter
from datetime import date, timedelta

import pytest

from core import InputError, plan
from core.planning import oldest_first_order, score_order
from core.programme import (
    Cause,
    Timetable,
    after,
    breaches_of,
    calendar_of,
    each_launch,
    feasibility,
    nearest_possible,
    nothing_launched,
    with_next_launch,
)
from tests.reference.ageing import slot_day_counter
from tests.reference.calendar import as_of, is_legal, launch_dates, planned_dates
from tests.support.enumeration import legal_orders, orders_ahead
from tests.support.files import ROOT
from tests.support.fleets import real_programme

pytestmark = pytest.mark.usefixtures("orbits_in_memory")


def test_the_reference_imports_nothing_of_the_product():
    sources = [path.read_text("utf-8") for path in (ROOT / "tests" / "reference").glob("*.py")]
    assert (len(sources), any("from core" in each or "import core" in each for each in sources)) == (5, False)


def test_every_date_is_the_first_day_that_nothing_forbids_and_a_moved_one_has_its_cause(bds3):
    causes = Counter()
    for seed in range(100):
        scenario = real_programme(bds3, seed)
        calendar = calendar_of(scenario)
        assert (list(calendar.dates), calendar.as_of) == (launch_dates(scenario), as_of(scenario)), seed
        assert list(calendar.planned) == planned_dates(scenario)
        assert all(bool(each.causes) == (each.day > each.planned) for each in calendar.launch_dates)
        causes.update(cause for each in calendar.launch_dates for cause in each.causes)
    assert set(Cause) - set(causes) == {
        Cause.AS_OF,
        Cause.NOTICE,
        Cause.EARLIEST_LAUNCH,
        Cause.FUNDING,
        Cause.NOT_BEFORE,
    }


@pytest.mark.parametrize("seed", range(30))
def test_an_order_is_marked_exactly_if_it_is_not_legal_and_has_the_closed_forms_days(bds3, seed):
    scenario = real_programme(bds3, seed)
    orders, dates, slot_days = orders_ahead(scenario), launch_dates(scenario), slot_day_counter(scenario)
    for order in random.Random(seed).choices(orders, k=20):
        assert (breaches_of(scenario, order) is None) == is_legal(scenario, order, dates)
    scored, (empty, counted) = score_order(scenario, order), slot_days(order)
    cost_years = scenario.programme.service_weight * counted / 365.25
    assert scored.empty_slot_days == pytest.approx(empty, rel=1e-4, abs=0.01)
    assert scored.connected_satellite_years - scored.balanced_value == pytest.approx(cost_years, rel=1e-4, abs=1e-3)


@pytest.mark.parametrize("shortcuts", [True, False], ids=["as shipped", "by the ILP alone"])
def test_exactly_the_launches_of_legal_orders_are_allowed(bds3, monkeypatch, shortcuts):
    if not shortcuts:
        monkeypatch.setattr(feasibility, "_rounds_suffice", lambda *_: True)
        monkeypatch.setattr(feasibility, "_most_urgent_first_works", lambda *_: False)
    verdicts = Counter()
    for seed in range(100 if shortcuts else 20):
        scenario = real_programme(bds3, seed)
        legal = legal_orders(scenario)
        verdicts[bool(legal)] += 1
        assert Timetable.is_possible(scenario) == bool(legal), seed
        for flown in range(len(legal[0]) if legal else 0):
            allowed = Timetable.of(scenario).allowed(after(nothing_launched(scenario), *legal[0][:flown]))
            assert set(each_launch(allowed)) == {each[flown] for each in legal if each[:flown] == legal[0][:flown]}, (
                seed
            )
    assert min(verdicts[True], verdicts[False]) >= 3


@pytest.mark.parametrize("seed", range(25))
def test_keeping_satellites_or_delivering_faster_never_adds_empty_slot_days(bds3, seed):
    scenario = real_programme(bds3, seed).with_programme(keep_replaced=False)
    order = random.Random(seed).choice(orders_ahead(scenario))
    faster = [each.model_copy(update={"per_year": 2 * each.per_year}) for each in scenario.deliveries]
    days = score_order(scenario, order).empty_slot_days
    for better in (scenario.with_programme(keep_replaced=True), scenario.changed(deliveries=faster)):
        assert score_order(better, order).empty_slot_days <= days + 0.01


def test_no_plan_breaks_a_limit_by_date_on_any_calendar(bds3):
    plans = 0
    for seed in range(40):
        rng, scenario = random.Random(seed), real_programme(bds3, seed)
        next_launch = max(as_of(scenario), date(2027, 6, 1)) + timedelta(rng.randrange(400))
        scenario = with_next_launch(scenario, next_launch, rng.choice([20, 90, 300]))
        if not (legal := legal_orders(scenario)):
            with pytest.raises(InputError, match="The nearest that works"):
                plan(scenario)
            assert legal_orders(nearest_possible(scenario).scenario), seed
            continue
        for searched in (plan(scenario), plan(scenario.with_programme(batch=1 + seed % 2), strategy="greedy")):
            assert searched.order in legal, seed
        by_date_alone = scenario.with_programme(pinned=(), deadline_round=(), earliest_round=(), max_overrun_days=None)
        assert is_legal(by_date_alone, oldest_first_order(scenario)), seed
        plans += bool(scenario.programme.deadline or scenario.programme.not_before)
    assert plans >= 8
