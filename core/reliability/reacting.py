"""The policy `react`: of the launches that can fly, the one that fills most empty slots, the earliest among equals.

Invariant: a launch moves up only if the new queue keeps every limit that the old one would have kept. So the best
move is tried, and checked; if it breaks a limit, the next best is tried.
"""

from collections import defaultdict

import numpy as np

from ..base import Ints, Mask
from .manifest import Manifest
from .queues import Queues, moved_up


class Reactions:
    """Shapes are in r runs, and in the places of their queues."""

    def __init__(self, manifest: Manifest) -> None:
        self._manifest, self._standing, launches = manifest, manifest.standing, len(manifest.launches)
        self._has_limits = bool(manifest.is_due.any() or manifest.is_pinned.any())

        # A launch's satellites in one pool are a *part*. Nearly every launch is a single one.
        parts = defaultdict(list)
        for number, launch in enumerate(manifest.launches):
            for slot in launch:
                parts[number, self._standing.pool_of[slot]].append(slot)
        self._pool_of_part = [pool for _, pool in parts]
        self._is_in_part = np.zeros((len(manifest.is_up), len(parts)), dtype=np.float32)
        self._is_in_launch = np.zeros((len(parts), launches), dtype=np.float32)
        for part, ((number, _), slots) in enumerate(parts.items()):
            self._is_in_part[slots, part] = self._is_in_launch[part, number] = 1

        # Slips can take a launch past the last date, by as many dates again.
        self._patience = np.full((launches, 2 * launches), launches)
        """[launch, date]: how many places it may fall back from there. Without a limit, the whole queue."""
        for launch, due_date in np.argwhere(manifest.is_due)[::-1].tolist():
            self._patience[launch, : due_date + 1] = due_date - np.arange(due_date + 1)
        self._patience[manifest.is_pinned] = 0

    def reordered(self, queues: Queues, first: Ints, is_ready: Mask, is_lost: Mask, date: int) -> Ints:
        """The launches of the queues, with the best one at the place `first`: that of the first that can fly.

        `is_ready` says by place which launches can fly, and `is_lost` which members are out of service.
        """
        manifest, launches = self._manifest, queues.launches.copy()
        gains = np.take_along_axis(self._slots_filled(is_lost), launches, axis=1)
        may_move = ~manifest.is_pinned & (manifest.earliest_round_date <= date) & (manifest.first_date <= date)
        is_better = gains > np.take_along_axis(gains, first[:, None], axis=1)
        untried_gains = gains * (is_better & is_ready & may_move[launches])
        while len(rows := np.flatnonzero(untried_gains.any(axis=1))):
            best = untried_gains[rows].argmax(axis=1)
            untried_gains[rows, best] = 0
            if self._has_limits:
                proposed, is_allowed = self._moved_within_limits(queues.of(rows), best, first[rows], date)
                rows, proposed = rows[is_allowed], proposed[is_allowed]
            else:
                proposed = moved_up(launches[rows], best, first[rows])
            launches[rows] = proposed
            untried_gains[rows] = 0
        return launches

    def _slots_filled(self, is_lost: Mask) -> Ints:
        """By each launch, if it flew now. Shapes (r, members) -> (r, launches)."""
        own_is_lost = is_lost[:, : len(self._is_in_part)]
        # A new satellite adds one to its pool if the old one has failed, or is kept.
        adds_one = own_is_lost | self._standing.keeps_replaced
        added_by_part = adds_one.astype(np.float32) @ self._is_in_part
        shortfall_by_part = self._standing.shortfalls(is_lost)[:, self._pool_of_part].astype(np.float32)
        return np.asarray(np.minimum(added_by_part, shortfall_by_part) @ self._is_in_launch, dtype=np.int16)

    def _moved_within_limits(self, queues: Queues, origin: Ints, target: Ints, date: int) -> tuple[Ints, Mask]:
        """Each queue after the move, and whether it keeps its limits."""
        dates = queues.places + (date - queues.head)[:, None]  # On which each place flies, if nothing more fails.
        patience = self._patience[queues.launches, dates]
        last_places = queues.places + patience
        sources = _making_room(last_places, origin, target)
        launches = np.take_along_axis(queues.launches, sources, axis=1)
        is_in_time = np.take_along_axis(last_places, sources, axis=1) >= queues.places

        # A launch that now waits for its satellites could take the date of one behind it that has a limit.
        has_limit = np.take_along_axis(patience, sources, axis=1) < len(queues.places)
        is_before_a_limit = np.logical_or.accumulate(has_limit[:, ::-1], axis=1)[:, ::-1]
        missing_before = self._satellites_missing(queues, dates)
        missing_now = self._satellites_missing(queues._replace(launches=launches), dates)
        waits_longer = (missing_now > missing_before).any(axis=2)
        return launches, np.asarray((is_in_time & ~(waits_longer & is_before_a_limit)).all(axis=1))

    def _satellites_missing(self, queues: Queues, dates: Ints) -> Ints:
        """(r, places, lines): how many more than were delivered the launches up to each place would need."""
        loads = self._manifest.load[queues.launches] * queues.is_waiting[:, :, None]
        needed = queues.used[:, None] + loads.cumsum(axis=1)
        return np.asarray(np.maximum(needed - self._manifest.in_hand.take(dates, axis=0, mode="clip"), 0))


def _making_room(last_places: Ints, origin: Ints, target: Ints) -> Ints:
    """For each place, the one from which its launch comes, once the launch at `origin` has gone to `target`.

    The launch that was at `target` is carried towards the free place. On the way it takes the place of any launch that
    can wait at least as long, and that one is carried on. So if D moves up in A B C D, and B cannot wait, the result
    is D B A C.
    """
    rows, places = np.arange(len(origin)), last_places.shape[1]
    sources = np.tile(np.arange(places), (len(rows), 1))
    can_wait_until = np.minimum(last_places, origin[:, None])
    carried = target
    for place in range(target.min() + 1, origin.max()):
        is_on_the_way = (target < place) & (place < origin)
        gives_way = is_on_the_way & (can_wait_until[:, place] >= can_wait_until[rows, carried])
        sources[gives_way, place] = carried[gives_way]
        carried = np.where(gives_way, place, carried)
    sources[rows, origin], sources[rows, target] = carried, origin
    return sources
