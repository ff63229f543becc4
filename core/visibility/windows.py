"""Contact windows: the runs of states in which a link is visible."""

from dataclasses import dataclass

import numpy as np

from ..base import Ints, Mask


@dataclass(frozen=True, eq=False)
class Windows:
    """Link `link[w]` is visible from state `first[w]` up to, but not in, state `end[w]`."""

    link: Ints
    first: Ints
    end: Ints

    def coarsened(self, factor: int) -> "Windows":
        """The same in states `factor` times as long, each of which a window must cover whole."""
        first, end = -(-self.first // factor), self.end // factor
        kept = first < end
        return Windows(self.link[kept], first[kept], end[kept])

    def counts(self, links: int, states: int, group: int = 1) -> Ints:
        """Visible states of each link in each run of `group` states. Shape (states / group, links)."""
        change = np.zeros((states // group + 2, links), dtype=np.int16)
        for edge, sign in ((self.first, 1), (self.end, -1)):
            run, into_run = np.divmod(edge, group)
            cell = run.astype(np.int64) * links + self.link
            np.add.at(change.reshape(-1), cell, (sign * (group - into_run)).astype(np.int16))
            np.add.at(change.reshape(-1), cell + links, (sign * into_run).astype(np.int16))
        return np.cumsum(change, axis=0, out=change)[:-2]

    def mask(self, links: int, states: int) -> Mask:
        """Whether any window of each link covers each state. Shape (states, links)."""
        return self.counts(links, states) > 0


class WindowRecorder:
    """Turns consecutive blocks of states into windows, so that no long mask is ever held."""

    def __init__(self, links: int) -> None:
        self._previous = np.zeros((1, links), dtype=bool)
        self._states = 0
        self._edge_links: list[Ints] = []
        self._edge_states: list[Ints] = []

    def add(self, visible: Mask) -> None:
        """Append a block of shape (states, links)."""
        states, links = np.nonzero(np.diff(visible, axis=0, prepend=self._previous))
        self._edge_links.append(links.astype(np.int32))
        self._edge_states.append((states + self._states).astype(np.int32))
        self._previous = visible[-1:]
        self._states += len(visible)

    def finish(self) -> Windows:
        self.add(np.zeros_like(self._previous))
        links, states = np.concatenate(self._edge_links), np.concatenate(self._edge_states)
        # In time order, each link's edges open and close windows by turns.
        order = np.argsort(links, kind="stable")
        return Windows(links[order[::2]], states[order[::2]], states[order[1::2]])
