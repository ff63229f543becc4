"""Charts of any figure, round by round."""

from collections.abc import Container, Iterable, Mapping, Sequence

import altair as alt
import pandas as pd

from ..base import Row, _, translated
from ..metrics import CLASSES
from ..planning import Plan
from .labels import tips
from .palette import CLASS_COLOURS, GREY, ORDER_COLOURS, ORDER_DASHES, SKY, colour, scale_of

HEIGHT_PX = 300


def chart_of(rows: Sequence[Row], height_px: int = HEIGHT_PX, keys: Container[str] = ()) -> alt.Chart:
    """Messages in the rows are translated, except in the fields `keys`."""
    shown = [{field: cell if field in keys else translated(cell) for field, cell in row.items()} for row in rows]
    chart: alt.Chart = alt.Chart(pd.DataFrame(shown), height=height_px)
    return chart


def flown_rounds(rows: Iterable[Row]) -> int:
    return max((number for row in rows if row["flown"] and isinstance(number := row["round"], int)), default=0)


def round_axis(first: int, last: int, flown: int) -> alt.X:
    """The first `flown` rounds get a tick."""
    scale = alt.Scale(domain=list(range(first, last + 1)))
    label = f"datum.value > 0 && datum.value <= {flown} ? datum.label + '✓' : datum.label"
    axis = alt.Axis(labelAngle=0, labelOverlap="parity", labelSeparation=4, labelExpr=label)
    title = _("Launch round (✓ has flown)") if flown else _("Launch round")
    return alt.X("round:O", title=title, scale=scale, axis=axis)


def order_lines(tables: Mapping[str, Sequence[Row]], column: str, title: str) -> alt.LayerChart:
    """One metric by round, a line for each order. A line breaks where the metric has no value."""
    rows: list[Row] = [
        {"order": name, "round": row["round"], "launch": row["satellites"], "value": row[column]}
        for name, table in tables.items()
        for row in table
    ]
    title = translated(title)
    named = tips({"order:N": _("Order"), "round:O": _("Round"), "launch:N": _("Satellites")})
    rounds = [row["round"] for row in rows if isinstance(row["round"], int)]
    base = chart_of(rows).encode(
        round_axis(min(rounds), max(rounds), max(map(flown_rounds, tables.values()))),
        alt.Y("value:Q", title=title),
        colour("order", {name: ORDER_COLOURS[name] for name in tables}, "stroke"),
        tooltip=[*named, alt.Tooltip("value:Q", title=title, format=".3~f")],
    )
    dashes = scale_of({name: ORDER_DASHES[name] for name in tables})
    lines = base.mark_line().encode(alt.StrokeDash("order:N", scale=dashes, legend=None))
    return alt.LayerChart(layer=[lines, base.mark_circle(size=36, opacity=1)])


def network_size_chart(plans: Mapping[str, Plan]) -> alt.LayerChart:
    tables = {name: plan.table() for name, plan in plans.items()}
    return order_lines(tables, "mean_subnetwork_size", _("Satellites in the laser network"))


def lines_against_limits(
    rows: Sequence[Row], series: Mapping[str, tuple[str, str]], title: str, y: alt.Y | None = None
) -> alt.LayerChart:
    """Several columns of one order by round. `series` maps a column to its label and colour; grey is dashed.

    `y` takes the place of the plain axis for the field "value".
    """
    points: list[Row] = [
        {"round": row["round"], "launch": row["satellites"], "series": label, "value": row[column]}
        for column, (label, _hue) in series.items()
        for row in rows
    ]
    title = translated(title)
    named = tips({"round:O": _("Round"), "launch:N": _("Satellites"), "series:N": _("Curve")})
    dashes = scale_of({label: [5, 4] if hue == GREY else [1, 0] for label, hue in series.values()})
    base = chart_of(points).encode(
        round_axis(0, len(rows) - 1, flown_rounds(rows)),
        y or alt.Y("value:Q", title=title),
        colour("series", dict(series.values()), "stroke"),
        tooltip=[*named, alt.Tooltip("value:Q", title=title, format=".3~f")],
    )
    # Series often coincide, so the pale one is drawn wide, to show from under the others.
    widths = scale_of({label: 5 if hue == SKY else 2 for label, hue in series.values()})
    lines = base.mark_line().encode(
        alt.StrokeDash("series:N", scale=dashes, legend=None), alt.StrokeWidth("series:N", scale=widths, legend=None)
    )
    return alt.LayerChart(layer=[lines, base.mark_circle(size=24, opacity=1)])


def stacked_by_class(table: Sequence[Row], prefix: str, title: str, last_round: int, top: float) -> alt.Chart:
    """The four columns `prefix`a1 to `prefix`a4 as stacked bars, on axes that several charts can share."""
    bars: list[Row] = [
        {"round": row["round"], "class": label, "rank": column, "value": row[prefix + column]}
        for row in table
        for column, label in zip(CLASSES, CLASS_COLOURS, strict=True)
    ]
    title, named = translated(title), tips({"round:O": _("Round"), "class:N": _("Status")})
    chart: alt.Chart = (
        chart_of(bars, 260)
        .mark_bar()
        .encode(
            round_axis(0, last_round, flown_rounds(table)),
            alt.Y("value:Q", title=title, scale=alt.Scale(domain=[0, top])),
            colour("class", CLASS_COLOURS).legend(None),
            alt.Order("rank:N"),
            tooltip=[*named, alt.Tooltip("value:Q", title=title, format=".2f")],
        )
    )
    return chart
