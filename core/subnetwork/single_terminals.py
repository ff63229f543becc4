"""The exact optimum, in all states at once, where every satellite has one laser terminal.

Such a satellite cannot relay. So a subnetwork is a *core* of feeder satellites, held together by
stations and by lasers between pairs of them, and a *leaf* on some of the core's free terminals.
With few feeders all cores can be listed. For one core, the sets of leaves that can be matched to
its free terminals form a matroid, in which taking the most support first is optimal.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations
from weakref import WeakKeyDictionary

import numpy as np

from ..base import Ints, Mask
from .graphs import StateGraphs
from .ground_joins import Feeder, joined_by_the_ground
from .matching import match_feeders
from .problem import Link, Subnetwork

# Eight feeders have 7,192 cores, and fit the bits of a byte.
MOST_FEEDERS = 8
# NEEDLESS: the same feeders hold together with fewer pairs, which leaves more terminals free.
UNTRIED, IMPOSSIBLE, NEEDLESS, POSSIBLE, UNDECIDED = range(5)


def has_single_terminals(graphs: StateGraphs) -> bool:
    return graphs.terminals.max() == 1 and 0 < len(graphs.feeders) <= MOST_FEEDERS


@dataclass(frozen=True, eq=False)
class CoreWitnesses:
    graphs: StateGraphs
    target: Mask  # (k, n)
    found: Mask  # (k,): False where the target is only a bound
    core: Ints  # (k,)

    def valid_part(self, state: int) -> Subnetwork:
        """Of a state that is not `found`."""
        return Subnetwork(proven=False)

    def subnetwork(self, state: int) -> Subnetwork:
        members = np.flatnonzero(self.target[state]).tolist()
        if not members:
            return Subnetwork()
        cores, graphs = _cores_of(self.graphs), self.graphs
        core = cores.grounded(graphs, state, self.core[state], len(members))
        free = [each for each in core.satellites if not any(each in link for link in core.laser_links)]
        leaves = [each for each in members if each not in core.satellites]
        in_view = {leaf: [each for each in free if graphs.laser[state, leaf, each]] for leaf in leaves}
        hung = match_feeders(in_view, dict.fromkeys(leaves, 1), dict.fromkeys(free, 1))
        lasers = (*core.laser_links, *((min(link), max(link)) for link in hung))
        return Subnetwork(tuple(members), lasers, core.feeder_links)


def best_with_single_terminals(graphs: StateGraphs, lasers: Mask, support: Ints) -> CoreWitnesses:
    """Sizes are tried from the largest down, and a state is settled at the first that some core reaches."""
    cores, columns = _cores_of(graphs), np.flatnonzero(lasers)
    launched = np.flatnonzero(~(cores.members & ~lasers).any(axis=1))
    target = np.zeros((graphs.states, graphs.satellites), dtype=bool)
    found, chosen = np.ones(graphs.states, dtype=bool), np.zeros(graphs.states, dtype=int)
    waiting = np.arange(graphs.states)
    for size in range(min(len(columns), cores.most_size[launched].max(initial=0)), 0, -1):
        fitting = launched[(cores.size[launched] <= size) & (size <= cores.most_size[launched])]
        states, core, verdict = cores.standing(graphs, waiting, fitting, size)
        sees_free = cores.sees_feeders[states][:, columns] & cores.free_bits[core, None]
        in_core, worth = cores.members[:, columns][core], support[:, columns][states]
        leaves, filled = _best_leaves(sees_free * ~in_core, worth, size - cores.size[core], len(graphs.feeders))
        members = in_core | leaves
        rows = np.flatnonzero(filled)
        rows = rows[np.lexsort((-(worth * members).sum(axis=1)[rows], states[rows]))]
        settled, first = np.unique(states[rows], return_index=True)
        best = rows[first]
        target[settled[:, None], columns], chosen[settled] = members[best], core[best]
        found[settled] = verdict[best] == POSSIBLE
        waiting = np.setdiff1d(waiting, settled, assume_unique=True)
        if not len(waiting):
            break
    return CoreWitnesses(graphs, target, found, chosen)


def _best_leaves(sees_free: Ints, worth: Ints, wanted: Ints, feeders: int) -> tuple[Mask, Mask]:
    """For each row, `wanted` leaves of the most worth, and whether that many fit. Shapes (p, n) and (p,).

    By Hall's theorem, a leaf fits unless all terminals that it sees lie in a *full* set: one that is
    the only choice of as many leaves as it has terminals. Full sets have a full union.
    """
    sets = np.arange(1 << feeders, dtype=np.uint8)
    room = np.repeat(np.bitwise_count(sets)[None], len(wanted), axis=0)
    full, rows = np.zeros(len(wanted), dtype=np.uint8), np.arange(len(wanted))
    leaves, filled = np.zeros(worth.shape, dtype=bool), np.ones(len(wanted), dtype=bool)
    for taken in range(wanted.max(initial=0)):
        fits = (sees_free & ~full[:, None] != 0) & ~leaves
        leaf = np.where(fits, worth, -1).argmax(axis=1)
        filled &= fits[rows, leaf] | (taken >= wanted)
        takes = filled & (taken < wanted)
        leaves[rows[takes], leaf[takes]] = True
        if taken + 1 < wanted.max():
            room -= sees_free[rows, leaf, None] & ~sets == 0
            full = np.bitwise_or.reduce(sets * (room == 0), axis=1)
    return leaves, filled


class _Cores:
    """Every core, and what is known so far of where the ground can hold it together.

    A core is some feeders, by their place in `StateGraphs.feeders`, and the pairs of them that share a laser link.
    """

    def __init__(self, graphs: StateGraphs) -> None:
        feeders, limits = graphs.feeders, graphs.feeder_limit[graphs.feeders]
        self._cores = [
            (places, pairs)
            for size in range(1, len(feeders) + 1)
            for places in combinations(range(len(feeders)), size)
            for pairs in sorted(_pairings(places), key=len)
            if size - len(pairs) <= graphs.rules.pieces_joined(limits[list(places)].sum())
        ]
        number_of = {core: number for number, core in enumerate(self._cores)}
        self._with_a_pair_less = [
            [number_of[places, fewer] for fewer in combinations(pairs, len(pairs) - 1) if (places, fewer) in number_of]
            if pairs
            else []
            for places, pairs in self._cores
        ]
        self.size = np.array([len(places) for places, _ in self._cores])
        self.most_size = 2 * (self.size - [len(pairs) for _, pairs in self._cores])
        self.members = np.zeros((len(self._cores), graphs.satellites), dtype=bool)
        self.free_bits = np.zeros(len(self._cores), dtype=np.uint8)
        self._in_sight = np.zeros((graphs.states, len(self._cores)), dtype=bool)
        for number, (places, pairs) in enumerate(self._cores):
            self.members[number, feeders[list(places)]] = True
            self.free_bits[number] = sum(1 << place for place in places if not any(place in pair for pair in pairs))
            in_sight = [graphs.feeder_links.usable[:, feeders[place]] > 0 for place in places]
            in_sight += [graphs.laser[:, feeders[one], feeders[other]] for one, other in pairs]
            self._in_sight[:, number] = np.logical_and.reduce(in_sight)
        self.sees_feeders = np.packbits(graphs.laser[:, :, feeders], axis=2, bitorder="little")[:, :, 0]
        self._verdicts: dict[int, Ints] = {}

    def standing(self, graphs: StateGraphs, states: Ints, cores: Ints, size: int) -> tuple[Ints, Ints, Ints]:
        """The state, core and verdict of each pair that could carry a subnetwork of this size."""
        needed = int(graphs.rules.links_needed[size])
        verdicts = self._verdicts.setdefault(needed, np.zeros(self._in_sight.shape, dtype=np.int8))
        rows, columns = np.nonzero(self._in_sight[states][:, cores])
        states, cores = states[rows], cores[columns]
        alike = graphs.feeder_links.first_alike[states]
        untried = verdicts[alike, cores] == UNTRIED
        for state, core in sorted(set(zip(alike[untried].tolist(), cores[untried].tolist(), strict=True))):
            if any(verdicts[state, other] in (POSSIBLE, NEEDLESS) for other in self._with_a_pair_less[core]):
                verdicts[state, core] = NEEDLESS
            elif (network := self.grounded(graphs, state, core, size)).satellites:
                verdicts[state, core] = POSSIBLE
            else:
                verdicts[state, core] = IMPOSSIBLE if network.proven else UNDECIDED
        kept = verdicts[alike, cores] >= POSSIBLE
        return states[kept], cores[kept], verdicts[alike, cores][kept]

    def grounded(self, graphs: StateGraphs, state: int, core: int, size: int) -> Subnetwork:
        """The core with feeder links that join it and suffice for this size; empty if there are none."""
        places, pairs = self._cores[core]
        feeders, (satellite_limit, station_limit) = graphs.feeders.tolist(), graphs.feeder_links.limits
        in_view = graphs.feeder_links.stations_in_view(int(graphs.feeder_links.first_alike[state]))
        alone = [(place,) for place in places if not any(place in pair for pair in pairs)]
        pieces = tuple(
            tuple(
                Feeder(feeders[each], satellite_limit[feeders[each]], tuple(in_view[feeders[each]])) for each in piece
            )
            for piece in (*alone, *pairs)
        )
        joined = joined_by_the_ground(pieces, tuple(enumerate(station_limit)), int(graphs.rules.links_needed[size]))
        return replace(joined, laser_links=tuple((feeders[one], feeders[other]) for one, other in pairs))


def _pairings(places: tuple[int, ...]) -> Iterator[tuple[Link, ...]]:
    """Every set of disjoint pairs, the empty one included."""
    if len(places) < 2:
        yield ()
        return
    first, *rest = places
    yield from _pairings(tuple(rest))
    for partner in rest:
        for pairs in _pairings(tuple(each for each in rest if each != partner)):
            yield (first, partner), *pairs


_known_cores: WeakKeyDictionary[StateGraphs, _Cores] = WeakKeyDictionary()


def _cores_of(graphs: StateGraphs) -> _Cores:
    return _known_cores.get(graphs) or _known_cores.setdefault(graphs, _Cores(graphs))
