"""The simulation, against the plain one in `tests/reference`."""

import random
from datetime import timedelta

import numpy as np
import pytest

from core import plan
from core.programme import nearest_possible
from core.reliability import forecast, need_dates
from core.reliability.dice import draw_luck
from core.reliability.futures import Futures
from core.reliability.manifest import Manifest
from core.reliability.simulating import count_futures
from tests.reference.calendar import is_legal, launch_dates
from tests.reference.simulation import Fate, fate_drawer, finish_of, future_of, is_short_if_held
from tests.support.fleets import real_programme

pytestmark = pytest.mark.usefixtures("orbits_in_memory")

RUNS = 6


def risky(bds3, seed, policy):
    scenario = real_programme(bds3, seed).with_risk(launch_failure=0.25, random_loss_10y=0.5, wearout_mean_years=11)
    if policy == "react":
        scenario = scenario.with_programme(pinned=(), deadline=(), deadline_round=(), max_overrun_days=None)
    return nearest_possible(scenario).scenario


def fate_in(manifest, luck, run):
    """The same luck, by name."""
    scenario = manifest.scenario
    old = {each.name: day for each, day in zip(scenario.fleet, luck.old_failure_day[run].tolist(), strict=True)}
    new = {each.name: days for each, days in zip(scenario.satellites, luck.new_life_days[run], strict=True)}
    return Fate(old, new, luck.launch_fails[run].tolist())


@pytest.mark.parametrize("policy", ["keep", "react"])
@pytest.mark.parametrize("seed", range(30))
def test_with_the_same_luck_each_run_is_the_same(bds3, seed, policy):
    scenario = risky(bds3, seed, policy)
    order, dates = plan(scenario, strategy="greedy").order, launch_dates(scenario)
    manifest = Manifest(scenario, order)
    counts, (luck,) = count_futures(manifest, policy, RUNS, seed), draw_luck(manifest.odds, RUNS, seed)
    for run in range(RUNS):
        plain = future_of(scenario, order, dates, policy, fate_in(manifest, luck, run))
        assert counts.in_service_before[run].tolist() == plain.in_service_before
        assert (counts.in_service[run].tolist(), counts.endings.finish_day[run] > manifest.attempts[-1].launch_day) == (
            plain.in_service_after,
            not plain.is_finished,
        )
        before_spares = {
            moment.day: is_too_few
            for moment, is_too_few in zip(manifest.moments, counts.is_too_few[run].tolist(), strict=True)
            if moment.spares
        }
        assert before_spares == {
            day: count < scenario.required_satellites for day, count in plain.before_spares.items()
        }
        # The plain model counts whole days, so each failure can cost up to a day less.
        assert -0.01 <= counts.empty_slot_days[run, -1] - plain.empty_slot_days <= 2 * len(scenario.fleet)


@pytest.mark.parametrize("seed", range(20))
def test_with_the_same_luck_each_run_finishes_on_the_same_further_date(bds3, seed):
    scenario = risky(bds3, seed, "keep")
    order, dates = plan(scenario, strategy="greedy").order, launch_dates(scenario)
    manifest = Manifest(scenario, order)
    counts, (luck,) = count_futures(manifest, "keep", RUNS, seed), draw_luck(manifest.odds, RUNS, seed)
    further = [luck.further_launch_fails(number, 0.25) for number in range(len(manifest.dates), 1_000)]
    for run in range(RUNS):
        fate = fate_in(manifest, luck, run)
        fate = fate._replace(launch_fails=[*fate.launch_fails, *(each[run] for each in further)])
        assert (finish_of(scenario, order, dates, fate) - manifest.standing.as_of).days == counts.endings.finish_day[
            run
        ]
    assert counts.endings.finish_day.max() > manifest.attempts[-1].launch_day


@pytest.mark.parametrize("seed", [3, 5, 13])
def test_with_luck_of_its_own_the_plain_model_gives_the_same_means(bds3, seed):
    scenario = risky(bds3, seed, "keep")
    order, dates, draw_fate, rng = plan(scenario).order, launch_dates(scenario), fate_drawer(scenario), random.Random(0)
    plain = np.array([future_of(scenario, order, dates, "keep", draw_fate(rng)).in_service_before for _ in range(120)])
    fast = count_futures(Manifest(scenario, order), "keep", 10_000, seed).in_service_before
    assert (abs(plain.mean(axis=0) - fast.mean(axis=0)) <= 3.5 * fast.std(axis=0) / len(plain) ** 0.5).all()


@pytest.mark.parametrize("seed", range(40))
def test_while_no_launch_fails_reacting_keeps_every_limit_and_delivery(bds3, seed):
    scenario = risky(bds3, seed, "keep").with_risk(launch_failure=0)
    manifest = Manifest(scenario, plan(scenario, strategy="greedy").order)
    counts = count_futures(manifest, "react", 200, seed)
    assert not counts.endings.misses_a_deadline.any()
    futures, flights = Futures(manifest, "react", next(draw_luck(manifest.odds, 200, seed))), []
    for moment in manifest.moments:
        was_new = futures.is_new.copy()
        futures.go_through(moment)
        if moment.attempt:
            flights.append([tuple(np.flatnonzero(row).tolist()) for row in futures.is_new & ~was_new])
    finished = {order for order in zip(*flights, strict=True) if all(order)}
    assert finished
    assert all(is_legal(scenario, manifest.standing.flown + order) for order in finished)


def test_a_launch_is_safe_on_its_need_date_and_unsafe_a_month_later(bds3, monkeypatch):
    runs, checked, with_spares = 60, 0, 0
    monkeypatch.setattr(forecast, "USUAL_RUNS", runs)
    for seed in range(40):
        scenario = nearest_possible(real_programme(bds3, seed).with_risk(accepted_chance=0.2)).scenario
        order, dates = plan(scenario, strategy="greedy").order, launch_dates(scenario)
        manifest = Manifest(scenario, order)
        (luck,) = draw_luck(manifest.odds, runs, seed=0)
        fates = [fate_in(manifest, luck, run) for run in range(runs)]
        chances = [chance for _, chance in forecast.forecast_of(scenario, order).worst.by_date]
        needs = need_dates(scenario, order)
        is_in_time = [day <= need for day, need in zip(manifest.dates, needs, strict=True)]
        assert all(is_in_time) == (max(chances) <= 0.2), seed
        for place, need in enumerate(needs):
            if all(is_in_time[:place]) and need >= [manifest.standing.as_of, *manifest.dates][place]:
                on_time, late = (
                    np.mean([is_short_if_held(scenario, order, dates, fate, place, day) for fate in fates], axis=0)
                    for day in (need, need + timedelta(30))
                )
                assert on_time.max() <= 0.2 < late.max(), (seed, place)
                checked, with_spares = checked + 1, with_spares + (len(late) > 1)
    assert (checked >= 40, with_spares >= 5) == (True, True)
