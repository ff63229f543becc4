"""One variant of a study. Jobs and outcomes are plain data, so they can cross to any process or machine."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..base import Progress
from ..links import Network
from ..metrics import mean_a4
from ..metrics.laser import laser_metrics
from ..planning import Plan, plan, score_order
from ..planning.trade_off import TradeOff
from ..programme import Order, nothing_launched
from ..scenario import Scenario, Station, Strategy
from ..scenario.validation import merged
from ..work import Executor, Failure

Job = dict[str, Any]
Outcome = dict[str, Any]
"""Holds "planned", "kept", "lasers" and "points" as asked for, and "warnings"; or only an "error"."""


def job_for(
    changes: Mapping[str, Any],
    *,
    without_station: int | None = None,
    with_stations: Sequence[Station] = (),
    terminals: int | None = None,
    strategy: Strategy | None = None,
    keep: Order | None = None,
    lasers: bool = False,
    limits_days: Sequence[int] = (),
) -> Job:
    """Plan the changed scenario by `strategy`, score the order `keep` in it, or both.

    With `lasers`, also measure the network once every satellite is replaced. With `limits_days`,
    work out that stretch of the overrun trade-off. A job holds only the changes, since there may be thousands.
    """
    added = [station.model_dump() for station in with_stations]
    variant = {"changes": changes, "without_station": without_station, "with_stations": added, "terminals": terminals}
    return variant | {"strategy": strategy, "keep": keep, "lasers": lasers, "limits_days": list(limits_days)}


def run_jobs(executor: Executor, scenario: Scenario, jobs: Mapping[str, Job], progress: Progress) -> dict[str, Outcome]:
    results = executor.run(run_job, scenario.model_dump(), list(jobs.values()), "Planning the variants", progress)
    outcomes = ({"error": each.cause} if isinstance(each, Failure) else each for each in results)
    return dict(zip(jobs, outcomes, strict=True))


def run_job(base: Mapping[str, Any], job: Job) -> Outcome:
    kept = [station for place, station in enumerate(base["stations"]) if place != job["without_station"]]
    scenario = Scenario.parse(merged({**base, "stations": kept + job["with_stations"]}, job["changes"]))
    if job["terminals"]:
        scenario = scenario.with_terminals(job["terminals"])
    plans = {}
    if job["strategy"]:
        plans["planned"] = plan(scenario, strategy=job["strategy"])
    if job["keep"]:
        plans["kept"] = score_order(scenario, tuple(map(tuple, job["keep"])))
    warnings = [warning for each in plans.values() for warning in each.warnings]
    outcome: Outcome = {name: figures_of(each) for name, each in plans.items()}
    if job["lasers"]:
        outcome["lasers"] = _finished_network(scenario)
    if job["limits_days"]:
        trade_off = TradeOff(scenario)
        trade_off.settle(job["limits_days"])
        outcome["points"] = [(tuple(point), figures_of(each)) for point, each in trade_off.plans.items()]
        warnings += [warning for each in trade_off.plans.values() for warning in each.warnings]
    return outcome | {"warnings": warnings}


def figures_of(result: Plan) -> dict[str, Any]:
    return {
        "order": [list(launch) for launch in result.order],
        "connected": result.connected_satellite_rounds,
        "years": result.connected_satellite_years,
        "objective": result.objective_value,
        "empty_slot_days": result.empty_slot_days,
        "a4": mean_a4(result),
        "overrun_days": result.worst_overrun_days,
        "exact": not result.unproven_states,
    }


def _finished_network(scenario: Scenario) -> dict[str, float | None]:
    network = Network(scenario)
    metrics = laser_metrics(network, network.round_of(~nothing_launched(scenario)))
    return {
        "links_per_satellite": metrics.laser_links_per_satellite,
        "mean_delay_s": metrics.mean_laser_delay_s,
        "max_delay_s": metrics.max_laser_delay_s,
    }


def figure(outcome: Outcome, part: str, name: str) -> Any:
    """None where the variant failed."""
    return outcome.get(part, {}).get(name)
