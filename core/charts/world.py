"""Flat maps as charts, with longitude and latitude as plain axes. Land is from Natural Earth."""

import json
from collections.abc import Sequence
from functools import cache

import altair as alt
import pandas as pd

from ..scenario import Scenario, Station
from ..storage import DATA_FOLDER
from ..visibility import coverage_of
from .labels import width_in_letters
from .palette import GREY, ORANGE

HEIGHT_PX = 440
# Smaller islands would be less than a pixel.
FEWEST_POINTS = 12
PALE_ORANGE = "#FBEFD5"
MOST_LABELS, LETTER_DEG, LINE_DEG = 40, 3.5, 7


@cache
def land_polygons() -> list[list[list[list[float]]]]:
    """Each is its rings, of longitude and latitude."""
    polygons: list[list[list[list[float]]]] = json.loads((DATA_FOLDER / "land.json").read_bytes())["polygons"]
    return polygons


def longitude_axis(field: str) -> alt.X:
    scale = alt.Scale(domain=[-180, 180], nice=False)
    return alt.X(f"{field}:Q", title="Longitude (°)", scale=scale).axis(values=list(range(-180, 181, 60)), grid=False)


def latitude_axis(field: str) -> alt.Y:
    scale = alt.Scale(domain=[-90, 90], nice=False)
    return alt.Y(f"{field}:Q", title="Latitude (°)", scale=scale).axis(values=list(range(-90, 91, 30)), grid=False)


def coast_lines(hue: str = GREY) -> alt.Chart:
    rings = (polygon[0] for polygon in land_polygons() if len(polygon[0]) > FEWEST_POINTS)
    points = [(number, step, *point) for number, ring in enumerate(rings) for step, point in enumerate(ring)]
    chart: alt.Chart = (
        alt.Chart(pd.DataFrame(points, columns=["ring", "step", "lon", "lat"]), height=HEIGHT_PX)
        .mark_line(color=hue, strokeWidth=0.8, tooltip=None)
        .encode(longitude_axis("lon"), latitude_axis("lat"), detail="ring:N", order="step:Q")
    )
    return chart


def station_map_chart(scenario: Scenario, height_px: int) -> alt.LayerChart:
    """The stations and their coverage. A name that would run into an earlier one is left out."""
    strips = pd.DataFrame(coverage_of(scenario).strips_deg, columns=["west", "east", "south", "north"], dtype=float)
    covered = alt.Chart(strips).mark_rect(color=PALE_ORANGE, stroke=PALE_ORANGE, strokeWidth=0.6)
    labelled: list[Station] = []
    for station in scenario.stations:
        if len(scenario.stations) <= MOST_LABELS and not any(_labels_collide(station, each) for each in labelled):
            labelled.append(station)

    def at(stations: Sequence[Station]) -> alt.Chart:
        places = pd.DataFrame(
            [each.model_dump() for each in stations], columns=["name", "latitude_deg", "longitude_deg"]
        )
        chart: alt.Chart = alt.Chart(places).encode(longitude_axis("longitude_deg"), latitude_axis("latitude_deg"))
        return chart

    layers = [
        covered.encode(longitude_axis("west"), latitude_axis("south"), x2="east:Q", y2="north:Q"),
        coast_lines().properties(height=height_px),
        at(scenario.stations).mark_circle(color=ORANGE, size=45, opacity=1),
        # Near the map's edges, a name runs inwards.
        at(labelled)
        .mark_text(
            dy=-9,
            fontSize=11,
            limit=260,
            align=alt.expr("datum.longitude_deg > 135 ? 'right' : datum.longitude_deg < -135 ? 'left' : 'center'"),
        )
        .encode(text="name:N"),
    ]
    return alt.LayerChart(layer=layers)


def _labels_collide(one: Station, other: Station) -> bool:
    width_deg = LETTER_DEG * sum(min(width_in_letters(each.name), 44) for each in (one, other)) / 2
    return (
        abs(one.latitude_deg - other.latitude_deg) < LINE_DEG
        and abs(one.longitude_deg - other.longitude_deg) < width_deg
    )
