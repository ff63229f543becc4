"""The cores of a constellation whose satellites have one laser terminal, and where the ground can hold them together.

A *core* is a set of feeders, some paired by laser. Each pair or lone feeder is a *piece*, which stations must join.
A feeder's *place* is its index in `StateGraphs.feeders`. Shapes are in k states, n satellites and c cores.
"""

from collections.abc import Iterator
from dataclasses import replace
from enum import IntEnum
from itertools import combinations
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from ..base import Ints, Mask
from .graphs import StateGraphs
from .ground_joins import Feeder, joined_by_the_ground
from .problem import Link, Subnetwork

# Eight feeders have at most 7,192 cores, and fit the bits of a byte.
MOST_FEEDERS = 8

FeederSets = NDArray[np.uint8]
"""Each entry is a set of feeders, with a bit for each place."""


class Core(NamedTuple):
    """Some feeders, by place, and the pairs of them that share a laser link."""

    places: tuple[int, ...]
    pairs: tuple[Link, ...]

    @property
    def unpaired(self) -> list[int]:
        """The places whose terminal is free for a leaf."""
        paired = {place for pair in self.pairs for place in pair}
        return [place for place in self.places if place not in paired]

    def with_a_pair_less(self) -> list["Core"]:
        if not self.pairs:
            return []
        return [Core(self.places, fewer) for fewer in combinations(self.pairs, len(self.pairs) - 1)]


class Verdict(IntEnum):
    """Whether the stations can join a core into one piece, with enough feeder links."""

    UNTRIED = 0
    IMPOSSIBLE = 1
    NEEDLESS = 2
    """The same feeders hold together with fewer pairs, which leaves more terminals free."""
    POSSIBLE = 3
    UNDECIDED = 4
    """The search ran out of effort."""


class Cases(NamedTuple):
    """A *case* is one core in one state. Shapes (cases,)."""

    state: Ints
    core: Ints
    is_proven: Mask
    """False where it is undecided whether the ground can hold the core together."""


class Cores:
    """Every core, by number, and the verdicts so far. It keeps no reference to the graphs, which are its cache key."""

    def __init__(self, graphs: StateGraphs) -> None:
        self._cores = list(_every_core(graphs))
        number_of = {core: number for number, core in enumerate(self._cores)}
        self._with_a_pair_less = [
            [number_of[other] for other in core.with_a_pair_less() if other in number_of] for core in self._cores
        ]
        self.size = np.array([len(core.places) for core in self._cores])
        """(c,)"""
        self.free_feeders: FeederSets = np.array(
            [sum(1 << place for place in core.unpaired) for core in self._cores], dtype=np.uint8
        )
        """(c,): the feeders whose terminal is free."""
        self.most_size = self.size + np.bitwise_count(self.free_feeders)
        """(c,): the size with a leaf on every free terminal."""
        self.feeders_seen: FeederSets = np.packbits(graphs.laser[:, :, graphs.feeders], axis=2, bitorder="little")[
            ..., 0
        ]
        """(k, n): the feeders that each satellite sees by laser."""
        self.members = np.zeros((len(self._cores), graphs.satellites), dtype=bool)
        """(c, n)"""
        self._is_visible = np.zeros((graphs.states, len(self._cores)), dtype=bool)
        """(k, c)"""
        for number, core in enumerate(self._cores):
            self.members[number, graphs.feeders[list(core.places)]] = True
            self._is_visible[:, number] = _is_visible(graphs, core)
        self._verdicts_by_links_needed: dict[int, NDArray[np.int8]] = {}
        """Each (k, c). States that see the stations alike share the row of the first of them."""

    def viable_cases(self, graphs: StateGraphs, states: Ints, cores: Ints, size: int) -> Cases:
        """Of all these cores in all these states, the cases that could carry a subnetwork of this size."""
        state_index, core_index = np.nonzero(self._is_visible[states][:, cores])
        state, core = states[state_index], cores[core_index]
        verdict = self._verdicts(graphs, graphs.feeder_links.first_alike[state], core, size)
        is_proven = verdict == Verdict.POSSIBLE.value
        is_viable = is_proven | (verdict == Verdict.UNDECIDED.value)
        return Cases(state[is_viable], core[is_viable], is_proven[is_viable])

    def grounded(self, graphs: StateGraphs, state: int, number: int, size: int) -> Subnetwork:
        """The core with feeder links that join it and suffice for this size; without satellites if there are none."""
        core, satellite_at = self._cores[number], graphs.feeders.tolist()
        satellite_limit, station_limit = graphs.feeder_links.limits
        in_view = graphs.feeder_links.stations_in_view(int(graphs.feeder_links.first_alike[state]))

        def feeder_at(place: int) -> Feeder:
            satellite = satellite_at[place]
            return Feeder(satellite, satellite_limit[satellite], tuple(in_view[satellite]))

        alone = [(feeder_at(place),) for place in core.unpaired]
        paired = [(feeder_at(one), feeder_at(other)) for one, other in core.pairs]
        links_needed = int(graphs.rules.links_needed[size])
        joined = joined_by_the_ground((*alone, *paired), tuple(enumerate(station_limit)), links_needed)
        return replace(joined, laser_links=tuple((one.satellite, other.satellite) for one, other in paired))

    def _verdicts(self, graphs: StateGraphs, states: Ints, cores: Ints, size: int) -> NDArray[np.int8]:
        """The verdict on each case, reached now if it is new. Shapes (cases,)."""
        links_needed = int(graphs.rules.links_needed[size])
        if links_needed not in self._verdicts_by_links_needed:
            self._verdicts_by_links_needed[links_needed] = np.full(self._is_visible.shape, Verdict.UNTRIED, np.int8)
        known = self._verdicts_by_links_needed[links_needed]
        is_untried = known[states, cores] == Verdict.UNTRIED.value
        untried = set(zip(states[is_untried].tolist(), cores[is_untried].tolist(), strict=True))
        holds_together = (Verdict.POSSIBLE, Verdict.NEEDLESS)
        # In order of number, so that a core is judged after those with a pair less.
        for state, core in sorted(untried):
            if any(known.item(state, other) in holds_together for other in self._with_a_pair_less[core]):
                known[state, core] = Verdict.NEEDLESS
            elif (network := self.grounded(graphs, state, core, size)).satellites:
                known[state, core] = Verdict.POSSIBLE
            else:
                known[state, core] = Verdict.IMPOSSIBLE if network.proven else Verdict.UNDECIDED
        return known[states, cores]


_known_cores: WeakKeyDictionary[StateGraphs, Cores] = WeakKeyDictionary()


def cores_of(graphs: StateGraphs) -> Cores:
    """Listed once for as long as the graphs live, since verdicts hold for every laser set."""
    if graphs not in _known_cores:
        _known_cores[graphs] = Cores(graphs)
    return _known_cores[graphs]


def _every_core(graphs: StateGraphs) -> Iterator[Core]:
    """Those with no more pieces than their feeder links could join. Of the same feeders, fewer pairs come first."""
    link_limit = graphs.feeder_limit[graphs.feeders]
    for size in range(1, len(graphs.feeders) + 1):
        for places in combinations(range(len(graphs.feeders)), size):
            most_pieces = graphs.rules.pieces_joined(link_limit[list(places)].sum())
            for pairs in sorted(_pairings(places), key=len):
                if size - len(pairs) <= most_pieces:
                    yield Core(places, pairs)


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


def _is_visible(graphs: StateGraphs, core: Core) -> Mask:
    """(k,): whether each of its feeders sees a station, and each pair sees each other."""
    feeders = graphs.feeders
    sees_station = [graphs.feeder_links.usable[:, feeders[place]] > 0 for place in core.places]
    sees_partner = [graphs.laser[:, feeders[one], feeders[other]] for one, other in core.pairs]
    return np.asarray(np.logical_and.reduce(sees_station + sees_partner))
