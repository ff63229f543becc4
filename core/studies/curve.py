"""The best whole sequence for each limit on the overrun, whatever limit the scenario itself sets."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ..base import InputError, Progress, silent
from ..planning import is_quick_to_plan, refuse_unplannable
from ..planning.trade_off import Point, bound_within, steps_among
from ..programme import overrun_is_known, possible_limits_days
from ..scenario import Scenario
from ..work import InProcessExecutor, executor_for
from .jobs import Figures, Job, Outcome, Runner
from .results import warnings_of

# Fixed, not taken from the number of cores, so that every machine does the same searches. A quick scenario
# takes a single one: its searches then share all their scores, which saves more than other cores would.
STRETCHES = 6


class Step(NamedTuple):
    """An order that is worth more than any that a tighter limit allows."""

    point: Point
    figures: Figures

    @property
    def from_days(self) -> int:
        return self.point.from_days

    @property
    def value(self) -> float:
        return self.figures.result.value


class Stretch(NamedTuple):
    limits_days: tuple[int, ...]
    outcome: Outcome


@dataclass(frozen=True)
class Curve:
    stretches: tuple[Stretch, ...]
    """Together they hold every limit that can make a difference, ascending."""
    warnings: tuple[str, ...]

    @cached_property
    def steps(self) -> list[Step]:
        figures_at = dict(step for stretch in self.stretches for step in stretch.outcome.steps)
        return [Step(point, figures_at[point]) for point in steps_among(figures_at)]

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
        return self._same_as(limit_days)[1].outcome.error

    def _same_as(self, limit_days: int | None) -> tuple[int, Stretch]:
        """Between two of the limits that make a difference, the same orders are allowed as at the lower one."""
        limits = [(days, stretch) for stretch in self.stretches for days in stretch.limits_days]
        return [each for each in limits if limit_days is None or each[0] <= limit_days][-1]

    @property
    def _points(self) -> list[Point]:
        return [point for stretch in self.stretches for point in stretch.outcome.points]


def overrun_curve(
    scenario: Scenario, scheduler: str | None = None, progress: Progress = silent, *, exact: bool = True
) -> Curve:
    """Every search has counted effort. Unless `exact`, only one search may use all of it."""
    scenario = without_overrun_limit(scenario)
    refuse_unplannable(scenario)
    if not overrun_is_known(scenario):
        raise InputError("The study of a limit on ageing needs launch dates for the satellites.")
    runs = _side_by_side(possible_limits_days(scenario), STRETCHES if exact and not is_quick_to_plan(scenario) else 1)
    jobs = {f"{limits[0]} to {limits[-1]} days": Job(limits_days=limits) for limits in runs}
    executor = executor_for(scheduler) if scheduler or len(jobs) > 1 else InProcessExecutor()
    outcomes = Runner(executor, progress, exact).run(scenario, jobs)
    failures = [f"Steps from {name} may be missing: {each.error}" for name, each in outcomes.items() if each.error]
    return Curve(tuple(map(Stretch, runs, outcomes.values())), (*failures, *warnings_of(outcomes)))


def without_overrun_limit(scenario: Scenario) -> Scenario:
    return scenario.with_programme(max_overrun_days=None, strategy=None)


def _side_by_side(limits_days: list[int], stretches: int) -> list[tuple[int, ...]]:
    ends = {len(limits_days) * part // stretches for part in range(stretches + 1)}
    return [tuple(limits_days[first:end]) for first, end in pairwise(sorted(ends))]
