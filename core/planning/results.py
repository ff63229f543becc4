"""A launch order with its scores."""

from dataclasses import dataclass

from ..base import Row, Table
from ..scenario import Satellite, Scenario
from .launches import Launch, Order


@dataclass(frozen=True)
class Round:
    number: int
    launch: Launch
    satellites: tuple[Satellite, ...]
    laser_satellites: int
    mean_subnetwork_size: float
    mean_microwave_support: float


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

    @property
    def order(self) -> Order:
        return tuple(each.launch for each in self.rounds)

    @property
    def connected_satellite_rounds(self) -> float:
        """The mean subnetwork sizes, summed over all rounds."""
        return sum(each.mean_subnetwork_size for each in self.rounds)

    @property
    def first_connected_round(self) -> int | None:
        return next((each.number for each in self.rounds if each.mean_subnetwork_size > 0), None)

    def table(self) -> Table:
        """One row a round, with the columns of `launchorder plan`."""
        return [self.row(each) for each in self.rounds]

    def row(self, launch_round: Round) -> Row:
        return {
            "round": launch_round.number,
            "satellites": self.scenario.names(launch_round.launch),
            "norad_ids": self.scenario.norad_ids(launch_round.launch),
            "laser_satellites": launch_round.laser_satellites,
            "mean_subnetwork_size": launch_round.mean_subnetwork_size,
            "mean_microwave_support": launch_round.mean_microwave_support,
        }
