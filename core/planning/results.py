"""A launch order with its scores."""

import math
from dataclasses import dataclass, field
from datetime import date

import numpy as np

from ..base import Mask, Row, Table
from ..programme import Launch, Order
from ..scenario import Satellite, Scenario
from ..scenario.constellation import NAME_SEPARATOR


@dataclass(frozen=True)
class Round:
    number: int
    launch: Launch
    satellites: tuple[Satellite, ...]
    laser_satellites: int
    mean_subnetwork_size: float
    mean_microwave_support: float
    launch_date: date | None = None
    overrun_days: tuple[int | None, ...] = ()
    """For each satellite, how long it flies past its design life; None where that is unknown."""
    members: Mask = field(default_factory=lambda: np.zeros((0, 0), dtype=bool), compare=False, repr=False)
    """Who is in the subnetwork, by laser state and satellite."""

    @property
    def worst_overrun_days(self) -> int | None:
        return max((days for days in self.overrun_days if days is not None), default=None)


@dataclass(frozen=True)
class SearchCounts:
    """Launches over all rounds, and how the states of the solved ones were settled."""

    candidates: int
    admissible: int
    evaluated: int
    states_by_proof: int
    states_by_cbc: int

    def describe(self) -> str:
        return (
            f"Launches: {self.candidates:,} candidates, {self.admissible:,} admissible, {self.evaluated:,} "
            f"evaluated. States: {self.states_by_proof:,} by proof, {self.states_by_cbc:,} by CBC."
        )


@dataclass(frozen=True)
class Plan:
    scenario: Scenario
    rounds: tuple[Round, ...]
    warnings: tuple[str, ...]
    search: SearchCounts | None = None
    """None for an order that was given, not searched for."""
    gap: float | None = None
    """No order has more than this many further connected satellite-rounds. Only "horizon" works it out."""
    unproven_states: int = 0
    """States in which CBC ran out of time, so that a score may be too low."""

    @property
    def order(self) -> Order:
        return tuple(each.launch for each in self.rounds)

    @property
    def connected_satellite_rounds(self) -> float:
        """The mean subnetwork sizes, summed over all rounds."""
        return sum(each.mean_subnetwork_size for each in self.rounds)

    @property
    def upper_bound(self) -> float | None:
        return None if self.gap is None else self.connected_satellite_rounds + self.gap

    @property
    def worst_overrun_days(self) -> int | None:
        return max((days for each in self.rounds if (days := each.worst_overrun_days) is not None), default=None)

    def describe_gap(self) -> str:
        if self.gap is None:
            return ""
        if self.gap == 0:
            return "It is proven best in connected satellite-rounds."
        # Rounded up, so that a bound stays a bound and a small gap never reads as none.
        bound, gap = (math.ceil(100 * value) / 100 for value in (self.connected_satellite_rounds + self.gap, self.gap))
        return f"No order can pass {bound:.2f} connected satellite-rounds: a gap of at most {gap:.2f}."

    @property
    def first_connected_round(self) -> int | None:
        return next((each.number for each in self.rounds if each.mean_subnetwork_size > 0), None)

    def table(self) -> Table:
        """One row a round, with the columns of `launchorder plan`."""
        return [self.row(each) for each in self.rounds]

    def row(self, launch_round: Round) -> Row:
        each_overrun = ("?" if days is None else str(days) for days in launch_round.overrun_days)
        return {
            "round": launch_round.number,
            "satellites": self.scenario.names(launch_round.launch),
            "norad_ids": self.scenario.norad_ids(launch_round.launch),
            "laser_satellites": launch_round.laser_satellites,
            "mean_subnetwork_size": launch_round.mean_subnetwork_size,
            "mean_microwave_support": launch_round.mean_microwave_support,
            "launch_date": launch_round.launch_date,
            "worst_overrun_days": launch_round.worst_overrun_days,
            "overrun_days": None if launch_round.worst_overrun_days is None else NAME_SEPARATOR.join(each_overrun),
        }
