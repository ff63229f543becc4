"""The best whole sequence as a function of the overrun limit.

That function never falls, and can rise only at the limits in `overrun_limits_days`. So an order
found at one limit serves at every limit that it keeps, and a bound found at one limit holds at all
tighter ones. Only the limits between the two need a search of their own.
"""

import math
from bisect import bisect_left
from collections.abc import Sequence
from typing import NamedTuple

from ..base import Progress, silent
from ..programme import Timetable, overrun_limits_days
from ..scenario import Scenario
from ..subnetwork import StateGraphs
from ..visibility import load_visibility
from .greedy import round_by_round_orders
from .horizon import SequenceSearch
from .planner import plan, scored_plan
from .results import Plan
from .scoring import Scorer

# Each search that is cut short costs the full effort and settles no other limit.
MOST_CUT_SHORT = 2
ROUNDING = 1e-9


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


def possible_limits_days(scenario: Scenario) -> list[int]:
    """The limits of `overrun_limits_days` that some order can keep, within the other constraints."""
    limits = overrun_limits_days(scenario)
    first = bisect_left(limits, True, key=lambda days: Timetable.is_possible(_limited(scenario, days)))
    return limits[first:]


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

    def least_limit_reaching(self, value: float, limits_days: Sequence[int]) -> int | None:
        def reaches(days: int) -> bool:
            points = list(self.plans)
            if reached_within(points, days) < value - ROUNDING <= bound_within(points, days):
                self._search_at(days)
            return reached_within(list(self.plans), days) >= value - ROUNDING

        # The loosest goes first: where it fails, as it does for a plan that is already the best, all do.
        if not limits_days or not reaches(limits_days[-1]):
            return None
        return limits_days[bisect_left(limits_days, True, key=reaches)]

    def _search_at(self, limit_days: int) -> None:
        scenario = _limited(self._visibility.scenario, limit_days)
        timetable, per_unit = Timetable.of(scenario), self._search.objective.per_unit
        order, value, upper_bound = self._search.best(
            timetable, lambda: round_by_round_orders(self._scorer, timetable, scenario.programme), break_ties=False
        )
        found = scored_plan(self._visibility, self._scorer, order)
        # A search that was cut short need not find the same order again under a tighter limit.
        from_days = (found.worst_overrun_days or 0) if value == upper_bound else limit_days
        self.plans[Point(limit_days, from_days, value / per_unit, upper_bound / per_unit)] = found


def better_plans(current: Plan, progress: Progress = silent) -> tuple[Plan, ...]:
    """Whole-sequence plans within the same constraints that beat this one, the least overrun first.

    One connects as much with the least overrun; another connects most. Each is exactly what
    planning its `scenario` as a whole gives.
    """
    scenario = current.scenario.planned_by("horizon")
    if scenario.programme.objective == "balanced" and current.gap is not None:
        return ()  # It has weighed ageing already.
    best = current if current.gap is not None else plan(scenario, strategy="horizon", progress=progress)
    targets = [current, best] if best.objective_value > current.objective_value + ROUNDING else [current]
    # Where even one search is cut short, a dozen more would keep the planner from the larger network.
    if current.worst_overrun_days is None or (best.gap and len(targets) > 1):
        return tuple(targets[1:])
    trade_off, limits_days = TradeOff(scenario, progress), possible_limits_days(scenario)
    offers: list[Plan] = []
    for target in targets:
        if offers and offers[-1].objective_value >= target.objective_value - ROUNDING:
            break
        tighter = [days for days in limits_days if days < (target.worst_overrun_days or 0)]
        if (days := trade_off.least_limit_reaching(target.objective_value, tighter)) is not None:
            offer = plan(_limited(scenario, days), strategy="horizon", progress=progress)
            target = offer if offer.objective_value >= target.objective_value - ROUNDING else target
        if target is not current:
            offers.append(target)
    return tuple(offers)


def _limited(scenario: Scenario, limit_days: int) -> Scenario:
    return scenario.with_programme(max_overrun_days=limit_days)
