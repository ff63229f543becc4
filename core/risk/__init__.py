"""What an order risks when satellites and launches fail."""

from .assessment import compare_service, risk
from .futures import Policy
from .navigation import ServiceMap, service_map
from .network_sizes import set_effort
from .simulation import HOW_TO_DATE, Simulation, affordable_runs, compare_simulations, simulate
from .single_losses import SingleLosses, find_single_losses

__all__ = [
    "HOW_TO_DATE",
    "Policy",
    "ServiceMap",
    "Simulation",
    "SingleLosses",
    "affordable_runs",
    "compare_service",
    "compare_simulations",
    "find_single_losses",
    "risk",
    "service_map",
    "set_effort",
    "simulate",
]
