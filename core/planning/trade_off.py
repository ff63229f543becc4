"""The best whole sequence as a function of the overrun limit.

That function never falls, and can rise only at the limits in `overrun_limits_days`. So an order
found at one limit serves at every limit that it keeps, and a bound found at one limit holds at all
tighter ones. Only the limits between the two need a search of their own.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..base import Progress, silent
from ..programme import Order, Timetable
from ..scenario import Scenario
from ..subnetwork import StateGraphs
from ..visibility import load_visibility
from .baselines import legal_baselines
from .greedy import round_by_round_orders
from .horizon import SequenceSearch
from .planner import scored_plan
from .results import Plan
from .scoring import Scorer

# Each search that is cut short costs the full effort and settles no other limit.
MOST_CUT_SHORT = 2


class Point(NamedTuple):
    """What the search found at one limit, in the unit of the objective."""

    limit_days: int
    from_days: int
    """The tightest limit at which a plan can be expected to reach the value too."""
    value: float
    upper_bound: float


def reached_within(points: Sequence[Point], limit_days: int) -> float:
    return max((each.value for each in points if each.from_days <= limit_days), default=-math.inf)


def bound_within(points: Sequence[Point], limit_days: int) -> float:
    return min((each.upper_bound for each in points if each.limit_days >= limit_days), default=math.inf)


class TradeOff:
    """All limits given to it must be possible ones, in ascending order."""

    def __init__(self, scenario: Scenario, progress: Progress = silent) -> None:
        self._visibility = load_visibility(scenario, progress)
        self._scorer = Scorer(StateGraphs.of(self._visibility), progress=progress)
        self._search = SequenceSearch(scenario, self._scorer)
        self.plans: dict[Point, Plan] = {}

    def settle(self, limits_days: Sequence[int]) -> None:
        """Search until the best value at each limit is known, or too many searches were cut short."""
        self._search_at(limits_days[-1])
        while sum(each.upper_bound > each.value for each in self.plans) < MOST_CUT_SHORT:
            points, searched = list(self.plans), {each.limit_days for each in self.plans}
            unknown = [
                days
                for days in limits_days
                if days not in searched and reached_within(points, days) < bound_within(points, days)
            ]
            if not unknown:
                return
            self._search_at(unknown[len(unknown) // 2])

    def _search_at(self, limit_days: int) -> None:
        scenario = _limited(self._visibility.scenario, limit_days)
        timetable, per_unit = Timetable.of(scenario), self._search.objective.per_unit

        def rivals() -> list[Order]:
            return [*round_by_round_orders(self._scorer, timetable, scenario.programme), *legal_baselines(scenario)]

        order, value, upper_bound = self._search.best(timetable, rivals, break_ties=False)
        found = scored_plan(self._visibility, self._scorer, order)
        # A search that was cut short need not find the same order again under a tighter limit.
        from_days = (found.worst_overrun_days or 0) if value == upper_bound else limit_days
        self.plans[Point(limit_days, from_days, value / per_unit, upper_bound / per_unit)] = found


def _limited(scenario: Scenario, limit_days: int) -> Scenario:
    return scenario.with_programme(max_overrun_days=limit_days)
