"""Which satellites to launch in which order."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .baselines import BASELINES, baseline_order, historical_order, oldest_first_order, with_thresholds_waived
    from .duration import is_quick_to_plan, plan_effort
    from .explain import TIED_SUPPORT_SHARE, Alternative, Explanation, SolverCheck, check_with_solver, explain_round
    from .gains import balanced_is_worth_more
    from .orders import HISTORICAL, OLDEST_FIRST, OWN, RECOMMENDED, GivenOrder, NamedOrder, baselines_of, named_order
    from .planner import plan, refuse_unplannable, score_order
    from .results import Plan, Round, SearchCounts, objective_unit, rounded_up
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "BASELINES",
    "HISTORICAL",
    "OLDEST_FIRST",
    "OWN",
    "RECOMMENDED",
    "TIED_SUPPORT_SHARE",
    "Alternative",
    "Explanation",
    "GivenOrder",
    "NamedOrder",
    "Plan",
    "Round",
    "SearchCounts",
    "SolverCheck",
    "balanced_is_worth_more",
    "baseline_order",
    "baselines_of",
    "check_with_solver",
    "explain_round",
    "historical_order",
    "is_quick_to_plan",
    "named_order",
    "objective_unit",
    "oldest_first_order",
    "plan",
    "plan_effort",
    "refuse_unplannable",
    "rounded_up",
    "score_order",
    "with_thresholds_waived",
]
