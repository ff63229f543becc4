"""Which satellites to launch in which order."""

from ..programme import Launch, Order, checked_order
from .baselines import BASELINES, baseline_order, historical_order, oldest_first_order, with_thresholds_waived
from .explain import CbcCheck, Explanation, check_with_cbc, explain_round
from .planner import Strategy, plan, refuse_unplannable, score_order
from .results import Plan, Round, SearchCounts

__all__ = [
    "BASELINES",
    "CbcCheck",
    "Explanation",
    "Launch",
    "Order",
    "Plan",
    "Round",
    "SearchCounts",
    "Strategy",
    "baseline_order",
    "check_with_cbc",
    "checked_order",
    "explain_round",
    "historical_order",
    "oldest_first_order",
    "plan",
    "refuse_unplannable",
    "score_order",
    "with_thresholds_waived",
]
