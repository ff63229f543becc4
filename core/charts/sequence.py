"""An order as a picture: what flies in which round, and how late."""

import altair as alt

from ..base import Row, natural_key
from ..planning import Plan
from ..programme import ends_of_life, launch_groups
from ..scenario import Satellite
from .palette import BLUE, GREY, SKY, VERMILION, colour
from .rounds import chart_of, round_axis

ROLES = {"Laser links only": BLUE, "Also has a feeder (high-rate ground) link": VERMILION}
FLOWN = "Has flown"
MOST_LABELLED_ROUNDS, TILE_CHARACTERS, TALLEST_ROWS_PX = 20, 7, 400


def sequence_chart(plan: Plan) -> alt.LayerChart:
    """A row for each plane, a column for each round, a tile for each satellite."""
    scenario = plan.scenario
    groups = sorted(launch_groups(scenario), key=lambda group: (group.launch_size, natural_key(group.label)))
    plane_of = {member: group.label for group in groups for member in group.members}
    tiles: list[Row] = [
        {
            "round": each.number,
            "plane": plane_of[index],
            "place": place,
            "satellite": satellite.name,
            "slot": satellite.slot,
            "NORAD id": str(satellite.norad_id),
            "label": _tile_label(satellite),
            "role": FLOWN if each.is_flown else list(ROLES)[scenario.feeder_links_of(satellite) > 0],
        }
        for each in plan.rounds
        for place, (index, satellite) in enumerate(zip(each.launch, each.satellites, strict=True))
    ]
    labelled = len(plan.rounds) <= MOST_LABELLED_ROUNDS
    row_px = 8 + 20 * max(map(len, plan.order)) if labelled else min(26, max(13, TALLEST_ROWS_PX // len(groups)))
    base = chart_of(tiles, 110 + row_px * len(groups)).encode(
        round_axis(1, len(plan.rounds), sum(each.is_flown for each in plan.rounds)).scale(paddingInner=0.04),
        alt.Y("plane:N", title=None, sort=[group.label for group in groups])
        .axis(labelLimit=0, grid=True, tickBand="extent", labelOverlap=False)
        .scale(paddingInner=0.14, paddingOuter=0.07),
        alt.YOffset("place:O").scale(paddingInner=0.06),
        tooltip=["round:O", "satellite:N", "NORAD id:N", "plane:N", "slot:N"],
    )
    layers = [base.mark_bar(cornerRadius=3 if labelled else 0).encode(colour("role", ROLES | _flown_look(plan)))]
    if labelled:
        width = alt.expr("bandwidth('x') - 2")
        layers.append(base.mark_text(color="white", fontSize=10, limit=width).encode(text="label:N"))
    return alt.LayerChart(layer=layers)


def _flown_look(plan: Plan) -> dict[str, str]:
    return {FLOWN: GREY} if any(each.is_flown for each in plan.rounds) else {}


def _tile_label(satellite: Satellite) -> str:
    """The most telling label that fits."""
    labels = ("·".join(filter(None, [satellite.name, satellite.slot])), satellite.name, satellite.slot)
    return next((label for label in labels if 0 < len(label) <= TILE_CHARACTERS), str(satellite.norad_id))


SPANS = {"Flies past its design life": VERMILION, "Replaced in time": SKY}
MOST_NAMED_SATELLITES = 70


def timeline_chart(plan: Plan) -> alt.LayerChart:
    """A bar for each satellite, from the end of its design life to the launch that replaces it."""
    ends = ends_of_life(plan.scenario)
    rows: list[Row] = [
        {
            "satellite": satellite.name,
            "round": each.number,
            "end of design life": f"{ends[index]}T12:00:00",
            "replaced": f"{each.launch_date}T12:00:00",
            "overrun (days)": days,
            "span": FLOWN if each.is_flown else list(SPANS)[days == 0],
        }
        for each in plan.rounds
        for index, satellite, days in zip(each.launch, each.satellites, each.overrun_days, strict=True)
        if days is not None
    ]
    named = len(rows) <= MOST_NAMED_SATELLITES
    days_shown = [alt.Tooltip(f"{name}:T", format="%Y-%m-%d") for name in ("end of design life", "replaced")]
    base = chart_of(rows, 130 + 15 * min(len(rows), MOST_NAMED_SATELLITES)).encode(
        alt.X("replaced:T", title="Date (a dot marks the replacement)").axis(format="%Y-%m", grid=True, tickCount=6),
        alt.Y("satellite:N", title=None, sort=None).axis(
            labels=named, labelOverlap=False, labelFlush=False, labelFontSize=11
        ),
        colour("span", SPANS | _flown_look(plan)),
        tooltip=["satellite:N", "round:O", *days_shown, "overrun (days):Q"],
    )
    bars = base.mark_rule(strokeWidth=5, opacity=0.55).encode(alt.X2("end of design life:T"))
    return alt.LayerChart(layer=[bars, base.mark_circle(size=55, opacity=1)])
