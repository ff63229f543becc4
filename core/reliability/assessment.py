"""From a scenario and an order to what the order risks."""

from dataclasses import replace

from ..base import Policy, Progress, message, sentences, silent
from ..planning import GivenOrder, named_order
from ..programme import calendar_of
from ..scenario import Scenario
from .simulating import HOW_TO_DATE, simulate
from .simulation import Simulation
from .single_losses import SingleLosses, find_single_losses


def risk(
    scenario: Scenario,
    order: GivenOrder = "recommended",
    *,
    single_losses: bool = False,
    policy: Policy = "keep",
    runs: int | None = None,
    seed: int = 0,
    network_runs: int | None = None,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> Simulation | SingleLosses:
    """What an order risks when satellites and launches fail, date by date.

    Args:
        scenario: Its `risk` table has the assumptions. Without a calendar, the result is the single losses.
        order: "recommended", "historical", "oldest-first", a plan, or launches as lists of names or NORAD ids.
        single_losses: Take out each satellite and station in turn, in place of the simulation.
        policy: "keep" flies the order as it is. "react" moves up the launch that fills most empty slots.
        runs: The number of random futures. The default is 10,000, or fewer for hundreds of satellites.
        seed: All orders meet the same failures with the same seed.
        network_runs: How many of the futures also get a laser network and users. The default is `runs`, or 2,000.
        scheduler: The address of a Dask cluster to run on.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> futures = risk(load_scenario("data/examples/bds3-fleet.toml"), network_runs=0)
        >>> round(max(row["chance_too_few_before"] for row in futures.table()), 2)
        0.09
    """
    named = named_order(scenario, order, progress)
    if not single_losses and calendar_of(scenario).dates:
        return simulate(scenario, named, policy, runs, seed, network_runs, scheduler, progress)
    losses = find_single_losses(scenario, named, scheduler, progress)
    if single_losses:
        return losses
    warning = sentences(message("These are the single losses."), HOW_TO_DATE)
    return replace(losses, warnings=(*losses.warnings, warning))
