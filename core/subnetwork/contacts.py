"""Quick readings of the arrays that hold a value for every state and pair of satellites."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..base import Ints, Mask


class ContactSums:
    """Each satellite's contacts with a set. Sets in a row differ little, so each sum starts from the last."""

    def __init__(self, counts: Ints) -> None:
        """`counts` has the shape (k, n, n), and is symmetric."""
        self._counts = counts
        self.with_all: Ints = counts.sum(axis=1, dtype=np.int32)
        """(k, n)"""
        self._last = np.ones(counts.shape[1], dtype=bool), self.with_all

    def with_set(self, partners: Mask) -> Ints:
        """Shapes (n,) -> (k, n). The result is shared: do not change it."""
        last_partners, sums = self._last
        if np.count_nonzero(partners != last_partners) >= np.count_nonzero(partners):
            sums = self.summed(partners)
        else:
            if (added := partners & ~last_partners).any():
                sums = sums + self.summed(added)
            if (removed := last_partners & ~partners).any():
                sums = sums - self.summed(removed)
        self._last = partners.copy(), sums
        return np.asarray(sums)

    def summed(self, partners: Mask) -> Ints:
        """The same from scratch, which is quick for a small set."""
        sums: Ints = self._counts.compress(partners, axis=1).sum(axis=1, dtype=np.int32)
        return sums


class PairSeries:
    """Values of shape (k, n, n), read by pair. Each pair's states are gathered once, since they lie far apart."""

    def __init__(self, by_state: NDArray[Any]) -> None:
        self._by_state = by_state
        states, satellites, _ = by_state.shape
        self._is_gathered = np.zeros((satellites, satellites), dtype=bool)
        self._by_pair = np.empty((satellites, satellites, states), dtype=by_state.dtype)

    def of(self, one: Ints, other: Ints) -> NDArray[Any]:
        """Shapes (a,), (a,) -> (a, k)."""
        if (is_new := ~self._is_gathered[one, other]).any():
            self._by_pair[one[is_new], other[is_new]] = self._by_state[:, one[is_new], other[is_new]].T
            self._is_gathered[one, other] = True
        return self._by_pair[one, other]
