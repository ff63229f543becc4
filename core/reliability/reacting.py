"""The policy `react`: fly the queued launch that lowers the shortfalls most, the earliest among equals.

Invariant: a launch moves up only if every limit that the queue would have kept can still be kept.
Moving one up delays some of those ahead of it and hastens no other. So only its own earliest round,
and the others' deadlines and pins, can be in the way.
"""

from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..base import Floats, Ints, Mask
from .manifest import Manifest


class Reactions:
    """Queues have the shape (r, launches): the launches in their order. Those before `head` have flown."""

    def __init__(self, manifest: Manifest) -> None:
        self._manifest, launches = manifest, len(manifest.launches)
        self._places = np.arange(launches)

        # A launch's satellites in one pool are a *part*. Nearly every launch is a single one.
        parts = defaultdict(list)
        for number, launch in enumerate(manifest.launches):
            for slot in launch:
                parts[number, manifest.standing.pool_of[slot]].append(slot)
        self._carried_in_part = np.zeros((len(manifest.scenario.fleet), len(parts)), dtype=np.float32)
        self._part_of_launch = np.zeros((len(parts), launches), dtype=np.float32)
        for part, ((number, _), slots) in enumerate(parts.items()):
            self._carried_in_part[slots, part] = self._part_of_launch[part, number] = 1
        self._pool_of_part = [pool for _, pool in parts]

        # (launches, dates): the first deadline on or after that date. Without one, a date that no queue reaches.
        never = 2 * launches
        deadlines = np.where(manifest.is_due, self._places, never)
        self._next_deadline = np.full((launches, never), never)
        self._next_deadline[:, :launches] = np.minimum.accumulate(deadlines[:, ::-1], axis=1)[:, ::-1]
        self._can_be_held_up = bool(manifest.is_due.any() or manifest.is_pinned.any())

    def reordered(self, queues: Ints, head: Ints, date: int, is_lost: Mask, shortfalls: Ints) -> Ints:
        """The queues with the best launch at their heads."""
        gains = _by_row(self._slots_filled(is_lost, shortfalls), queues)
        is_waiting = self._places >= head[:, None]
        is_movable = ~self._manifest.is_pinned & (self._manifest.ready_date <= date)
        may_fly = is_waiting & is_movable[queues]
        last_places = None
        if self._can_be_held_up:
            last_places = self._last_places(queues, head, date, is_waiting)
            may_fly &= self._has_room_ahead(last_places, is_waiting)
        may_fly[np.arange(len(head)), head] = True
        # The 1 puts a launch that gains nothing above those that may not fly.
        chosen = np.where(may_fly, gains + 1, 0).argmax(axis=1)
        return self._with_chosen_first(queues, head, chosen, last_places)

    def _slots_filled(self, is_lost: Mask, shortfalls: Ints) -> Floats:
        """By each launch, if it flew now. Shapes (r, fleet) and (r, pools) -> (r, launches)."""
        lost_in_part = is_lost.astype(np.float32) @ self._carried_in_part
        return np.asarray(np.minimum(lost_in_part, shortfalls[:, self._pool_of_part]) @ self._part_of_launch)

    def _last_places(self, queues: Ints, head: Ints, date: int, is_waiting: Mask) -> Ints:
        """The furthest that each waiting launch may fall back in its queue. 0 for those that have flown."""
        slips = (date - head)[:, None]
        by_deadline = self._next_deadline[queues, self._places + slips] - slips
        return np.where(self._manifest.is_pinned[queues], self._places, by_deadline) * is_waiting

    def _has_room_ahead(self, last_places: Ints, is_waiting: Mask) -> Mask:
        """For each place: whether, past every place ahead of it, some launch from there or before can fall back."""
        is_blocked = is_waiting & (np.maximum.accumulate(last_places, axis=1) <= self._places)
        blocks_ahead = is_blocked.cumsum(axis=1) - is_blocked
        return np.asarray(blocks_ahead == 0)

    def _with_chosen_first(self, queues: Ints, head: Ints, chosen: Ints, last_places: Ints | None) -> Ints:
        """The launches ahead of the chosen one fall back a place, but for those whose deadline is more pressing."""
        moves = (self._places >= head[:, None]) & (self._places <= chosen[:, None])
        runs = np.arange(len(head))
        source = self._places - moves  # For each place, the one from which its launch comes.
        if last_places is not None:
            leeway = np.minimum(last_places, chosen[:, None])
            moves &= leeway == np.maximum.accumulate(leeway, axis=1)
            moves[runs, chosen] = True
            mover_so_far = np.maximum.accumulate(self._places * moves, axis=1)
            source = np.where(moves, np.roll(mover_so_far, 1, axis=1), self._places)
        source[runs, head] = chosen
        return _by_row(queues, source)


def _by_row(table: NDArray[Any], columns: Ints) -> NDArray[Any]:
    """What `numpy.take_along_axis` gives, in a third of its time."""
    return np.asarray(table.take(columns + table.shape[1] * np.arange(len(table))[:, None]))
