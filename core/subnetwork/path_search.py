"""One state solved exactly where every satellite has two laser terminals.

The laser links of a spanning tree then form a few *paths*, which stations join. Each path has a feeder
satellite, its *root*, from which it runs in up to two *legs*. The search builds one leg at a time.

Invariant: every subnetwork that could beat the best so far is still ahead. The ways to it that are
left out only repeat another: a path's root is its lowest feeder node, the first path has the lowest of
all, and of a root's two legs the one that was tried first is the first. Later paths can be begun in any
order, and `_visited` merges those repeats.
"""

from dataclasses import replace
from math import ceil
from typing import NamedTuple

from .bitsets import bits_of, run_of_bits
from .effort import Effort
from .ground_joins import Feeder, joined_by_the_ground
from .matching import Matching, match_feeders
from .problem import Link, StateProblem, Subnetwork, Value
from .ranked import RankedState

JOIN_EFFORT_A_FEEDER = 60


class Paths(NamedTuple):
    """An unfinished subnetwork. Sets of nodes are bits."""

    outside: int
    """What could still join."""
    end: int
    """The node at which the current leg has arrived."""
    root: int
    second_leg: int
    """The nodes at which the root's other leg could begin."""
    barred: int
    """The feeders that may not join this path, since they would be its root."""
    feeders: int
    """Those of this path."""
    closed: tuple[int, ...]
    """The feeders of each finished path."""
    size: int
    support: int


def search_paths(problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> Subnetwork:
    """As `search_trees`, for two terminals."""
    search = _PathSearch(problem, bound, to_beat, effort)
    search.run()
    is_proven = search.best >= bound or not (effort.is_spent or search.has_open_join)
    return replace(search.best_network, proven=is_proven)


class _PathSearch:
    def __init__(self, problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> None:
        self._state, self._bound, self._effort = RankedState(problem), bound, effort
        self.best, self.best_network = to_beat, Subnetwork()
        self.has_open_join = False
        """Whether it was ever left undecided if stations can join some paths. Nothing is then proven."""
        self._links_needed = [problem.links_needed(size) for size in range(bound[0] + 1)]
        self._step_effort = 8 + len(problem.terminals)
        self._lasers: list[Link] = []
        self._roots: list[int] = []
        self._visited: set[tuple[object, ...]] = set()
        self._limits: dict[int, tuple[int, int]] = {}
        self._joins: dict[tuple[tuple[int, ...], int], tuple[Link, ...]] = {}

    def run(self) -> None:
        """Once a root is done, every subnetwork that holds it has been tried. It then stays out."""
        if self._bound[0] == 0:
            return
        outside = self._state.everyone
        for root in bits_of(self._state.feeders):
            self._begin_path(root, outside, barred=0, closed=(), size=0, support=0)
            outside ^= 1 << root

    def _begin_path(
        self, root: int, outside: int, barred: int, closed: tuple[int, ...], size: int, support: int
    ) -> None:
        state, feeders = self._state, 1 << root
        self._roots.append(root)
        support += state.support[root]
        self._extend(
            Paths(outside ^ feeders, root, root, state.neighbours[root], barred, feeders, closed, size + 1, support)
        )
        self._roots.pop()

    def _extend(self, paths: Paths) -> None:
        """In turn: go on with this leg, begin the second, or begin another path."""
        outside, end, root, second_leg, barred, feeders, closed, size, support = paths
        # A neighbour of the root that `second_leg` lacks has been tried as the first leg, with this one as the second.
        # So it only matters whether a second leg is still to come.
        key = outside, end, bool(second_leg & outside), barred & outside, feeders, closed
        if key in self._visited or self._effort.is_spent:
            return
        self._visited.add(key)
        self._effort.spend(self._step_effort)
        if (size, support) > self.best:
            self._keep_if_grounded(paths)

        neighbours = self._state.neighbours
        onward, second_leg = neighbours[end] & outside & ~barred, second_leg & outside & ~barred
        most, new_roots = self._most_value(paths, onward, second_leg)
        if most <= self.best:
            return
        next_nodes = list(bits_of(onward))
        most_size, _ = most
        is_size_at_stake, wants_nearly_all = most_size < self._bound[0], most_size + 2 >= size + outside.bit_count()
        if is_size_at_stake or wants_nearly_all:
            # Size then counts for more than support, so the hardest to reach goes first. Any order would be exact.
            next_nodes.sort(key=lambda node: (neighbours[node] & outside).bit_count())
        for node in next_nodes:
            if end == root:
                second_leg &= ~(1 << node)
            self._attach(paths, end, node, second_leg)
            if most <= self.best:
                return
        for node in bits_of(second_leg):
            self._attach(paths, root, node, 0)
            if most <= self.best:
                return
        closed = tuple(sorted((*closed, feeders)))
        if not (new_roots and self._join(closed, links=1)):
            return
        for new_root in bits_of(new_roots):
            lower_roots = new_roots & run_of_bits(0, new_root)
            self._begin_path(new_root, outside, lower_roots, closed, size, support)
            if most <= self.best:
                return

    def _attach(self, paths: Paths, holder: int, node: int, second_leg: int) -> None:
        outside, _, root, _, barred, feeders, closed, size, support = paths
        feeders |= self._state.feeders & (1 << node)
        support += self._state.support[node]
        self._lasers.append((holder, node))
        self._extend(Paths(outside ^ (1 << node), node, root, second_leg, barred, feeders, closed, size + 1, support))
        self._lasers.pop()

    def _most_value(self, paths: Paths, onward: int, second_leg: int) -> tuple[Value, int]:
        """No continuation is worth more; and the feeders that could be the root of another path.

        Each node that joins needs a parent: the end, the root, a node with a second neighbour, or the ground.
        Each takes one child, but the ground takes one for each path. A new root has two legs, so it takes a second.
        """
        state, outside = self._state, paths.outside
        feeders_inside = paths.feeders | sum(paths.closed)
        _, most_paths = self._limits_with(feeders_inside | (state.feeders & outside))
        paths_left = max(0, min(most_paths - len(paths.closed) - 1, (state.feeders & outside).bit_count()))
        new_roots = state.feeders & outside if paths_left else 0
        reach, relays = self._reach(outside, onward, second_leg if paths.end != paths.root else 0, new_roots)
        most_size, _ = self._limits_with(feeders_inside | (state.feeders & reach))
        # So many of those in reach may go without a parent, before the size falls below the best.
        can_miss = paths.size + reach.bit_count() - self.best[0]

        # As a parent, a node is its own bit. The four other parents are numbered on from there.
        nodes = len(state.satellites)
        end, root, ground, second_legs = (1 << parent for parent in range(nodes, nodes + 4))
        matching = Matching([1] * (nodes + 2) + [paths_left] * 2)
        beside_new_roots = 0
        for node in bits_of(new_roots):
            beside_new_roots |= state.neighbours[node]
        size, support = paths.size, paths.support
        for node in bits_of(reach):
            if size >= most_size or can_miss < 0:
                break
            bit, parents = 1 << node, state.neighbours[node] & relays
            if bit & onward:
                parents |= end
            if bit & second_leg:
                parents |= root
            if bit & new_roots:
                parents |= ground
            if bit & beside_new_roots:
                parents |= second_legs
            if matching.add(node, parents):
                size, support = size + 1, support + state.support[node]
            else:
                can_miss -= 1
        if size == paths.size:
            return (0, 0), 0
        return min((size, support), self._bound), new_roots

    def _reach(self, outside: int, onward: int, second_leg: int, new_roots: int) -> tuple[int, int]:
        """The nodes that could join; and those of them that could also lead on to another."""
        neighbours = self._state.neighbours
        seen_once, seen_twice = onward | second_leg, onward & second_leg
        reach, fresh = 0, seen_once | new_roots
        while fresh:
            reach |= fresh
            for node in bits_of(fresh):
                seen_twice |= seen_once & neighbours[node]
                seen_once |= neighbours[node]
            fresh = seen_once & outside & ~reach
        return reach, reach & (seen_twice | new_roots)

    def _limits_with(self, feeders: int) -> tuple[int, int]:
        """The largest size, and the most paths, that the links of these feeders allow.

        Paths and stations are the nodes of a tree whose edges are feeder links: paths + stations - 1 <= links.
        """
        if feeders not in self._limits:
            state = self._state
            in_view = {node: state.stations_of[node] for node in bits_of(feeders)}
            links = len(match_feeders(in_view, state.link_limit, state.station_limit))
            fewest_stations = ceil(links / max(state.station_limit.values()))
            size = sum(needed <= links for needed in self._links_needed[1:])
            self._limits[feeders] = size, links + 1 - fewest_stations
            self._effort.spend(5 * len(in_view))
        return self._limits[feeders]

    def _keep_if_grounded(self, paths: Paths) -> None:
        pieces = tuple(sorted((*paths.closed, paths.feeders)))
        if feeder_links := self._join(pieces, self._links_needed[paths.size]):
            nodes = sum(1 << node for node in (*self._roots, *(child for _, child in self._lasers)))
            network = self._state.subnetwork(nodes, self._lasers, ())
            self.best, self.best_network = (paths.size, paths.support), replace(network, feeder_links=feeder_links)

    def _join(self, pieces: tuple[int, ...], links: int) -> tuple[Link, ...]:
        """Feeder links, by satellite, that make one network of paths with these feeders. Empty if there are none."""
        if (pieces, links) not in self._joins:
            state = self._state

            def feeder(node: int) -> Feeder:
                return Feeder(state.satellites[node], state.link_limit[node], tuple(state.stations_of[node]))

            described = tuple(sorted(tuple(sorted(map(feeder, bits_of(piece)))) for piece in pieces))
            joined = joined_by_the_ground(described, tuple(state.station_limit.items()), links)
            self.has_open_join |= not (joined.satellites or joined.proven)
            self._joins[pieces, links] = joined.feeder_links
            self._effort.spend(JOIN_EFFORT_A_FEEDER * sum(map(len, described)))
        return self._joins[pieces, links]
