"""Whether the balanced objective knows a better order than the plan in hand."""

from ..base import Progress
from ..planning import Plan, gains_by_a_swap, plan

NOTICEABLE_YEARS = 0.01


def balanced_is_worth_more(current: Plan, progress: Progress) -> bool:
    """One better order is proof enough, so a swap that gains spares the search."""
    scenario = current.scenario.with_objective("balanced")
    if gains_by_a_swap(scenario, current, NOTICEABLE_YEARS, progress):
        return True
    return plan(scenario, progress=progress).balanced_value >= current.balanced_value + NOTICEABLE_YEARS
