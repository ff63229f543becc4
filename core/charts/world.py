"""Flat maps, with longitude and latitude as plain axes. Land is from Natural Earth.

The background is translucent, so that a map follows the page's light or dark theme.
"""

import json
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import altair as alt
import pandas as pd

from ..base import Row, _
from ..scenario import Scenario, Station
from ..storage import DATA_FOLDER
from ..visibility import coverage_of
from .labels import tips, width_in_letters
from .palette import DARK_ORANGE, GREY, ORANGE

# Smaller islands would be less than a pixel.
FEWEST_POINTS = 12
MOST_LABELS, LETTER_PX, LINE_PX, MARK_PX = 40, 6.6, 12, 10
# Names are placed for a map of this width: alone on a laptop, or one of two.
WIDE_PX, NARROW_PX = 960, 520
# On a narrower map, names would hide it. Tooltips still give them.
NAMED_FROM_PX = 450


class Label(NamedTuple):
    name: str
    lon: float
    lat: float
    ink: str


class Box(NamedTuple):
    """Its centre is counted from the middle of the map."""

    x_px: float
    y_px: float
    width_px: float
    height_px: float

    @classmethod
    def round(cls, label: Label, map_px: int, width_px: float, height_px: float) -> "Box":
        return cls(label.lon / 360 * map_px, -label.lat / 360 * map_px, width_px, height_px)

    def overlaps(self, other: "Box") -> bool:
        is_level = 2 * abs(self.y_px - other.y_px) < self.height_px + other.height_px
        return is_level and 2 * abs(self.x_px - other.x_px) < self.width_px + other.width_px

    def is_within(self, map_px: int) -> bool:
        return 2 * abs(self.x_px) + self.width_px <= map_px and 2 * abs(self.y_px) + self.height_px <= map_px / 2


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


def name_layer(labels: Sequence[Label], marks: Sequence[Label], width_px: int) -> list[alt.Chart]:
    """Each name goes above its mark, or else below or beside it. One that would cover a name or a mark is left out."""
    taken = [Box.round(each, width_px, MARK_PX, MARK_PX) for each in marks]
    shown: list[Row] = []
    for label in labels:
        letters_px = LETTER_PX * min(width_in_letters(label.name), 30)
        own, beside_px = Box.round(label, width_px, letters_px, LINE_PX), (letters_px + MARK_PX) / 2 + 2
        for dx_px, dy_px in ((0, -LINE_PX), (0, LINE_PX), (beside_px, 0), (-beside_px, 0)):
            box = own._replace(x_px=own.x_px + dx_px, y_px=own.y_px + dy_px)
            if box.is_within(width_px) and not any(map(box.overlaps, taken)):
                taken.append(box)
                shown.append(label._asdict() | {"dx": dx_px, "dy": dy_px})
                break
    names = on_the_map(shown).mark_text(
        dx=alt.expr("datum.dx"),
        dy=alt.expr("datum.dy"),
        fontSize=11,
        opacity=alt.expr(f"width > {NAMED_FROM_PX} ? 1 : 0"),
        limit=180,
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


def station_labels(stations: Sequence[Station]) -> list[Label]:
    return [Label(each.name, each.longitude_deg, each.latitude_deg, DARK_ORANGE) for each in stations]


def station_layer(labels: Sequence[Label], *, is_large: bool) -> list[alt.Chart]:
    marks = on_the_map([each._asdict() for each in labels]).mark_point(
        shape="triangle", filled=True, color=DARK_ORANGE, size=90 if is_large else 30, opacity=1
    )
    return [marks.encode(tooltip=tips({"name:N": _("name")}))] if labels else []


def station_map_chart(scenario: Scenario, *, has_names: bool = True) -> alt.LayerChart:
    labels = station_labels(scenario.stations)
    named = labels if has_names and len(labels) <= MOST_LABELS else []
    marks = station_layer(labels, is_large=bool(named))
    return alt.LayerChart(layer=[*ground_layers(scenario), *marks, *name_layer(named, named, WIDE_PX)])
