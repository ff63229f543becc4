"""The simulation, against the plain one in `tests/reference`."""

import random

import numpy as np
import pytest

from core import plan
from core.programme import nearest_possible
from core.reliability.futures import Futures, Simulator
from core.reliability.manifest import Manifest
from core.reliability.simulating import count_futures
from tests.reference.calendar import is_legal, launch_dates
from tests.reference.simulation import Fate, fate_drawer, future_of
from tests.support.fleets import real_programme

RUNS = 6


def risky(bds3, seed, policy):
    scenario = real_programme(bds3, seed).with_risk(launch_failure=0.25, random_loss_10y=0.5, wearout_mean_years=11)
    if policy == "react":
        scenario = scenario.with_programme(pinned=(), deadline=(), deadline_round=(), max_overrun_days=None)
    return nearest_possible(scenario).scenario


def fate_in(manifest, luck, run):
    """The same luck, by name."""
    scenario, failure_days = manifest.scenario, luck.failure_day[run].tolist()
    old = {each.name: day for each, day in zip(scenario.fleet, failure_days, strict=False)}
    new = {each.name: days for each, days in zip(scenario.satellites, luck.replacement_life_days[run], strict=True)}
    for slot in np.flatnonzero(manifest.is_up):
        name = scenario.satellites[slot].name
        new[name] = failure_days[slot]
        old[name] = failure_days[len(scenario.fleet) + slot] if scenario.programme.keep_replaced else 0
    return Fate(old, new, luck.launch_fails[run].tolist())


@pytest.mark.parametrize("policy", ["keep", "react"])
@pytest.mark.parametrize("seed", range(30))
def test_with_the_same_luck_each_run_is_the_same(bds3, seed, policy):
    scenario = risky(bds3, seed, policy)
    order, dates = plan(scenario, strategy="greedy").order, launch_dates(scenario)
    manifest = Manifest(scenario, order)
    counts, (luck,) = count_futures(Simulator(manifest, policy), RUNS, seed), manifest.luck(RUNS, seed)
    for run in range(RUNS):
        plain = future_of(scenario, order, dates, policy, fate_in(manifest, luck, run))
        assert counts.in_service_before[run].tolist() == plain.in_service_before
        assert (counts.in_service[run].tolist(), counts.is_unfinished[run]) == (
            plain.in_service_after,
            not plain.is_finished,
        )
        # The plain model counts whole days, so each failure can cost up to a day less.
        assert -0.01 <= counts.empty_slot_days[run, -1] - plain.empty_slot_days <= 2 * len(scenario.fleet)


@pytest.mark.parametrize("seed", [3, 5, 13])
def test_with_luck_of_its_own_the_plain_model_gives_the_same_means(bds3, seed):
    scenario = risky(bds3, seed, "keep")
    order, dates, draw_fate, rng = plan(scenario).order, launch_dates(scenario), fate_drawer(scenario), random.Random(0)
    plain = np.array([future_of(scenario, order, dates, "keep", draw_fate(rng)).in_service_before for _ in range(120)])
    fast = count_futures(Simulator(Manifest(scenario, order), "keep"), 10_000, seed).in_service_before
    assert (abs(plain.mean(axis=0) - fast.mean(axis=0)) <= 3.5 * fast.std(axis=0) / len(plain) ** 0.5).all()


@pytest.mark.parametrize("seed", range(40))
def test_while_no_launch_fails_reacting_keeps_every_limit_and_delivery(bds3, seed):
    scenario = risky(bds3, seed, "keep").with_risk(launch_failure=0)
    manifest = Manifest(scenario, plan(scenario, strategy="greedy").order)
    counts = count_futures(Simulator(manifest, "react"), 200, seed)
    assert not counts.misses_a_deadline.any()
    futures, flights = Futures(Simulator(manifest, "react"), next(manifest.luck(200, seed))), []
    for date in range(len(manifest.days)):
        was_new = futures.is_new.copy()
        futures.attempt_launch(date)
        flights.append([tuple(np.flatnonzero(row).tolist()) for row in futures.is_new & ~was_new])
    finished = {order for order in zip(*flights, strict=True) if all(order)}
    assert finished
    assert all(is_legal(scenario, manifest.standing.flown + order) for order in finished)
