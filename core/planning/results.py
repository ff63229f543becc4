"""A launch order with its scores."""

import math
from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np

from ..base import Mask, Row, Table, message, plural, sentences, together
from ..programme import STAND_IN_SHARE, YEAR_DAYS, Cause, Launch, Order, launch_cost, order_is_fixed, pins_in_force
from ..scenario import Money, Satellite, Scenario
from ..scenario.constellation import NAME_SEPARATOR

OBJECTIVE_UNITS = {
    "rounds": message("connected satellite-rounds"),
    "days": message("connected satellite-years"),
    "balanced": message("satellite-years net of empty slots"),
}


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
    open_states: tuple[int, ...] = field(default=(), compare=False, repr=False)
    """Those in which that subnetwork is not proven best."""
    length_days: int | None = None
    """Until the next service date: 0 after the last, and None without a calendar."""
    is_flown: bool = False
    empty_slot_days: float | None = None
    """From ageing, since the launch before. None for a flown round, and without a calendar."""
    stand_in_days: float = 0.0
    """The same for the days on which unreplaced slots rely on a spare, where replaced satellites are kept."""
    planned_date: date | None = None
    moved_by: tuple[Cause, ...] = ()
    """Why it flies later than that."""
    service_date: date | None = None
    """When its satellites take over their slots."""

    @property
    def connected_satellite_years(self) -> float | None:
        return None if self.length_days is None else self.mean_subnetwork_size * self.length_days / YEAR_DAYS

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
    """By the solver, whichever that is."""
    solver: str = "CBC"
    effort: int = 0
    """All that was counted."""

    def describe(self) -> str:
        return (
            f"Launches: {self.candidates:,} candidates, {self.admissible:,} admissible, {self.evaluated:,} "
            f"evaluated. States: {self.states_by_proof:,} by proof, {self.states_by_cbc:,} by {self.solver}."
        )


@dataclass(frozen=True)
class Plan:
    scenario: Scenario
    rounds: tuple[Round, ...]
    warnings: tuple[str, ...]
    search: SearchCounts | None = None
    """None for an order that was given, not searched for."""
    gap: float | None = None
    """No order is better by more than this, in the unit of the objective. Only "horizon" works it out."""
    unproven_states: int = 0
    """States that were left open, so that a score may be too low."""
    input_notes: tuple[str, ...] = ()
    """Those of the warnings that say what was assumed of the inputs."""
    score_notes: tuple[str, ...] = ()
    """Those that say why the scores are zero, or may be lower than they could be."""
    why_no_network: str | None = None
    """Where no order at all can have one."""
    breaches: str | None = None
    """What the order breaks of the programme."""

    @property
    def order(self) -> Order:
        return tuple(each.launch for each in self.rounds)

    @property
    def connected_satellite_rounds(self) -> float:
        """The mean subnetwork sizes, summed over all rounds."""
        return sum(each.mean_subnetwork_size for each in self.rounds)

    @property
    def connected_satellite_years(self) -> float | None:
        """The same, with each round counted by its length. None without a calendar."""
        years = [each.connected_satellite_years for each in self.rounds]
        return None if None in years else sum(filter(None, years), 0.0)

    @property
    def network_share(self) -> float:
        """Of the time that new satellites are in orbit, the share that they spend on the laser network."""
        weights = [each.length_days or 0 for each in self.rounds]
        weighted = list(zip(weights if any(weights) else [1] * len(weights), self.rounds, strict=True))
        connected = sum(weight * each.mean_subnetwork_size for weight, each in weighted)
        in_orbit = sum(weight * each.laser_satellites for weight, each in weighted)
        return connected / in_orbit if in_orbit else 0.0

    @property
    def objective_value(self) -> float:
        """Satellite-rounds, satellite-years or the balanced value, as the programme's objective has it."""
        match self.scenario.programme.objective:
            case "rounds":
                return self.connected_satellite_rounds
            case "days":
                return self.connected_satellite_years or 0.0
        return self.balanced_value

    @property
    def empty_slot_days(self) -> float | None:
        """From ageing, between `as_of` and the last launch. None without a calendar."""
        if not any(each.launch_date for each in self.rounds):
            return None
        return sum((each.empty_slot_days or 0.0 for each in self.rounds), 0.0)

    @property
    def balanced_value(self) -> float:
        """In satellite-years."""
        slot_days = (self.empty_slot_days or 0.0) + STAND_IN_SHARE * sum(each.stand_in_days for each in self.rounds)
        cost_days = self.scenario.programme.service_weight * slot_days
        return (self.connected_satellite_years or 0.0) - cost_days / YEAR_DAYS

    @property
    def upper_bound(self) -> float | None:
        return None if self.gap is None else self.objective_value + self.gap

    def with_money(self, money: Money) -> "Plan":
        """No search knows prices, so this is the plan of the scenario with them."""
        return replace(self, scenario=self.scenario.with_money(money))

    @property
    def effort(self) -> int:
        """What its search took. It tells how slow another plan for this scenario would be."""
        return self.search.effort if self.search else 0

    @property
    def is_proven(self) -> bool:
        return self.gap == 0 and not self.unproven_states

    @property
    def is_complete(self) -> bool:
        return sum(map(len, self.order)) == len(self.scenario.satellites)

    @property
    def worst_overrun_days(self) -> int | None:
        """Of the rounds still to fly, which are all that a limit binds."""
        overruns = [each.worst_overrun_days for each in self.rounds if not each.is_flown]
        return max((days for days in overruns if days is not None), default=None)

    def describe_totals(self) -> str:
        years = self.connected_satellite_years
        rounds = f"{self.connected_satellite_rounds:.2f} connected satellite-rounds"
        if years is None or not self.rounds_ahead:
            return rounds
        since = f" from {as_of}" if (as_of := self.scenario.programme.as_of) else ""
        totals = [f"{rounds} ({years:.2f} satellite-years{since})", f"{self.empty_slot_days:,.1f} empty slot-days"]
        if self.scenario.programme.objective == "balanced":
            totals.append(f"{self.objective_value:.2f} {objective_unit(self.scenario)}")
        return "; ".join(totals)

    def points_of(self, amount: float) -> float:
        """A gain or a loss in the objective's unit, in points of the score.

        A point is 1 % of the time that new satellites would spend in orbit if all launches were of one size, so it is
        the same for every order. The result is rounded away from zero, to a tenth, so that a bound stays a bound.
        """
        per_launch = len(self.scenario.satellites) / len(self.rounds)
        if self.scenario.programme.objective == "rounds":
            in_orbit = per_launch * sum(each.number for each in self.rounds)
        else:
            in_orbit = per_launch * sum(each.number * (each.length_days or 0) for each in self.rounds) / YEAR_DAYS
        tenths = math.ceil(round(1000 * abs(amount) / in_orbit, 6)) if in_orbit else 0
        return math.copysign(tenths / 10, amount)

    def describe_worth(self, amount: float) -> str:
        return message("{points:.1f} points", points=self.points_of(amount))

    def describe_score(self) -> str:
        if self.scenario.programme.objective == "balanced":
            return message(
                "A plan scores about a point for each 1 % of time on the laser network, less points for empty slots."
            )
        return message("A plan scores about a point for each 1 % of time on the laser network.")

    def describe_gap(self) -> str:
        if order_is_fixed(self.scenario):
            return message("It is your own order: your fixed launches leave no choice.")
        if self.gap is None:
            return ""
        if self.gap:
            most = self.describe_worth(self.gap)
            bound = message("It is not proven best, but no order scores more than {points} higher.", points=most)
            return sentences(bound, self.describe_score())
        is_balanced, weight = self.scenario.programme.objective == "balanced", self.scenario.programme.service_weight
        if fixed := len(pins_in_force(self.scenario)):
            yours = plural("You have fixed {count:,} launch.", "You have fixed {count:,} launches.", fixed)
            if is_balanced:
                rest = message("The rest is proven best for its aim, at a weight of {weight:g}.", weight=weight)
                return sentences(yours, rest)
            return sentences(yours, message("The rest is proven best for its aim."))
        if is_balanced:
            return message(
                "On these dates, the order is proven best for its aim, at a weight of {weight:g}.", weight=weight
            )
        if self.rounds[0].launch_date:
            return message("On these dates, the order is proven best for its aim.")
        return message("The order is proven best for its aim.")

    @property
    def proof(self) -> str:
        """How far the plan is proven, in a few words for a table."""
        if self.search and order_is_fixed(self.scenario) and not self.unproven_states:
            return message("your own order")
        return proof_of(self.gap, objective_unit(self.scenario), exact=not self.unproven_states)

    @property
    def rounds_ahead(self) -> tuple[Round, ...]:
        return self.rounds[len(self.scenario.programme.launched) :]

    @property
    def leaves_a_choice(self) -> bool:
        """Whether the launches ahead are enough to have another order."""
        return len(self.rounds_ahead) > 1

    @property
    def next_launch(self) -> str | None:
        """The names of the first launch that has not flown."""
        return self.scenario.names(self.rounds_ahead[0].launch) if self.rounds_ahead else None

    @property
    def first_connected_round(self) -> int | None:
        return next((each.number for each in self.rounds if each.mean_subnetwork_size > 0), None)

    def table(self) -> Table:
        """One row a round, with the columns of `launchorder plan`."""
        return [
            self.row(each)
            | {"connected_satellite_years": each.connected_satellite_years, "proof": self.proof}
            | {"empty_slot_days": each.empty_slot_days, "flown": each.is_flown}
            | {
                "planned_date": each.planned_date,
                "moved_by": together((cause.label for cause in each.moved_by), " and ") or None,
            }
            | {
                "service_date": each.service_date,
                "cost": None if each.is_flown else launch_cost(self.scenario, each.launch),
            }
            for each in self.rounds
        ]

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


def objective_unit(scenario: Scenario) -> str:
    return OBJECTIVE_UNITS[scenario.programme.objective]


def proof_of(gap: float | None, unit: str, *, exact: bool) -> str:
    if not (exact or gap):
        return message("not proven: the search ran out of time or effort")
    if gap is None:
        return message("exact scores")
    if gap:
        return message("not proven: within {gap} {unit} of the best", gap=rounded_up(gap), unit=unit)
    return message("proven best")


def rounded_up(value: float) -> str:
    """So that a bound stays a bound, and a small gap never reads as none."""
    return f"{math.ceil(100 * value) / 100:.2f}"
