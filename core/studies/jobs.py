"""One variant of a study. Jobs and outcomes are plain data, so they can cross to any process or machine."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..base import InputError
from ..metrics import Network, mean_a4
from ..metrics.laser import laser_metrics
from ..planning import Plan, Strategy, plan, score_order
from ..planning.trade_off import TradeOff
from ..programme import Order, nothing_launched
from ..scenario import Scenario
from ..scenario.validation import merged

Job = dict[str, Any]
Outcome = dict[str, Any]
"""Holds "planned", "kept", "lasers" and "points" as asked for, and "warnings"; or only an "error"."""


def job_for(
    scenario: Scenario,
    changes: Mapping[str, Any],
    *,
    strategy: Strategy | None = None,
    keep: Order | None = None,
    lasers: bool = False,
    limits_days: Sequence[int] = (),
) -> Job:
    """Plan the changed scenario by `strategy`, score the order `keep` in it, or both.

    With `lasers`, also measure the network once every satellite is replaced. With `limits_days`,
    work out that stretch of the overrun trade-off.
    """
    tasks = {"strategy": strategy, "keep": keep, "lasers": lasers, "limits_days": list(limits_days)}
    return {"scenario": merged(scenario.model_dump(), changes), **tasks}


def run_job(job: Job) -> Outcome:
    try:
        scenario = Scenario.parse(job["scenario"])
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
    except Exception as error:  # Whatever goes wrong belongs in this variant's row, and must not end the study.
        return failure(error)


def figures_of(result: Plan) -> dict[str, Any]:
    return {
        "order": [list(launch) for launch in result.order],
        "connected": result.connected_satellite_rounds,
        "years": result.connected_satellite_years,
        "objective": result.objective_value,
        "a4": mean_a4(result),
        "overrun_days": result.worst_overrun_days,
        "exact": not result.unproven_states,
    }


def _finished_network(scenario: Scenario) -> dict[str, float | None]:
    metrics = laser_metrics(Network(scenario).round_of(~nothing_launched(scenario)))
    return {
        "links_per_satellite": metrics.laser_links_per_satellite,
        "mean_delay_s": metrics.mean_laser_delay_s,
        "max_delay_s": metrics.max_laser_delay_s,
    }


def failure(error: BaseException) -> Outcome:
    return {"error": str(error) if isinstance(error, InputError) else f"{type(error).__name__}: {error}"}


def figure(outcome: Outcome, part: str, name: str) -> Any:
    """None where the variant failed."""
    return outcome.get(part, {}).get(name)
