"""Which satellites to launch in which order."""

from .baselines import historical_order
from .explain import CbcCheck, Explanation, check_with_cbc, explain_round
from .launches import Launch, Order
from .planner import plan, score_order
from .results import Plan, Round, SearchCounts

__all__ = [
    "CbcCheck",
    "Explanation",
    "Launch",
    "Order",
    "Plan",
    "Round",
    "SearchCounts",
    "check_with_cbc",
    "explain_round",
    "historical_order",
    "plan",
    "score_order",
]
