"""One variant of a study. It holds only its changes, since there may be thousands, and can cross to any machine."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from ..advice import Result
from ..base import Progress
from ..metrics import mean_a4
from ..metrics.laser import LaserMetrics, laser_metrics
from ..planning import Plan, plan, score_order
from ..planning.trade_off import Point, TradeOff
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
        )


class Outcome(NamedTuple):
    """What the job asked for; or only an error."""

    planned: Figures | None = None
    kept: Figures | None = None
    lasers: LaserMetrics | None = None
    points: tuple[Point, ...] = ()
    steps: tuple[tuple[Point, Figures], ...] = ()
    """Those of the points that are steps within this stretch."""
    warnings: tuple[str, ...] = ()
    error: str | None = None


def run_jobs(executor: Executor, scenario: Scenario, jobs: Mapping[str, Job], progress: Progress) -> dict[str, Outcome]:
    results = executor.run(run_job, scenario.model_dump(), list(jobs.values()), "Planning the variants", progress)
    outcomes = (Outcome(error=each.cause) if isinstance(each, Failure) else each for each in results)
    return dict(zip(jobs, outcomes, strict=True))


def run_job(base: Mapping[str, Any], job: Job) -> Outcome:
    scenario = _variant(base, job)
    planned = plan(scenario, strategy=job.strategy) if job.strategy else None
    kept = score_order(scenario, job.keep) if job.keep else None
    points: tuple[Point, ...] = ()
    steps: dict[Point, Plan] = {}
    if job.limits_days:
        trade_off = TradeOff(scenario)
        trade_off.settle(job.limits_days)
        points, steps = tuple(trade_off.orders), trade_off.steps()
    # Only a plan's own inputs and scores concern the study, not what its order leaves waiting.
    plans = filter(None, (planned, kept, *steps.values()))
    return Outcome(
        planned=Figures.of(planned) if planned else None,
        kept=Figures.of(kept) if kept else None,
        lasers=_finished_network(scenario) if job.lasers else None,
        points=points,
        steps=tuple((point, Figures.of(each)) for point, each in steps.items()),
        warnings=tuple(warning for each in plans for warning in (*each.input_notes, *each.score_notes)),
    )


def _variant(base: Mapping[str, Any], job: Job) -> Scenario:
    stations = [station for place, station in enumerate(base["stations"]) if place != job.without_station]
    scenario = Scenario.parse(merged({**base, "stations": [*stations, *job.with_stations]}, job.changes or {}))
    return scenario.with_terminals(job.terminals) if job.terminals else scenario


def _finished_network(scenario: Scenario) -> LaserMetrics:
    network = Network(scenario)
    return laser_metrics(network, network.round_of(~nothing_launched(scenario)))
