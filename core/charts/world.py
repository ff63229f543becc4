"""Flat maps as charts, with longitude and latitude as plain axes. Land is from Natural Earth."""

import json
from functools import cache

import altair as alt
import pandas as pd

from ..storage import DATA_FOLDER
from .palette import GREY

HEIGHT_PX = 440
# Smaller islands would be less than a pixel.
FEWEST_POINTS = 12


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
