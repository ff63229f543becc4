"""Builds a subnetwork on exactly a bound's target satellites, which proves the bound optimal."""

from dataclasses import dataclass

import numpy as np

from ..base import Ints, Mask
from .bitsets import pack, popcount
from .effort import Effort
from .feeders import HeldLinks
from .graphs import StateGraphs
from .problem import Subnetwork

# Randomised tries per open state, in batches, after the greedy one. There are as many batches as
# terminals, since with one or two the search of a state is quick, and takes over sooner.
RETRY_BATCHES = (1, 3, 12)
# Up to this size, a search settles a state sooner than more tries would.
FEW_SATELLITES = 12
NO_PARENT = -1


@dataclass(frozen=True, eq=False)
class Witnesses:
    graphs: StateGraphs
    found: Mask  # (k,): whether the tree is a subnetwork on the whole target
    grown: Mask  # (k, n): the part of the target that the tree has reached
    parent: Ints  # (k, n): the satellite that each one hangs from by laser, if any
    free: Ints  # (k, n): terminals left
    matchings: list[HeldLinks]

    def subnetwork(self, state: int) -> Subnetwork:
        members, parent = np.flatnonzero(self.grown[state]).tolist(), self.parent[state].tolist()
        lasers = ((each, parent[each]) for each in members if parent[each] != NO_PARENT)
        return Subnetwork(
            tuple(members),
            tuple((min(link), max(link)) for link in lasers),
            tuple(link for link in self.matchings[state].links if link[0] in members),
        )

    def valid_part(self, state: int) -> Subnetwork:
        """Of a state that is not `found`: its tree, less leaves until its feeder links suffice."""
        tree, parent = self.subnetwork(state), self.parent[state].tolist()
        members, cap = set(tree.satellites), self.graphs.rules.size_cap(np.asarray(len(tree.feeder_links)))
        linked = {satellite for satellite, _ in tree.feeder_links}
        while len(members) > cap:
            if not (leaves := members - linked - {parent[each] for each in members}):
                return Subnetwork(proven=False)
            members.remove(max(leaves))
        lasers = tuple(link for link in tree.laser_links if members.issuperset(link))
        return Subnetwork(tuple(sorted(members)), lasers, tree.feeder_links, proven=False)


def find_witnesses(
    graphs: StateGraphs, target: Mask, earlier: Witnesses | None = None, effort: Effort | None = None
) -> Witnesses:
    """Try to span `target`, shape (k, n), in every state. The same input gives the same result.

    Trees from `earlier` are grown further where they fit, so that a round costs steps only for its newcomers.
    """
    witnesses = grow_trees(graphs, np.arange(graphs.states), target, earlier=earlier)
    size = target.sum(axis=1)
    for batch, tries in enumerate(RETRY_BATCHES[: graphs.terminals.max()]):
        is_worth_it = size > FEW_SATELLITES if batch else size > 0
        states = np.repeat(np.flatnonzero(~witnesses.found & is_worth_it), tries)
        if not len(states) or (effort and effort.is_spent):
            break
        if effort:
            steps = int(size.max())
            effort_a_tree = 25 + steps * graphs.satellites // 30
            effort.spend(100 * steps + len(states) * effort_a_tree)
        retried = grow_trees(graphs, states, target[states], np.random.default_rng(batch))
        _keep_better_trees(witnesses, retried, states)
    return witnesses


def _keep_better_trees(kept: Witnesses, retried: Witnesses, states: Ints) -> None:
    """Each row of `retried` is a try at that row of `states`. One that spans its target wins; else the largest."""
    size, kept_size = retried.grown.sum(axis=1), kept.grown.sum(axis=1)
    for row in np.flatnonzero(retried.found | (size > kept_size[states])):
        state = states[row]
        if retried.found[row] or (size[row] > kept_size[state] and not kept.found[state]):
            kept.found[state] = retried.found[row]
            kept.grown[state] = retried.grown[row]
            kept.parent[state] = retried.parent[row]
            kept.free[state] = retried.free[row]
            kept.matchings[state] = retried.matchings[row]
            kept_size[state] = size[row]


def grow_trees(
    graphs: StateGraphs,
    states: Ints,
    target: Mask,
    shuffle: np.random.Generator | None = None,
    earlier: Witnesses | None = None,
) -> Witnesses:
    """Grow a spanning tree within the terminal limits for each row of `target`, which is in that row of `states`."""
    links_needed = graphs.rules.links_needed[target.sum(axis=1)]
    waiting, free = target.copy(), np.zeros(target.shape, dtype=np.int16)
    parent = np.full(target.shape, NO_PARENT, dtype=np.int16)
    is_resumed = np.zeros(len(states), dtype=bool)
    matchings = graphs.feeder_links.matchings(states, target, shuffle)
    if earlier:
        is_part = earlier.found & earlier.grown.any(axis=1) & (earlier.grown <= target).all(axis=1)
        is_resumed = is_part & (_link_counts(earlier.matchings) >= links_needed)
        both = zip(earlier.matchings, matchings, is_resumed.tolist(), strict=True)
        matchings = [then if resumes else now for then, now, resumes in both]
        waiting[is_resumed] &= ~earlier.grown[is_resumed]
        free[is_resumed], parent[is_resumed] = earlier.free[is_resumed], earlier.parent[is_resumed]

    links = _link_counts(matchings)
    # A batch takes as many steps as its longest row, so new trees and resumed ones grow apart.
    for is_in_batch, is_new in ((is_resumed, False), ((links > 0) & ~is_resumed, True)):
        if len(rows := np.flatnonzero(is_in_batch & waiting.any(axis=1))):
            trees = _Trees(graphs, states[rows], waiting[rows], free[rows], parent[rows], shuffle)
            if is_new:
                trees.plant([matchings[row] for row in rows])
            trees.grow()
            waiting[rows], free[rows], parent[rows] = trees.waiting, trees.free, trees.parent
    found = (links >= links_needed) & (waiting.sum(axis=1) == 0)
    return Witnesses(graphs, found, target & ~waiting, parent, free, matchings)


def _link_counts(matchings: list[HeldLinks]) -> Ints:
    return np.array([len(each.links) for each in matchings])


class _Trees:
    """A tree in each of p rows, all grown at once by a satellite a step. Arrays have the shape (p, n).

    The satellite with the fewest waiting neighbours goes first, and hangs from the tree satellite with
    the fewest, which keeps the useful terminals free (Warnsdorff's rule).
    """

    def __init__(
        self,
        graphs: StateGraphs,
        states: Ints,
        waiting: Mask,
        free: Ints,
        parent: Ints,
        shuffle: np.random.Generator | None,
    ) -> None:
        self._graphs, self._states, self._rows = graphs, states, np.arange(len(states))
        self.waiting, self.free, self.parent = waiting, free, parent
        neighbours = graphs.laser_bits[states]
        self._crowd = popcount(neighbours & pack(waiting)[:, None, :]).astype(np.float32)
        """How many neighbours are waiting. A randomised try adds noise, which makes it grow another tree."""
        if shuffle:
            self._crowd += shuffle.random(waiting.shape, dtype=np.float32) * shuffle.uniform(1, 6, (len(states), 1))
        self._offers = popcount(neighbours & pack(free > 0)[:, None, :]).astype(np.int16)
        """How many neighbours in the tree have a free terminal."""
        self._is_invited = np.zeros_like(waiting)
        """Joined to the tree by stations, and so in need of no laser link."""
        self._group: Ints | None = None

    def plant(self, matchings: list[HeldLinks]) -> None:
        """Begin each tree at a satellite with a feeder link."""
        self._group = np.zeros(self.waiting.shape, dtype=np.int16)  # From 1, alike where stations join.
        for row, matching in enumerate(matchings):
            for satellite, label in matching.group.items():
                self._group[row, satellite] = 1 + label
        root, _ = self._least_crowded(self._group > 0)
        self._is_invited[self._rows, root] = True

    def grow(self) -> None:
        for _ in range(self.waiting.sum(axis=1).max()):
            child, grows = self._least_crowded(self.waiting & (self._offers > 0))
            by_station = np.zeros_like(grows)
            if self._group is not None and (invited := self.waiting & self._is_invited).any():
                by_station = np.asarray(invited.any(axis=1))
                child, grows = np.where(by_station, invited.argmax(axis=1), child), grows | by_station
            if not grows.any():
                break
            self._attach(child, grows, grows & ~by_station)

    def _attach(self, child: Ints, grows: Mask, by_laser: Mask) -> None:
        """One satellite for each row that `grows`. Shapes (p,)."""
        laser, states, rows = self._graphs.laser, self._states, self._rows
        neighbours = laser[states, child] & grows[:, None]
        linked = rows[by_laser]
        holder = self._least_crowded(neighbours & (self.free > 0))[0][by_laser]
        self.parent[linked, child[linked]] = holder
        self.free[linked, holder] -= 1
        is_full = self.free[linked, holder] == 0
        self._offers[linked[is_full]] -= laser[states[linked[is_full]], holder[is_full]]

        terminals_left = (self._graphs.terminals[child] - by_laser) * grows
        self.free[rows, child] += terminals_left
        self.waiting[rows, child] &= ~grows
        self._offers += neighbours & (terminals_left > 0)[:, None]
        self._crowd -= neighbours
        if self._group is not None and (labels := self._group[rows, child] * grows).any():
            self._is_invited |= (self._group == labels[:, None]) & (labels > 0)[:, None]

    def _least_crowded(self, among: Mask) -> tuple[Ints, Mask]:
        """For each row, a satellite; and whether there was any to choose."""
        head_start = np.float32(2 * among.shape[1] + 16)  # More than any crowd, and quicker than a masked minimum.
        least = (self._crowd - among * head_start).argmin(axis=1)
        return least, among[self._rows, least]
