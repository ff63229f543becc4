"""Against the approved plan: its dates in the picture of the order, and the steps by which the chance has moved."""

from collections.abc import Mapping, Sequence
from datetime import date

import altair as alt

from ..approval import STEP_TITLES, Step
from ..base import Row, _, message, percent
from ..planning import Plan
from .labels import room_px_for, tips
from .palette import BLUE, GREY, VERMILION
from .rounds import chart_of
from .sequence_strips import along, moment_of
from .tiles import Tile

APPROVED = message("◇ Date as approved")
AS_APPROVED = message("As approved")
STEP_PX, AXIS_PX = 19, 6


def approved_layers(plan: Plan, tiles: Sequence[Tile], approved_dates: Mapping[int, date]) -> list[alt.Chart]:
    """For each satellite whose date differs, a faint line from its tile to the approved date."""
    rows: list[Row] = [
        {
            "satellite": plan.scenario.names([tile.satellite]),
            "approved date": str(day),
            "moment": moment_of(day),
            "now": moment_of(tile.launch.launch_date),
            "y": tile.y_px,
        }
        for tile in tiles
        if (day := approved_dates.get(tile.satellite)) and tile.launch.launch_date not in (day, None)
    ]
    tooltip = tips({"satellite:N": _("Satellite"), "approved date:N": _("Date as approved")})
    base = chart_of(rows).encode(along(plan), tooltip=tooltip)
    line = base.mark_rule(color=GREY, opacity=0.6, strokeDash=[2, 2]).encode(x2="now:T")
    return [line, base.mark_point(shape="diamond", color=GREY, size=50, strokeWidth=1.3)] if rows else []


def steps_chart(steps: Sequence[Step], start_title: str = AS_APPROVED) -> alt.LayerChart:
    """A waterfall. Steps without news are left out."""
    first, last = steps[0].before, steps[-1].after
    rows: list[Row] = [{"title": start_title, "from": 0, "to": first, "label": percent(first), "hue": GREY}]
    for each in (each for each in steps if each.facts or each.points):
        bar: Row = {"title": STEP_TITLES[each.kind], "from": each.before, "to": each.after}
        rows.append(bar | {"label": each.signed_points, "hue": VERMILION if each.points > 0 else BLUE})
    rows.append({"title": _("Now"), "from": 0, "to": last, "label": percent(last), "hue": GREY})
    # The labels stand to the right of the bars.
    scale = alt.Scale(domain=[0, 1.25 * max(first, *(each.after for each in steps))], nice=False)
    down = alt.Y("title:N", title=None, sort=None).axis(minExtent=room_px_for(str(row["title"]) for row in rows))
    base = chart_of(rows, STEP_PX * len(rows) + AXIS_PX).encode(down)
    bars = base.mark_bar(color=alt.expr("datum.hue"), minBandSize=1, tooltip=None)
    labels = base.transform_calculate(end="max(datum.from, datum.to)").mark_text(
        align="left", dx=4, color=GREY, fontWeight="bold", tooltip=None
    )
    return alt.LayerChart(
        layer=[
            bars.encode(alt.X("from:Q", axis=None, scale=scale), x2="to:Q"),
            labels.encode(alt.X("end:Q", axis=None, scale=scale), text="label:N"),
        ],
        padding={"top": 0, "bottom": 0},
    )
