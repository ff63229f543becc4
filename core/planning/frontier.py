"""The unfinished orders of the whole-sequence search, in a queue for each round.

Invariant: every allowed order either has come out complete, or continues a step in the queues, or has
no higher bound than another order: one already attained, or one that reached one of its laser sets.
Each step carries a *promise*, which no order that continues it can pass. So no order is worth more
than the best promise in the queues, an order already attained, or the *bound* of one that has come out.
If that one scores below its bound, it may have outdone a better one, and the caller must start a new frontier.
"""

import bisect
import heapq
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask
from ..programme import Order, after
from .appraisal import Appraisal, Options, Total

# Where the quick bounds are loose, a sweep settles for the best of this many instead of checking all.
MOST_CHECKED = 24

Rank = tuple[int, int, Order]


class Step(NamedTuple):
    """An unfinished order."""

    order: Order
    cell: int
    before: Total
    """Bounds its rounds but the last."""
    total: Total
    """Bounds all of its rounds."""
    promise: int
    """Bounds the worth of all of its rounds, and of any that follow."""
    is_checked: bool
    """False while the last round has only its quick bound."""

    def rank(self) -> Rank:
        """Lowest for the most promising; among equals for the most support, and then the lowest NORAD ids."""
        return -self.promise, -self.total.support, self.order


class Queue:
    """The steps of one round, best first. A step's less promising siblings are made only when it has left."""

    def __init__(self) -> None:
        self._heap: list[tuple[Rank, Step, Iterator[Step]]] = []

    @property
    def best(self) -> Step | None:
        return self._heap[0][1] if self._heap else None

    def add(self, best_first: Iterator[Step]) -> None:
        if step := next(best_first, None):
            heapq.heappush(self._heap, (step.rank(), step, best_first))

    def take_best(self) -> Step:
        _, step, siblings = heapq.heappop(self._heap)
        self.add(siblings)
        return step


class Frontier:
    def __init__(self, appraisal: Appraisal) -> None:
        """Begins with every first launch, so the invariant holds."""
        self._appraisal = appraisal
        self.worth_attained: int | None = None
        """By some order. Steps that promise less need not be made."""
        self._queues = [Queue() for _ in range(appraisal.rounds)]
        self._best_total_by_set: dict[bytes, Total] = {}
        self._nothing = np.zeros(appraisal.satellites, dtype=bool)
        to_come, start = appraisal.ceiling.after_set(self._nothing, 0), appraisal.start
        assert to_come is not None, "the timetable was checked"
        self._extend(Step((), 0, start, start, start.worth + to_come, is_checked=True))

    @property
    def promise(self) -> int | None:
        """The best in the queues. None once they are empty."""
        return max((queue.best.promise for queue in self._queues if queue.best), default=None)

    def sweep(self, least_promise: int | None) -> Step | None:
        """Extend the best step of each round in turn, and give the complete order if one comes out.

        Steps that promise less than `least_promise` stay in their queues.
        """
        step = None
        for queue in self._queues:
            self._appraisal.report()
            if step := self._take_best_checked(queue, least_promise):
                self._best_total_by_set[self._lasers_of(step).tobytes()] = step.total
                if queue is not self._queues[-1]:
                    self._extend(step)
        return step

    def _take_best_checked(self, queue: Queue, least_promise: int | None) -> Step | None:
        """Check steps until one leads, or enough are held. Dead ends and outdone steps go; the rest go back."""

        def is_wanted(step: Step) -> bool:
            return least_promise is None or step.promise >= least_promise

        checked: list[Step] = []
        while queue.best and is_wanted(queue.best) and len(checked) < MOST_CHECKED:
            if checked and checked[0].rank() < queue.best.rank():
                break
            step = self._checked(queue.take_best())
            if step is None or self._is_outdone(step):
                continue
            if is_wanted(step):
                bisect.insort(checked, step, key=Step.rank)
            else:
                queue.add(iter([step]))
        queue.add(iter(checked[1:]))
        return checked[0] if checked else None

    def _checked(self, step: Step) -> Step | None:
        """The step at its closer bounds. None at a dead end, which no allowed order continues."""
        if step.is_checked:
            return step
        lasers = self._lasers_of(step)
        to_come = self._appraisal.to_come(lasers, step.cell)
        if to_come is None:
            return None
        total = step.before.plus(self._appraisal.of_round(len(step.order), lasers))
        return step._replace(total=total, promise=min(step.promise, total.worth + to_come), is_checked=True)

    def _is_outdone(self, step: Step) -> bool:
        """What can follow depends only on the laser set, so only the best way to it needs to go on."""
        rival = self._best_total_by_set.get(self._lasers_of(step).tobytes())
        return rival is not None and step.total <= rival

    def _extend(self, step: Step) -> None:
        """Puts every allowed next launch that could still matter in the step's place."""
        self._queues[len(step.order)].add(self._successors(step))

    def _successors(self, step: Step) -> Iterator[Step]:
        """Best first. None promises more than the step itself."""
        least_worth = None if self.worth_attained is None else self.worth_attained - step.total.worth
        options = self._appraisal.options(self._lasers_of(step), step.cell, least_worth)
        to_come = self._appraisal.ceiling.after_cell[options.cells]
        promises = np.minimum(step.total.worth + options.worth + to_come, step.promise)
        return _best_first(step, options, promises)

    def _lasers_of(self, step: Step) -> Mask:
        return after(self._nothing, *step.order)


def _best_first(step: Step, options: Options, promises: Ints) -> Iterator[Step]:
    """No method: waiting in a queue, it would keep its own frontier in memory long after the search."""
    for row in np.lexsort((-options.support, -promises)).tolist():
        order = (*step.order, options.launches[row])
        total = step.total.plus(Total(options.worth.item(row), options.support.item(row)))
        yield Step(order, options.cells.item(row), step.total, total, promises.item(row), is_checked=False)
