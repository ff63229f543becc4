"""The chance of too few against the date of the next launch."""

from datetime import date

import altair as alt

from ..base import Row, Table
from ..reliability import LIFETIMES
from .palette import BLUE, GREY, SKY, VERMILION, colour
from .risk import accepted_level
from .rounds import chart_of

LOOKS = dict(zip(LIFETIMES, (VERMILION, BLUE, SKY), strict=True))
CHOSEN = "chosen"


def start_chart(curves: Table, required: int, accepted_chance: float, planned: date | None) -> alt.LayerChart:
    """`curves` is from `chance_by_start`. A click selects a point's `day`."""
    rows: list[Row] = [
        {
            "day": str(row["next_launch"]),
            "moment": f"{row['next_launch']}T12:00:00",
            "lifetimes": f"Lifetimes {row['lifetimes']}",
            "chance": row["chance_too_few"],
            "is_latest": row["is_latest"],
        }
        for row in curves
    ]
    base = chart_of(rows).encode(
        alt.X("moment:T", title="Date of the next launch").axis(format="%Y", tickCount="year", grid=True),
        alt.Y("chance:Q", title=f"Worst chance of fewer than {required} satellites").axis(format="~%"),
        colour("lifetimes", {f"Lifetimes {name}": hue for name, hue in LOOKS.items()}, "stroke"),
        tooltip=[alt.Tooltip("day:N", title="Next launch"), "lifetimes:N", alt.Tooltip("chance:Q", format=".1%")],
    )
    size = alt.when(alt.datum.is_latest).then(alt.value(260)).otherwise(alt.value(80))
    chosen = alt.selection_point(CHOSEN, fields=["day"], toggle=False, empty=False)
    points = base.mark_circle(opacity=1, cursor="pointer").encode(size=size).add_params(chosen)
    layers = [*accepted_level(accepted_chance), base.mark_line(), points]
    if planned:
        mark = chart_of([{"moment": f"{planned}T12:00:00"}]).encode(x="moment:T")
        layers += [mark.mark_rule(color=GREY), mark.mark_text(text="planned", color=GREY, align="left", y=8, dx=4)]
    return alt.LayerChart(layer=layers)
