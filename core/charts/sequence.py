"""The programme in one picture: a tile for each satellite along the calendar, with the chance of too few below."""

import json
from collections.abc import Container, Mapping, Sequence
from datetime import date
from typing import NamedTuple

import altair as alt

from ..advice import Move
from ..base import Row, _, message
from ..options import Option, Slack
from ..planning import Plan
from ..programme import order_is_fixed, pins_in_force
from .approval import APPROVED, approved_layers
from .labels import room_px_for, tips
from .palette import BLUE, FLOWN, GREY, ORANGE, PURPLE, VERMILION, YELLOW, colour
from .rounds import chart_of
from .sequence_strips import along, chance_strip, closed_months, lost_launches, moment_of, move_strip, spending_strip
from .tiles import Axis, Rows, Tile, lay_out_tiles, line_px_of
from .whiskers import whisker_layers, whiskers_of

PLAIN, FEEDER = message("To be replaced"), message("Gets a link to the ground (feeder)")
FIXED, DEGRADED = message("Fixed by you"), message("Degraded")
FAILED, MOVED = message("Has failed"), message("Outline: has just moved")
LOOKS = {PLAIN: BLUE, FEEDER: ORANGE, FIXED: PURPLE, DEGRADED: YELLOW, FAILED: VERMILION, FLOWN: GREY}
# From the first date to the last, on a laptop.
USUAL_SPAN_PX = 880
AXIS_AND_LEGEND_PX = 48
CLICKED = "clicked"


class Moving(NamedTuple):
    """Makes the chart one to click on. A click selects a `launch`, with the `role` "tile" or "target"."""

    selected: int | None = None
    """The round whose launch is to move."""
    moves: tuple[Move, ...] = ()
    """Those that are known so far."""
    clicks: int = 0
    """So far. It is part of what a click selects, so that a second click on the same mark is news too."""


def sequence_chart(
    option: Option,
    moved: Container[int] = (),
    moving: Moving | None = None,
    span_px: int = USUAL_SPAN_PX,
    slack: Sequence[Slack] = (),
    approved_dates: Mapping[int, date] | None = None,
) -> alt.LayerChart:
    """The satellites at the indices `moved` get an outline. Without a calendar, the axis counts launches.

    Marks go one above the other where they would touch, with `span_px` from the first date to the last.
    """
    plan, rows, whiskers = option.plan, Rows(), whiskers_of(option.plan, slack)
    ends = {number: each.end for number, each in whiskers.items()}
    approved_dates = approved_dates if approved_dates and option.launch_dates else {}
    axis = Axis.of(plan, [*ends.values(), *approved_dates.values()], span_px)
    strips = move_strip(plan, moving.selected, moving.moves, rows, axis, has_whiskers=bool(ends)) if moving else []
    tiles = lay_out_tiles(plan, rows, axis, ends)
    last_tiles = {tile.launch.number: tile for tile in tiles}
    placed = [(each, last_tiles[number].y_px, last_tiles[number].whisker_y_px) for number, each in whiskers.items()]
    if option.too_few:
        strips += chance_strip(plan, option.too_few, rows)
    if option.scenario.money.has_prices and option.years:
        strips += spending_strip(option, rows)
    approved, down = approved_layers(plan, tiles, approved_dates), _row_axis(rows)
    of_tiles = _tile_layers(plan, tiles, moved, moving, has_approved=bool(approved))
    edges = chart_of([{"y": each} for each in rows.edges_px]).mark_rule(color=GREY, opacity=0.3, tooltip=None)
    layers = [
        *closed_months(plan),
        *lost_launches(plan),
        edges.encode(down),
        *(each.encode(down) for each in (*approved, *whisker_layers(plan, placed), *of_tiles, *strips)),
    ]
    height_px = round(rows.edges_px[-1]) + AXIS_AND_LEGEND_PX
    if moving:
        layers = [each.transform_calculate(clicks=str(moving.clicks)) for each in layers]
    return alt.LayerChart(layer=[each.properties(height=height_px) for each in layers], padding={"bottom": 4})


def _row_axis(rows: Rows) -> alt.Y:
    titles = rows.titles
    title_at = f"{json.dumps(list(titles.values()))}[indexof({list(titles)}, datum.value)]"
    return (
        alt.Y("y:Q", title=None)
        .scale(domain=[0, rows.edges_px[-1]], nice=False, reverse=True)
        .axis(
            values=list(titles),
            labelExpr=title_at,
            grid=False,
            labelOverlap=False,
            minExtent=room_px_for(line for title in titles.values() for line in title),
            labelLimit=150,
            labelOffset=alt.expr(f"-6 * (length({title_at}) - 1)"),
        )
    )


def _tile_layers(
    plan: Plan, tiles: list[Tile], moved: Container[int], moving: Moving | None, *, has_approved: bool
) -> list[alt.Chart]:
    selected = moving and moving.selected
    fixed = () if order_is_fixed(plan.scenario) else pins_in_force(plan.scenario)
    rows = [
        _row(plan, tile, is_fixed=tile.launch.number in fixed)
        | {"moved": tile.satellite in moved, "opacity": 1 if selected in (None, tile.launch.number) else 0.55}
        for tile in tiles
    ]
    looks = {name: hue for name, hue in LOOKS.items() if any(row["standing"] == name for row in rows)}
    if any(row["moved"] for row in rows):
        looks[MOVED] = f"{PURPLE}55"
    if has_approved:
        looks[APPROVED] = "transparent"  # Its mark is in its name.
    titles = {"satellite:N": _("Satellite"), "launch:Q": _("Round"), "date:N": _("Date")}
    titles |= {"NORAD id:N": _("NORAD id"), "slot:N": _("Slot"), "standing:N": _("Status")}
    base = chart_of(rows).encode(along(plan), tooltip=tips(titles))
    boxes = base.mark_rect(
        width=alt.expr("datum.width"),
        height=line_px_of(plan.scenario) - 2,
        cornerRadius=3,
        strokeWidth=2.5,
        cursor="pointer",
    ).encode(
        colour("standing", looks, offset_px=16 if plan.scenario.programme.lost else 8),  # Their labels are above.
        alt.Opacity("opacity:Q", scale=None),
        stroke=alt.when(alt.datum.moved).then(alt.value(PURPLE)).otherwise(alt.value(None)),
    )
    if moving:
        boxes = boxes.add_params(alt.selection_point(CLICKED, fields=["role", "launch", "clicks"], toggle=False))
    names = base.mark_text(fontSize=11, cursor="pointer", color=alt.expr("datum.ink")).encode(text="label:N")
    return [boxes, names]


def _standing(plan: Plan, tile: Tile, *, is_fixed: bool) -> str:
    scenario, index = plan.scenario, tile.satellite
    if tile.launch.is_flown:
        return FLOWN
    if index in scenario.failed:
        return FAILED
    if index in scenario.degraded:
        return DEGRADED
    if is_fixed:
        return FIXED
    return FEEDER if scenario.feeder_links_of(scenario.satellites[index]) else PLAIN


def _row(plan: Plan, tile: Tile, *, is_fixed: bool) -> Row:
    satellite, launch = plan.scenario.satellites[tile.satellite], tile.launch
    standing = _standing(plan, tile, is_fixed=is_fixed)
    return {
        "role": "tile",
        "satellite": satellite.name,
        "launch": launch.number,
        "date": str(launch.launch_date or _("none")),
        "moment": moment_of(launch.launch_date),
        "NORAD id": str(satellite.norad_id),
        "slot": satellite.slot or _("none"),
        "standing": standing,
        "ink": "black" if standing in (FEEDER, FIXED, DEGRADED) else "white",
        "label": tile.label,
        "width": tile.width_px,
        "y": tile.y_px,
    }
