"""The visibility graphs of all laser states, with the limits on their links."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..base import Ints, Mask
from ..visibility import Visibility
from .bitsets import Words, pack, spread
from .contacts import ContactSums, PairSeries
from .feeders import FeederLinks
from .problem import StateProblem, Thresholds
from .size_rules import SizeRules


@dataclass(frozen=True, eq=False)
class StateGraphs:
    """With k states, n satellites, f of them with feeder links, and g stations."""

    laser: Mask  # (k, n, n)
    microwave_counts: Ints  # (k, n, n)
    ground: Mask  # (k, f, g)
    terminals: Ints  # (n,)
    feeder_limit: Ints  # (n,)
    station_limit: Ints  # (g,)
    thresholds: Thresholds
    failed: tuple[int, ...] = ()
    """Old satellites that are out of service. They are nobody's microwave partner."""

    @classmethod
    def of(cls, visibility: Visibility) -> "StateGraphs":
        scenario = visibility.scenario
        feeder_limit = np.array([scenario.feeder_links_of(each) for each in scenario.satellites])
        return cls(
            laser=visibility.laser_mask(),
            microwave_counts=visibility.microwave_counts,
            ground=visibility.station_mask(np.flatnonzero(feeder_limit)),
            terminals=np.array([scenario.terminals_of(each) for each in scenario.satellites]),
            feeder_limit=feeder_limit,
            station_limit=np.array([scenario.links_of(each) for each in scenario.stations], dtype=int),
            thresholds=scenario.links.thresholds,
            failed=scenario.failed_satellites,
        )

    @property
    def states(self) -> int:
        return len(self.laser)

    @property
    def satellites(self) -> int:
        return len(self.terminals)

    @cached_property
    def works(self) -> Mask:
        """(n,): whether the old satellite is in service."""
        return ~np.isin(np.arange(self.satellites), self.failed)

    @cached_property
    def feeders(self) -> Ints:
        return np.flatnonzero(self.feeder_limit)

    @cached_property
    def rules(self) -> SizeRules:
        return SizeRules(self.thresholds, self.terminals, self.feeder_limit, self.station_limit)

    @cached_property
    def feeder_links(self) -> FeederLinks:
        return FeederLinks(self.ground, self.feeder_limit, self.station_limit)

    @cached_property
    def microwave_totals(self) -> Ints:
        """(n, n): the microwave states of the whole window in which each pair is visible."""
        totals: Ints = self.microwave_counts.sum(axis=0, dtype=np.int64)
        return totals

    @cached_property
    def laser_by_pair(self) -> PairSeries:
        return PairSeries(self.laser)

    @cached_property
    def microwave_by_pair(self) -> PairSeries:
        return PairSeries(self.microwave_counts)

    @cached_property
    def contacts(self) -> ContactSums:
        return ContactSums(self.microwave_counts)

    @cached_property
    def laser_bits(self) -> Words:
        return pack(self.laser)

    @cached_property
    def joined_bits(self) -> Words:
        """Neighbours by laser, or through a station that can hold a link to both."""
        bits = np.zeros_like(self.laser_bits)
        through_station = np.zeros((len(self.feeders), self.satellites), dtype=bool)
        for state, first_alike in enumerate(self.feeder_links.first_alike.tolist()):
            if state == first_alike:
                weights = self.ground[state][:, self.station_limit > 1].astype(np.float32)
                through_station[:, self.feeders] = weights @ weights.T > 0
                bits[state, self.feeders] = pack(through_station)
        joined: Words = self.laser_bits | bits[self.feeder_links.first_alike]
        return joined

    @cached_property
    def most_links(self) -> Ints:
        """(k,): the most feeder links that the whole constellation can hold."""
        everyone = np.ones((self.states, self.satellites), dtype=bool)
        return self.feeder_links.counts(np.arange(self.states), everyone)

    def support(self, lasers: Mask) -> Ints:
        """(k, n): the paper's c_i, each satellite's microwave contacts with the working old satellites."""
        return self.contacts.with_set(self.works & ~lasers)

    def reaching_ground(self, lasers: Mask) -> Mask:
        """(k, n): the laser satellites with a path of visible links to a station, whatever the limits."""
        return spread(self.laser_bits, lasers & (self.feeder_links.usable > 0), lasers)

    def problem(self, lasers: Mask, state: int) -> StateProblem:
        """The ILP's input for one laser set in one state."""
        members = np.flatnonzero(lasers).tolist()
        support = self.microwave_counts[state][:, self.works & ~lasers].sum(axis=1)
        in_view = self.feeder_links.stations_in_view(state)
        visible_pairs = np.argwhere(np.triu(self.laser[state] & lasers & lasers[:, None]))
        return StateProblem(
            terminals={each: int(self.terminals[each]) for each in members},
            satellite_feeder_limit={each: int(self.feeder_limit[each]) for each in members},
            station_feeder_limit=dict(enumerate(self.station_limit.tolist())),
            support={each: int(support[each]) for each in members},
            laser_links=tuple((low, high) for low, high in visible_pairs.tolist()),
            feeder_links=tuple((a, b) for a in members for b in in_view.get(a, ())),
            thresholds=self.thresholds,
        )
