"""How many slots stand empty once the spares have stood in, for many futures at once."""

import numpy as np

from ..base import Floats, Ints, Mask
from ..programme import Standing


class Cover:
    """Pools without a spare count alike, so here they are one. Counts are floats, for the sake of fast products."""

    def __init__(self, standing: Standing) -> None:
        covered = standing.covered_pools
        self._members = [
            *([*pool.slots, *pool.spares] for pool in covered),
            np.flatnonzero(standing.is_uncovered).tolist(),
        ]
        self._spares = np.array([*(len(pool.spares) for pool in covered), 0], dtype=np.float32)
        self._membership = np.zeros((len(standing.scenario.fleet), len(self._members)), dtype=np.float32)
        for pool, members in enumerate(self._members):
            self._membership[members, pool] = 1
        self.pool_of: Ints = self._membership.argmax(axis=1)

    def shortfalls(self, is_lost: Mask) -> Floats:
        """Shapes (r, fleet) -> (r, pools)."""
        lost_in_pool = is_lost.astype(np.float32) @ self._membership
        return np.asarray(np.maximum(lost_in_pool - self._spares, 0))

    def empty_slot_days(self, lost_days: Floats) -> Floats:
        """From each member's days out of service in a stretch without a launch. Shapes (r, fleet) -> (r,).

        A pool's s spares make up for its first s losses, which are those that have lasted longest.
        """
        total = np.zeros(len(lost_days))
        for members, spares in zip(self._members, self._spares.astype(int), strict=True):
            shortest_first = np.sort(lost_days[:, members], axis=1)
            total += shortest_first[:, : len(members) - spares].sum(axis=1)
        return total
