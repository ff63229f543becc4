"""Many futures of one order, stepped through the calendar together.

On each date, the first launch of the queue that can fly makes an attempt. One that fails uses up its satellites, starts
a stand-down, and stays in the queue. An old satellite retires when its replacement flies, unless it is kept as a spare.
A new one that fails is not replaced.
"""

import numpy as np

from ..base import Floats, Ints, Mask, Policy
from .dice import Luck
from .manifest import Manifest
from .queues import Queues, moved_up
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
        self._standing, self._luck, runs = simulator.manifest.standing, luck, len(luck.failure_day)
        self._failure_day = luck.failure_day.copy()
        launches, lines = self._manifest.load.shape
        self._queues = Queues(
            launches=np.tile(np.arange(launches, dtype=np.int16), (runs, 1)),
            head=np.zeros(runs, dtype=int),
            used=np.zeros((runs, lines), dtype=int),
        )
        self._paused_until_day = np.zeros(runs, dtype=int)
        self.is_new: Mask = np.tile(self._manifest.is_up, (runs, 1))
        """(r, n): the slots that have their new satellite."""

    @property
    def is_finished(self) -> Mask:
        return np.asarray(self._queues.head == len(self._manifest.launches))

    def is_lost(self, day: int) -> Mask:
        """(r, members)"""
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

    def attempt_launch(self, date: int) -> None:
        """On the date of this number."""
        day = self._manifest.days[date]
        runs: Ints = np.flatnonzero(self._paused_until_day <= day)
        reordered = None
        if self._reactions or self._manifest.may_wait:
            runs, reordered = self._with_chosen_at_head(runs, date)
            launches = reordered[np.arange(len(runs)), self._queues.head[runs]]
        else:
            launches = self._queues.head[runs]  # No queue ever changes.
        fails = self._luck.launch_fails[runs, date]
        self._queues.used[runs] += self._manifest.load[launches]
        self._paused_until_day[runs[fails]] = day + self._manifest.scenario.risk.stand_down_days
        if reordered is not None:
            self._queues.launches[runs[~fails]] = reordered[~fails]
        self._fly(runs[~fails], launches[~fails], day)

    def _with_chosen_at_head(self, runs: Ints, date: int) -> tuple[Ints, Ints]:
        """Those of the runs in which some launch can fly, and their queues with that launch at the head."""
        manifest, queues = self._manifest, self._queues.of(runs)
        is_ready, first = queues.is_waiting, queues.head
        if manifest.may_wait:
            is_ready &= (manifest.first_date <= date)[queues.launches]
            for line, in_hand in enumerate(manifest.in_hand[date]):
                left = (in_hand - queues.used[:, line]).astype(np.int16)
                is_ready &= manifest.load[:, line].astype(np.int16).take(queues.launches) <= left[:, None]
            can_fly = np.flatnonzero(is_ready.any(axis=1))
            runs, queues, is_ready = runs[can_fly], queues.of(can_fly), is_ready[can_fly]
            first = is_ready.argmax(axis=1)
        launches = queues.launches
        if self._reactions:
            day = manifest.days[date]
            short = np.flatnonzero(self.in_service(day)[runs] < self.is_new.shape[1])
            is_lost = self._failure_day[runs[short]] <= day
            launches[short] = self._reactions.reordered(queues.of(short), first[short], is_ready[short], is_lost, date)
        behind = np.flatnonzero(first > queues.head)
        launches[behind] = moved_up(launches[behind], first[behind], queues.head[behind])
        return runs, launches

    def _fly(self, runs: Ints, launches: Ints, day: int) -> None:
        """One launch in each of these runs."""
        slots, rows = self._manifest.slots[launches], runs[:, None]
        if self._standing.keeps_replaced:
            kept = len(self._manifest.scenario.fleet) + slots
            self._failure_day[rows, kept] = self._failure_day[rows, slots]
        self._failure_day[rows, slots] = day + self._luck.replacement_life_days[rows, slots]
        self.is_new[rows, slots] = True
        self._queues.head[runs] += 1
