"""A chart for each study."""

import re
from typing import Any

import altair as alt
import pandas as pd

from ..base import Cell, Row, Table
from ..planning import OWN
from ..studies.overrun import OWN_ORDER, ROUND_BY_ROUND
from .palette import BLUE, GREY, ORDER_COLOURS, SKY, VERMILION, colour
from .rounds import chart_of

OVERRUN = "Longest past design life (days)"
CURVE, BEYOND, BREAKS = "Best whole sequence", "Only with a looser limit than yours", " (breaks the programme)"
# An axis runs on a little, to make room for its marks.
WITHIN_0_AND_1 = "inrange(datum.value, [0, 1]) ? datum.label : ''"
BASELINE_LOOKS = {
    OWN_ORDER: (OWN, ORDER_COLOURS[OWN]),
    ROUND_BY_ROUND: ("Round by round", SKY),
    "historical": ("Historical", ORDER_COLOURS["Historical"]),
    "oldest-first": ("Oldest first", ORDER_COLOURS["Oldest first"]),
}


def overrun_chart(table: Table, column: str, title: str) -> alt.LayerChart:
    """A share, for each step of the trade-off and each baseline, at the days past design life that it needs."""
    launches = {row["launches"] for row in table if row["kind"] == "step"}
    points: list[Row] = [
        row | {"days": _days_needed(row), "series": _series_of(row)}
        for row in table
        # A figure over another number of launches does not belong on the same axis.
        if row["kind"] != "limit" and row["launches"] in launches
    ]
    base = chart_of(points, 400).encode(
        alt.X("days:Q", title=OVERRUN).scale(zero=False, padding=14, nice=False).axis(tickCount=10),
        alt.Y(f"{column}:Q", title=title).scale(zero=False, padding=14).axis(format="~%", labelExpr=WITHIN_0_AND_1),
        _series_colour(points),
        tooltip=[
            "variant:N",
            alt.Tooltip(f"{column}:Q", title=title, format=".1%"),
            alt.Tooltip("worst_overrun_days:Q", title=OVERRUN),
            "proof:N",
        ],
    )
    steps = [row for row in points if row["kind"] == "step"]
    if steps:
        # The last step holds at every looser limit, so its line runs on to the edge.
        edge_days = max(days for row in points if isinstance(days := row["days"], int))
        steps.append(steps[-1] | {"days": edge_days})
    is_step = alt.datum.kind == "step"
    return alt.LayerChart(
        layer=[
            base.mark_line(interpolate="step-after").encode(color=alt.value(GREY)).properties(data=pd.DataFrame(steps)),
            base.mark_point(shape="diamond", size=330, strokeWidth=3, opacity=1).transform_filter(~is_step),
            base.mark_circle(size=110, opacity=1).transform_filter(is_step),
        ]
    )


def change_chart(table: Table, column: str, title: str, style: str) -> alt.LayerChart:
    """One bar a variant, in the table's order, with its value written out so that a zero shows too. `style` is d3's."""
    rows = [row for row in table if row[column] is not None]
    values = [0, *(cell for row in rows if isinstance(cell := row[column], float))]
    lowest, highest = min(values), max(values)
    label_room = 0.18 * (highest - lowest)
    domain = [lowest - label_room if lowest < 0 else lowest, highest + label_room]
    # Without a precision, the ticks get as many places as tell them apart.
    ticks: dict[str, Any] = {"format": re.sub(r"\.\d+", "~", style)}
    ticks |= {"labelExpr": WITHIN_0_AND_1} if column == "network_share" else {}
    base = chart_of(rows, 90 + 24 * len(rows)).encode(
        alt.X(f"{column}:Q", title=title).scale(domain=domain, nice=False).axis(tickCount=5, **ticks),
        alt.Y("variant:N", title=None, sort=None).axis(labelLimit=190, labelOverlap=False),
        tooltip=["variant:N", alt.Tooltip(f"{column}:Q", title=title, format=style)],
    )
    below_zero = f"datum.{column} < 0"
    labels = base.mark_text(
        color=GREY, align=alt.expr(f"{below_zero} ? 'right' : 'left'"), dx=alt.expr(f"{below_zero} ? -4 : 4")
    )
    return alt.LayerChart(layer=[base.mark_bar(color=BLUE), labels.encode(alt.Text(f"{column}:Q", format=style))])


def _days_needed(row: Row) -> Cell:
    return row["worst_overrun_days"] if row["max_overrun_days"] is None else row["max_overrun_days"]


def _series_of(row: Row) -> str:
    if row["kind"] == "step":
        return BEYOND if row["breaks"] else CURVE
    label, _ = BASELINE_LOOKS[str(row["variant"])]
    return label + BREAKS if row["breaks"] else label


def _series_colour(points: Table) -> alt.Color:
    shown = {row["series"] for row in points}
    looks = {CURVE: BLUE, BEYOND: VERMILION} | {
        label + mark: hue for label, hue in BASELINE_LOOKS.values() for mark in ("", BREAKS)
    }
    return colour("series", {label: hue for label, hue in looks.items() if label in shown}).legend(
        orient="top", title=None, columns=2, labelLimit=0
    )
