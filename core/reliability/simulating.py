"""From an order to its `Simulation`: the counts of many futures, and the network and service of the first."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import get_args

import numpy as np

from ..base import Floats, InputError, Ints, Mask, Policy, Progress, silent
from ..planning import NamedOrder, named_order
from ..programme import Order, breaches_of, calendar_of, deadlines_of, describe_waits, standing_of, waits_of
from ..scenario import Scenario
from .chance import usual_runs
from .dice import USERS
from .futures import Futures, Simulator
from .manifest import Manifest
from .navigation import SampledUsers
from .network_sizes import Batch, mean_sizes, set_effort
from .simulation import Counts, Simulation

NETWORK_RUNS, FEWEST_NETWORK_RUNS = 2_000, 20
MOST_KEPT_BYTES = 1_000_000_000
# Runs × satellites whose lines of sight are worked out together.
USER_BLOCK_VALUES = 3_000
HOW_TO_DATE = (
    "The simulation needs a calendar. Give the programme a first launch and an interval, or a date for each round."
)


def affordable_runs(scenario: Scenario, rounds: int) -> int:
    """As many networks as take about the time of the usual number in the default scenario, with its 18 rounds."""
    return max(FEWEST_NETWORK_RUNS, round(NETWORK_RUNS / max(1, set_effort(scenario) * rounds / 18)))


def simulate(
    scenario: Scenario,
    order: NamedOrder,
    policy: Policy = "keep",
    runs: int | None = None,
    seed: int = 0,
    network_runs: int | None = None,
    scheduler: str | None = None,
    progress: Progress = silent,
    *,
    exact: bool = True,
) -> Simulation:
    """The futures are drawn here. Only their distinct laser sets go to other cores."""
    calendar = calendar_of(scenario, len(order.launches))
    if not (calendar.dates and order.launches):
        raise InputError(HOW_TO_DATE if order.launches else "The order has no launch.")
    if network_runs is None:
        network_runs = NETWORK_RUNS if runs is None else runs
    runs = usual_runs(scenario) if runs is None else runs
    most_runs = MOST_KEPT_BYTES // (len(order.launches) * (60 + len(scenario.satellites) // 2))
    if policy not in get_args(Policy) or not 2 <= runs <= most_runs or seed < 0:
        raise InputError(f"The policy must be keep or react, the runs from 2 to {most_runs:,}, and the seed 0 or more.")
    if network_runs < 0 or network_runs == 1:
        raise InputError("The runs that get a network must be none, or 2 or more.")
    order, manifest = named_order(scenario, order, progress), Manifest(scenario, order.launches)
    simulator, network_runs = Simulator(manifest, policy), min(runs, network_runs)
    sizes: Floats = np.zeros((0, len(manifest.dates)))
    availability = sizes
    size_warnings: tuple[str, ...] = ()
    if network_runs and manifest.launches:
        packed_lasers, availability = _lasers_and_service(simulator, network_runs, seed, progress)
        sizes, size_warnings = _network_sizes(scenario, packed_lasers, scheduler, progress, exact=exact)
    waits = describe_waits(waits_of(manifest.standing, order.launches)) if policy == "keep" else []
    warnings = (*order.warnings, *size_warnings, *calendar.warnings, *manifest.standing.age_warnings, *waits)
    return Simulation(
        order=order,
        breaches=breaches_of(scenario, order.launches),
        policy=policy,
        required_satellites=scenario.required_satellites,
        flown_dates=calendar.dates[: manifest.flown],
        dates=manifest.dates,
        has_deadlines=bool(manifest.is_due.any()),
        may_wait=manifest.may_wait,
        counts=count_futures(simulator, runs, seed, progress),
        network_size=sizes,
        pdop_availability=availability,
        warnings=tuple(dict.fromkeys(warnings)),
    )


def chance_of_a_missed_deadline(scenario: Scenario, order: Order) -> float:
    """With the order kept. It is zero without a calendar, since nothing is then simulated."""
    if not (standing_of(scenario).dates_ahead and deadlines_of(scenario)):
        return 0.0
    simulator = Simulator(Manifest(scenario, order), "keep")
    return float(count_futures(simulator, usual_runs(scenario), seed=0).misses_a_deadline.mean())


def count_futures(simulator: Simulator, runs: int, seed: int, progress: Progress = silent) -> Counts:
    days, slots = simulator.manifest.days, len(simulator.manifest.is_up)
    before, after = np.zeros((2, runs, len(days)), dtype=np.int16)
    empty_slot_days, failed_unreplaced = np.zeros((runs, len(days))), np.zeros(slots, dtype=int)
    is_unfinished, is_late = np.zeros((2, runs), dtype=bool)
    for block, futures in _in_blocks(simulator, runs, seed):
        progress("Drawing futures", block.start, runs)
        has_failed = np.zeros_like(futures.is_new)
        for date, (previous_day, day) in enumerate(pairwise([0, *days])):
            empty_slot_days[block, date] = futures.empty_slot_days(previous_day, day)
            before[block, date] = futures.in_service(day)
            has_failed |= futures.is_lost(day)[:, :slots] & ~futures.is_new
            futures.attempt_launch(date)
            after[block, date] = futures.in_service(day)
            is_late[block] |= futures.is_overdue(date)
        is_unfinished[block] = ~futures.is_finished
        failed_unreplaced += has_failed.sum(axis=0)
    progress("Drawing futures", runs, runs)
    return Counts(before, after, empty_slot_days.cumsum(axis=1), is_unfinished, is_late, failed_unreplaced)


def _in_blocks(simulator: Simulator, runs: int, seed: int) -> Iterator[tuple[slice, Futures]]:
    first = 0
    for luck in simulator.manifest.luck(runs, seed):
        block = slice(first, first + len(luck.failure_day))
        yield block, Futures(simulator, luck)
        first = block.stop


def _lasers_and_service(simulator: Simulator, runs: int, seed: int, progress: Progress) -> tuple[Ints, Floats]:
    """Just after each attempt: the working lasers (runs, dates, bytes), and the share of users served (runs, dates)."""
    manifest = simulator.manifest
    days, slots = manifest.days, len(manifest.is_up)
    users = SampledUsers(manifest.scenario, np.random.default_rng([seed, USERS]))
    packed_lasers = np.zeros((runs, len(days), math.ceil(slots / 8)), dtype=np.uint8)
    availability, step = np.zeros((runs, len(days))), max(1, USER_BLOCK_VALUES // slots)
    for block, futures in _in_blocks(simulator, runs, seed):
        is_serving: Mask = np.zeros((len(futures.is_new), len(days), slots), dtype=bool)
        for date, day in enumerate(days):
            futures.attempt_launch(date)
            packed_lasers[block, date] = np.packbits(futures.working_lasers(day), axis=1)
            is_serving[:, date] = manifest.standing.serving(futures.is_lost(day))
        for first in range(0, len(is_serving), step):
            progress("Sampling the navigation service", block.start + first, runs)
            availability[block][first : first + step] = users.share_served(is_serving[first : first + step])
    progress("Sampling the navigation service", runs, runs)
    return packed_lasers, availability


def _network_sizes(
    scenario: Scenario, packed_lasers: Ints, scheduler: str | None, progress: Progress, *, exact: bool
) -> tuple[Floats, tuple[str, ...]]:
    runs, dates, set_bytes = packed_lasers.shape
    as_single_values = packed_lasers.reshape(-1, set_bytes).view(f"V{set_bytes}").ravel()
    distinct, which = np.unique(as_single_values, return_inverse=True)
    batch = Batch(distinct.view(np.uint8).reshape(-1, set_bytes))
    (sizes,), _, warnings = mean_sizes(scenario, [batch], "the simulation", scheduler, progress, exact=exact)
    return sizes[which].reshape(runs, dates), warnings
