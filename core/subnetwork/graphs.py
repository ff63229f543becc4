"""The visibility graphs of all laser states, with the limits on their links."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask
from ..visibility import Visibility
from .bitsets import Words, pack, spread
from .matching import match_feeders, station_groups
from .problem import Link, StateProblem, Thresholds, links_asked

MAX_REMEMBERED_MATCHINGS = 100_000


class Matching(NamedTuple):
    links: list[Link]
    group: dict[int, int]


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
    _matchings: dict[tuple[int, bytes], Matching] = field(default_factory=dict, init=False, repr=False)

    @classmethod
    def of(cls, visibility: Visibility) -> "StateGraphs":
        scenario = visibility.scenario
        feeder_limit = np.array([scenario.feeder_links_of(each) for each in scenario.satellites])
        return cls(
            laser=visibility.laser_mask(),
            microwave_counts=visibility.microwave_counts(),
            ground=visibility.station_mask(np.flatnonzero(feeder_limit)),
            terminals=np.array([scenario.terminals_of(each) for each in scenario.satellites]),
            feeder_limit=feeder_limit,
            station_limit=np.array([scenario.links_of(each) for each in scenario.stations], dtype=int),
            thresholds=scenario.links.thresholds,
        )

    @property
    def states(self) -> int:
        return len(self.laser)

    @property
    def satellites(self) -> int:
        return len(self.terminals)

    @cached_property
    def feeders(self) -> Ints:
        return np.flatnonzero(self.feeder_limit)

    @cached_property
    def usable_links(self) -> Ints:
        """(k, n): the feeder links that each satellite could hold if it had the stations to itself."""
        links = np.zeros((self.states, self.satellites), dtype=np.int16)
        stations = (self.ground & (self.station_limit > 0)).sum(axis=2)
        links[:, self.feeders] = np.minimum(stations, self.feeder_limit[self.feeders])
        return links

    @cached_property
    def microwave_totals(self) -> Ints:
        """(n, n): the microwave states of the whole window in which each pair is visible."""
        totals: Ints = self.microwave_counts.sum(axis=0, dtype=np.int64)
        return totals

    @cached_property
    def laser_bits(self) -> Words:
        return pack(self.laser)

    @cached_property
    def joined_bits(self) -> Words:
        """Neighbours by laser, or through a station that can hold a link to both."""
        bits = self.laser_bits.copy()
        through_station = np.zeros((len(self.feeders), self.satellites), dtype=bool)
        for state, in_view in enumerate(self.ground[:, :, self.station_limit > 1]):
            weights = in_view.astype(np.float32)
            through_station[:, self.feeders] = weights @ weights.T > 0
            bits[state, self.feeders] |= pack(through_station)
        return bits

    @cached_property
    def links_asked(self) -> Ints:
        """By subnetwork size: the feeder links that the thresholds ask."""
        return np.array([links_asked(self.thresholds, size) for size in range(self.satellites + 1)])

    @cached_property
    def links_needed(self) -> Ints:
        """By subnetwork size: the feeder links without which it cannot exist."""
        sizes = np.arange(self.satellites + 1)
        to_connect = np.minimum(sizes, 1)
        if self.terminals.max() == 1:
            # Lasers then only make pairs, and m feeder links join m + 1 - (stations used) of those.
            links = np.arange(2 * self.satellites + 1)
            pairs_joined = links + 1 + links // -self.station_limit.max(initial=1)
            to_connect = np.maximum(to_connect, np.searchsorted(pairs_joined, -(-sizes // 2)))
        return np.maximum(self.links_asked, to_connect)

    @cached_property
    def feeders_needed(self) -> Ints:
        """By subnetwork size: the fewest satellites that can hold those links."""
        feeders: Ints = -(-self.links_needed // self.feeder_limit.max(initial=1))
        return feeders

    def size_cap(self, links: Ints) -> Ints:
        """The largest subnetwork that this many feeder links allow."""
        return self._size_cap_by_links.take(links, mode="clip")

    @cached_property
    def _size_cap_by_links(self) -> Ints:
        links = np.arange(self.feeder_limit.sum() + 1)
        return (np.searchsorted(self.links_needed, links, side="right") - 1).astype(np.int16)

    @cached_property
    def most_links(self) -> Ints:
        """(k,): the most feeder links that the whole constellation can hold."""
        everyone = np.ones((self.states, self.satellites), dtype=bool)
        return self.link_counts(np.arange(self.states), everyone)

    def support(self, lasers: Mask) -> Ints:
        """(k, n): the paper's c_i, each satellite's microwave contacts with the satellites not in `lasers`."""
        contacts: Ints = self.microwave_counts.take(np.flatnonzero(~lasers), axis=1).sum(axis=1, dtype=np.int32)
        return contacts

    def reaching_ground(self, lasers: Mask) -> Mask:
        """(k, n): the laser satellites with a path of visible links to a station, whatever the limits."""
        return spread(self.laser_bits, lasers & (self.usable_links > 0), lasers)

    def link_counts(self, states: Ints, members: Mask) -> Ints:
        """The most feeder links that each row's satellites can hold. Shapes (p,), (p, n) -> (p,)."""
        return np.array([len(matching.links) for matching in self.matchings(states, members)], dtype=int)

    def matchings(self, states: Ints, members: Mask, shuffle: np.random.Generator | None = None) -> list[Matching]:
        """A maximum feeder matching for each row: always the same one, or with `shuffle` a random one."""
        in_view = members & (self.usable_links[states] > 0)
        if shuffle:
            return [self._match(state, row, shuffle) for state, row in zip(states, in_view, strict=True)]
        if len(self._matchings) > MAX_REMEMBERED_MATCHINGS:
            self._matchings.clear()
        words = pack(in_view)
        keys = zip(states.tolist(), words.view(f"V{8 * words.shape[1]}").ravel().tolist(), strict=True)
        known = self._matchings
        return [
            known.get(key) or known.setdefault(key, self._match(key[0], in_view[row], None))
            for row, key in enumerate(keys)
        ]

    def _match(self, state: int, satellites: Mask, shuffle: np.random.Generator | None) -> Matching:
        stations_of = self.stations_in_view[state]
        in_view = {each: stations_of[each] for each in satellites.nonzero()[0].tolist()}
        if shuffle:
            order = shuffle.permutation(list(in_view)).tolist()
            in_view = {each: shuffle.permutation(in_view[each]).tolist() for each in order}
        links = match_feeders(in_view, *self.feeder_limits)
        return Matching(links, station_groups(links))

    @cached_property
    def feeder_limits(self) -> tuple[list[int], list[int]]:
        """Of satellites and of stations, as `match_feeders` takes them."""
        return self.feeder_limit.tolist(), self.station_limit.tolist()

    @cached_property
    def stations_in_view(self) -> list[dict[int, list[int]]]:
        """By state and feeder satellite."""
        feeders = self.feeders.tolist()
        return [
            {each: in_view.nonzero()[0].tolist() for each, in_view in zip(feeders, state, strict=True)}
            for state in self.ground
        ]

    def problem(self, lasers: Mask, state: int) -> StateProblem:
        """The ILP's input for one laser set in one state."""
        members = np.flatnonzero(lasers).tolist()
        support = self.microwave_counts[state][:, ~lasers].sum(axis=1)
        in_view = self.stations_in_view[state]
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
