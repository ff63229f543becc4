"""Builds a subnetwork on exactly a bound's target satellites, which proves the bound optimal."""

from dataclasses import dataclass

import numpy as np

from ..base import Ints, Mask
from .bitsets import pack, popcount
from .feeders import Matching
from .graphs import StateGraphs
from .problem import Subnetwork

# Randomised tries per open state, in batches, after the greedy one.
RETRY_BATCHES = (1, 3, 12)
# Up to this size, the tree search settles a state sooner than more tries would.
FEW_SATELLITES = 12


@dataclass(frozen=True, eq=False)
class Witnesses:
    found: Mask  # (k,)
    parent: Ints  # (k, n): the satellite that each one hangs from by laser, or -1
    free: Ints  # (k, n): terminals left
    target: Mask  # (k, n)
    matchings: list[Matching]

    def subnetwork(self, state: int) -> Subnetwork:
        tree = [(child, parent) for child, parent in enumerate(self.parent[state].tolist()) if parent >= 0]
        return Subnetwork(
            tuple(np.flatnonzero(self.target[state]).tolist()),
            tuple((min(link), max(link)) for link in tree),
            tuple(self.matchings[state].links),
        )


def find_witnesses(graphs: StateGraphs, target: Mask, earlier: Witnesses | None = None) -> Witnesses:
    """Try to span `target`, shape (k, n), in every state. The same input gives the same result.

    Trees from `earlier` are grown further where they fit, so that a round costs steps only for its newcomers.
    """
    witnesses = grow_trees(graphs, np.arange(graphs.states), target, earlier=earlier)
    for batch, tries in enumerate(RETRY_BATCHES):
        states = np.repeat(
            np.flatnonzero(~witnesses.found & (target.sum(axis=1) > FEW_SATELLITES * (batch > 0))), tries
        )
        if not len(states):
            break
        retried = grow_trees(graphs, states, target[states], np.random.default_rng(batch))
        for row in np.flatnonzero(retried.found):
            state = states[row]
            witnesses.found[state], witnesses.parent[state] = True, retried.parent[row]
            witnesses.free[state], witnesses.matchings[state] = retried.free[row], retried.matchings[row]
    return witnesses


def grow_trees(
    graphs: StateGraphs,
    states: Ints,
    target: Mask,
    shuffle: np.random.Generator | None = None,
    earlier: Witnesses | None = None,
) -> Witnesses:
    """Grow a degree-limited spanning tree in all rows at once, one satellite a step.

    Satellites that the feeder matching joins through a station come in without a laser link.
    Otherwise the satellite with the fewest waiting neighbours goes first, and hangs from the tree
    satellite with the fewest, which keeps the useful terminals free (Warnsdorff's rule).
    """
    rows, size = np.arange(len(states)), target.sum(axis=1)
    matchings = graphs.feeder_links.matchings(states, target, shuffle)
    group = np.full(target.shape, -1, dtype=np.int16)
    for row, matching in enumerate(matchings):
        for satellite, own_label in matching.group.items():
            group[row, satellite] = own_label
    enough_links = np.array([len(each.links) for each in matchings]) >= graphs.rules.links_needed[size]

    waiting, free = target.copy(), np.zeros(target.shape, dtype=np.int16)
    parent = np.full(target.shape, -1, dtype=np.int16)
    resumed = np.zeros(len(rows), dtype=bool)
    if earlier:
        same_feeders = [now.links == then.links for now, then in zip(matchings, earlier.matchings, strict=True)]
        resumed = earlier.found & earlier.target.any(axis=1) & (earlier.target <= target).all(axis=1)
        resumed &= same_feeders & enough_links
        waiting[resumed] &= ~earlier.target[resumed]
        free[resumed], parent[resumed] = earlier.free[resumed], earlier.parent[resumed]

    last, neighbour_bits = np.float32(np.inf), graphs.laser_bits[states]
    crowd = popcount(neighbour_bits & pack(waiting)[:, None, :]).astype(np.float32)
    if shuffle:
        crowd += shuffle.random(target.shape, dtype=np.float32) * shuffle.uniform(1, 6, (len(rows), 1))
    offers = popcount(neighbour_bits & pack(free > 0)[:, None, :])  # Tree neighbours with a free terminal.
    invited = np.zeros_like(target)
    invited[rows, np.where(group >= 0, crowd, last).argmin(axis=1)] = enough_links & ~resumed

    for _ in range(waiting.sum(axis=1).max()):
        urgency = np.where(invited, np.float32(-1), np.where(offers > 0, crowd, last))
        urgency[~waiting] = last
        child = urgency.argmin(axis=1)
        grows = urgency[rows, child] < last
        neighbours = graphs.laser[states, child] & grows[:, None]
        by_laser = grows & ~invited[rows, child]
        holder = np.where(neighbours & (free > 0), crowd, last).argmin(axis=1)

        linked, holder = rows[by_laser], holder[by_laser]
        parent[linked, child[linked]] = holder
        free[linked, holder] -= 1
        filled = free[linked, holder] == 0
        offers[linked[filled]] -= graphs.laser[states[linked[filled]], holder[filled]]

        spare = (graphs.terminals[child] - by_laser) * grows
        free[rows, child] += spare
        waiting[rows, child] &= ~grows
        offers += neighbours & (spare > 0)[:, None]
        crowd -= neighbours
        label = group[rows, child]
        invited |= (group == label[:, None]) & (grows & (label >= 0))[:, None]
    return Witnesses(waiting.sum(axis=1) == 0, parent, free, target, matchings)
