"""What an order risks when satellites and launches fail."""

from .assessment import compare_service, risk
from .chance import WorstChance, worst_chance
from .estimates import Estimate
from .latest_start import (
    AS_SET,
    LIFETIMES,
    MONTHS_AHEAD,
    LatestStart,
    Start,
    Starts,
    dates_from,
    intervals_days,
    last_start_within_limit,
    own_interval_days,
    with_lifetimes,
)
from .navigation import ServiceMap, service_map
from .network_sizes import set_effort
from .simulating import HOW_TO_DATE, affordable_runs, chance_of_a_missed_deadline, simulate
from .simulation import Simulation
from .single_losses import SingleLosses, find_single_losses
