"""The unfinished orders of the whole-sequence search, in a queue for each round.

Each carries a *promise*: the bounds of its rounds so far, plus the ceiling of those to come. An
order leaves the queues only by being extended in every allowed way, or when another reaches the
same laser set with as much. So no complete order is worth more than the best promise in the queues,
or than an order that has already come out.
"""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..base import Mask
from ..programme import Order, after, each_launch
from .appraisal import Appraisal
from .scoring import Score

# Where the quick bounds are loose, a sweep settles for the best of this many instead of checking all.
MOST_CHECKED = 24


class Step(NamedTuple):
    """An unfinished order. Sorts the most promising first, then by support, then by lowest NORAD ids."""

    minus_promise: int
    minus_support: int
    order: Order
    cell: int
    before: Score
    """The total without the last round."""
    total: Score | None = None
    """None while the promise rests on the quick bounds."""


class Frontier:
    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal = appraisal
        # An entry stands for a step and its less promising siblings, which are made only when needed.
        self._queues: list[list[tuple[Step, Iterator[Step]]]] = [[] for _ in appraisal.weights]
        self._reached: dict[bytes, Score] = {}
        self._nothing = np.zeros(appraisal.satellites, dtype=bool)
        self._push(self._steps_after((), self._nothing, 0, Score(0, 0), appraisal.ceiling.after_set(self._nothing, 0)))

    @property
    def promise(self) -> int:
        """-1 once nothing is left."""
        return max((-queue[0][0].minus_promise for queue in self._queues if queue), default=-1)

    def sweep(self, least_promise: int) -> tuple[Score, Order] | None:
        """Extend the best step of each round in turn. Gives the complete order, if one comes out, with its bound."""
        for queue in self._queues:
            self._appraisal.report()
            if (step := self._take_best(queue, least_promise)) and step.total:
                lasers = after(self._nothing, *step.order)
                self._reached[lasers.tobytes()] = step.total
                if queue is self._queues[-1]:
                    return step.total, step.order
                to_come = -step.minus_promise - step.total.size
                self._push(self._steps_after(step.order, lasers, step.cell, step.total, to_come))
        return None

    def _take_best(self, queue: list[tuple[Step, Iterator[Step]]], least_promise: int) -> Step | None:
        checked: list[Step] = []
        while queue and -queue[0][0].minus_promise >= least_promise:
            if len(checked) == MOST_CHECKED or (checked and min(checked) < queue[0][0]):
                break
            step, siblings = heapq.heappop(queue)
            self._push(siblings)
            if (firm := self._checked(step)) and -firm.minus_promise >= least_promise:
                checked.append(firm)
            elif firm:
                self._push(iter([firm]))
        checked.sort()
        self._push(iter(checked[1:]))
        return checked[0] if checked else None

    def _checked(self, step: Step) -> Step | None:
        """The step at its closer bounds; None if it is a dead end, or no better than another way to its set."""
        lasers, total, promise = after(self._nothing, *step.order), step.total, -step.minus_promise
        if total is None:
            to_come = self._appraisal.to_come(lasers, step.cell)
            if to_come < 0:
                return None
            total = step.before.plus(self._appraisal.bound(lasers, len(step.order)))
            promise = min(promise, total.size + to_come)
        if total <= self._reached.get(lasers.tobytes(), Score(-1, 0)):
            return None
        return Step(-promise, -total.support, step.order, step.cell, step.before, total)

    def _steps_after(self, order: Order, lasers: Mask, cell: int, total: Score, to_come: int) -> Iterator[Step]:
        appraisal = self._appraisal
        candidates, size, support = appraisal.next_launches(lasers, len(order) + 1)
        cells = cell + np.concatenate([appraisal.stride_of[launches[:, 0]] for launches in candidates.values()])
        promise = total.size + np.minimum(size + appraisal.ceiling.after_cell[cells], to_come)
        launches = each_launch(candidates)
        for row in np.lexsort((-support, -promise)).tolist():
            if promise.item(row) >= total.size:
                minus_support = -total.support - support.item(row)
                yield Step(-promise.item(row), minus_support, (*order, launches[row]), cells.item(row), total)

    def _push(self, steps: Iterator[Step]) -> None:
        """The steps belong to one round, and come best first."""
        if step := next(steps, None):
            heapq.heappush(self._queues[len(step.order) - 1], (step, steps))
