"""What many random futures of an order add up to, with standard errors."""

import math
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple, get_args

import numpy as np

from ..base import Floats, InputError, Ints, Mask, Progress, Remark, Row, Table, counted, listed, silent
from ..planning import NamedOrder
from ..programme import calendar_of
from ..scenario import Scenario
from .futures import Policy, Simulator
from .network_sizes import Batch, mean_sizes, set_effort

# Runs × dates × bytes kept for each: about 1 GB.
MOST_KEPT_BYTES = 1_000_000_000
BLOCK_SATELLITES = 3_000
PERCENTILES = (5, 95)
# A difference counts from this many standard errors.
CLEAR_ERRORS = 2
NO_SPARES = Remark("Spares in orbit are not modelled, so these figures err on the gloomy side.")
HOW_TO_DATE = (
    "The simulation needs a calendar. Give the programme a first launch and an interval, or a date for each round."
)


class Estimate(NamedTuple):
    mean: float
    error: float
    """The standard error of the mean."""

    @classmethod
    def of(cls, by_run: Floats | Ints | Mask) -> "Estimate":
        return cls(float(by_run.mean()), float(by_run.std(ddof=1)) / math.sqrt(len(by_run)))

    @property
    def sign(self) -> int:
        """0 where chance could explain it."""
        return int(np.sign(self.mean)) if abs(self.mean) > CLEAR_ERRORS * self.error + 1e-9 else 0


@dataclass(frozen=True, eq=False)
class Simulation:
    """Arrays are (runs, dates)."""

    order: NamedOrder
    policy: Policy
    required_satellites: int
    dates: tuple[date, ...]
    in_service: Ints
    network_size: Floats
    pdop_availability: Floats
    empty_slot_days: Floats
    chance_failed_unreplaced: Floats
    """By satellite: that the old one fails before it is replaced."""
    warnings: tuple[str, ...]

    @property
    def runs(self) -> int:
        return len(self.in_service)

    @property
    def too_few(self) -> Mask:
        return self.in_service < self.required_satellites

    @property
    def worst_place(self) -> int:
        """The date, by its number from 0, with the highest chance of too few."""
        return int(self.too_few.mean(axis=0).argmax())

    @property
    def worst_chance_too_few(self) -> Estimate:
        return Estimate.of(self.too_few[:, self.worst_place])

    @property
    def total_empty_slot_days(self) -> Estimate:
        return Estimate.of(self.empty_slot_days[:, -1])

    @property
    def summary(self) -> str:
        chance, empty = self.worst_chance_too_few, self.total_empty_slot_days
        too_few = f"fewer than {self.required_satellites} satellites"
        worst = (
            f"The chance of {too_few} is highest on {self.dates[self.worst_place]}: "
            f"{chance.mean:.1%} ± {chance.error:.1%}."
            if chance.mean
            else f"None of the {self.runs:,} runs has {too_few} on a launch date."
        )
        return f"{worst} Slots stand empty for {empty.mean:,.0f} ± {empty.error:,.0f} days in all."

    def table(self) -> Table:
        """One row a calendar date, with the columns of `launchorder risk`."""
        return [self._row(place) for place in range(len(self.dates))]

    def _row(self, place: int) -> Row:
        by_run: dict[str, Floats | Ints | Mask] = {
            "mean_in_service": self.in_service,
            "chance_too_few": self.too_few,
            "mean_subnetwork_size": self.network_size,
            "chance_no_network": self.network_size == 0,
            "pdop_availability": self.pdop_availability,
            "empty_slot_days": self.empty_slot_days,
        }
        estimates = {name: Estimate.of(values[:, place]) for name, values in by_run.items()}
        row: Row = {"round": place + 1, "launch_date": self.dates[place]}
        row |= {name: each.mean for name, each in estimates.items()} | {"order": self.order.name, "policy": self.policy}
        row |= {f"{name}_error": each.error for name, each in estimates.items()}
        for name, values in (("in_service", self.in_service), ("subnetwork_size", self.network_size)):
            row |= {f"{name}_p{p}": float(np.percentile(values[:, place], p, method="nearest")) for p in PERCENTILES}
        return row


def compare_simulations(ours: Simulation, theirs: Simulation, their_name: str) -> str:
    """Run by run, since both have the same draws: that cancels most of the chance."""
    if ours.dates != theirs.dates:
        return f"There is no comparison with {their_name}, which has another number of launches."
    empty = Estimate.of(ours.empty_slot_days[:, -1] - theirs.empty_slot_days[:, -1])
    network = Estimate.of((ours.network_size - theirs.network_size).sum(axis=1))

    def amount(difference: Estimate, what: str, places: int) -> str:
        figure = f"{abs(difference.mean):,.{places}f} ± {difference.error:,.{places}f}"
        return (
            f"{figure} {'more' if difference.sign > 0 else 'fewer'} {what}"
            if difference.sign
            else f"no clear difference in {what}"
        )

    service, connected = amount(empty, "empty slot-days", 0), amount(network, "connected satellite-rounds", 1)
    return f"Against {their_name}: {service}, and {connected}."


def affordable_runs(scenario: Scenario, rounds: int, usual: int, fewest: int = 20) -> int:
    """As many as take about the time of the `usual` number in the default scenario, with its 18 rounds."""
    return max(fewest, round(usual / max(1, set_effort(scenario) * rounds / 18)))


def simulate(
    scenario: Scenario,
    order: NamedOrder,
    policy: Policy = "keep",
    runs: int = 2_000,
    seed: int = 0,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> Simulation:
    """The futures are drawn here. Only their distinct laser sets go to other cores, whose sizes are exact anywhere."""
    calendar, satellites = calendar_of(scenario, len(order.launches)), len(scenario.satellites)
    if not (calendar.dates and order.launches):
        raise InputError(HOW_TO_DATE if order.launches else "The order has no launch.")
    most_runs = MOST_KEPT_BYTES // (len(order.launches) * (60 + satellites // 2))
    if policy not in get_args(Policy) or not 2 <= runs <= most_runs or seed < 0:
        raise InputError(f"The policy must be keep or react, the runs from 2 to {most_runs:,}, and the seed 0 or more.")
    simulator, size = Simulator(scenario, order.launches, policy), max(1, BLOCK_SATELLITES // satellites)
    blocks, failures = [], np.zeros(satellites)
    for first in range(0, runs, size):
        progress("Drawing futures", first, runs)
        each = simulator.futures(seed, range(first, min(first + size, runs)))
        blocks.append((np.packbits(each.lasers, axis=2), each.in_service, each.pdop_availability, each.empty_slot_days))
        failures += each.failed_unreplaced.sum(axis=0)
    progress("Drawing futures", runs, runs)
    packed, in_service, availability, empty_slot_days = map(np.concatenate, zip(*blocks, strict=True))
    distinct, which = np.unique(
        packed.reshape(-1, packed.shape[2]).view(f"V{packed.shape[2]}").ravel(), return_inverse=True
    )
    (sizes,), warnings = mean_sizes(
        scenario, [Batch(distinct.view(np.uint8).reshape(len(distinct), -1))], scheduler, progress
    )
    return Simulation(
        order=order,
        policy=policy,
        required_satellites=scenario.required_satellites,
        dates=calendar.dates[: len(order.launches)],
        in_service=in_service,
        network_size=sizes[which].reshape(in_service.shape),
        pdop_availability=availability,
        empty_slot_days=empty_slot_days,
        chance_failed_unreplaced=failures / runs,
        warnings=(*order.warnings, *warnings, *calendar.warnings, *_undated_note(scenario), NO_SPARES),
    )


def _undated_note(scenario: Scenario) -> list[str]:
    undated = [each.name for each in scenario.satellites if not each.launch_date]
    count = counted(len(undated), "satellite")
    return (
        [f"Counted as new at the start, for want of a launch date: {count} ({listed(undated, 8)})."] if undated else []
    )
