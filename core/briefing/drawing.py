"""The briefing's charts as SVG.

vl-convert reserves over 30 GB of address space, and where that is limited it aborts its process. So it has its own.
"""

import pickle
from contextlib import closing

import altair as alt
import vl_convert
from altair.utils.schemapi import debug_mode

from ..base import WorkError, message
from ..charts import sequence_chart, spending_chart, steps_chart
from ..work import Worker
from .contents import Contents

Chart = alt.Chart | alt.LayerChart
WIDTH_PX, ROW_TITLES_AND_PADDING_PX = 860, 140
# vl-convert measures text in the first, and the next two have the same widths. The reader's system has one of the rest.
FONTS = (
    "Liberation Sans, Arial, Helvetica, PingFang SC, Microsoft YaHei, Noto Sans CJK SC, WenQuanYi Micro Hei, sans-serif"
)
LOOK = {
    "font": FONTS,
    # Without a Chinese font, a character is measured 6 px too narrow. This leaves room for labels of five.
    "legend": {"columnPadding": 36},
    "view": {"stroke": None},
    "axis": {"gridColor": "#E6E8EB", "domain": False, "ticks": False, "labelPadding": 5, "titleFontWeight": "normal"},
}
# A reader may have only wider fonts.
PADDING_PX = {"left": 16, "right": 6, "top": 2, "bottom": 4}
NO_CHARTS = message(
    "The charts are left out, because the program that draws them could not run. The text and the tables are "
    "complete. The usual cause is a limit on virtual memory (ulimit -v): drawing reserves up to 70 GB, and uses little."
)


def images_of(contents: Contents) -> tuple[dict[str, bytes], tuple[str, ...]]:
    """By name; or none, with a warning."""
    images = {}
    # Otherwise Altair checks every part of a chart against its schema as it is built.
    with closing(Worker(is_quiet=True)) as worker, debug_mode(False):
        for name, chart in _charts(contents).items():
            with alt.data_transformers.enable("default", max_rows=None):
                spec = chart.to_dict(validate=False)
            spec |= {"width": WIDTH_PX, "autosize": {"type": "fit", "contains": "padding"}, "config": LOOK}
            spec["padding"] = PADDING_PX
            try:
                drawn = worker.call(vl_convert.vegalite_to_svg, [spec], {"allowed_base_urls": []}, None)
            except WorkError:
                if worker.is_alive:  # Then the fault is the chart's.
                    raise
                return {}, (NO_CHARTS,)
            images[name] = pickle.loads(drawn).encode()
    return images, ()


def _charts(contents: Contents) -> dict[str, Chart]:
    option, changes = contents.decision.option, contents.changes
    charts: dict[str, Chart] = {
        "sequence": sequence_chart(
            option,
            span_px=WIDTH_PX - ROW_TITLES_AND_PADDING_PX,
            slack=contents.decision.slack,
            approved_dates=changes.approval.launch_dates if changes else {},
        )
    }
    if any(each.spending for each in option.years):
        charts["spending"] = spending_chart(option)
    if changes and changes.has_a_moved_chance:
        charts["steps"] = steps_chart(changes.steps)
    return charts
