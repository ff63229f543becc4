"""The whole-sequence strategy: the order of the most worth over all rounds, then of the most support.

A branch-and-bound search over laser sets. Invariant: the best order so far attains its total, and no
allowed order is worth more than the upper bound. When the two meet, the order is proven best.

The search runs on bounds alone, and scores only complete orders whose bound leads. It sweeps through
the rounds again and again (cyclic best-first search), so an early sweep already gives an order, and
each later one a better order or a closer bound. All of its work is counted, down to the solver's.
A state is *open* while its best network is unproven, which leaves an order's score below its bound.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..programme import Order, Timetable, launch_groups
from ..scenario import Scenario
from ..subnetwork import Effort
from .allowances import Allowances
from .appraisal import TASK, Appraisal
from .cells import Cells
from .frontier import Frontier, Step
from .objective import Objective
from .scoring import Scorer

# With no more laser sets than this, ties get as much effort as the search itself.
FEW_SETS = 1_100
# A gap this small, in the unit of the objective, comes from orders that nearly tie, and more effort soon closes it.
# One that comes from scarce laser links is far larger, and stays.
NEAR_A_PROOF, MOST_FURTHER_ALLOWANCES = 0.05, 3


class Outcome(NamedTuple):
    """In the unit of the objective."""

    order: Order
    value: float
    upper_bound: float
    gap: float


class SequenceSearch:
    """What the searches of one scenario share, whatever their constraints."""

    def __init__(self, scenario: Scenario, scorer: Scorer, budget: Effort | None = None) -> None:
        groups, self._budget = launch_groups(scenario), budget
        self._cells = Cells(scorer.graphs, groups, [each.launch_date for each in scenario.satellites])
        self._scenario, self._scorer, self._objective = scenario, scorer, Objective(scenario)
        self._has_few_sets = math.prod(sum(group.ways_by_launches) for group in groups) <= FEW_SETS

    def best(
        self,
        timetable: Timetable,
        rivals: Callable[[], Iterable[Order]],
        *,
        break_ties: bool,
        effort_share: float = 1,
        to_beat: Order | None = None,
    ) -> Outcome:
        """Never worse than `to_beat`, from which it starts, or the `rivals`. All of them obey the timetable.

        The rivals are asked for unless the order is proven and `break_ties` is off.
        The value does not depend on `break_ties`.
        """
        scorer, allowances = self._scorer, Allowances(self._scenario, self._scorer, effort_share, self._budget)
        scorer.effort = allowances.for_search()
        run = _Run(Appraisal(scorer, self._cells, timetable, self._objective), to_beat)
        self._seek_a_proof(run, allowances)
        is_proven = run.is_proven
        if is_proven and break_ties:
            scorer.effort = allowances.for_search() if self._has_few_sets else allowances.for_ties()
            while run.could_be_equalled and not scorer.is_spent:
                run.seek_more_support()
        if break_ties or not is_proven:
            scorer.effort = allowances.for_an_order()
            orders = list(rivals())
            scorer.effort = allowances.for_ties()
            for rival in orders:
                run.consider(rival)
        scorer.effort = allowances.for_an_order()
        run.settle_best()
        scorer.progress(TASK, 100, 100)
        per_unit = self._objective.per_unit
        return Outcome(run.order, run.total.worth / per_unit, run.upper_bound / per_unit, run.gap / per_unit)

    def reaches(self, timetable: Timetable, value: float) -> bool:
        """Whether it finds an order of at least this value, in the unit of the objective. It stops at the first."""
        self._scorer.effort = Allowances(self._scenario, self._scorer).for_search()
        run = _Run(Appraisal(self._scorer, self._cells, timetable, self._objective), None)
        worth = value * self._objective.per_unit
        while run.total.worth < worth <= run.upper_bound and not self._scorer.is_spent and run.seek_more_worth():
            pass
        return run.total.worth >= worth

    def _seek_a_proof(self, run: "_Run", allowances: Allowances) -> None:
        further_allowances = MOST_FURTHER_ALLOWANCES if allowances.is_full else 0
        while not run.is_proven:
            if self._scorer.is_spent and further_allowances and run.gap <= NEAR_A_PROOF * self._objective.per_unit:
                self._scorer.effort, further_allowances = allowances.for_search(), further_allowances - 1
            if self._scorer.is_spent or not run.seek_more_worth():
                return


class _Run:
    def __init__(self, appraisal: Appraisal, to_beat: Order | None) -> None:
        """Given no order, it sweeps until there is one, whatever that costs. The invariant then holds."""
        self._appraisal, self._frontier = appraisal, Frontier(appraisal)
        first_bound = self._frontier.promise
        assert first_bound is not None, "the timetable was checked"
        self.upper_bound = first_bound
        self._in_doubt: list[Step] = []
        """The complete orders that have left the frontier with states still open."""
        first = None
        if to_beat is None:
            first = self._first_complete()
            to_beat = first.order
        self.order, self.total = to_beat, appraisal.scored(to_beat)
        self._take_stock(first)

    @property
    def gap(self) -> int:
        return self.upper_bound - self.total.worth

    @property
    def is_proven(self) -> bool:
        return self.gap <= 0

    @property
    def could_be_equalled(self) -> bool:
        promise = self._frontier.promise
        return promise is not None and promise >= self.total.worth

    def seek_more_worth(self) -> bool:
        """False if nothing is left to try."""
        promise = self._frontier.promise
        if promise is not None and promise > self.total.worth:
            self._sweep(self.total.worth + 1)
            return True
        # Only open states now stand between the best order and its proof.
        leader = max(self._in_doubt, key=lambda each: each.total, default=None)
        if leader is None or not self._appraisal.settle(leader.order):
            return False
        self._in_doubt.remove(leader)
        self.consider(leader.order)
        self._take_stock(leader)
        return True

    def seek_more_support(self) -> None:
        """Among the orders of equal worth."""
        self._sweep(self.total.worth)

    def consider(self, order: Order) -> None:
        """Keeps the order if it is the best so far."""
        if self._appraisal.of_order(order) > self.total and (total := self._appraisal.scored(order)) > self.total:
            self.order, self.total = order, total

    def settle_best(self) -> None:
        self._appraisal.settle(self.order)
        self._appraisal.stop_spending()
        self.total = self._appraisal.scored(self.order)

    def _first_complete(self) -> Step:
        while not (first := self._frontier.sweep(None)):
            assert self._frontier.promise is not None, "the timetable said that some order can finish"
        return first

    def _sweep(self, least_promise: int) -> None:
        self._frontier.worth_attained = self.total.worth
        complete = self._frontier.sweep(least_promise)
        if complete and complete.total > self.total:
            self.consider(complete.order)
        self._take_stock(complete)

    def _take_stock(self, complete: Step | None) -> None:
        """By the frontier's invariant. An order that has just come out counts at its bound, for those it outdid."""
        out = [*self._in_doubt, *([complete] if complete else [])]
        bounds = [self.total.worth, self._frontier.promise, *(each.total.worth for each in out)]
        self.upper_bound = min(self.upper_bound, max(each for each in bounds if each is not None))
        if not complete or complete.total <= self.total:
            return
        if self._appraisal.of_order(complete.order) < complete.total:
            # It fell short of the bounds with which it may have outdone better orders. They are now closer.
            self._frontier, self._in_doubt = Frontier(self._appraisal), []
        else:
            self._in_doubt.append(complete)
