"""One variant of a study. Jobs and outcomes are plain data, so they can cross to any process or machine."""

from collections.abc import Mapping
from typing import Any

from ..base import InputError
from ..metrics import Network, mean_a4
from ..metrics.laser import laser_metrics
from ..planning import Order, Plan, Strategy, plan, score_order
from ..programme import nothing_launched
from ..scenario import Scenario
from ..scenario.validation import merged

Job = dict[str, Any]
Outcome = dict[str, Any]
"""Holds "planned", "kept" and "lasers" figures as asked for, and "warnings"; or only an "error"."""


def job_for(
    scenario: Scenario,
    changes: Mapping[str, Any],
    *,
    strategy: Strategy | None = None,
    keep: Order | None = None,
    lasers: bool = False,
) -> Job:
    """Plan the changed scenario by `strategy`, score the order `keep` in it, or both.

    With `lasers`, also measure the network once every satellite is replaced.
    """
    return {"scenario": merged(scenario.model_dump(), changes), "strategy": strategy, "keep": keep, "lasers": lasers}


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
        return outcome | {"warnings": warnings}
    except Exception as error:  # Whatever goes wrong belongs in this variant's row, and must not end the study.
        return failure(error)


def figures_of(result: Plan) -> dict[str, Any]:
    return {
        "order": [list(launch) for launch in result.order],
        "connected": result.connected_satellite_rounds,
        "a4": mean_a4(result),
        "overrun_days": result.worst_overrun_days,
        "gap": result.gap,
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
