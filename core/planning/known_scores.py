"""What is true of a laser set on any calendar, kept for all searches of one network.

Invariant: only what follows from the set alone is kept, and a search pays for it as if it had worked it out. So no
result depends on which searches came before.
"""

from collections.abc import Hashable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..base import Ints, Mask, Progress, silent
from ..scenario import Scenario
from ..subnetwork import Bound, Outlook, StateGraphs, bound_states, is_surely_spanned
from ..visibility import load_visibility

# Launches × states in one call of the outlook: this bounds memory, and the work after an early end.
CHUNK_VALUES = 20_000
MOST_PROSPECT_BYTES = 50_000_000


class Score(NamedTuple):
    """Sums over all states. Whole numbers, compared as a pair, so that size always outranks support."""

    size: int
    support: int

    def plus(self, other: "Score") -> "Score":
        return Score(self.size + other.size, self.support + other.support)


class KnownScores:
    def __init__(self, graphs: StateGraphs) -> None:
        self.graphs = graphs
        self._bounds: dict[bytes, Score] = {}
        self._sure_members: dict[bytes, NDArray[np.uint8] | None] = {}
        self._prospects: dict[Hashable, tuple[Ints, Ints]] = {}
        self._prospect_bytes = 0
        self._last_bound: Bound | None = None

    def bound(self, lasers: Mask) -> Score:
        if (key := lasers.tobytes()) not in self._bounds:
            self._bounds[key] = Score(*self.bound_by_state(lasers).value)
        return self._bounds[key]

    def bound_by_state(self, lasers: Mask) -> Bound:
        """It is large, so only the last is kept."""
        bound = self._last_bound
        if bound is None or (bound.lasers != lasers).any():
            bound = self._last_bound = bound_states(self.graphs, lasers)
        return bound

    def sure_members(self, lasers: Mask) -> NDArray[np.uint8] | None:
        """Packed, by state. None unless a theorem shows that the set attains its bound in every state."""
        if self.graphs.terminals.min() < 2:
            return None
        if (key := lasers.tobytes()) not in self._sure_members:
            target = self.bound_by_state(lasers).target
            is_sure = is_surely_spanned(self.graphs, np.arange(self.graphs.states), target).all()
            self._sure_members[key] = np.packbits(target, axis=1) if is_sure else None
        return self._sure_members[key]

    def prospects(self, lasers: Mask, launches: Ints) -> tuple[Ints, Ints]:
        """The most size and the most support of the set with each launch."""
        key = lasers.tobytes(), len(launches), launches.tobytes()
        if known := self._prospects.get(key):
            return known
        outlook = Outlook(self.graphs, lasers)
        chunks = [outlook.prospects(chunk) for chunk in chunks_of(launches, self.graphs.states)]
        size = np.concatenate([each.size for each in chunks]).astype(np.int64)
        support = np.concatenate([each.support for each in chunks])
        if self._prospect_bytes > MOST_PROSPECT_BYTES:
            self._prospects, self._prospect_bytes = {}, 0
        self._prospects[key] = size, support
        self._prospect_bytes += launches.nbytes + size.nbytes + support.nbytes
        return size, support


def chunks_of(launches: Ints, states: int) -> list[Ints]:
    step = max(1, CHUNK_VALUES // states)
    return [launches[first : first + step] for first in range(0, len(launches), step)]


def network_key(scenario: Scenario) -> Hashable:
    """All that a laser network depends on."""
    inputs = scenario.time, scenario.links, scenario.classes, scenario.stations, scenario.satellites
    return *inputs, scenario.failed_satellites


_of_the_last_network: dict[Hashable, KnownScores] = {}


def known_scores(scenario: Scenario, progress: Progress = silent) -> KnownScores:
    """Only those of the last network are kept, since its graphs can take a gigabyte."""
    if not (known := _of_the_last_network.get(key := network_key(scenario))):
        _of_the_last_network.clear()  # First, so that two are never in memory at once.
        known = _of_the_last_network[key] = KnownScores(StateGraphs.of(load_visibility(scenario, progress)))
    return known
