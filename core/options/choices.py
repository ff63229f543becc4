"""The plans that a planner can choose between, each as the scenario that gives it."""

from ..base import message
from ..planning import OWN
from ..programme import calendar_of, order_is_fixed, without_own_order
from ..scenario import Scenario, Strategy

BALANCED, MOST_NETWORK, ROUND_BY_ROUND = message("Balanced"), message("Most network"), message("Round by round")


def plan_name(scenario: Scenario) -> str:
    if order_is_fixed(scenario):
        return OWN
    if scenario.strategy == "greedy":
        return ROUND_BY_ROUND
    return BALANCED if scenario.programme.objective == "balanced" else MOST_NETWORK


def plan_choices(scenario: Scenario) -> dict[str, Scenario]:
    """The recommended one first. Without a calendar there is no balanced plan."""
    free = without_own_order(scenario)
    if calendar_of(scenario).dates:
        whole = {BALANCED: free.with_objective("balanced"), MOST_NETWORK: free.with_objective("days")}
    else:
        whole = {MOST_NETWORK: free.with_objective("rounds").planned_by("horizon")}
    return whole | {
        ROUND_BY_ROUND: free.with_objective("rounds").planned_by("greedy"),
        plan_name(scenario): scenario,
    }


def as_recommended(scenario: Scenario) -> Scenario:
    """The scenario's own choice of plan; where it makes none, ours."""
    has_chosen = scenario.programme.strategy or scenario.programme.objective != "rounds" or order_is_fixed(scenario)
    return scenario if has_chosen else next(iter(plan_choices(scenario).values()))


def as_ranked(scenario: Scenario, strategy: Strategy | None) -> Scenario:
    """Planned as a whole sequence, which alone can rank anything, unless a strategy is named."""
    return scenario.planned_by(strategy or scenario.programme.strategy or "horizon")
