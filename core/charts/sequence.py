"""An order as a picture: a row for each plane, a tile for each satellite, along the calendar."""

import json
from collections import Counter, defaultdict
from collections.abc import Container, Sequence
from datetime import date
from typing import NamedTuple

import altair as alt

from ..base import Row, counted, natural_key
from ..planning import Plan, Round
from ..scenario import Satellite, Scenario, pool_of
from .labels import axis_of_names, width_in_letters
from .lanes import Lanes
from .palette import BLUE, FLOWN, GREY, ORANGE, PURPLE, VERMILION, YELLOW, colour
from .rounds import chart_of

PLAIN, FEEDER, FAILED, MOVED = "To be replaced", "Gets a link to the ground (feeder)", "Has failed", "Has just moved"
DEGRADED = "Degraded"
LOOKS = {PLAIN: BLUE, FEEDER: ORANGE, DEGRADED: YELLOW, FAILED: VERMILION, FLOWN: GREY}
MOST_LABELLED_SATELLITES, TILE_CHARACTERS = 60, 9
# From the first launch to the last, on a laptop.
USUAL_SPAN_PX = 880
CHARACTER_PX, TILE_MARGIN_PX = 6.2, 8
LINE_PX, ROW_MARGIN_PX = 17, 8
# Without labels.
BARE_LINE_PX, BARE_ROW_MARGIN_PX, BARE_TILE_PX = 9, 4, 5
AXIS_AND_LEGEND_PX = 76


class Tile(NamedTuple):
    satellite: int
    launch: Round
    place: float
    """Along the axis, from 0 to 1."""
    label: str

    @property
    def width_px(self) -> float:
        return TILE_MARGIN_PX + CHARACTER_PX * width_in_letters(self.label) if self.label else BARE_TILE_PX


def sequence_chart(plan: Plan, moved: Container[int] = (), span_px: int = USUAL_SPAN_PX) -> alt.LayerChart:
    """The satellites at the indices `moved` get an outline. Without a calendar, the axis counts launches.

    Tiles go one above the other where they would touch, with `span_px` from the first launch to the last.
    """
    scenario = plan.scenario
    is_labelled = len(scenario.satellites) <= MOST_LABELLED_SATELLITES
    line_px = LINE_PX if is_labelled else BARE_LINE_PX
    margin_px = ROW_MARGIN_PX if is_labelled else BARE_ROW_MARGIN_PX
    rows: list[Row] = []
    titles: dict[float, list[str]] = {}  # By the middle of their row.
    edges_px = [0.0]
    for plane, tiles in _tiles_by_plane(plan, is_labelled=is_labelled).items():
        title = [plane, *_spares_in(scenario, plane)]
        if is_labelled:
            lines = _lines_of(tiles, span_px)
        else:
            lines = [0] * len(tiles)
            title = [", ".join(title)]
        tiles_height_px = (max(lines) + 1) * line_px
        row_height_px = max(tiles_height_px, len(title) * line_px) + margin_px
        middle_px = edges_px[-1] + row_height_px / 2
        top_px = middle_px - tiles_height_px / 2
        for tile, line in zip(tiles, lines, strict=True):
            rows.append(_row(scenario, tile) | {"y": top_px + (line + 0.5) * line_px, "moved": tile.satellite in moved})
        titles[middle_px] = title
        edges_px.append(edges_px[-1] + row_height_px)

    height_px = round(edges_px[-1]) + AXIS_AND_LEGEND_PX
    title_at = f"{json.dumps(list(titles.values()))}[indexof({list(titles)}, datum.value)]"
    down = (
        alt.Y("y:Q", title=None)
        .scale(domain=[0, edges_px[-1]], nice=False, reverse=True)
        .axis(
            values=list(titles),
            labelExpr=title_at,
            grid=False,
            labelOverlap=False,
            minExtent=axis_of_names(line for title in titles.values() for line in title).minExtent,
            labelLimit=150,
            labelOffset=-6 if is_labelled and scenario.spares else 0,
        )
    )
    base = chart_of(rows, height_px).encode(
        _along(plan), down, tooltip=["satellite:N", "launch:Q", "date:N", "NORAD id:N", "slot:N", "standing:N"]
    )
    looks = {name: hue for name, hue in LOOKS.items() if any(row["standing"] == name for row in rows)}
    if any(row["moved"] for row in rows):
        looks[MOVED] = PURPLE
    width = alt.expr("datum.width")
    layers = [
        chart_of([{"y": each} for each in edges_px], height_px).mark_rule(color=GREY, opacity=0.3).encode(down),
        base.mark_rect(width=width, height=line_px - 2, cornerRadius=3 if is_labelled else 0, strokeWidth=3).encode(
            colour("standing", looks),
            stroke=alt.when(alt.datum.moved).then(alt.value(PURPLE)).otherwise(alt.value(None)),
        ),
        base.mark_text(fontSize=11).encode(
            text="label:N",
            color=alt.when(alt.FieldOneOfPredicate("standing", [FEEDER, DEGRADED]))
            .then(alt.value("black"))
            .otherwise(alt.value("white")),
        ),
    ]
    return alt.LayerChart(layer=[*_lost_launches(plan, height_px), *layers])


def _lost_launches(plan: Plan, height_px: int) -> list[alt.Chart]:
    rows: list[Row] = [
        {"moment": f"{each.launch_date}T12:00:00", "date": str(each.launch_date), "lost": " + ".join(each.satellites)}
        for each in plan.scenario.programme.lost
    ]
    if not (rows and plan.rounds[0].launch_date):
        return []
    base = chart_of(rows, height_px).encode(_along(plan), tooltip=["lost:N", "date:N"])
    label = base.mark_text(text="lost", color=VERMILION, fontSize=11, y=0, dy=-6)
    return [base.mark_rule(color=VERMILION, strokeDash=[4, 3], strokeWidth=2), label]


def _along(plan: Plan) -> alt.X:
    if plan.rounds[0].launch_date:
        return alt.X("moment:T", title=None).scale(padding=32, nice=False).axis(format="%Y-%m", tickCount=8, grid=True)
    return (
        alt.X("launch:Q", title=None)
        .scale(padding=32, nice=False)
        .axis(tickMinStep=1, labelExpr="datum.value < 1 ? '' : 'Launch ' + datum.label")
    )


def _tiles_by_plane(plan: Plan, *, is_labelled: bool) -> dict[str, list[Tile]]:
    scenario = plan.scenario
    moments = [each.launch_date.toordinal() if each.launch_date else each.number for each in plan.rounds]
    labels = _labels(scenario.satellites)
    tiles = defaultdict(list)
    for launch, moment in zip(plan.rounds, moments, strict=True):
        place = (moment - moments[0]) / max(moments[-1] - moments[0], 1)
        for index in sorted(launch.launch, key=lambda each: natural_key(scenario.satellites[each].name)):
            satellite = scenario.satellites[index]
            plane = pool_of(satellite) or satellite.orbit
            flag = "✕ " if _standing(scenario, index, launch) == FAILED else ""
            label = flag + labels[index] if is_labelled else ""
            tiles[plane].append(Tile(index, launch, place, label))
    return {plane: tiles[plane] for plane in sorted(tiles, key=natural_key)}


def _labels(satellites: Sequence[Satellite]) -> list[str]:
    """For each, the most telling label that fits and that no other has."""
    choices = [(each.name, each.name.split()[0], each.name.split()[-1], each.slot) for each in satellites]
    uses = Counter(label for own in choices for label in set(own))
    return [
        next((label for label in own if 0 < len(label) <= TILE_CHARACTERS and uses[label] == 1), str(each.norad_id))
        for each, own in zip(satellites, choices, strict=True)
    ]


def _lines_of(tiles: Sequence[Tile], span_px: int) -> list[int]:
    """Each tile takes the highest line of its row in which it touches no earlier one."""
    lanes = Lanes()
    lefts_px = [tile.place * span_px - tile.width_px / 2 for tile in tiles]
    return [lanes.take(left_px, left_px + tile.width_px) for tile, left_px in zip(tiles, lefts_px, strict=True)]


def _spares_in(scenario: Scenario, plane: str) -> list[str]:
    """A line of the row's title, if the scenario has any spares."""
    if not scenario.spares:
        return []
    in_fleet = enumerate(scenario.spares, start=len(scenario.satellites))
    spares = {index for index, spare in in_fleet if pool_of(spare) == plane}
    working = spares.difference(scenario.failed)
    line = counted(len(working), "spare") if working else "no spare"
    return [line if working == spares else f"{line} left"]


def _standing(scenario: Scenario, index: int, launch: Round) -> str:
    if launch.is_flown:
        return FLOWN
    if index in scenario.failed:
        return FAILED
    if index in scenario.degraded:
        return DEGRADED
    return FEEDER if scenario.feeder_links_of(scenario.satellites[index]) else PLAIN


def _row(scenario: Scenario, tile: Tile) -> Row:
    satellite, launch = scenario.satellites[tile.satellite], tile.launch
    return {
        "satellite": satellite.name,
        "launch": launch.number,
        "date": str(launch.launch_date or "none"),
        "moment": f"{launch.launch_date or date.min}T12:00:00",
        "NORAD id": str(satellite.norad_id),
        "slot": satellite.slot or "none",
        "standing": _standing(scenario, tile.satellite, launch),
        "label": tile.label,
        "width": tile.width_px,
    }
