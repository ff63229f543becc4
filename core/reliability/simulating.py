"""From an order to its `Simulation`: the counts of many futures, and the network and service of the first."""

import math
from typing import get_args

import numpy as np

from ..base import Floats, InputError, Ints, Mask, Policy, Progress, message, silent
from ..planning import NamedOrder, effort_for_hard_states, named_order
from ..programme import breaches_of, calendar_of, describe_waits, waits_of
from ..scenario import Scenario
from ..subnetwork import Effort
from .dice import USERS, draw_luck
from .forecast import Forecast, usual_runs
from .futures import Endings, Futures
from .manifest import Manifest
from .navigation import SampledUsers
from .network_sizes import Batch, mean_sizes, set_effort
from .simulation import Counts, Simulation

NETWORK_RUNS, FEWEST_NETWORK_RUNS = 2_000, 20
MOST_KEPT_BYTES = 1_000_000_000
# Runs × satellites whose lines of sight are worked out together.
USER_BLOCK_VALUES = 3_000
DRAWING = message("Drawing futures")
SAMPLING = message("Sampling the navigation service")
HOW_TO_DATE = message(
    "The simulation needs a calendar. Give the programme a first launch and an interval, or a date for each round."
)


def affordable_runs(scenario: Scenario, rounds: int, slowness: float = 1) -> int:
    """As many networks as take about the time of the usual number in the default scenario, with its 18 rounds."""
    return max(FEWEST_NETWORK_RUNS, round(NETWORK_RUNS / max(1, slowness * set_effort(scenario) * rounds / 18)))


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
    budget: Effort | None = None,
) -> Simulation:
    """The futures are drawn here. Only their distinct laser sets go to other cores."""
    calendar = calendar_of(scenario, len(order.launches))
    if not (calendar.dates and order.launches):
        raise InputError(HOW_TO_DATE if order.launches else message("The order has no launch."))
    if network_runs is None:
        network_runs = NETWORK_RUNS if runs is None else runs
    runs = usual_runs(scenario) if runs is None else runs
    most_runs = MOST_KEPT_BYTES // (len(order.launches) * (60 + len(scenario.satellites) // 2))
    if policy not in get_args(Policy) or not 2 <= runs <= most_runs or seed < 0:
        raise InputError(
            message(
                "The policy must be keep or react, the runs from 2 to {most:,}, and the seed 0 or more.", most=most_runs
            )
        )
    if network_runs < 0 or network_runs == 1:
        raise InputError(message("The runs that get a network must be none, or 2 or more."))
    order, manifest = named_order(scenario, order, progress), Manifest(scenario, order.launches)
    network_runs = min(runs, network_runs)
    sizes: Floats = np.zeros((0, len(manifest.dates)))
    availability = sizes
    size_warnings: tuple[str, ...] = ()
    if network_runs and manifest.launches:
        packed_lasers, availability = _lasers_and_service(manifest, policy, network_runs, seed, progress)
        allowance = effort_for_hard_states(scenario, exact=exact, budget=budget)
        sizes, size_warnings = _network_sizes(scenario, packed_lasers, scheduler, progress, allowance)
    waits = describe_waits(waits_of(manifest.standing, order.launches)) if policy == "keep" else []
    warnings = (*order.warnings, *size_warnings, *calendar.warnings, *manifest.standing.age_warnings, *waits)
    counts = count_futures(manifest, policy, runs, seed, progress)
    return Simulation(
        order=order,
        breaches=breaches_of(scenario, order.launches),
        policy=policy,
        required_satellites=scenario.required_satellites,
        flown_dates=calendar.dates[: manifest.flown],
        dates=manifest.dates,
        has_deadlines=bool(manifest.is_due.any()),
        may_wait=manifest.may_wait,
        counts=counts,
        forecast=Forecast.of(manifest, counts.is_too_few, counts.endings) if manifest.launches else None,
        network_size=sizes,
        pdop_availability=availability,
        warnings=tuple(dict.fromkeys(warnings)),
    )


def count_futures(manifest: Manifest, policy: Policy, runs: int, seed: int, progress: Progress = silent) -> Counts:
    shape, slots = (runs, len(manifest.moments)), len(manifest.is_up)
    before, after = np.zeros((2, *shape), dtype=np.int16)
    empty_slot_days, failed_unreplaced, endings = np.zeros(shape), np.zeros(slots, dtype=int), []
    for luck in draw_luck(manifest.odds, runs, seed):
        progress(DRAWING, luck.runs.start, runs)
        futures, previous_day = Futures(manifest, policy, luck), 0
        has_failed = np.zeros_like(futures.is_new)
        for place, moment in enumerate(manifest.moments):
            cells, day = (luck.runs, place), moment.day
            empty_slot_days[cells] = futures.empty_slot_days(previous_day, day)
            before[cells] = futures.in_service(day)
            has_failed |= futures.is_lost(day)[:, :slots] & ~futures.is_new
            futures.go_through(moment)
            after[cells], previous_day = futures.in_service(day), day
        endings.append(futures.finish())
        failed_unreplaced += has_failed.sum(axis=0)
    progress(DRAWING, runs, runs)
    is_too_few = before < manifest.scenario.required_satellites
    of_launches = [place for place, moment in enumerate(manifest.moments) if moment.attempt]
    return Counts(
        in_service_before=before[:, of_launches],
        in_service=after[:, of_launches],
        empty_slot_days=empty_slot_days.cumsum(axis=1)[:, of_launches],
        was_ever_too_few=np.logical_or.accumulate(is_too_few, axis=1)[:, of_launches],
        is_too_few=is_too_few,
        endings=Endings.joined(endings),
        failed_unreplaced=failed_unreplaced,
    )


def _lasers_and_service(
    manifest: Manifest, policy: Policy, runs: int, seed: int, progress: Progress
) -> tuple[Ints, Floats]:
    """Just after each attempt: the working lasers (runs, dates, bytes), and the share of users served (runs, dates)."""
    dates, slots = len(manifest.attempts), len(manifest.is_up)
    users = SampledUsers(manifest.scenario, np.random.default_rng([seed, USERS]))
    packed_lasers = np.zeros((runs, dates, math.ceil(slots / 8)), dtype=np.uint8)
    availability, step = np.zeros((runs, dates)), max(1, USER_BLOCK_VALUES // slots)
    for luck in draw_luck(manifest.odds, runs, seed):
        futures = Futures(manifest, policy, luck)
        is_serving: Mask = np.zeros((len(futures.is_new), dates, slots), dtype=bool)
        for moment in manifest.moments:
            futures.go_through(moment)
            if attempt := moment.attempt:
                packed_lasers[luck.runs, attempt.number] = np.packbits(futures.working_lasers(moment.day), axis=1)
                is_serving[:, attempt.number] = manifest.standing.serving(futures.is_lost(moment.day))
        for first in range(0, len(is_serving), step):
            progress(SAMPLING, luck.runs.start + first, runs)
            availability[luck.runs][first : first + step] = users.share_served(is_serving[first : first + step])
    progress(SAMPLING, runs, runs)
    return packed_lasers, availability


def _network_sizes(
    scenario: Scenario, packed_lasers: Ints, scheduler: str | None, progress: Progress, allowance: Effort | None
) -> tuple[Floats, tuple[str, ...]]:
    runs, dates, set_bytes = packed_lasers.shape
    as_single_values = packed_lasers.reshape(-1, set_bytes).view(f"V{set_bytes}").ravel()
    distinct, which = np.unique(as_single_values, return_inverse=True)
    batch = Batch(distinct.view(np.uint8).reshape(-1, set_bytes))
    (sizes,), _, warnings = mean_sizes(scenario, [batch], message("the simulation"), scheduler, progress, allowance)
    return sizes[which].reshape(runs, dates), warnings
