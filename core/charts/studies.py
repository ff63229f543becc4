"""A chart for each study."""

import re
from typing import Any

import altair as alt

from ..base import Cell, Row, Table, _, message, translated
from ..planning import HISTORICAL, OLDEST_FIRST, OWN
from ..studies.overrun import OWN_ORDER, ROUND_BY_ROUND
from .palette import BLUE, GREY, ORDER_COLOURS, SKY, VERMILION, colour
from .rounds import chart_of

OVERRUN = message("Longest past design life (days)")
CURVE, BEYOND = message("Best whole sequence"), message("Only with a looser limit than yours")
BREAKS = message("{order} (breaks the programme)")
# An axis runs on a little, to make room for its marks.
WITHIN_0_AND_1 = "inrange(datum.value, [0, 1]) ? datum.label : ''"
BASELINE_LOOKS = {
    OWN_ORDER: (OWN, ORDER_COLOURS[OWN]),
    ROUND_BY_ROUND: (message("Round by round"), SKY),
    "historical": (HISTORICAL, ORDER_COLOURS[HISTORICAL]),
    "oldest-first": (OLDEST_FIRST, ORDER_COLOURS[OLDEST_FIRST]),
}


def overrun_chart(table: Table, column: str, title: str) -> alt.LayerChart:
    """A share, for each step of the trade-off and each baseline, at the days past design life that it needs."""
    launches = {row["launches"] for row in table if row["kind"] == "step"}
    points: list[Row] = [
        row | {"days": _days_needed(row), "series": _series_of(row), "label": _label_of(row)}
        for row in table
        # A figure over another number of launches does not belong on the same axis.
        if row["kind"] != "limit" and row["launches"] in launches
    ]
    title, overrun = translated(title), translated(OVERRUN)
    base = chart_of(points, 400).encode(
        alt.X("days:Q", title=overrun).scale(zero=False, padding=14, nice=False).axis(tickCount=10),
        alt.Y(f"{column}:Q", title=title).scale(zero=False, padding=14).axis(format="~%", labelExpr=WITHIN_0_AND_1),
        _series_colour(points),
        tooltip=[
            alt.Tooltip("label:N", title=_("Variant")),
            alt.Tooltip(f"{column}:Q", title=title, format=".1%"),
            alt.Tooltip("worst_overrun_days:Q", title=overrun),
            alt.Tooltip("proof:N", title=_("Proof")),
        ],
    )
    steps = [row for row in points if row["kind"] == "step"]
    if steps:
        # The last step holds at every looser limit, so its line runs on to the edge.
        edge_days = max(days for row in points if isinstance(days := row["days"], int))
        steps.append(steps[-1] | {"days": edge_days})
    line = base.mark_line(interpolate="step-after").encode(color=alt.value(GREY))
    is_step = alt.datum.kind == "step"
    return alt.LayerChart(
        layer=[
            line.properties(data=chart_of(steps).data),
            base.mark_point(shape="diamond", size=330, strokeWidth=3, opacity=1).transform_filter(~is_step),
            base.mark_circle(size=110, opacity=1).transform_filter(is_step),
        ]
    )


def change_chart(table: Table, column: str, title: str, style: str) -> alt.LayerChart:
    """One bar a variant, in the table's order, with its value written out so that a zero shows too. `style` is d3's."""
    title, rows = translated(title), [row for row in table if row[column] is not None]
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
        tooltip=[alt.Tooltip("variant:N", title=_("Variant")), alt.Tooltip(f"{column}:Q", title=title, format=style)],
    )
    below_zero = f"datum.{column} < 0"
    labels = base.mark_text(
        color=GREY, align=alt.expr(f"{below_zero} ? 'right' : 'left'"), dx=alt.expr(f"{below_zero} ? -4 : 4")
    )
    return alt.LayerChart(layer=[base.mark_bar(color=BLUE), labels.encode(alt.Text(f"{column}:Q", format=style))])


def _days_needed(row: Row) -> Cell:
    return row["worst_overrun_days"] if row["max_overrun_days"] is None else row["max_overrun_days"]


def _label_of(row: Row) -> str:
    variant = str(row["variant"])
    return variant if row["kind"] == "step" else BASELINE_LOOKS[variant][0]


def _series_of(row: Row) -> str:
    if row["kind"] == "step":
        return BEYOND if row["breaks"] else CURVE
    return BREAKS.format(order=_label_of(row)) if row["breaks"] else _label_of(row)


def _series_colour(points: Table) -> alt.Color:
    shown = {row["series"] for row in points}
    looks = {CURVE: BLUE, BEYOND: VERMILION} | {
        series: hue for label, hue in BASELINE_LOOKS.values() for series in (label, BREAKS.format(order=label))
    }
    return colour("series", {label: hue for label, hue in looks.items() if label in shown}).legend(
        orient="top", title=None, columns=2, labelLimit=0
    )
