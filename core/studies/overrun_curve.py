"""The best whole sequence for each limit on the overrun, whatever limit the scenario itself sets."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ..base import InputError, Progress, silent
from ..planning import refuse_unplannable
from ..planning.trade_off import Point, bound_within
from ..programme import overrun_is_known, possible_limits_days
from ..scenario import Scenario
from ..work import executor_for
from .jobs import Figures, Job, Outcome, run_jobs
from .results import warnings_of

ROUND_LIMITS_DAYS = (0, 30, 60, 90, 120, 150, 180, 270, 365, 545)
# Fixed, not taken from the number of cores, so that every machine does the same searches.
STRETCHES = 6


class Step(NamedTuple):
    """An order that is worth more than any that a tighter limit allows."""

    from_days: int
    figures: Figures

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
        steps: list[Step] = []
        for point, figures in sorted(self._found, key=lambda each: (each[0].from_days, -each[0].value)):
            if not steps or figures.result.value > steps[-1].value:
                steps.append(Step(point.from_days, figures))
        return steps

    @property
    def is_complete(self) -> bool:
        return all(point.upper_bound == point.value for point, _ in self._found)

    def best_within(self, limit_days: int | None) -> Step | None:
        allowed = [step for step in self.steps if limit_days is None or step.from_days <= limit_days]
        return allowed[-1] if allowed else None

    def gap_within(self, limit_days: int | None, step: Step) -> float:
        same_days, _ = self._same_as(limit_days)
        points = [point for point, _ in self._found]
        own_value = next(point.value for point, figures in self._found if figures is step.figures)
        return bound_within(points, same_days) - own_value

    def error_at(self, limit_days: int | None) -> str | None:
        return self._same_as(limit_days)[1].outcome.error

    def _same_as(self, limit_days: int | None) -> tuple[int, Stretch]:
        """Between two of the limits that make a difference, the same orders are allowed as at the lower one."""
        limits = [(days, stretch) for stretch in self.stretches for days in stretch.limits_days]
        return [each for each in limits if limit_days is None or each[0] <= limit_days][-1]

    @property
    def _found(self) -> list[tuple[Point, Figures]]:
        return [found for stretch in self.stretches for found in stretch.outcome.points]


def overrun_curve(scenario: Scenario, scheduler: str | None = None, progress: Progress = silent) -> Curve:
    scenario = without_overrun_limit(scenario)
    refuse_unplannable(scenario)
    if not overrun_is_known(scenario):
        raise InputError("The overrun study needs launch dates for the satellites.")
    runs = _side_by_side(possible_limits_days(scenario))
    jobs = {f"{limits[0]} to {limits[-1]} days": Job(limits_days=limits) for limits in runs}
    outcomes = run_jobs(executor_for(scheduler), scenario, jobs, progress)
    failures = [f"Steps from {name} may be missing: {each.error}" for name, each in outcomes.items() if each.error]
    return Curve(tuple(map(Stretch, runs, outcomes.values())), (*failures, *warnings_of(outcomes)))


def without_overrun_limit(scenario: Scenario) -> Scenario:
    return scenario.with_programme(max_overrun_days=None, strategy=None)


def _side_by_side(limits_days: list[int]) -> list[tuple[int, ...]]:
    """Runs of limits to search apart. Each round limit ends one, and so gets a search of its own."""
    ends = {len(limits_days) * part // STRETCHES for part in range(STRETCHES + 1)}
    ends |= {bisect_right(limits_days, days) for days in ROUND_LIMITS_DAYS}
    return [tuple(limits_days[first:end]) for first, end in pairwise(sorted(ends))]
