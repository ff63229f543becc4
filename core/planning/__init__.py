"""Which satellites to launch in which order."""

from .allowances import budget_of, effort_for_hard_states
from .baselines import BASELINES, baseline_order, historical_order, oldest_first_order, with_thresholds_waived
from .checking import Agreement, SolverCheck, check_with_solver
from .duration import is_quick_to_plan, plan_effort
from .explain import TIED_SUPPORT_SHARE, Alternative, Explanation, explain_round
from .known_scores import known_scores, network_key
from .orders import HISTORICAL, OLDEST_FIRST, OWN, RECOMMENDED, GivenOrder, NamedOrder, baselines_of, named_order
from .planner import plan, refuse_unplannable, search_plan
from .results import Plan, Round, SearchCounts, objective_unit, rounded_up
from .scored_orders import score_order
from .what_if import WhatIf
