"""Many options at once: here, on this machine's cores, or on a cluster."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any, Generic, NamedTuple, TypeVar

from ..base import Progress, Row, message
from ..options import Evaluator, Option
from ..planning import plan_effort
from ..programme import Order
from ..scenario import Scenario
from ..work import Failure, InProcessExecutor, executor_for

TASK = message("Planning the variants")
# In plans of the default scenario. Fewer are done before other processes would have started.
WORTH_SHARING = 6

Result = TypeVar("Result")


class Outcome(NamedTuple):
    planned: Option
    kept: Option
    """The order in hand, in the changed scenario."""

    def row(self, current: Option) -> Row:
        planned, kept = self.planned.plan, self.kept.plan
        return self.kept.row() | {
            "connected_change": kept.connected_satellite_rounds - current.plan.connected_satellite_rounds,
            "a4_change": self.kept.on_relay - current.on_relay,
            "network_share_change": kept.network_share - current.plan.network_share,
            "replanned_satellite_rounds": planned.connected_satellite_rounds,
            "loss": planned.connected_satellite_rounds - kept.connected_satellite_rounds,
            "objective_value": planned.objective_value,
        }


class Results(NamedTuple, Generic[Result]):
    """By name. A job that fails loses no other."""

    done: dict[str, Result]
    errors: dict[str, str]

    def row(self, name: str, columns: Iterable[str], figures_of: Callable[[Result], Row]) -> Row:
        row = figures_of(self.done[name]) if name in self.done else {"error": self.errors[name]}
        return {column: row.get(column) for column in columns} | {"variant": name}


class Runner(NamedTuple):
    """Where and how a study's jobs run."""

    scheduler: str | None
    progress: Progress
    exact: bool

    def run(self, work: Callable[[bool, Any], Result], jobs: Mapping[str, Any], effort: float) -> Results[Result]:
        """`work(exact, job)` for each. `effort` is that of them all, in plans of the default scenario."""
        is_shared = self.scheduler or (len(jobs) > 1 and effort > WORTH_SHARING)
        executor = executor_for(self.scheduler) if is_shared else InProcessExecutor()
        results = Results[Result]({}, {})
        answers = executor.run(work, self.exact, [*jobs.values()], TASK, self.progress)
        for name, result in zip(jobs, answers, strict=True):
            if isinstance(result, Failure):
                results.errors[name] = result.cause
            else:
                results.done[name] = result
        return results

    def planned(self, variants: Mapping[str, Scenario]) -> Results[Option]:
        jobs = {name: (name, scenario) for name, scenario in variants.items()}
        return self.run(_planned, jobs, sum(map(plan_effort, variants.values())))

    def planned_and_kept(self, variants: Mapping[str, Scenario], order: Order) -> Results[Outcome]:
        jobs = {name: (name, scenario, order) for name, scenario in variants.items()}
        done, errors = self.run(_planned_and_kept, jobs, sum(map(plan_effort, variants.values())))
        whole = {name: Outcome(*(_within(variants[name], each) for each in done[name])) for name in done}
        return Results(whole, errors)

    def notes_of(self, *options: Option) -> tuple[str, ...]:
        """Only their inputs and scores concern a study, not what their orders leave waiting."""
        notes: list[str] = []
        for plan in (each.plan for each in options):
            notes += plan.input_notes
            # With counted effort many variants are cut short, and one wording lets them share a warning.
            if plan.unproven_states and not self.exact:
                notes.append(message("The search ran out of effort, so the network figures may be too low."))
            else:
                notes += plan.score_notes
        return tuple(notes)


def _planned(exact: bool, job: tuple[str, Scenario]) -> Option:
    name, scenario = job
    return Evaluator(exact=exact).planned(scenario, name)


def _planned_and_kept(exact: bool, job: tuple[str, Scenario, Order]) -> list[Option]:
    """Without their stations: thousands of variants would each bring back a copy of thousands."""
    name, scenario, order = job
    evaluator, bare = Evaluator(exact=exact), scenario.model_copy(update={"stations": ()})
    return [_within(bare, each) for each in (evaluator.planned(scenario, name), evaluator.kept(scenario, order, name))]


def _within(scenario: Scenario, option: Option) -> Option:
    return replace(option, plan=replace(option.plan, scenario=scenario))
