"""The best whole sequence for each limit on the overrun, whatever limit the scenario itself sets."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ..base import InputError, Progress, message, silent
from ..options import Evaluator, Option
from ..planning import is_quick_to_plan, refuse_unplannable
from ..planning.trade_off import MOST_CUT_SHORT, Point, TradeOff, bound_within, steps_among
from ..programme import overrun_is_known, possible_limits_days, without_own_order
from ..scenario import Scenario
from ..subnetwork import Effort
from .jobs import Runner
from .results import collect_warnings

# Fixed, not taken from the number of cores, so that every machine does the same searches. A quick scenario
# takes a single one: its searches then share all their scores, which saves more than other cores would.
STRETCHES = 6


class Step(NamedTuple):
    """An order that is worth more than any that a tighter limit allows."""

    point: Point
    option: Option

    @property
    def from_days(self) -> int:
        return self.point.from_days

    @property
    def value(self) -> float:
        return self.option.plan.objective_value


class Stretch(NamedTuple):
    limits_days: tuple[int, ...]
    points: tuple[Point, ...] = ()
    steps: tuple[Step, ...] = ()
    """Those of the points that are steps within this stretch."""
    error: str | None = None


@dataclass(frozen=True)
class Curve:
    stretches: tuple[Stretch, ...]
    """Together they hold every limit that can make a difference, ascending."""
    warnings: tuple[str, ...]

    @cached_property
    def steps(self) -> list[Step]:
        step_at = {step.point: step for stretch in self.stretches for step in stretch.steps}
        return [step_at[point] for point in steps_among(step_at)]

    @property
    def is_complete(self) -> bool:
        return all(point.upper_bound == point.value for point in self._points)

    def best_within(self, limit_days: int | None) -> Step | None:
        allowed = [step for step in self.steps if limit_days is None or step.from_days <= limit_days]
        return allowed[-1] if allowed else None

    def gap_within(self, limit_days: int | None, step: Step) -> float:
        same_days, _ = self._same_as(limit_days)
        return bound_within(self._points, same_days) - step.point.value

    def error_at(self, limit_days: int | None) -> str | None:
        return self._same_as(limit_days)[1].error

    def _same_as(self, limit_days: int | None) -> tuple[int, Stretch]:
        """Between two of the limits that make a difference, the same orders are allowed as at the lower one."""
        limits = [(days, stretch) for stretch in self.stretches for days in stretch.limits_days]
        return [each for each in limits if limit_days is None or each[0] <= limit_days][-1]

    @property
    def _points(self) -> list[Point]:
        return [point for stretch in self.stretches for point in stretch.points]


def overrun_curve(
    scenario: Scenario,
    scheduler: str | None = None,
    progress: Progress = silent,
    *,
    exact: bool = True,
    budget: Effort | None = None,
) -> Curve:
    """Every search has counted effort. Unless `exact`, only one search may use all of it."""
    scenario = without_overrun_limit(scenario)
    refuse_unplannable(scenario)
    if not overrun_is_known(scenario):
        raise InputError(message("The study of a limit on ageing needs launch dates for the satellites."))
    runs = _side_by_side(possible_limits_days(scenario), STRETCHES if exact and not is_quick_to_plan(scenario) else 1)
    limits_of = {message("{first} to {last} days", first=limits[0], last=limits[-1]): limits for limits in runs}
    runner = Runner(scheduler, progress, exact)
    jobs = {name: (scenario, limits_days, budget) for name, limits_days in limits_of.items()}
    done, errors = runner.run(_stretch_of, jobs, math.inf)
    stretches = {name: done.get(name) or Stretch(each, error=errors[name]) for name, each in limits_of.items()}
    failures = [
        message("Steps from {limits} may be missing: {error}", limits=name, error=error)
        for name, error in errors.items()
    ]
    # A step whose search was cut short says so in its own row.
    notes = {
        name: runner.notes_of(*(step.option for step in each.steps if not step.option.plan.unproven_states))
        for name, each in stretches.items()
    }
    return Curve(tuple(stretches.values()), (*failures, *collect_warnings(notes)))


def _stretch_of(exact: bool, job: tuple[Scenario, tuple[int, ...], Effort | None]) -> Stretch:
    scenario, limits_days, budget = job
    trade_off = TradeOff(scenario, budget=budget)
    trade_off.settle(limits_days, MOST_CUT_SHORT if exact else 1)
    steps = tuple(Step(point, Evaluator().of(plan, "")) for point, plan in trade_off.steps().items())
    return Stretch(limits_days, tuple(trade_off.orders), steps)


def without_overrun_limit(scenario: Scenario) -> Scenario:
    """And without an order of the planner's own, which would be the curve's only point."""
    return without_own_order(scenario).with_programme(max_overrun_days=None, strategy=None)


def _side_by_side(limits_days: list[int], stretches: int) -> list[tuple[int, ...]]:
    ends = {len(limits_days) * part // stretches for part in range(stretches + 1)}
    return [tuple(limits_days[first:end]) for first, end in pairwise(sorted(ends))]
