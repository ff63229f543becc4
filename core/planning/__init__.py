"""Which satellites to launch in which order."""

from .allowances import effort_for_hard_states
from .baselines import BASELINES, baseline_order, historical_order, oldest_first_order, with_thresholds_waived
from .checking import Agreement, SolverCheck, check_with_solver
from .duration import is_quick_to_plan, plan_effort
from .explain import TIED_SUPPORT_SHARE, Alternative, Explanation, explain_round
from .gains import balanced_is_worth_more
from .orders import HISTORICAL, OLDEST_FIRST, OWN, RECOMMENDED, GivenOrder, NamedOrder, baselines_of, named_order
from .planner import plan, refuse_unplannable, score_order
from .results import Plan, Round, SearchCounts, objective_unit, rounded_up
from .what_if import WhatIf
