"""Results as Altair charts, for the pages and for notebooks."""

from .ageing import timeline_chart
from .alternatives import launch_agreement_chart
from .approval import steps_chart
from .labels import width_in_letters
from .links import TOPOLOGY_LABELS, terminal_timeline, topology_chart
from .money import PICKED_OPTION, cost_chance_chart, funding_chart, spending_chart
from .network_map import PICKED, network_map_chart
from .palette import CLASS_COLOURS, DARK_ORANGE, MID_BLUE, ORANGE, REACTING, rgb
from .resources import (
    MOST_CHARTED_STATIONS,
    delay_chart,
    feeder_link_chart,
    ground_visibility_chart,
    station_load_chart,
    terminal_chart,
)
from .risk import at_risk_chart, band_chart, service_chart, single_loss_chart, too_few_chart
from .rounds import network_size_chart, order_lines, stacked_by_class
from .sequence import CLICKED, Moving, sequence_chart
from .snapshot import Snapshot, Standing
from .studies import change_chart, overrun_chart
from .world import MOST_LABELS, land_polygons, station_map_chart
