"""Flat maps, with longitude and latitude as plain axes. Land is from Natural Earth.

The background is translucent, so that a map follows the page's light or dark theme.
"""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import altair as alt
import pandas as pd

from ..base import Row
from ..scenario import Scenario, Station
from ..storage import DATA_FOLDER
from ..visibility import coverage_of
from .labels import width_in_letters
from .palette import DARK_ORANGE, GREY, ORANGE

# Smaller islands would be less than a pixel.
FEWEST_POINTS = 12
MOST_LABELS, LETTER_DEG, LINE_DEG = 40, 2.6, 5.5
# On a narrower map, names would hide it. Tooltips still give them.
NAMED_FROM_PX = 450
# Near the map's edges, a name runs inwards.
NAME_ALIGNMENT = "datum.lon > 160 ? 'right' : datum.lon < -160 ? 'left' : 'center'"


class Label(NamedTuple):
    name: str
    lon: float
    lat: float
    ink: str


@cache
def land_polygons() -> list[list[list[list[float]]]]:
    """Each is its rings, of longitude and latitude."""
    polygons: list[list[list[list[float]]]] = json.loads((DATA_FOLDER / "land.json").read_bytes())["polygons"]
    return polygons


def longitude_axis(field: str = "lon") -> alt.X:
    return alt.X(f"{field}:Q", scale=alt.Scale(domain=[-180, 180], nice=False), axis=None)


def latitude_axis(field: str = "lat") -> alt.Y:
    return alt.Y(f"{field}:Q", scale=alt.Scale(domain=[-90, 90], nice=False), axis=None)


def on_the_map(rows: Sequence[Row]) -> alt.Chart:
    """Each has a "lon" and a "lat"."""
    chart: alt.Chart = alt.Chart(pd.DataFrame(rows)).encode(longitude_axis(), latitude_axis())
    return chart


@cache
def land(*, is_filled: bool) -> alt.Chart:
    rings = (polygon[0] for polygon in land_polygons() if len(polygon[0]) > FEWEST_POINTS)
    points: list[Row] = [
        {"ring": number, "step": step, "lon": lon, "lat": lat}
        for number, ring in enumerate(rings)
        for step, (lon, lat) in enumerate(ring)
    ]
    look: dict[str, Any] = {"fill": GREY, "fillOpacity": 0.25, "strokeWidth": 0} if is_filled else {"strokeWidth": 0.8}
    outlines = on_the_map(points).mark_line(color=GREY, tooltip=None, aria=False, **look)
    chart: alt.Chart = outlines.encode(detail="ring:N", order="step:Q")
    return chart


def name_layer(labels: Sequence[Label], dy_px: int) -> list[alt.Chart]:
    """A name that would run into an earlier one is left out, and all are where there are too many to read."""
    shown: list[Label] = []
    for label in labels if len(labels) <= MOST_LABELS else ():
        if not any(_labels_collide(label, each) for each in shown):
            shown.append(label)
    names = on_the_map([each._asdict() for each in shown]).mark_text(
        dy=dy_px,
        fontSize=11,
        opacity=alt.expr(f"width > {NAMED_FROM_PX} ? 1 : 0"),
        limit=180,
        align=alt.expr(NAME_ALIGNMENT),
        color=alt.expr("datum.ink"),
        tooltip=None,
    )
    return [names.encode(text="name:N")] if shown else []


def ground_layers(scenario: Scenario) -> list[alt.Chart]:
    """The sea, the land, and where the stations reach."""
    sea = alt.Chart(pd.DataFrame([{}], index=[0])).mark_rect(color=GREY, opacity=0.07, tooltip=None, aria=False)
    strips = pd.DataFrame(coverage_of(scenario).strips_deg, columns=["west", "east", "south", "north"], dtype=float)
    covered = alt.Chart(strips).mark_rect(color=ORANGE, opacity=0.11, strokeWidth=0, tooltip=None, aria=False)
    return [
        sea,
        covered.encode(longitude_axis("west"), latitude_axis("south"), x2="east:Q", y2="north:Q"),
        land(is_filled=True),
    ]


def station_layers(stations: Sequence[Station], *, has_names: bool = True) -> list[alt.Chart]:
    labels = [Label(each.name, each.longitude_deg, each.latitude_deg, DARK_ORANGE) for each in stations]
    if not labels:
        return []
    size = 90 if has_names and len(labels) <= MOST_LABELS else 30
    marks = on_the_map([each._asdict() for each in labels]).mark_point(
        shape="triangle", filled=True, color=DARK_ORANGE, size=size, opacity=1
    )
    return [marks.encode(tooltip=["name:N"]), *name_layer(labels if has_names else [], 13)]


def station_map_chart(scenario: Scenario, *, has_names: bool = True) -> alt.LayerChart:
    return alt.LayerChart(layer=[*ground_layers(scenario), *station_layers(scenario.stations, has_names=has_names)])


def _labels_collide(one: Label, other: Label) -> bool:
    width_deg = LETTER_DEG * sum(min(width_in_letters(each.name), 30) for each in (one, other)) / 2
    return abs(one.lat - other.lat) < LINE_DEG and abs(one.lon - other.lon) < width_deg
