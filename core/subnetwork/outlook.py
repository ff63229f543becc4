"""Quick bounds for many launches that would join the same satellites, all states at once."""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations

import numpy as np

from ..base import Ints, Mask
from .bitsets import pack, popcount, touching
from .bound import largest
from .graphs import StateGraphs


@dataclass(frozen=True, eq=False)
class Prospects:
    """Per launch, summed over the states: no subnetworks are larger, or as large with more support."""

    size: Ints
    support: Ints
    all_reach_ground: Mask


class Outlook:
    """What the satellites already launched mean to any that follow.

    In each state the launched satellites are *grounded* (they have a path of visible links to a
    station) or *stranded*. A new satellite that reaches the ground rescues the stranded ones that
    it has a path to. With that worked out once, a launch costs a few look-ups per state.

    Why these are bounds: a subnetwork holds only satellites with such a path, and no more than the
    thresholds allow for the feeder links in view. Terminal limits are ignored, which can only add.
    One of the full size holds all that reach the ground, or under a cap the feeders that it needs
    and at best the most supportive of the rest; so it has no more support either.
    """

    def __init__(self, graphs: StateGraphs, launched: Mask) -> None:
        self.graphs, self._launched = graphs, launched
        self._support = graphs.support(launched)

    def full_support(self, launches: Ints) -> Ints:
        """The paper's ranking score, summed over states: x W (1 - x). Shapes (a, h) -> (a,)."""
        weights, works = self.graphs.microwave_totals, self.graphs.works
        support = self._support.sum(axis=0, dtype=np.int64)
        gain = support - works * weights[self._launched].sum(axis=0)
        total: Ints = support[self._launched].sum() + gain[launches].sum(axis=1)
        for one, other in combinations(launches.T, 2):
            total -= weights[one, other] * np.add(works[one], works[other], dtype=int)
        return total

    def prospects(self, launches: Ints) -> Prospects:
        """Shape (a, h): launches of h satellites each."""
        graphs, ground = self.graphs, self._ground
        newcomers = list(launches.T)
        reached = self._reached(newcomers)
        size = np.repeat(ground.size[None], len(launches), axis=0)
        support = np.repeat(ground.support[None], len(launches), axis=0)
        links = np.repeat(ground.links[None], len(launches), axis=0)
        for satellite, joins in zip(newcomers, reached, strict=True):
            size += joins
            support += ground.gain[satellite] * joins - ground.loss[satellite]
            links += ground.own_links[satellite]
        # Two newcomers stop being each other's microwave partners, if they ever were.
        for (one, one_joins), (other, other_joins) in combinations(zip(newcomers, reached, strict=True), 2):
            one_loses, other_loses = one_joins & graphs.works[other, None], other_joins & graphs.works[one, None]
            support -= graphs.microwave_counts[:, one, other].T * np.add(one_loses, other_loses, dtype=np.int32)
        if ground.rescues.size:
            rescued = np.zeros((len(launches), *ground.rescues.shape[1:]), dtype=np.uint64)
            for satellite, joins in zip(newcomers, reached, strict=True):
                rescued |= ground.rescues[satellite] * joins[:, :, None]
            size += popcount(rescued)
        all_reach_ground = size.min(axis=1) == self._launched.sum() + launches.shape[1]
        cap = graphs.rules.size_cap(np.minimum(links, graphs.most_links))
        which, states = np.nonzero((size > cap) & (cap > 0))
        if len(which):
            capped = self._capped_support(launches[which], states, cap[which, states])
            support[which, states] = np.minimum(support[which, states], capped)
        size = np.minimum(size, cap)
        support_sum = support.sum(axis=1, where=size > 0, dtype=np.int64)
        return Prospects(size.sum(axis=1), np.minimum(support_sum, self.full_support(launches)), all_reach_ground)

    def _capped_support(self, launches: Ints, states: Ints, cap: Ints) -> Ints:
        """The support of the feeders that a subnetwork of this size needs, and of the best of the rest."""
        graphs, launched, state = self.graphs, np.flatnonzero(self._launched), states[:, None]
        old, new = self._support[:, launched][states], self._support[state, launches]
        for newcomer in launches.T:
            was_partner = graphs.works[newcomer, None]
            old -= self._contacts_with_launched[states, newcomer] * was_partner
            new -= graphs.microwave_counts[state, newcomer[:, None], launches] * was_partner
        values = np.hstack([old, new])
        columns = np.flatnonzero(
            np.concatenate([graphs.feeder_limit[launched], graphs.feeder_limit[launches].max(axis=0)])
        )
        in_view = np.hstack(
            [graphs.feeder_links.usable[:, launched][states], graphs.feeder_links.usable[state, launches]]
        )
        needed = largest(values[:, columns], in_view[:, columns] > 0, graphs.rules.feeders_needed[cap])
        of_feeders = (values[:, columns] * needed).sum(axis=1)
        values[:, columns] *= ~needed
        values.sort(axis=1)
        rest = np.arange(values.shape[1]) >= values.shape[1] - (cap - graphs.rules.feeders_needed[cap])[:, None]
        support: Ints = of_feeders + (values * rest).sum(axis=1)
        return support

    @cached_property
    def _contacts_with_launched(self) -> Ints:
        return self.graphs.microwave_counts.compress(self._launched, axis=2)

    def _reached(self, newcomers: list[Ints]) -> list[Mask]:
        """For each place in the launches, shape (a, k): whether its satellite has a path to the ground."""
        ground = self._ground
        reached = [ground.direct[satellite] for satellite in newcomers]
        linked = {}
        for one, other in combinations(range(len(newcomers)), 2):
            path = self.graphs.laser[:, newcomers[one], newcomers[other]].T
            if ground.rescues.size:
                path = path | (ground.rescues[newcomers[one]] & ground.rescues[newcomers[other]]).any(axis=2)
            linked[one, other] = linked[other, one] = path
        for _ in range(len(newcomers) - 1):
            for one, other in permutations(range(len(newcomers)), 2):
                reached[one] |= reached[other] & linked[one, other]
        return reached

    @cached_property
    def _ground(self) -> "_Ground":
        return _Ground(self.graphs, self._launched, self._support)


class _Ground:
    """Per state (k,), or per new satellite and state (n, k)."""

    def __init__(self, graphs: StateGraphs, launched: Mask, support: Ints) -> None:
        sees_station = graphs.feeder_links.usable > 0
        grounded = graphs.reaching_ground(launched)
        stranded = launched & ~grounded
        self.size = grounded.sum(axis=1, dtype=np.int32)
        self.support = (support * grounded).sum(axis=1, dtype=np.int32)
        self.links = graphs.feeder_links.usable[:, launched].sum(axis=1, dtype=np.int32)
        self.own_links = graphs.feeder_links.usable.T.copy()
        self.direct = (sees_station | touching(graphs.laser_bits, grounded)).T.copy()

        # A newcomer stops counting as a microwave partner of the grounded satellites.
        counts = graphs.microwave_counts[:, launched]
        self.loss = counts.sum(axis=1, where=grounded[:, launched, None], dtype=np.int32).T.copy()
        self.loss[~graphs.works] = 0

        columns = np.flatnonzero(stranded.any(axis=0))
        rescues = np.zeros((graphs.states, graphs.satellites, len(columns)), dtype=bool)
        gain = support.copy()
        for block in np.array_split(states := np.flatnonzero(stranded.any(axis=1)), 1 + len(states) // 256):
            rescues[block] = _paths_to(graphs.laser[block][:, :, columns] & stranded[block][:, None, columns], columns)
            gain[block] += (rescues[block] * support[block][:, None, columns]).sum(axis=2, dtype=np.int32)
        self.gain = gain.T.copy()
        self.rescues = pack(rescues).swapaxes(0, 1).copy()


def _paths_to(adjacent: Mask, columns: Ints) -> Mask:
    """From who sees each stranded satellite, shape (k, n, s), to who has a path to it among them."""
    closure = adjacent[:, columns] | np.eye(len(columns), dtype=bool)
    while True:
        weights = closure.astype(np.float32)
        wider = weights @ weights > 0
        if (wider == closure).all():
            paths: Mask = adjacent.astype(np.float32) @ weights > 0
            return paths
        closure = wider
