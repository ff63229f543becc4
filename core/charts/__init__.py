"""Results as Altair charts, for the pages and for notebooks."""

from .resources import (
    MOST_CHARTED_STATIONS,
    delay_chart,
    feeder_link_chart,
    ground_visibility_chart,
    station_load_chart,
    terminal_chart,
)
from .rounds import network_size_chart, order_lines, stacked_by_class
from .sequence import sequence_chart, timeline_chart
from .studies import CONNECTED, agreement_chart, change_chart, overrun_chart

__all__ = [
    "CONNECTED",
    "MOST_CHARTED_STATIONS",
    "agreement_chart",
    "change_chart",
    "delay_chart",
    "feeder_link_chart",
    "ground_visibility_chart",
    "network_size_chart",
    "order_lines",
    "overrun_chart",
    "sequence_chart",
    "stacked_by_class",
    "station_load_chart",
    "terminal_chart",
    "timeline_chart",
]
