"""Many futures of one order, stepped through the calendar together.

Each date has one launch attempt. A launch that fails stays in the queue, so all that follow slip by
a date. The old satellite retires when its replacement flies, and a new one that fails is not replaced.
"""

import numpy as np

from ..base import Floats, Ints, Mask, Policy
from .dice import Luck
from .manifest import Manifest
from .reacting import Reactions


class Simulator:
    """What all futures of an order under a policy share."""

    def __init__(self, manifest: Manifest, policy: Policy) -> None:
        self.manifest = manifest
        self.reactions = Reactions(manifest) if policy == "react" and manifest.launches else None


class Futures:
    """The state of r runs, which begins on `as_of`. Days count from then."""

    def __init__(self, simulator: Simulator, luck: Luck) -> None:
        self._manifest, self._reactions = simulator.manifest, simulator.reactions
        self._standing = simulator.manifest.standing
        self._luck, runs = luck, len(luck.failure_day)
        self._failure_day = luck.failure_day.copy()
        self._queues = np.tile(np.arange(len(self._manifest.launches)), (runs, 1))
        self._launches_flown = np.zeros(runs, dtype=int)
        self.is_new: Mask = np.tile(self._manifest.is_up, (runs, 1))
        """(r, n): the slots that have their new satellite."""

    @property
    def is_finished(self) -> Mask:
        return np.asarray(self._launches_flown == len(self._manifest.launches))

    def is_lost(self, day: int) -> Mask:
        """(r, fleet)"""
        is_lost: Mask = self._failure_day <= day
        return is_lost

    def in_service(self, day: int) -> Ints:
        empty_slots = np.einsum("rp->r", self._standing.shortfalls(self.is_lost(day)))
        return np.asarray(self.is_new.shape[1] - empty_slots, dtype=np.int16)

    def working_lasers(self, day: int) -> Mask:
        """(r, n)"""
        return self.is_new & ~self.is_lost(day)[:, : self.is_new.shape[1]]

    def empty_slot_days(self, first_day: int, last_day: int) -> Floats:
        """Between two launch dates."""
        lost_days = last_day - np.clip(self._failure_day, first_day, last_day)
        return self._standing.empty_slot_days(lost_days)

    def is_overdue(self, date: int) -> Mask:
        """Whether a launch whose deadline is this date has yet to fly."""
        due_slots = self._manifest.slots[self._manifest.is_due[:, date], 0]
        return np.asarray(~self.is_new[:, due_slots].all(axis=1))

    def attempt_launch(self, date: int, day: int) -> None:
        """On the date of this number, which falls on this day."""
        runs = np.flatnonzero(~self._luck.launch_fails[:, date])
        if self._reactions:
            self._react(self._reactions, runs, date, day)
        launches = self._queues.take(runs * self._queues.shape[1] + self._launches_flown[runs])
        # Flat indices are several times quicker than pairs of them.
        for slots in self._manifest.slots.T[:, launches]:
            among_slots = runs * self.is_new.shape[1] + slots
            in_fleet = runs * self._failure_day.shape[1] + slots
            self._failure_day.ravel()[in_fleet] = day + self._luck.replacement_life_days.take(among_slots)
            self.is_new.ravel()[among_slots] = True
        self._launches_flown[runs] += 1

    def _react(self, reactions: Reactions, runs: Ints, date: int, day: int) -> None:
        short = runs[self.in_service(day)[runs] < self.is_new.shape[1]]
        is_lost = self._failure_day[short] <= day
        shortfalls = self._standing.shortfalls(is_lost)
        self._queues[short] = reactions.reordered(
            self._queues[short], self._launches_flown[short], date, is_lost, shortfalls
        )
