"""Which feeder satellites see which stations, and the largest sets of links between them."""

from collections.abc import Callable
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints, Mask
from .bitsets import pack
from .matching import match_feeders, station_groups
from .problem import Link

MAX_REMEMBERED_MATCHINGS = 100_000
MAX_REMEMBERED_PAIRS = 2_000_000
# Feeders × sets of stations.
MOST_CUT_VALUES = 1_000


class HeldLinks(NamedTuple):
    links: list[Link]
    group: dict[int, int]
    """A label for each linked satellite, alike for those that the links join through stations."""


class FeederLinks:
    """`ground` has shape (k, f, g), for the f satellites with a feeder limit above zero."""

    def __init__(self, ground: Mask, feeder_limit: Ints, station_limit: Ints) -> None:
        self.limits: tuple[list[int], list[int]] = feeder_limit.tolist(), station_limit.tolist()
        """Of satellites and of stations, as `match_feeders` takes them."""
        self._feeders = feeders = np.flatnonzero(feeder_limit)
        sets_of_stations = 2 ** min(len(station_limit), 30)
        has_few_cuts = len(feeders) * sets_of_stations <= MOST_CUT_VALUES
        self._cuts = _cuts(ground, feeder_limit[feeders], station_limit) if has_few_cuts else None
        self.usable = np.zeros((len(ground), len(feeder_limit)), dtype=np.int16)
        """(k, n): the links that each satellite could hold if it had the stations to itself."""
        self.usable[:, feeders] = np.minimum(ground.sum(axis=2, where=station_limit > 0), feeder_limit[feeders])
        first_with: dict[bytes, int] = {}
        self.first_alike = np.array(
            [first_with.setdefault(np.packbits(each).tobytes(), k) for k, each in enumerate(ground)]
        )
        """(k,): the first state in which the same feeders see the same stations."""

        @lru_cache(max(1, MAX_REMEMBERED_PAIRS // max(ground[0].size, 1)))
        def in_view(state: int) -> dict[int, list[int]]:
            return {each: row.nonzero()[0].tolist() for each, row in zip(feeders.tolist(), ground[state], strict=True)}

        self.stations_in_view: Callable[[int], dict[int, list[int]]] = in_view
        """Of each feeder satellite, in one state."""
        self._known: dict[tuple[int, bytes], HeldLinks] = {}

    def counts(self, states: Ints, members: Mask) -> Ints:
        """The most feeder links that each row's satellites can hold. Shapes (p,), (p, n) -> (p,)."""
        if self._cuts is not None:
            of_stations, of_satellites = self._cuts
            held = members[:, self._feeders, None].astype(np.float32)
            return np.asarray((of_stations + (of_satellites[states] @ held)[:, :, 0]).min(axis=1), dtype=int)
        return np.array([len(matching.links) for matching in self.matchings(states, members)], dtype=int)

    def matchings(self, states: Ints, members: Mask, shuffle: np.random.Generator | None = None) -> list[HeldLinks]:
        """A maximum matching for each row: always the same one, or with `shuffle` a random one."""
        in_view = members & (self.usable[states] > 0)
        if shuffle:
            return [self._match(state, row, shuffle) for state, row in zip(states.tolist(), in_view, strict=True)]
        if len(self._known) > MAX_REMEMBERED_MATCHINGS:
            self._known.clear()
        words = np.ascontiguousarray(pack(in_view))
        bytes_by_row = words.view(f"V{8 * words.shape[1]}").ravel().tolist()
        matchings = []
        for row, key in enumerate(zip(self.first_alike[states].tolist(), bytes_by_row, strict=True)):
            matching = self._known.get(key)
            if matching is None:
                state, _ = key
                matching = self._known[key] = self._match(state, in_view[row], None)
            matchings.append(matching)
        return matchings

    def _match(self, state: int, satellites: Mask, shuffle: np.random.Generator | None) -> HeldLinks:
        stations_of = self.stations_in_view(state)
        in_view = {each: stations_of[each] for each in satellites.nonzero()[0].tolist()}
        if shuffle:
            order = shuffle.permutation(list(in_view)).tolist()
            in_view = {each: shuffle.permutation(in_view[each]).tolist() for each in order}
        links = match_feeders(in_view, *self.limits)
        return HeldLinks(links, station_groups(links))


def _cuts(ground: Mask, feeder_limit: Ints, station_limit: Ints) -> tuple[Floats, Floats]:
    """With few stations, a count needs no matching: the most links equal the least cut.

    For each of the c sets of stations, the links that those can hold, shape (c,); and the links that
    each feeder can hold to the other stations, shape (k, c, f).
    """
    is_in_set = np.array(list(product((0, 1), repeat=len(station_limit))), dtype=np.float32)
    others_in_view = (1 - is_in_set) @ ground.swapaxes(1, 2).astype(np.float32)
    return is_in_set @ station_limit, np.minimum(others_in_view, feeder_limit.astype(np.float32))
