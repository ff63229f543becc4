"""From a scenario and an order to what the order risks."""

from dataclasses import replace

from ..base import Policy, Progress, silent
from ..metrics import Difference, Metric
from ..planning import GivenOrder, Plan, named_order
from ..programme import calendar_of
from ..scenario import Scenario
from .simulating import HOW_TO_DATE, simulate
from .simulation import Simulation
from .single_losses import SingleLosses, find_single_losses

EMPTY_SLOT_DAYS = Metric("Empty slot-days from ageing", "empty_slot_days", sum, False, 0)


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
    """Simulate failures along the calendar; or, with `single_losses`, take out each satellite and station in turn.

    The order is given as to `evaluate`. A scenario without a calendar gets the single losses, with a warning.
    By default the counts come from the scorecard's futures, and the network and service from the first 2,000.
    """
    named = named_order(scenario, order, progress)
    if not single_losses and calendar_of(scenario).dates:
        return simulate(scenario, named, policy, runs, seed, network_runs, scheduler, progress)
    losses = find_single_losses(scenario, named, scheduler, progress)
    if single_losses:
        return losses
    return replace(losses, warnings=(*losses.warnings, f"These are the single losses. {HOW_TO_DATE}"))


def compare_service(ours: Plan, theirs: Plan) -> list[Difference]:
    """The closed-form empty slot-days as one more difference, where there is a calendar."""
    our_days, their_days = ours.empty_slot_days, theirs.empty_slot_days
    if our_days is None or their_days is None:
        return []
    return [Difference(EMPTY_SLOT_DAYS, our_days, their_days, is_like_for_like=ours.is_complete and theirs.is_complete)]
