"""The best whole sequence as a function of the overrun limit.

That function never falls, and can rise only at the limits in `overrun_limits_days`. So an order
found at one limit serves at every limit that it keeps, and a bound found at one limit holds at all
tighter ones. Only the limits between the two need a search of their own.
"""

import math
from bisect import bisect
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from ..base import Progress, silent
from ..programme import Order, Timetable, worst_overrun_days
from ..scenario import Scenario
from ..subnetwork import Effort
from .baselines import legal_baselines
from .greedy import round_by_round_orders
from .horizon import SequenceSearch
from .known_scores import known_scores
from .results import Plan
from .scored_orders import scored_plan
from .scoring import Scorer

# Each search that is cut short costs the full effort and settles no other limit.
MOST_CUT_SHORT = 2
# The limits that a study always shows, and the share of the usual effort that each then still gets.
ROUND_LIMITS_DAYS, GLANCE_SHARE = (0, 30, 60, 90, 120, 150, 180, 270, 365, 545), 0.1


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


def steps_among(points: Iterable[Point]) -> list[Point]:
    """Those that are worth more than any that a tighter limit allows, ascending."""
    steps: list[Point] = []
    for point in sorted(points, key=lambda each: (each.from_days, -each.value)):
        if not steps or point.value > steps[-1].value:
            steps.append(point)
    return steps


class TradeOff:
    """All limits given to it must be possible ones, in ascending order."""

    def __init__(self, scenario: Scenario, progress: Progress = silent, budget: Effort | None = None) -> None:
        self._scenario, self._scorer = scenario, Scorer(known_scores(scenario, progress), progress=progress)
        self._search = SequenceSearch(scenario, self._scorer, budget)
        self.orders: dict[Point, Order] = {}

    def settle(self, limits_days: Sequence[int], most_cut_short: int = MOST_CUT_SHORT) -> None:
        """Search until the best value at each limit is known. If too many are cut short, glance at the round ones."""
        self._search_at(limits_days[-1])
        while (unknown := self._unknown(limits_days)) and self._cut_short < most_cut_short:
            self._search_at(self._middle_of_longest_run(unknown))
        for round_days in reversed(ROUND_LIMITS_DAYS):
            same_days = max((days for days in limits_days if days <= round_days), default=limits_days[0])
            if self._unknown([same_days]):
                self._search_at(same_days, GLANCE_SHARE)

    @property
    def _cut_short(self) -> int:
        return sum(each.upper_bound > each.value for each in self.orders)

    def _unknown(self, limits_days: Sequence[int]) -> list[int]:
        points, searched = list(self.orders), {each.limit_days for each in self.orders}
        unsearched = (days for days in limits_days if days not in searched)
        return [days for days in unsearched if reached_within(points, days) < bound_within(points, days)]

    def _middle_of_longest_run(self, unknown_days: Sequence[int]) -> int:
        """A run is the limits between two that were searched. Halving it finds its steps in the fewest searches."""
        searched_days = sorted(each.limit_days for each in self.orders)
        runs = [list(run) for _, run in groupby(unknown_days, key=lambda days: bisect(searched_days, days))]
        longest = max(runs, key=len)
        return longest[len(longest) // 2]

    def steps(self) -> dict[Point, Plan]:
        return {
            point: scored_plan(self._scenario, self._scorer, self.orders[point]) for point in steps_among(self.orders)
        }

    def _search_at(self, limit_days: int, effort_share: float = 1) -> None:
        scenario = self._scenario.with_programme(max_overrun_days=limit_days)
        timetable = Timetable.of(scenario)

        def rivals() -> list[Order]:
            return [*round_by_round_orders(self._scorer, timetable, scenario.programme), *legal_baselines(scenario)]

        # Most limits allow nothing better than a tighter one does, and with its order in hand that is soon proven.
        allowed = [point for point in self.orders if point.from_days <= limit_days]
        to_beat = self.orders[max(allowed, key=lambda point: point.value)] if allowed else None
        order, value, upper_bound, gap = self._search.best(
            timetable, rivals, break_ties=False, effort_share=effort_share, to_beat=to_beat
        )
        # A search that was cut short need not find the same order again under a tighter limit.
        from_days = limit_days if gap else worst_overrun_days(scenario, order)
        self.orders[Point(limit_days, from_days, value, upper_bound)] = order
