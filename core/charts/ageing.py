"""How long each satellite flies past its design life."""

import altair as alt

from ..base import Row, _, message
from ..planning import Plan, Round
from ..programme import ends_of_life
from .labels import axis_of_names, tips
from .palette import FLOWN, GREY, SKY, VERMILION, colour
from .rounds import chart_of
from .sequence_strips import moment_of

LATE, IN_TIME = message("Flies past its design life"), message("Replaced in time")
SPANS = {LATE: VERMILION, IN_TIME: SKY}
MOST_NAMED_SATELLITES = 70


def timeline_chart(plan: Plan) -> alt.LayerChart:
    """A bar for each satellite, from the end of its design life to the launch that replaces it."""
    ends = ends_of_life(plan.scenario)
    rows: list[Row] = [
        {
            "satellite": satellite.name,
            "round": each.number,
            "end of design life": moment_of(ends[index]),
            "replaced": moment_of(each.service_date),
            "days past design life": days,
            "span": _span(each, days),
        }
        for each in plan.rounds
        for index, satellite, days in zip(each.launch, each.satellites, each.overrun_days, strict=True)
        if days is not None
    ]
    named = len(rows) <= MOST_NAMED_SATELLITES
    tooltip = [
        *tips({"satellite:N": _("Satellite"), "round:O": _("Round")}),
        alt.Tooltip("end of design life:T", title=_("End of design life"), format="%Y-%m-%d"),
        alt.Tooltip("replaced:T", title=_("Replaced on"), format="%Y-%m-%d"),
        alt.Tooltip("days past design life:Q", title=_("Days past design life")),
    ]
    base = chart_of(rows, 130 + 15 * min(len(rows), MOST_NAMED_SATELLITES)).encode(
        alt.X("replaced:T", title=_("Date (a dot marks the replacement)")).axis(format="%Y-%m", grid=True, tickCount=6),
        alt.Y(
            "satellite:N",
            title=None,
            sort=None,
            axis=axis_of_names(str(row["satellite"]) for row in rows) if named else None,
        ),
        colour("span", SPANS | ({FLOWN: GREY} if plan.rounds[0].is_flown else {})),
        tooltip=tooltip,
    )
    bars = base.mark_rule(strokeWidth=5, opacity=0.55).encode(alt.X2("end of design life:T"))
    return alt.LayerChart(layer=[bars, base.mark_circle(size=55, opacity=1)])


def _span(launch: Round, overrun_days: int) -> str:
    if launch.is_flown:
        return FLOWN
    return LATE if overrun_days else IN_TIME
