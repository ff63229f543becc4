"""Quick bounds for many launches that would join the same satellites, all states at once.

Shapes are given in these letters: a launches of h satellites each, k states, n satellites, and p
pairs of a launch and a state.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations

import numpy as np

from ..base import Ints, Mask
from .bitsets import popcount
from .bound import largest
from .foothold import Foothold
from .graphs import StateGraphs


@dataclass(frozen=True, eq=False)
class Prospects:
    """Each is (a,), by launch. Summed over the states, no subnetworks are larger, or as large with more support."""

    size: Ints
    support: Ints
    all_reach_ground: Mask
    """Whether every laser satellite has a path to a station in every state, caps aside."""


class Outlook:
    """What the satellites already launched mean to any that follow.

    With their `Foothold` worked out once, a launch costs a few look-ups per state.

    Why these are bounds: a subnetwork holds only satellites with a path of visible links to a station,
    and no more than the thresholds allow for the feeder links in view (the *cap*). Terminal limits are
    ignored, which can only add. One of the full size holds all that reach the ground, or under a cap
    the feeders that it needs and at best the most supportive of the rest; so it has no more support either.
    """

    def __init__(self, graphs: StateGraphs, launched: Mask) -> None:
        self.graphs, self._launched = graphs, launched
        self._support = graphs.support(launched)

    def full_support(self, launches: Ints) -> Ints:
        """The paper's ranking score: all contacts between laser satellites and working old ones. (a, h) -> (a,)."""
        contacts, works = self.graphs.microwave_totals, self.graphs.works
        of_launched, gain_by_satellite = self._support_over_all_states
        total: Ints = of_launched + gain_by_satellite[launches].sum(axis=1)
        for one, other in combinations(launches.T, 2):
            total -= contacts[one, other] * np.add(works[one], works[other], dtype=int)
        return total

    def prospects(self, launches: Ints) -> Prospects:
        """Shape (a, h). A *seat* is one column of it: one satellite of each launch."""
        seats = list(launches.T)
        joins_by_seat = self._reach_ground(seats)
        size = self._size(seats, joins_by_seat)
        support = self._uncapped_support(seats, joins_by_seat)
        all_reach_ground = size.min(axis=1) == self._launched.sum() + len(seats)

        links = self._foothold.links + sum(self._foothold.own_links[seat] for seat in seats)
        cap = self.graphs.rules.size_cap(np.minimum(links, self.graphs.most_links))
        rows, states = np.nonzero((size > cap) & (cap > 0))
        if len(rows):
            capped = self._capped_support(launches[rows], states, cap[rows, states])
            support[rows, states] = np.minimum(support[rows, states], capped)
        size = np.minimum(size, cap)
        support_sum = support.sum(axis=1, where=size > 0, dtype=np.int64)
        return Prospects(size.sum(axis=1), np.minimum(support_sum, self.full_support(launches)), all_reach_ground)

    def _reach_ground(self, seats: list[Ints]) -> list[Mask]:
        """For each seat of the launches, shape (a, k): whether its satellite has a path to the ground."""
        foothold = self._foothold
        reaches = [foothold.is_reached[seat] for seat in seats]
        has_path = {}
        for one, other in combinations(range(len(seats)), 2):
            path = self.graphs.laser_by_pair.of(seats[one], seats[other])
            if foothold.has_stranded:
                path |= popcount(foothold.rescues[seats[one]] & foothold.rescues[seats[other]]) > 0
            has_path[one, other] = has_path[other, one] = path
        for _ in range(len(seats) - 1):
            for one, other in permutations(range(len(seats)), 2):
                reaches[one] |= reaches[other] & has_path[one, other]
        return reaches

    def _size(self, seats: list[Ints], joins_by_seat: list[Mask]) -> Ints:
        """(a, k): the satellites that reach the ground after each launch."""
        foothold = self._foothold
        size: Ints = foothold.size + np.sum(joins_by_seat, axis=0, dtype=np.int32)
        if foothold.has_stranded:
            rescued = np.zeros_like(foothold.rescues[seats[0]])
            for seat, joins in zip(seats, joins_by_seat, strict=True):
                rescued |= foothold.rescues[seat] * joins[:, :, None]
            size += popcount(rescued)
        return size

    def _uncapped_support(self, seats: list[Ints], joins_by_seat: list[Mask]) -> Ints:
        """(a, k): no less than the support of those satellites."""
        foothold, works = self._foothold, self.graphs.works
        support = np.tile(foothold.support, (len(seats[0]), 1))
        for seat, joins in zip(seats, joins_by_seat, strict=True):
            support += foothold.gain[seat] * joins - foothold.loss[seat]
        # Two newcomers stop being each other's microwave partners, if they ever were.
        for (one, one_joins), (other, other_joins) in combinations(zip(seats, joins_by_seat, strict=True), 2):
            one_loses, other_loses = one_joins & works[other, None], other_joins & works[one, None]
            support -= self.graphs.microwave_by_pair.of(one, other) * np.add(one_loses, other_loses, dtype=np.int32)
        return support

    def _capped_support(self, launches: Ints, states: Ints, cap: Ints) -> Ints:
        """The support of the feeders that a subnetwork of this size needs, and of the best of the rest.

        Shapes (p, h), (p,), (p,) -> (p,).
        """
        graphs, usable = self.graphs, self.graphs.feeder_links.usable
        launched, state_column = np.flatnonzero(self._launched), states[:, None]
        of_old, of_new = self._support[:, launched][states], self._support[state_column, launches]
        for seat in launches.T:
            was_partner = graphs.works[seat, None]
            of_old -= self._contacts_with_launched[states, seat] * was_partner
            of_new -= graphs.microwave_counts[state_column, seat[:, None], launches] * was_partner
        # From here on, a column is a laser satellite: first the launched, and then the seats.
        support = np.hstack([of_old, of_new])
        sees_station = np.hstack([usable[:, launched][states], usable[state_column, launches]]) > 0
        feeder_columns = np.flatnonzero(sees_station.any(axis=0))
        feeders_needed = graphs.rules.feeders_needed[cap]
        is_needed = largest(support[:, feeder_columns], sees_station[:, feeder_columns], feeders_needed)
        of_feeders = (support[:, feeder_columns] * is_needed).sum(axis=1)

        support[:, feeder_columns] *= ~is_needed
        support.sort(axis=1)
        left_out = support.shape[1] - (cap - feeders_needed)
        is_taken = np.arange(support.shape[1]) >= left_out[:, None]
        total: Ints = of_feeders + (support * is_taken).sum(axis=1)
        return total

    @cached_property
    def _support_over_all_states(self) -> tuple[int, Ints]:
        """Of the launched; and, shape (n,), what each further satellite would add to it."""
        support = self._support.sum(axis=0, dtype=np.int64)
        partners_lost = self.graphs.works * self.graphs.microwave_totals[self._launched].sum(axis=0)
        return int(support[self._launched].sum()), support - partners_lost

    @cached_property
    def _contacts_with_launched(self) -> Ints:
        """(k, n, launched)"""
        return self.graphs.microwave_counts.compress(self._launched, axis=2)

    @cached_property
    def _foothold(self) -> Foothold:
        return Foothold(self.graphs, self._launched, self._support)
