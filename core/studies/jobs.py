"""One variant of a study. It holds only its changes, since there may be thousands, and can cross to any machine."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..advice import LeftOutBy, Result, left_out_by
from ..base import Progress
from ..metrics import mean_a4
from ..metrics.laser import LaserMetrics, laser_metrics
from ..planning import Plan, effort_for_hard_states, plan, score_order
from ..planning.trade_off import MOST_CUT_SHORT, Point, TradeOff
from ..programme import Order, nothing_launched
from ..scenario import Scenario, Station, Strategy
from ..scenario.validation import merged
from ..topologies import Network
from ..work import Executor, Failure


class Job(NamedTuple):
    changes: Mapping[str, Any] | None = None
    without_station: int | None = None
    with_stations: tuple[Station, ...] = ()
    terminals: int | None = None
    strategy: Strategy | None = None
    """Plan the changed scenario by this."""
    keep: Order | None = None
    """Score this order in it."""
    lasers: bool = False
    """Measure its network once every satellite is replaced."""
    limits_days: tuple[int, ...] = ()
    """Work out this stretch of its overrun trade-off."""
    exact: bool = True
    """As for `plan`."""


class Figures(NamedTuple):
    """Of one order."""

    order: Order
    satellite_rounds: float
    satellite_years: float | None
    empty_slot_days: float | None
    mean_a4: float
    overrun_days: int | None
    is_exact: bool
    result: Result
    network_share: float

    @classmethod
    def of(cls, scored: Plan) -> "Figures":
        return cls(
            order=scored.order,
            satellite_rounds=scored.connected_satellite_rounds,
            satellite_years=scored.connected_satellite_years,
            empty_slot_days=scored.empty_slot_days,
            mean_a4=mean_a4(scored),
            overrun_days=scored.worst_overrun_days,
            is_exact=not scored.unproven_states,
            result=Result.of(scored),
            network_share=scored.network_share,
        )


class Outcome(NamedTuple):
    """What the job asked for; or only an error."""

    planned: Figures | None = None
    kept: Figures | None = None
    left_out: LeftOutBy | None = None
    """In the order that was kept."""
    lasers: LaserMetrics | None = None
    points: tuple[Point, ...] = ()
    steps: tuple[tuple[Point, Figures], ...] = ()
    """Those of the points that are steps within this stretch."""
    warnings: tuple[str, ...] = ()
    error: str | None = None


class Runner(NamedTuple):
    """Where and how a study's jobs run."""

    executor: Executor
    progress: Progress
    exact: bool

    def run(self, scenario: Scenario, jobs: Mapping[str, Job]) -> dict[str, Outcome]:
        each_job = [job._replace(exact=self.exact) for job in jobs.values()]
        results = self.executor.run(run_job, scenario.model_dump(), each_job, "Planning the variants", self.progress)
        outcomes = (Outcome(error=each.cause) if isinstance(each, Failure) else each for each in results)
        return dict(zip(jobs, outcomes, strict=True))


def run_job(base: Mapping[str, Any], job: Job) -> Outcome:
    scenario = _variant(base, job)
    planned = plan(scenario, strategy=job.strategy, exact=job.exact) if job.strategy else None
    kept = score_order(scenario, job.keep, exact=job.exact) if job.keep else None
    points: tuple[Point, ...] = ()
    steps: dict[Point, Plan] = {}
    if job.limits_days:
        trade_off = TradeOff(scenario)
        trade_off.settle(job.limits_days, MOST_CUT_SHORT if job.exact else 1)
        points, steps = tuple(trade_off.orders), trade_off.steps()
    # Only a plan's own inputs and scores concern the study, not what its order leaves waiting.
    # A step whose search was cut short says so in its own row.
    plans = filter(None, (planned, kept, *(each for each in steps.values() if not each.unproven_states)))
    warnings = tuple(warning for each in plans for warning in _notes_of(each, job))
    lasers = None
    if job.lasers:
        network = Network(scenario)
        links = network.round_of(~nothing_launched(scenario), effort=effort_for_hard_states(scenario, exact=job.exact))
        lasers, warnings = laser_metrics(network, links), warnings + links.warnings
    return Outcome(
        planned=Figures.of(planned) if planned else None,
        kept=Figures.of(kept) if kept else None,
        left_out=left_out_by(kept, kept.rounds) if kept and job.without_station is not None else None,
        lasers=lasers,
        points=points,
        steps=tuple((point, Figures.of(each)) for point, each in steps.items()),
        warnings=warnings,
    )


def _notes_of(scored: Plan, job: Job) -> tuple[str, ...]:
    """With counted effort many variants are cut short, and one wording lets them share a warning."""
    if scored.unproven_states and not job.exact:
        return (*scored.input_notes, "The search ran out of effort, so the network figures may be too low.")
    return (*scored.input_notes, *scored.score_notes)


def _variant(base: Mapping[str, Any], job: Job) -> Scenario:
    stations = [station for place, station in enumerate(base["stations"]) if place != job.without_station]
    scenario = Scenario.parse(merged({**base, "stations": [*stations, *job.with_stations]}, job.changes or {}))
    return scenario.with_terminals(job.terminals) if job.terminals else scenario
