"""Many futures of one order, stepped through the calendar together.

On each date, the first launch of the queue that can fly makes an attempt. One that fails uses up its satellites, starts
a stand-down, and stays in the queue. An old satellite retires when its replacement is in service, unless it is kept as
a spare. A new one that fails is not replaced.

An attempt takes effect at its service date. So `react` knows of the launches and spares that are on their way.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints, Mask, Policy
from .dice import Luck
from .manifest import Attempt, Manifest, Moment
from .queues import Queues, moved_up
from .reacting import Reactions


class Endings(NamedTuple):
    """Each is (r,)."""

    misses_a_deadline: Mask
    """One that the order itself keeps."""
    finish_day: Floats
    """Of the last launch. It is infinite where even the further dates are too few."""

    @classmethod
    def joined(cls, blocks: Sequence["Endings"]) -> "Endings":
        return cls(*(np.concatenate(column) for column in zip(*blocks, strict=True)))


class Futures:
    """The state of r runs, which begins on `as_of`. Days count from then.

    Arrays are stored column by column, since each step goes through all runs. `ravel("F")` is then a view.
    """

    def __init__(self, manifest: Manifest, policy: Policy, luck: Luck) -> None:
        self._manifest, self._standing, self._luck, runs = manifest, manifest.standing, luck, len(luck.launch_fails)
        self._reactions = Reactions(manifest) if policy == "react" and manifest.launches else None
        self._failure_day = self._failure_days_at_the_start()
        launches, lines = self._manifest.load.shape
        self._queues = Queues(
            launches=np.tile(np.arange(launches, dtype=np.int16), (runs, 1)),
            head=np.zeros(runs, dtype=int),
            used=np.zeros((runs, lines), dtype=int),
        )
        self._paused_until_day = np.zeros(runs, dtype=int)
        self._misses_a_deadline = np.zeros(runs, dtype=bool)
        self.is_new: Mask = np.asfortranarray(np.tile(self._manifest.is_up, (runs, 1)))
        """(r, n): the slots that have their new satellite."""

    def _failure_days_at_the_start(self) -> Floats:
        """(r, members). A satellite that will be kept, or a planned spare, counts as lost until it is there."""
        old, is_up = self._luck.old_failure_day, self._manifest.is_up
        of_slots, of_spares = np.hsplit(old * (self._standing.mortality.arrival_days == 0), [len(is_up)])
        of_kept = [of_slots * is_up] if self._standing.keeps_replaced else []
        return np.asfortranarray(np.hstack([np.where(is_up, self._luck.new_life_days, of_slots), of_spares, *of_kept]))

    def is_lost(self, day: int) -> Mask:
        """(r, members)"""
        is_lost: Mask = self._failure_day <= day
        return is_lost

    def in_service(self, day: int) -> Ints:
        empty_slots = self._standing.shortfalls(self.is_lost(day)).sum(axis=1, dtype=np.int16)
        return np.asarray(self.is_new.shape[1] - empty_slots, dtype=np.int16)

    def working_lasers(self, day: int) -> Mask:
        """(r, n)"""
        return self.is_new & ~self.is_lost(day)[:, : self.is_new.shape[1]]

    def empty_slot_days(self, first_day: int, last_day: int) -> Floats:
        """Between two moments."""
        empty_days = last_day - np.clip(self._standing.empty_from(self._failure_day), first_day, last_day)
        return np.asarray(empty_days.sum(axis=1, dtype=float))

    def too_few_from(self, spares: Sequence[int]) -> Floats:
        """(r,): the day from which there are too few, if nothing more arrives but these planned spares."""
        failure_day = self._failure_day
        if spares:
            failure_day = failure_day.copy()
            failure_day[:, spares] = self._luck.old_failure_day[:, spares]
        may_be_empty = self.is_new.shape[1] - self._manifest.scenario.required_satellites
        return np.sort(self._standing.empty_from(failure_day), axis=1)[:, may_be_empty]

    def go_through(self, moment: Moment) -> None:
        if moment.attempt:
            self.attempt_launch(moment.attempt)
        else:
            self._failure_day[:, moment.spares] = self._luck.old_failure_day[:, moment.spares]

    def attempt_launch(self, attempt: Attempt) -> None:
        """On one of the order's own dates."""
        self._try(attempt, self._luck.launch_fails[:, attempt.number], self._reactions)
        due_slots = self._manifest.slots[self._manifest.is_due[:, attempt.number], 0]
        if len(due_slots):
            self._misses_a_deadline |= ~self.is_new[:, due_slots].all(axis=1)

    def finish(self) -> Endings:
        """After the order's own dates, flies what is left in each queue on the further ones."""
        manifest = self._manifest
        last_day = manifest.attempts[-1].launch_day if manifest.attempts else 0
        finish_day = np.where(self._is_waiting, np.inf, last_day)
        for attempt in manifest.further_attempts():
            if not self._is_waiting.any():
                break
            fails = self._luck.further_launch_fails(attempt.number, manifest.scenario.risk.launch_failure)
            self._try(attempt, fails, reactions=None)
            finish_day[np.isinf(finish_day) & ~self._is_waiting] = attempt.launch_day
        return Endings(self._misses_a_deadline, finish_day)

    @property
    def _is_waiting(self) -> Mask:
        """(r,): whether a launch is still to fly."""
        return np.asarray(self._queues.head < len(self._manifest.launches))

    def _try(self, attempt: Attempt, would_fail: Mask, reactions: Reactions | None) -> None:
        runs: Ints = np.flatnonzero((self._paused_until_day <= attempt.launch_day) & self._is_waiting)
        reordered = None
        if self._reactions or self._manifest.may_wait:
            runs, reordered = self._with_chosen_at_head(runs, attempt, reactions)
            launches = reordered[np.arange(len(runs)), self._queues.head[runs]]
            self._queues.used[runs] += self._manifest.load[launches]
        else:
            launches = self._queues.head[runs]  # No queue ever changes.
        fails = would_fail[runs]
        self._paused_until_day[runs[fails]] = attempt.launch_day + self._manifest.scenario.risk.stand_down_days
        if reordered is not None:
            self._queues.launches[runs[~fails]] = reordered[~fails]
        self._fly(runs[~fails], launches[~fails], attempt.service_day)

    def _with_chosen_at_head(self, runs: Ints, attempt: Attempt, reactions: Reactions | None) -> tuple[Ints, Ints]:
        """Those of the runs in which some launch can fly, and their queues with that launch at the head."""
        manifest, queues = self._manifest, self._queues.of(runs)
        is_ready, first = queues.is_waiting, queues.head
        if manifest.may_wait:
            is_ready &= (manifest.first_date <= attempt.number)[queues.launches]
            for line, in_hand in enumerate(attempt.in_hand):
                left = np.minimum(in_hand - queues.used[:, line], len(manifest.is_up)).astype(np.int16)
                is_ready &= manifest.load[:, line].astype(np.int16).take(queues.launches) <= left[:, None]
            can_fly = np.flatnonzero(is_ready.any(axis=1))
            runs, queues, is_ready = runs[can_fly], queues.of(can_fly), is_ready[can_fly]
            first = is_ready.argmax(axis=1)
        launches = queues.launches
        if reactions:
            short = np.flatnonzero(self.in_service(attempt.launch_day)[runs] < self.is_new.shape[1])
            is_lost = self._failure_day[runs[short]] <= attempt.launch_day
            launches[short] = reactions.reordered(
                queues.of(short), first[short], is_ready[short], is_lost, attempt.number
            )
        behind = np.flatnonzero(first > queues.head)
        launches[behind] = moved_up(launches[behind], first[behind], queues.head[behind])
        return runs, launches

    def _fly(self, runs: Ints, launches: Ints, service_day: int) -> None:
        """One launch in each of these runs."""
        all_runs, failure_day = len(self.is_new), self._failure_day.ravel("F")
        cells = self._manifest.slots.T.take(launches, axis=1) * all_runs + runs
        if self._standing.keeps_replaced:
            failure_day[cells + len(self._manifest.scenario.fleet) * all_runs] = failure_day[cells]
        failure_day[cells] = service_day + self._luck.new_life_days.ravel("F")[cells]
        self.is_new.ravel("F")[cells] = True
        self._queues.head[runs] += 1
