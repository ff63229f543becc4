"""The whole-sequence strategy: the order of the most worth over all rounds, then of the most support.

A branch-and-bound search over laser sets. Invariant: the best order so far has its exact total, and
no allowed order is worth more than the upper bound. When the two meet, the order is proven best.

The search runs on bounds alone, and solves only complete orders whose bound leads. It sweeps through
the rounds again and again (cyclic best-first search), so an early sweep already gives an order, and
each later one a better order or a closer bound.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..programme import Order, Timetable, launch_groups
from ..scenario import Scenario
from .appraisal import EFFORT, TASK, Appraisal, Options, Total
from .cells import Cells
from .frontier import Frontier, Step
from .objective import Objective
from .scoring import Scorer

# Spent on more support once the worth is proven. With few laser sets, all ties are searched instead.
TIE_EFFORT = 300_000
FEW_SETS = 1_100


class Outcome(NamedTuple):
    """In the whole numbers of `Objective`."""

    order: Order
    value: int
    upper_bound: int


class SequenceSearch:
    """What the searches of one scenario share, whatever their constraints."""

    def __init__(self, scenario: Scenario, scorer: Scorer) -> None:
        groups = launch_groups(scenario)
        self._scorer, self._cells, self.objective = scorer, Cells(scorer.graphs, groups), Objective(scenario)
        self._options: dict[bytes, Options] = {}
        has_few_sets = math.prod(sum(group.ways_by_launches) for group in groups) <= FEW_SETS
        self._tie_effort = EFFORT if has_few_sets else TIE_EFFORT

    def best(self, timetable: Timetable, rivals: Callable[[], Iterable[Order]], *, break_ties: bool) -> Outcome:
        """Never worse than the `rivals`, which obey the timetable and are asked for only if they could win.

        The value does not depend on `break_ties`.
        """
        run = _Run(Appraisal(self._scorer, self._cells, timetable, self.objective, self._options))
        run.seek_more_worth(EFFORT)
        is_proven = run.is_proven
        if is_proven and break_ties:
            run.seek_more_support(self._tie_effort)
        if break_ties or not is_proven or self._scorer.states_unproven:
            for rival in rivals():
                run.consider(rival)
        self._scorer.progress(TASK, 100, 100)
        # A state that the solver left unproven may be worth more than its score, which then bounds nothing.
        upper_bound = run.first_bound if self._scorer.states_unproven else run.upper_bound
        return Outcome(run.order, run.total.worth, upper_bound)


class _Run:
    def __init__(self, appraisal: Appraisal) -> None:
        """Sweeps until there is an order, whatever that costs. The invariant then holds."""
        self._appraisal, self._frontier = appraisal, Frontier(appraisal)
        first_bound = self._frontier.promise
        assert first_bound is not None, "the timetable was checked"
        self.first_bound = self.upper_bound = first_bound
        while not (first := self._frontier.sweep(None)):
            pass
        self.order, self.total = first.order, appraisal.exact_total(first.order)
        self._tighten_bound(first)
        if self.total < first.total:
            self._begin_again()

    @property
    def is_proven(self) -> bool:
        return self.total.worth >= self.upper_bound

    def seek_more_worth(self, most_effort: int) -> None:
        while not self.is_proven and self._appraisal.effort < most_effort:
            self._sweep(self.total.worth + 1)

    def seek_more_support(self, further_effort: int) -> None:
        """Among the orders of equal worth."""
        most_effort = self._appraisal.effort + further_effort
        while self._could_equal_best() and self._appraisal.effort < most_effort:
            self._sweep(self.total.worth)

    def consider(self, order: Order) -> Total:
        """Keeps the order if it is the best so far, and gives its exact total."""
        total = self._appraisal.exact_total(order)
        if total > self.total:
            self.order, self.total = order, total
        return total

    def _could_equal_best(self) -> bool:
        promise = self._frontier.promise
        return promise is not None and promise >= self.total.worth

    def _sweep(self, least_promise: int) -> None:
        complete = self._frontier.sweep(least_promise)
        fell_short = False
        if complete and complete.total > self.total:
            fell_short = self.consider(complete.order) < complete.total
        self._tighten_bound(complete)
        if fell_short:
            self._begin_again()

    def _tighten_bound(self, complete: Step | None) -> None:
        """By the frontier's invariant. An order that has just come out counts at its bound, for those it outdid."""
        bounds = [self.total.worth, self._frontier.promise, complete.total.worth if complete else None]
        self.upper_bound = min(self.upper_bound, max(each for each in bounds if each is not None))

    def _begin_again(self) -> None:
        """After an order fell short of its bounds, with which it may have outdone better ones. They are now exact."""
        self._frontier = Frontier(self._appraisal)
