"""Whether the balanced plan would be worth more than the plan in hand."""

from ..base import Progress
from ..planning import Plan, plan, score_order
from ..planning.baselines import legal_baselines

NOTICEABLE_YEARS = 0.01


def balanced_is_worth_more(current: Plan, progress: Progress) -> bool:
    """It is worth as much as any legal order, so a baseline that does better spares the search."""
    scenario, to_beat = current.scenario.with_objective("balanced"), current.balanced_value + NOTICEABLE_YEARS
    for order in reversed(legal_baselines(scenario)):
        if len(order) == len(current.order) and score_order(scenario, order, progress).balanced_value >= to_beat:
            return True
    return plan(scenario, progress=progress).balanced_value >= to_beat
