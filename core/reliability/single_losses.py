"""For every round, the exact network without each laser satellite, and without each station."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ..base import Mask, Progress, Table, listed, silent
from ..planning import NamedOrder
from ..programme import breaches_of, laser_sets, standing_of
from ..scenario import Scenario
from ..subnetwork import StateGraphs
from ..topologies import network_of
from .network_sizes import Batch, mean_sizes

# A loss is a weak point if it takes at least this many other satellites out of the network, or all.
WEAK_POINT = 2.0
MOST_NAMED, MOST_STRETCHES = 3, 4


class Loss(NamedTuple):
    round: int
    lost: str
    kind: str
    mean_subnetwork_size: float
    size_change: float
    flown: bool = False

    @property
    def ends_the_network(self) -> bool:
        return self.size_change < 0 == self.mean_subnetwork_size

    @property
    def is_weak_point(self) -> bool:
        """Only a round that is still to fly can have one."""
        others_lost = -self.size_change - (self.kind == "satellite")
        return not self.flown and (self.ends_the_network or others_lost >= WEAK_POINT)


@dataclass(frozen=True)
class SingleLosses:
    order: str
    losses: tuple[Loss, ...]
    warnings: tuple[str, ...]
    breaches: str | None = None

    def table(self) -> Table:
        """With the columns of `launchorder risk --single-losses`."""
        columns = ("round", "lost", "kind", "mean_subnetwork_size", "size_change", "order", "flown")
        shared = {"order": self.order, "breaks": self.breaches}
        return [dict.fromkeys(columns) | each._asdict() | shared for each in self.losses]

    @property
    def summary(self) -> str:
        """The worst loss of each round, with neighbouring rounds that share it taken together."""
        weak = defaultdict(list)
        for loss in self.losses:
            if loss.is_weak_point:
                weak[loss.round].append(loss)
        if not weak:
            if all(each.flown for each in self.losses):
                return "No round is left to fly, so none has a weak point."
            if not any(each.size_change for each in self.losses):
                return "There is no laser network to lose."
            return (
                f"No single loss takes {WEAK_POINT:g} or more other satellites out of the network, in any round ahead."
            )
        worst = {number: _worst_of(losses) for number, losses in weak.items()}
        runs = groupby(enumerate(worst), lambda each: (each[1] - each[0], worst[each[1]]))
        clauses = [_clause([number for _, number in rounds], *finding) for (_, finding), rounds in runs]
        more = " Later rounds have weak points too." if len(clauses) > MOST_STRETCHES else ""
        return f"The weak points: {'; '.join(clauses[:MOST_STRETCHES])}.{more}"


def _worst_of(losses: Sequence[Loss]) -> tuple[tuple[str, ...], int]:
    """Those that leave least, give or take a satellite, and what they leave. Zero only for no network at all."""
    least = min(each.mean_subnetwork_size for each in losses)
    names = tuple(each.lost for each in losses if each.mean_subnetwork_size <= least + (0.5 if least else 0))
    return names, max(round(least), 1) if least else 0


def _clause(rounds: list[int], names: tuple[str, ...], left: int) -> str:
    when = f"round {rounds[0]} has" if len(rounds) == 1 else f"rounds {rounds[0]} to {rounds[-1]} have"
    which = " or ".join(names) if len(names) < 3 else f"any of {listed(names, MOST_NAMED)}"
    return f"without {which}, {when} {f'a network of about {left}' if left else 'no network'}"


def find_single_losses(
    scenario: Scenario, order: NamedOrder, scheduler: str | None = None, progress: Progress = silent
) -> SingleLosses:
    sets = np.array(laser_sets(len(scenario.satellites), order.launches)).reshape(-1, len(scenario.satellites))
    rounds, lost = np.nonzero(sets)
    damaged = sets[rounds] & (np.arange(sets.shape[1]) != lost[:, None])
    needed = np.flatnonzero(~_always_spare(network_of(scenario, progress).graphs)).tolist()
    whole = np.packbits(sets, axis=1)
    batches = [Batch(whole), Batch(np.packbits(damaged, axis=1)), *(Batch(whole, station) for station in needed)]
    (intact, without_satellite, *rest), warnings = mean_sizes(scenario, batches, scheduler, progress)
    without_station = dict(zip(needed, rest, strict=True))

    sizes = [
        (r, scenario.satellites[i].name, "satellite", size)
        for r, i, size in zip(rounds.tolist(), lost, without_satellite, strict=True)
    ]
    for place, station in enumerate(scenario.stations):
        sizes += [(r, station.name, "station", size) for r, size in enumerate(without_station.get(place, intact))]
    standing = standing_of(scenario)
    losses = (
        Loss(r + 1, name, kind, float(size), float(size - intact[r]), standing.is_flown(order.launches, r + 1))
        for r, name, kind, size in sizes
    )
    by_round = tuple(sorted(losses, key=lambda each: each.round))
    return SingleLosses(order.name, by_round, (*order.warnings, *warnings), breaches_of(scenario, order.launches))


def _always_spare(graphs: StateGraphs) -> Mask:
    """(g,): stations whose loss changes nothing, because in every state an unused one can stand in.

    One is unused if more stations can do all that this one does than there are feeder links in all.
    """
    spare = np.ones(len(graphs.station_limit), dtype=bool)
    for state in np.unique(graphs.feeder_links.first_alike):
        sees = graphs.ground[state].T.astype(np.float32)
        can_stand_in = (sees @ (1 - sees).T == 0) & (graphs.station_limit[:, None] <= graphs.station_limit)
        spare &= ~sees.any(axis=1) | (can_stand_in.sum(axis=1) > graphs.feeder_limit.sum())
    return spare
