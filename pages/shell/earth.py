"""The Earth, drawn offline: land from Natural Earth, with no borders and no tiles."""

import json
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any

import numpy as np
import pydeck as pdk
import streamlit as st

from core import Scenario, Station
from core.base import Floats
from core.charts import land_polygons
from core.charts.palette import COAST, LABEL, LAND, ORANGE, PURPLE, SEA, rgb
from core.scenario.constellation import EARTH_RADIUS_KM
from core.visibility import above_mask, station_frames, unit_vectors

Datum = dict[str, Any]
STATION_COLOUR, COVERAGE_COLOUR = ORANGE, PURPLE
MOST_LABELS = 40
FULL_WIDTH_PX = 960


class _CompactDeck(pdk.Deck):  # type: ignore[misc]
    def to_json(self) -> str:
        """pydeck indents its JSON, which takes Python's slow encoder and four times the bytes."""
        return json.dumps(self, default=pdk.bindings.json_tools.default_serialize, separators=(",", ":"))


def show_deck(layers: list[pdk.Layer], view: pdk.View, camera: Datum, height_px: int, key: str) -> None:
    deck = _CompactDeck(layers, [view], initial_view_state=camera, map_provider=None, tooltip={"text": "{tip}"})
    with st.container(key=f"map_{key}"):
        st.pydeck_chart(deck, height=height_px)


def show_flat_map(layers: list[pdk.Layer], width_px: int, key: str) -> None:
    """Longitude and latitude as plain x and y, which also shows the poles."""
    sea = [{"at": [[-180, -90], [180, -90], [180, 90], [-180, 90]]}]
    ground = [
        area_layer("sea", sea, rgb(SEA)),
        area_layer("land", [{"at": each} for each in land_polygons()], rgb(LAND)),
    ]
    camera = {"target": [0, 0, 0], "zoom": float(np.log2(width_px / 368))}
    view = pdk.View("OrthographicView", controller={"scrollZoom": False}, flipY=False)
    show_deck(ground + layers, view, camera, width_px // 2, key)


def globe_layers() -> list[pdk.Layer]:
    """Earth-fixed, in thousands of kilometres."""
    faces, coasts = _globe_shapes()
    return [area_layer("globe", faces, rgb(SEA), _full3d=True), path_layer("coasts", coasts, rgb(COAST), 1)]


def area_layer(name: str, areas: list[Datum], colour: list[int], **options: Any) -> pdk.Layer:
    layer = pdk.Layer("SolidPolygonLayer", areas, id=name, get_polygon="at", get_fill_color=colour)
    vars(layer).update(options)
    return layer


def path_layer(name: str, paths: list[Datum], colour: list[int], width_px: float) -> pdk.Layer:
    style = {"get_color": colour, "get_width": width_px, "width_units": "'pixels'", "billboard": True}
    return pdk.Layer("PathLayer", paths, id=name, get_path="at", pickable=any("tip" in each for each in paths), **style)


def dot_layer(name: str, dots: list[Datum], radius_px: float, **style: Any) -> pdk.Layer:
    style = {"get_fill_color": "colour", "radius_units": "'pixels'", "line_width_units": "'pixels'"} | style
    return pdk.Layer(
        "ScatterplotLayer",
        dots,
        id=name,
        get_position="at",
        get_radius=radius_px,
        billboard=True,
        pickable=True,
        **style,
    )


def label_layer(name: str, dots: list[Datum], colour: str = LABEL, offset_px: int = -13) -> pdk.Layer:
    """Names beside the dots, unless there are too many to read."""
    style = {
        "get_size": 12,
        "get_color": rgb(colour),
        "get_pixel_offset": [0, offset_px],
        "character_set": "'auto'",
        "parameters": {"depthCompare": "always"},
    }
    shown = dots if len(dots) <= MOST_LABELS else []
    return pdk.Layer(
        "TextLayer", shown, id=name, get_position="at", get_text="name", font_family="'sans-serif'", **style
    )


def dot(name: str, detail: str, position: Sequence[float], colour: str) -> Datum:
    # deck.gl runs a string that starts with "@@" as an expression.
    name = f" {name}" if name.startswith("@@") else name
    return {"name": name, "tip": f"{name}\n{detail}", "at": list(position), "colour": rgb(colour)}


def station_dots(stations: Sequence[Station], *, in_space: bool = False) -> list[Datum]:
    places = [[each.longitude_deg, each.latitude_deg] for each in stations]
    positions = (station_frames(stations)[0] * 1.03e-3).tolist() if in_space else places
    return [
        dot(each.name, f"Station at {each.latitude_deg:.2f}°, {each.longitude_deg:.2f}°", position, STATION_COLOUR)
        for each, position in zip(stations, positions, strict=True)
    ]


@lru_cache(8)
def coverage_areas(scenario: Scenario, orbit_radius_km: float) -> list[Datum]:
    """Where a satellite at this radius is in sight of some station, as strips half a degree high."""
    station_km, zenith = station_frames(scenario.stations)
    mask_deg = np.array([scenario.mask_deg_of(each) for each in scenario.stations])
    step_deg = 0.5 if len(mask_deg) <= 100 else 1.0
    edges_deg = np.arange(-180, 180 + step_deg, step_deg)
    strips = []
    for south in np.arange(-90, 90, step_deg).tolist():
        ring = unit_vectors(*np.broadcast_arrays(south + step_deg / 2, edges_deg[:-1] + step_deg / 2))
        seen = above_mask(orbit_radius_km * ring, station_km, zenith, mask_deg).any(axis=1)
        for west, east in edges_deg[np.diff(seen, prepend=False, append=False)].reshape(-1, 2).tolist():
            strips.append({"at": [[west, south], [east, south], [east, south + step_deg], [west, south + step_deg]]})
    return strips


@cache
def _globe_shapes() -> tuple[list[Datum], list[Datum]]:
    def on_sphere(places: Floats, lift: float) -> Datum:
        return {"at": (unit_vectors(places[:, 1], places[:, 0]) * EARTH_RADIUS_KM * lift / 1000).round(2).tolist()}

    corners = np.array([[0, 0], [12, 0], [12, 12], [0, 12]])
    faces = [on_sphere(corners + np.array([x, y]), 1) for x in range(-180, 180, 12) for y in range(-90, 90, 12)]
    rings = (np.array(polygon[0]) for polygon in land_polygons() if len(polygon[0]) > 12)
    return faces, [on_sphere(ring[ring[:, 1] > -89], 1.02) for ring in rings]
