"""The Earth, drawn offline: land from Natural Earth, with no borders and no tiles."""

import json
import math
from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise
from typing import Any

import numpy as np
import pydeck as pdk
import streamlit as st

from core import Scenario, Station
from core.charts import CONTINENT, LABEL, LAND, OCEAN, ORANGE, SEA, land_polygons, rgb
from core.scenario import EARTH_RADIUS_KM
from core.visibility import coverage_of, station_frames, unit_vectors

Datum = dict[str, Any]
Picked = Callable[[dict[str, list[Datum]]], None]
STATION_COLOUR, COVERAGE_COLOUR = ORANGE, ORANGE
MOST_LABELS, LABEL_CHARACTERS = 40, 16
FULL_WIDTH_PX = 960
FACE_DEG, STRIP_DEG, NARROWEST_LAND_DEG = 12, 2, 0.7


class _CompactDeck(pdk.Deck):  # type: ignore[misc]
    def to_json(self) -> str:
        """pydeck indents its JSON, which takes Python's slow encoder and four times the bytes."""
        return json.dumps(self, default=pdk.bindings.json_tools.default_serialize, separators=(",", ":"))


def show_deck(
    layers: list[pdk.Layer], view: pdk.View, camera: Datum, height_px: int, key: str, on_pick: Picked | None = None
) -> None:
    """`on_pick` gets the clicked objects by layer."""
    deck = _CompactDeck(layers, [view], initial_view_state=camera, map_provider=None, tooltip={"text": "{tip}"})
    with st.container(key=f"map_{key}"):
        if on_pick:
            st.pydeck_chart(
                deck, height=height_px, key=key, on_select=lambda: on_pick(st.session_state[key].selection.objects)
            )
        else:
            st.pydeck_chart(deck, height=height_px)


def show_flat_map(layers: list[pdk.Layer], width_px: int, key: str, on_pick: Picked | None = None) -> None:
    """Longitude and latitude as plain x and y, which also shows the poles."""
    sea = [{"at": [[-180, -90], [180, -90], [180, 90], [-180, 90]]}]
    ground = [
        area_layer("sea", sea, rgb(SEA)),
        area_layer("land", [{"at": each} for each in land_polygons()], rgb(LAND)),
    ]
    camera = {"target": [0, 0, 0], "zoom": float(np.log2(width_px / 368))}
    view = pdk.View("OrthographicView", controller={"scrollZoom": False}, flipY=False)
    show_deck(ground + layers, view, camera, width_px // 2, key, on_pick)


def globe_layers() -> list[pdk.Layer]:
    """Earth-fixed, in thousands of kilometres."""
    sea, land = _globe_faces()
    return [
        area_layer("oceans", sea, rgb(OCEAN), _full3d=True),
        area_layer("continents", land, rgb(CONTINENT), _full3d=True),
    ]


def area_layer(name: str, areas: list[Datum], colour: list[int], **options: Any) -> pdk.Layer:
    layer = pdk.Layer("SolidPolygonLayer", areas, id=name, get_polygon="at", get_fill_color=colour)
    vars(layer).update(options)
    return layer


def path_layer(name: str, paths: list[Datum], colour: list[int], width_px: float) -> pdk.Layer:
    style = {"get_color": colour, "get_width": width_px, "width_units": "'pixels'", "billboard": True}
    return pdk.Layer("PathLayer", paths, id=name, get_path="at", pickable=any("tip" in each for each in paths), **style)


def dot_layer(name: str, dots: list[Datum], radius_px: float, **style: Any) -> pdk.Layer:
    style = {
        "pickable": True,
        "get_fill_color": "colour",
        "radius_units": "'pixels'",
        "line_width_units": "'pixels'",
    } | style
    return pdk.Layer(
        "ScatterplotLayer", dots, id=name, get_position="at", get_radius=radius_px, billboard=True, **style
    )


def label_layer(name: str, dots: list[Datum], colour: str = LABEL, offset_px: int = -13) -> pdk.Layer:
    """Names beside the dots, unless there are too many to read. Of two that would collide, one is hidden."""
    style = {
        "get_size": 12,
        "get_color": rgb(colour),
        "get_pixel_offset": [0, offset_px],
        "character_set": "'auto'",
        "parameters": {"depthCompare": "always"},
        "extensions": [{"@@type": "CollisionFilterExtension"}],
        # The filter keeps a label only if it covers its own dot, so an unseen backing reaches that far.
        "background": True,
        "get_background_color": [0, 0, 0, 1],
        "background_padding": [4, max(offset_px, 2), 4, max(-offset_px, 2)],
    }
    shown = dots if len(dots) <= MOST_LABELS else []
    return pdk.Layer(
        "TextLayer", shown, id=name, get_position="at", get_text="label", font_family="'sans-serif'", **style
    )


def dot(name: str, detail: str, position: Sequence[float], colour: str) -> Datum:
    # deck.gl runs a string that starts with "@@" as an expression.
    name = f" {name}" if name.startswith("@@") else name
    label = name if len(name) <= LABEL_CHARACTERS else f"{name[: LABEL_CHARACTERS - 1]}…"
    return {"name": name, "label": label, "tip": f"{name}\n{detail}", "at": list(position), "colour": rgb(colour)}


def station_dots(stations: Sequence[Station], *, in_space: bool = False) -> list[Datum]:
    places = [[each.longitude_deg, each.latitude_deg] for each in stations]
    positions = (station_frames(stations)[0] * 1.03e-3).tolist() if in_space else places
    return [
        dot(each.name, f"Station at {each.latitude_deg:.2f}°, {each.longitude_deg:.2f}°", position, STATION_COLOUR)
        for each, position in zip(stations, positions, strict=True)
    ]


def coverage_layer(scenario: Scenario) -> pdk.Layer:
    areas = [{"at": [[w, s], [e, s], [e, n], [w, n]]} for w, e, s, n in coverage_of(scenario).strips_deg]
    return area_layer("coverage", areas, rgb(COVERAGE_COLOUR, 60))


@cache
def _globe_faces() -> tuple[list[Datum], list[Datum]]:
    """Flat faces small enough to pass for a sphere: all of it, and a little above that, the land in strips."""

    def face(west: float, east: float, south: float, north: float, lift: float) -> Datum:
        corners = unit_vectors(np.array([south, south, north, north]), np.array([west, east, east, west]))
        return {"at": (corners * EARTH_RADIUS_KM * lift / 1000).round(2).tolist()}

    sea = [
        face(x, x + FACE_DEG, y, y + FACE_DEG, 1) for x in range(-180, 180, FACE_DEG) for y in range(-90, 90, FACE_DEG)
    ]
    rings = [np.array(ring) for polygon in land_polygons() for ring in polygon]
    # Each stretch of coast runs from (x1, y1) to (x2, y2), in longitude and latitude.
    x1, y1 = np.concatenate(rings).T
    x2, y2 = np.concatenate([np.roll(ring, 1, axis=0) for ring in rings]).T
    land = []
    for south in range(-90, 90, STRIP_DEG):
        middle = south + STRIP_DEG / 2
        crosses = (y1 > middle) != (y2 > middle)
        share_to_crossing = (middle - y1[crosses]) / (y2 - y1)[crosses]
        shores = np.sort(x1[crosses] + share_to_crossing * (x2 - x1)[crosses])
        # Going east, the shores lead onto land and off it in turn.
        for west, east in shores.reshape(-1, 2).tolist():
            if east - west > NARROWEST_LAND_DEG:
                faces = math.ceil((east - west) / FACE_DEG)
                edges = np.linspace(west, east, faces + 1).tolist()
                land += [face(*pair, south, south + STRIP_DEG, 1.015) for pair in pairwise(edges)]
    return sea, land
