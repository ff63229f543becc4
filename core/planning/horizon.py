"""The whole-sequence strategy: the most connected satellites over all rounds, then the most support.

A branch-and-bound search over laser sets. It runs on upper bounds alone, and solves only complete
orders whose bound leads. It sweeps through the rounds again and again (cyclic best-first search),
so the first sweep already gives an order, and each later one a better order or a closer bound.
"""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from ..base import InputError
from ..programme import YEAR_DAYS, Order, Timetable, launch_groups, planned_rounds, round_lengths_days
from ..scenario import Scenario
from .appraisal import EFFORT, TASK, Appraisal
from .cells import Cells
from .frontier import Frontier
from .scoring import Score, Scorer

# Spent on more support once the size is proven. With few laser sets, all ties are searched instead.
TIE_EFFORT = 300_000
FEW_SETS = 1_100


class Outcome(NamedTuple):
    """In satellite-states, each round times its weight."""

    order: Order
    value: int
    upper_bound: int


def round_weights(scenario: Scenario) -> list[int]:
    if scenario.programme.objective == "rounds":
        return [1] * planned_rounds(scenario)
    if not (lengths_days := round_lengths_days(scenario)):
        raise InputError('The objective "days" needs a calendar. Set first_launch and interval_days, or launch_dates.')
    return lengths_days


class SequenceSearch:
    """What the searches of one scenario share, whatever their constraints."""

    def __init__(self, scenario: Scenario, scorer: Scorer) -> None:
        groups = launch_groups(scenario)
        self._scorer, self._cells, self._weights = scorer, Cells(scorer.graphs, groups), round_weights(scenario)
        self._is_small = math.prod(sum(group.ways_by_launches) for group in groups) <= FEW_SETS
        self.per_unit = scorer.graphs.states * (YEAR_DAYS if scenario.programme.objective == "days" else 1)
        """What an outcome counts for one satellite-round, or satellite-year."""

    def best(self, timetable: Timetable, rivals: Callable[[], Iterable[Order]], *, break_ties: bool) -> Outcome:
        """Never worse than the `rivals`, which obey the timetable and are asked for only if they could win.

        The value does not depend on `break_ties`.
        """
        appraisal = Appraisal(self._scorer, self._cells, timetable, self._weights)
        run = _Run(appraisal)
        loosest_bound = run.upper_bound
        while not run.order or (run.total.size < run.upper_bound and appraisal.effort < EFFORT):
            run.sweep(run.total.size + 1)
        is_proven = run.total.size >= run.upper_bound
        if is_proven and break_ties:
            last_effort = appraisal.effort + (EFFORT if self._is_small else TIE_EFFORT)
            while run.frontier.promise >= run.total.size and appraisal.effort < last_effort:
                run.sweep(run.total.size)
        # A state that the solver left unproven may be worth more than its score, which then bounds nothing.
        if break_ties or not is_proven or self._scorer.states_unproven:
            for rival in rivals():
                run.consider(rival)
        self._scorer.progress(TASK, 100, 100)
        return Outcome(run.order, run.total.size, loosest_bound if self._scorer.states_unproven else run.upper_bound)


class _Run:
    """The best order so far, its exact total, and a size that no order can pass."""

    def __init__(self, appraisal: Appraisal) -> None:
        self._appraisal, self.frontier = appraisal, Frontier(appraisal)
        self.order: Order = ()
        self.total, self.upper_bound = Score(-1, 0), self.frontier.promise

    def sweep(self, least_promise: int) -> None:
        bound, order = self.frontier.sweep(least_promise) or (self.total, ())
        fell_short = bound > self.total and self.consider(order) < bound
        self.upper_bound = min(self.upper_bound, max(self.frontier.promise, bound.size, self.total.size))
        if fell_short:
            # The order may have displaced others on the strength of its bounds. Those are now exact.
            self.frontier = Frontier(self._appraisal)

    def consider(self, order: Order) -> Score:
        total = self._appraisal.exact_total(order)
        if total > self.total:
            self.total, self.order = total, order
        return total
