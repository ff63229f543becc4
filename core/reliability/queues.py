"""The launch queues of many futures, at one date."""

from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask


class Queues(NamedTuple):
    """One row for each of r runs."""

    launches: Ints
    """(r, places): in their order. Those before the `head` have flown."""
    head: Ints
    """(r,)"""
    used: Ints
    """(r, lines): the satellites that launches have taken from each delivery line since `as_of`, failed ones too."""

    @property
    def places(self) -> Ints:
        return np.arange(self.launches.shape[1])

    @property
    def is_waiting(self) -> Mask:
        return np.asarray(self.places >= self.head[:, None])

    def of(self, rows: Ints | Mask) -> "Queues":
        """A copy of these runs."""
        return Queues(self.launches[rows], self.head[rows], self.used[rows])


def moved_up(launches: Ints, origin: Ints, target: Ints) -> Ints:
    """In each row, the launch at `origin` goes to `target`, and those that it passes fall back one place.

    With the origin 3 and the target 1, the row A B C D E becomes A D B C E.
    """
    places, origin, target = np.arange(launches.shape[1]), origin[:, None], target[:, None]
    falls_back = (target < places) & (places <= origin)
    return np.take_along_axis(launches, np.where(places == target, origin, places - falls_back), axis=1)
