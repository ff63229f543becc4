"""What an order risks when satellites and launches fail."""

from .assessment import risk
from .estimates import Estimate
from .forecast import Forecast, Shortage, WorstChance, forecast_of
from .navigation import ServiceMap, service_map
from .need_dates import need_dates
from .network_sizes import set_effort
from .simulating import HOW_TO_DATE, affordable_runs, simulate
from .simulation import Simulation
from .single_losses import SingleLosses, find_single_losses
from .variations import LIFETIMES, own_interval_days, with_lifetimes
