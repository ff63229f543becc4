"""Contact windows: the runs of states in which a link is visible."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask

WINDOWS_AT_ONCE = 1_000_000


@dataclass(frozen=True, eq=False)
class Windows:
    """Link `link[w]` is visible from state `first[w]` up to, but not in, state `end[w]`."""

    link: Ints
    first: Ints
    end: Ints

    def coarsened(self, factor: int) -> "Windows":
        """The same in states `factor` times as long, each of which a window must cover whole."""
        if factor == 1:
            return self
        first = (self.first + factor - 1) // factor  # Rounded up.
        end = self.end // factor
        kept = first < end
        return Windows(self.link[kept], first[kept], end[kept])

    def counts(self, links: int, states: int, group: int = 1) -> Ints:
        """Visible states of each link in each run of `group` states. Shape (states / group, links)."""
        # An edge changes the count of its own run by the states left in it, and of the next run by the rest.
        change = np.zeros((states // group + 2, links), dtype=np.int16)
        # In parts, because the cell numbers take more memory than the windows.
        for start in range(0, len(self.link), WINDOWS_AT_ONCE):
            part = slice(start, start + WINDOWS_AT_ONCE)
            for edge, sign in ((self.first[part], 1), (self.end[part], -1)):
                run, into_run = np.divmod(edge, group)
                cell = run.astype(np.int64) * links + self.link[part]
                np.add.at(change.reshape(-1), cell, (sign * (group - into_run)).astype(np.int16))
                if group > 1:
                    np.add.at(change.reshape(-1), cell + links, (sign * into_run).astype(np.int16))
        return np.cumsum(change, axis=0, out=change)[:-2]

    def mask(self, links: int, states: int) -> Mask:
        """Whether any window of each link covers each state. Shape (states, links)."""
        return self.counts(links, states) > 0

    def within(self, first: int, end: int) -> "Windows":
        """The parts from state `first` up to `end`, counted from `first`."""
        kept = (self.first < end) & (self.end > first)
        clipped_first = np.maximum(self.first[kept], first)
        clipped_end = np.minimum(self.end[kept], end)
        return Windows(self.link[kept], clipped_first - first, clipped_end - first)


class Edges(NamedTuple):
    """A block of states in brief: its first and last state, and the changes between, in time order."""

    first: Mask
    last: Mask
    states: int
    changed_state: Ints
    changed_link: Ints


def edges_of(visible: Mask) -> Edges:
    """Shape (states, links)."""
    changes = np.flatnonzero(visible[1:] != visible[:-1]).astype(np.int32)
    state, link = np.divmod(changes, max(visible.shape[1], 1))
    return Edges(visible[0].copy(), visible[-1].copy(), len(visible), state + 1, link)


class WindowRecorder:
    """Turns consecutive blocks of states into windows, so that no long mask is ever held."""

    def __init__(self, links: int) -> None:
        self._previous = np.zeros(links, dtype=bool)
        self._states = 0
        self._edges: list[Ints] = []

    def add(self, block: Edges) -> None:
        changed_at_start = np.flatnonzero(block.first != self._previous)
        self._edges.append(_packed(changed_at_start, self._states))
        self._edges.append(_packed(block.changed_link, self._states + block.changed_state))
        self._previous = block.last
        self._states += block.states

    def finish(self) -> Windows:
        # One more state, with nothing visible, closes the windows that are still open.
        self.add(edges_of(np.zeros((1, len(self._previous)), dtype=bool)))
        edges = np.concatenate(self._edges)
        self._edges.clear()
        edges.sort()
        # In time order, each link's edges open and close windows by turns.
        opening, closing = edges[::2], edges[1::2]
        link = (opening >> 32).astype(np.int32)
        # Narrowing keeps the lower half, which is the state.
        return Windows(link, first=opening.astype(np.int32), end=closing.astype(np.int32))


def _packed(link: Ints, state: Ints | int) -> Ints:
    """The link in the upper half and the state in the lower, so that one sort puts both in order."""
    return (link.astype(np.int64) << 32) | state
