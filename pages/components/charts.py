"""Chart pieces that several pages share."""

from collections.abc import Mapping, Sequence

import altair as alt
import pandas as pd

from core import Plan
from core.base import Row

from .palette import ORDER_COLOURS, ORDER_DASHES, colour

AnyChart = alt.Chart | alt.LayerChart | alt.FacetChart
HEIGHT_PX = 300


def chart_of(rows: Sequence[Row], height_px: int = HEIGHT_PX) -> alt.Chart:
    chart: alt.Chart = alt.Chart(pd.DataFrame(rows), height=height_px)
    return chart


def round_axis(first: int, last: int) -> alt.X:
    scale = alt.Scale(domain=list(range(first, last + 1)))
    axis = alt.Axis(labelAngle=0, labelOverlap="parity", labelSeparation=4)
    return alt.X("round:O", title="Launch round", scale=scale, axis=axis)


def order_lines(tables: Mapping[str, Sequence[Row]], column: str, title: str) -> alt.LayerChart:
    """One metric by round, a line for each order. A line breaks where the metric has no value."""
    rows: list[Row] = [
        {"order": name, "round": row["round"], "launch": row["satellites"], "value": row[column]}
        for name, table in tables.items()
        for row in table
    ]
    rounds = [row["round"] for row in rows if isinstance(row["round"], int)]
    base = chart_of(rows).encode(
        round_axis(min(rounds), max(rounds)),
        alt.Y("value:Q", title=title),
        colour("order", {name: ORDER_COLOURS[name] for name in tables}),
        tooltip=["order:N", "round:O", "launch:N", alt.Tooltip("value:Q", title=title, format=".3~f")],
    )
    dashes = alt.Scale(domain=list(tables), range=[ORDER_DASHES[name] for name in tables])
    lines = base.mark_line().encode(alt.StrokeDash("order:N", scale=dashes, legend=None))
    return alt.LayerChart(layer=[lines, base.mark_circle(size=36, opacity=1)])


def network_size_chart(plans: Mapping[str, Plan]) -> alt.LayerChart:
    tables = {name: plan.table() for name, plan in plans.items()}
    return order_lines(tables, "mean_subnetwork_size", "Satellites in the laser network")
