"""The best ground-connected laser subnetwork of one state: the ILP, and the proofs that spare it."""

from .bound import Bound, bound_states
from .dense import dense_topologies
from .graphs import StateGraphs
from .optima import Engine, Optima, solve_states
from .outlook import Outlook
from .problem import StateProblem, Subnetwork, violations

__all__ = [
    "Bound",
    "Engine",
    "Optima",
    "Outlook",
    "StateGraphs",
    "StateProblem",
    "Subnetwork",
    "bound_states",
    "dense_topologies",
    "solve_states",
    "violations",
]
