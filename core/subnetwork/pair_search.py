"""One state solved exactly where every satellite has one laser terminal, however many are feeders.

A laser link then makes a pair, which only the ground can join to others. So a subnetwork is a tree of
stations and *pieces*. A piece hangs from a station by a feeder satellite. That is either half of a
*bridge*, a pair of feeders that leads on to further stations, or a *host*, whose terminal is free for a
leaf. The search fills one station at a time. Leaves are matched to hosts last, the most supportive first.

Invariant: every such tree that could beat the best so far is still ahead, in one way: it begins at its
lowest station, and each station takes its feeders in rising order.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from math import ceil
from typing import NamedTuple

from .bitsets import bits_of, lowest_bits
from .effort import Effort
from .matching import Matching
from .problem import Link, StateProblem, Subnetwork, Value, links_asked
from .ranked import RankedState


class Opening(NamedTuple):
    """A station in the tree that can take more feeders."""

    station: int
    links_left: int
    candidates: int


class Tree(NamedTuple):
    """Sets of nodes, and of stations, are bits. The lowest nodes are the most supportive, as in `RankedState`."""

    hosts: int
    bridged: int
    bridges: tuple[Link, ...]
    feeder_links: tuple[Link, ...]
    openings: tuple[Opening, ...]
    stations_outside: int

    @property
    def pieces(self) -> int:
        return self.hosts.bit_count() + len(self.bridges)


def thresholds_never_bind(problem: StateProblem) -> bool:
    """Each piece has a feeder link of its own. If that is always enough, this search applies."""
    return all(links_asked(problem.thresholds, size) <= ceil(size / 2) for size, _ in problem.thresholds)


def search_pairs(problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> Subnetwork:
    """As `search_trees`, for one terminal."""
    search = _PairSearch(problem.without_spare_stations(), bound, to_beat, effort)
    search.run()
    return replace(search.best_network, proven=search.best >= bound or not effort.is_spent)


class _PairSearch:
    def __init__(self, problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> None:
        self._state = state = RankedState(problem)
        self._bound, self._effort = bound, effort
        self.best, self.best_network = to_beat, Subnetwork()
        self._seen_from = state.nodes_by_station()
        self._limit = {each: min(state.station_limit[each], seen.bit_count()) for each, seen in self._seen_from.items()}
        self._stations_of = {node: sum(1 << each for each in seen) for node, seen in state.stations_of.items()}
        self._step_effort = 25 + 3 * len(state.stations_of)
        self._size_sought = 0
        self._visited: set[tuple[object, ...]] = set()

    def run(self) -> None:
        """From the largest size down, since a size that is sought prunes far more than one that is merely found."""
        for size in range(self._bound[0], 0, -1):
            if size < self.best[0]:
                return
            self._size_sought = size
            self._visited.clear()
            outside = sum(1 << station for station in self._limit)
            for station in bits_of(outside):
                outside ^= 1 << station
                first = Opening(station, self._limit[station], self._seen_from[station])
                self._extend(Tree(0, 0, (), (), (first,), outside))

    def _extend(self, tree: Tree) -> None:
        """The first opening takes each of its candidates in turn, or no more."""
        key = tree.hosts, tree.bridged, tree.openings, tree.stations_outside
        if key in self._visited or self._effort.is_spent or self.best >= self._bound:
            return
        self._visited.add(key)
        self._effort.spend(self._step_effort)
        if 2 * tree.pieces > self.best[0] or 2 * tree.pieces >= self._size_sought:
            self._keep_with_leaves(tree)
        if not tree.openings or (most := self._most_value(tree)) <= self.best:
            return
        (station, links_left, candidates), *later = tree.openings
        for node in bits_of(candidates & ~tree.hosts & ~tree.bridged):
            higher_nodes = ~0 << (node + 1)
            after_it = Opening(station, links_left - 1, candidates & higher_nodes)
            openings = (after_it, *later) if after_it.links_left else tuple(later)
            hung = tree._replace(feeder_links=(*tree.feeder_links, (node, station)), openings=openings)
            for grown in self._with_piece(hung, node):
                self._extend(grown)
                if most <= self.best or self._effort.is_spent:
                    return
        self._extend(tree._replace(openings=tuple(later)))

    def _with_piece(self, tree: Tree, node: int) -> Iterator[Tree]:
        """Each piece that this feeder can be part of, with each choice of further stations."""
        state = self._state
        partners = state.neighbours[node] & state.feeders & ~tree.hosts & ~tree.bridged
        for opened in self._opened_by(tree, node, state.link_limit[node] - 1):
            for partner in bits_of(partners if opened.stations_outside else 0):
                bridged = opened._replace(
                    bridged=tree.bridged | (1 << node) | (1 << partner), bridges=(*tree.bridges, (node, partner))
                )
                yield from self._opened_by(bridged, partner, state.link_limit[partner], at_least=1)
            yield opened._replace(hosts=tree.hosts | (1 << node))

    def _opened_by(self, tree: Tree, node: int, at_most: int, at_least: int = 0) -> Iterator[Tree]:
        """The tree with the node linked to some stations that were outside, and that can take another feeder."""
        seen = self._state.stations_of[node]
        stations = [each for each in seen if (tree.stations_outside & (1 << each)) and self._limit[each] > 1]
        for count in range(min(at_most, len(stations)), at_least - 1, -1):
            for chosen in combinations(stations, count):
                opened = (Opening(each, self._limit[each] - 1, self._seen_from[each]) for each in chosen)
                yield tree._replace(
                    feeder_links=(*tree.feeder_links, *((node, each) for each in chosen)),
                    openings=(*tree.openings, *opened),
                    stations_outside=tree.stations_outside - sum(1 << each for each in chosen),
                )

    def _most_value(self, tree: Tree) -> Value:
        """No tree grown from this one has more support at the size sought. (0, 0) if none reaches that size.

        Such a tree has this one's feeders, further feeders for the links that it still lacks, and at best the most
        supportive of the rest.
        """
        state, core = self._state, tree.hosts | tree.bridged
        candidates = state.feeders & ~core
        pieces_missing = max(1, ceil(self._size_sought / 2) - tree.pieces)
        if candidates.bit_count() < pieces_missing:
            return 0, 0
        room = {each.station: each.links_left for each in tree.openings}
        further_stations = self._fewest_further_stations(tree, pieces_missing - sum(room.values()))
        if further_stations is None:
            return 0, 0
        room |= {each: self._limit[each] for each in bits_of(tree.stations_outside)}
        # Each further piece takes a feeder link, and so does each further station.
        linked = self._best_to_link(candidates, room, pieces_missing + further_stations)
        if linked is None:
            return 0, 0
        if max(state.link_limit) > 1:
            # Fewer feeders may then hold those links, so the matching only shows that they can be had.
            linked = lowest_bits(candidates, pieces_missing)
        places_left = self._size_sought - (core | linked).bit_count()
        if places_left < 0:
            return 0, 0
        others = lowest_bits(state.everyone & ~core & ~linked, places_left)
        return min((self._size_sought, state.support_of(core | linked | others)), self._bound)

    def _fewest_further_stations(self, tree: Tree, links_missing: int) -> int | None:
        """To link that many more pieces; None if all are too few. Joining a station takes one of its own links."""
        stations = 0
        for limit in sorted((self._limit[each] for each in bits_of(tree.stations_outside)), reverse=True):
            if links_missing <= 0:
                break
            stations += 1
            links_missing -= limit - 1
        return stations if links_missing <= 0 else None

    def _best_to_link(self, candidates: int, room: dict[int, int], links_missing: int) -> int | None:
        """The most supportive feeders that can hold this many links to stations with this room; None if none can."""
        state, matching, linked = self._state, Matching(room), 0
        stations = sum(1 << station for station in room)
        for node in bits_of(candidates):
            for _ in range(min(state.link_limit[node], len(state.stations_of[node]))):
                if matching.add(node, self._stations_of[node] & stations):
                    linked |= 1 << node
                    links_missing -= 1
                    if not links_missing:
                        return linked
        return None

    def _keep_with_leaves(self, tree: Tree) -> None:
        state, core = self._state, tree.hosts | tree.bridged
        matching, leaves = Matching([1] * len(state.satellites)), 0
        for node in bits_of(state.everyone & ~core):
            if leaves.bit_count() >= min(tree.hosts.bit_count(), self._bound[0] - core.bit_count()):
                break
            if matching.add(node, state.neighbours[node] & tree.hosts):
                leaves |= 1 << node
        value = (core | leaves).bit_count(), state.support_of(core | leaves)
        if value > self.best:
            lasers = [*tree.bridges, *matching.links]
            self.best, self.best_network = value, state.subnetwork(core | leaves, lasers, tree.feeder_links)
