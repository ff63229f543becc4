"""For every round, the network without each laser satellite, and without each station."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base import (
    Floats,
    Mask,
    Progress,
    Table,
    in_ranges,
    joined,
    listed,
    message,
    message_in,
    plural,
    sentences,
    silent,
    together,
)
from ..planning import NamedOrder, effort_for_hard_states
from ..programme import breaches_of, laser_sets, standing_of
from ..scenario import Scenario
from ..subnetwork import Effort, StateGraphs
from ..topologies import network_of
from .network_sizes import Batch, mean_sizes

# A loss is a weak point if it takes at least this many other satellites out of the network, or all.
WEAK_POINT = 2.0
MOST_NAMED, MOST_STRETCHES = 3, 4
SATELLITE, STATION = message_in("kind of loss", "satellite"), message_in("kind of loss", "station")


class Loss(NamedTuple):
    round: int
    lost: str
    kind: str
    mean_subnetwork_size: float
    size_change: float
    flown: bool = False
    size_doubt: float = 0.0
    """By how much the size after the loss could be higher, where the effort ran out."""

    @property
    def most_size(self) -> float:
        return self.mean_subnetwork_size + self.size_doubt

    @property
    def sure_change(self) -> float:
        """The network loses at least this much."""
        return min(self.size_change + self.size_doubt, 0.0)

    @property
    def ends_the_network(self) -> bool:
        return self.size_change < 0 and self.most_size == 0

    @property
    def is_weak_point(self) -> bool:
        """Only a round that is still to fly can have one, and only a loss that is sure counts."""
        itself = 1 if self.kind == SATELLITE else 0
        others_lost = -self.sure_change - itself
        return not self.flown and (self.ends_the_network or others_lost >= WEAK_POINT)


class Worst(NamedTuple):
    """The losses that leave least in a round, give or take a satellite."""

    names: tuple[str, ...]
    satellites_left: int
    """Rounded, but zero only for no network at all."""


@dataclass(frozen=True)
class SingleLosses:
    order: str
    losses: tuple[Loss, ...]
    warnings: tuple[str, ...]
    breaches: str | None = None

    def table(self) -> Table:
        """With the columns of `launchorder risk --single-losses`."""
        columns = ("round", "lost", "kind", "mean_subnetwork_size", "size_change", "order", "flown", "breaks")
        shared = {"order": self.order, "breaks": self.breaches}
        return [dict.fromkeys(columns) | each._asdict() | shared for each in self.losses]

    @property
    def summary(self) -> str:
        if any(each.size_doubt and not each.flown for each in self.losses):
            doubt = message("The effort ran out on some losses, so more may exist.")
            return sentences(self._weak_points(is_complete=False), doubt)
        return self._weak_points(is_complete=True)

    def _weak_points(self, *, is_complete: bool) -> str:
        """The worst loss of each round, with neighbouring rounds that share it taken together."""
        weak = defaultdict(list)
        for loss in self.losses:
            if loss.is_weak_point:
                weak[loss.round].append(loss)
        if not weak:
            if all(each.flown for each in self.losses):
                return message("No round is left to fly, so none has a weak point.")
            if not is_complete:
                return message("No weak point was found.")
            if not any(each.size_change for each in self.losses):
                return message("There is no laser network to lose.")
            return message(
                "No single loss takes {least:g} or more other satellites out of the network, in any round ahead.",
                least=WEAK_POINT,
            )
        stretches: list[tuple[list[int], Worst]] = []
        for number, losses in weak.items():
            worst = _worst_of(losses)
            last_rounds, last_worst = stretches[-1] if stretches else ([], None)
            if worst == last_worst and number - 1 in last_rounds:
                last_rounds.append(number)
            else:
                stretches.append(([number], worst))
        clauses = [_clause(rounds, worst, is_complete=is_complete) for rounds, worst in stretches]
        first = message("The weak points: {losses}.", losses=together(clauses[:MOST_STRETCHES], "; "))
        return sentences(first, message("Later rounds have weak points too.") if clauses[MOST_STRETCHES:] else "")


def _worst_of(losses: Sequence[Loss]) -> Worst:
    least = min(each.most_size for each in losses)
    margin = 0.5 if least else 0
    names = tuple(each.lost for each in losses if each.most_size <= least + margin)
    return Worst(names, max(round(least), 1) if least else 0)


def _clause(rounds: list[int], worst: Worst, *, is_complete: bool) -> str:
    names, left = worst
    lost = joined(names, "or") if len(names) < 3 else message("any one of {names}", names=listed(names, MOST_NAMED))
    fields = {"lost": lost, "rounds": in_ranges(rounds), "size": left}
    if not left:
        return plural(
            "without {lost}, round {rounds} has no network",
            "without {lost}, rounds {rounds} have no network",
            len(rounds),
            **fields,
        )
    if is_complete:
        return plural(
            "without {lost}, round {rounds} has a network of about {size}",
            "without {lost}, rounds {rounds} have a network of about {size}",
            len(rounds),
            **fields,
        )
    return plural(
        "without {lost}, round {rounds} has a network of about {size} satellites or fewer",
        "without {lost}, rounds {rounds} have a network of about {size} satellites or fewer",
        len(rounds),
        **fields,
    )


def find_single_losses(
    scenario: Scenario,
    order: NamedOrder,
    scheduler: str | None = None,
    progress: Progress = silent,
    *,
    exact: bool = True,
    budget: Effort | None = None,
) -> SingleLosses:
    satellites = len(scenario.satellites)
    lasers_by_round = np.array(laser_sets(satellites, order.launches)).reshape(-1, satellites)
    # One damaged set for each laser satellite of each round.
    round_of_set, lost_of_set = np.nonzero(lasers_by_round)
    damaged_sets = lasers_by_round[round_of_set]
    damaged_sets[np.arange(len(damaged_sets)), lost_of_set] = False
    needed_stations = np.flatnonzero(~_always_spare(network_of(scenario, progress).graphs)).tolist()

    packed = np.packbits(lasers_by_round, axis=1)
    batches = [Batch(packed), Batch(np.packbits(damaged_sets, axis=1))]
    batches += [Batch(packed, station) for station in needed_stations]
    allowance = effort_for_hard_states(scenario, exact=exact, budget=budget)
    purpose = message("the single losses")
    sizes, most_sizes, warnings = mean_sizes(scenario, batches, purpose, scheduler, progress, allowance)
    # From here on, each size is a pair: what was found, and what it could be.
    intact, without_satellite, *by_needed_station = map(np.column_stack, zip(sizes, most_sizes, strict=True))
    without_station = dict(zip(needed_stations, by_needed_station, strict=True))
    standing = standing_of(scenario)

    def loss(round_index: int, name: str, kind: str, found_and_most: Floats) -> Loss:
        size, most_size = found_and_most.tolist()
        # A network that works after a loss also works without it, so no loss is a gain.
        number, change = round_index + 1, min(size - intact[round_index, 0].item(), 0.0)
        return Loss(number, name, kind, size, change, standing.is_flown(order.launches, number), most_size - size)

    losses = [
        loss(round_index, scenario.satellites[lost].name, SATELLITE, size)
        for round_index, lost, size in zip(round_of_set.tolist(), lost_of_set, without_satellite, strict=True)
    ]
    for place, station in enumerate(scenario.stations):
        for round_index, size in enumerate(without_station.get(place, intact)):
            losses.append(loss(round_index, station.name, STATION, size))
    losses.sort(key=lambda each: each.round)
    return SingleLosses(order.name, tuple(losses), (*order.warnings, *warnings), breaches_of(scenario, order.launches))


def _always_spare(graphs: StateGraphs) -> Mask:
    """(g,): stations whose loss changes nothing, because in every state an unused one can stand in.

    One is unused if more stations can do all that this one does than there are feeder links in all.
    """
    spare = np.ones(len(graphs.station_limit), dtype=bool)
    for state in np.unique(graphs.feeder_links.first_alike):
        sees = graphs.ground[state].T.astype(np.float32)
        # [a, b]: of station a, and station b that might stand in for it.
        seen_only_by_first = sees @ (1 - sees).T
        can_stand_in = (seen_only_by_first == 0) & (graphs.station_limit[:, None] <= graphs.station_limit)
        has_unused_stand_in = can_stand_in.sum(axis=1) > graphs.feeder_limit.sum()
        spare &= ~sees.any(axis=1) | has_unused_stand_in
    return spare
