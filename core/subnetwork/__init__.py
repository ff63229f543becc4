"""The best ground-connected laser subnetwork of one state: the ILP, and the proofs that spare it."""

from .bound import Bound, bound_states
from .effort import Effort
from .graphs import StateGraphs
from .optima import SOLVER_NODES, Optima, affordable_by_solver, settle_open_states, solve_states
from .outlook import Outlook
from .problem import Link, StateProblem, Subnetwork, links_asked, violations
from .sizes import is_surely_spanned, optimal_sizes
from .solvers import has_solver, preferred_solver_name, solver_name
from .solving import is_feasible, solve_problems
