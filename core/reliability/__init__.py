"""What an order risks when satellites and launches fail."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .assessment import compare_service, risk
    from .chance import WorstChance, worst_chance
    from .estimates import Estimate
    from .latest_start import (
        AS_SET,
        LIFETIMES,
        LatestStart,
        Start,
        Starts,
        intervals_days,
        last_start_within_limit,
        own_interval_days,
        with_lifetimes,
    )
    from .navigation import ServiceMap, service_map
    from .network_sizes import set_effort
    from .simulating import HOW_TO_DATE, affordable_runs, simulate
    from .simulation import Simulation
    from .single_losses import SingleLosses, find_single_losses
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "AS_SET",
    "HOW_TO_DATE",
    "LIFETIMES",
    "Estimate",
    "LatestStart",
    "ServiceMap",
    "Simulation",
    "SingleLosses",
    "Start",
    "Starts",
    "WorstChance",
    "affordable_runs",
    "compare_service",
    "find_single_losses",
    "intervals_days",
    "last_start_within_limit",
    "own_interval_days",
    "risk",
    "service_map",
    "set_effort",
    "simulate",
    "with_lifetimes",
    "worst_chance",
]
