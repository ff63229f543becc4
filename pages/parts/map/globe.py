"""A snapshot round a globe. Heights are shrunk, so that the Earth is large, and links bend round it."""

import json
from typing import Any

import numpy as np
import pydeck as pdk
import streamlit as st

from core.base import Floats, _, translated
from core.charts import DARK_ORANGE, MID_BLUE, MOST_LABELS, ORANGE, Snapshot, rgb
from core.scenario import EARTH_RADIUS_KM
from pages.shell.frame import note

from .earth import Datum, globe_faces
from .view import pick_satellite

HEIGHT_PX, MARGIN_PX, CAMERA_ELEVATION_DEG = 480, 20, 22
# A distance of r Earth radii from the centre is drawn at r to this power, and a little above the land.
HEIGHT_POWER, LIFT = 0.2, 1.025
POINTS_OF_A_LINK, LABEL_CHARACTERS = 16, 16
SEA_AND_LAND = {"light": ("#EEF1F5", "#CDD1D8"), "dark": ("#1A2029", "#3B424D")}


class _CompactDeck(pdk.Deck):  # type: ignore[misc]
    def to_json(self) -> str:
        """pydeck indents its JSON, which takes Python's slow encoder and four times the bytes."""
        return json.dumps(self, default=pdk.bindings.json_tools.default_serialize, separators=(",", ":"))


def show_globe(snapshot: Snapshot, name: str) -> None:
    geometry, key = snapshot.schedule.geometry, f"space_{name}"
    # The camera must not depend on the hour or the round: a change in it would undo the visitor's turning.
    reach = float(np.linalg.norm(_drawn_at(geometry.satellite_km), axis=-1).max())
    facing_deg = geometry.scenario.stations[0].longitude_deg if geometry.scenario.stations else 0
    camera = {"target": [0, 0, 0], "rotationX": CAMERA_ELEVATION_DEG, "rotationOrbit": -90 - facing_deg}
    camera["zoom"] = float(np.log2((HEIGHT_PX / 2 - MARGIN_PX) / reach))
    view = pdk.View("OrbitView", controller={"scrollZoom": False}, orbitAxis="Z", orthographic=True, near=-1e3, far=1e3)
    layers = [*_earth_layers(), *_network_layers(snapshot)]
    deck = _CompactDeck(layers, [view], initial_view_state=camera, map_provider=None, tooltip={"text": "{tip}"})

    def pick() -> None:
        clicked = st.session_state[key].selection.objects.get("satellites", ())
        pick_satellite(snapshot, next((each["index"] for each in clicked), None))

    st.pydeck_chart(deck, height=HEIGHT_PX, key=key, on_select=pick)
    note(_("Drag to turn the globe. Heights are not to scale, so straight links are drawn bent. Land: Natural Earth."))


def _drawn_at(position_km: Floats) -> Floats:
    """Shapes (..., 3) -> (..., 3), in Earth radii."""
    radii = np.linalg.norm(position_km, axis=-1, keepdims=True) / EARTH_RADIUS_KM
    return np.asarray(position_km / EARTH_RADIUS_KM * LIFT * radii ** (HEIGHT_POWER - 1))


def _earth_layers() -> list[pdk.Layer]:
    layers = []
    hues = SEA_AND_LAND[st.context.theme.type or "light"]
    for name, faces, hue in zip(("oceans", "continents"), globe_faces(), hues, strict=True):
        layers.append(pdk.Layer("SolidPolygonLayer", faces, id=name, get_polygon="at", get_fill_color=rgb(hue)))
        vars(layers[-1]).update(_full3d=True, material=False)
    return layers


def _network_layers(snapshot: Snapshot) -> list[pdk.Layer]:
    geometry, topology = snapshot.schedule.geometry, snapshot.topology
    scenario, places = geometry.scenario, _drawn_at(geometry.satellite_km[snapshot.state])
    satellites = [
        _dot(each.name, translated(snapshot.describe(index)), places[index], snapshot.standings[index].hue)
        | {"index": index}
        for index, each in enumerate(scenario.satellites)
    ]
    sites = zip(scenario.stations, _drawn_at(geometry.station_km), strict=True)
    stations = [_dot(each.name, _("Station"), place, DARK_ORANGE) for each, place in sites]
    to_ground, others = list[Datum](), list[Datum]()
    for one, other in topology.laser_links:
        is_on_the_way = snapshot.leads_to_ground(one, other)
        (to_ground if is_on_the_way else others).append(_link(satellites[one], satellites[other]))
    feeders = [_link(satellites[one], stations[other]) for one, other in topology.feeder_links]
    is_few = len(satellites) <= MOST_LABELS
    radius_px = 6 if is_few else 3
    ring = {"filled": False, "stroked": True, "get_line_color": rgb(MID_BLUE), "get_line_width": 2, "pickable": False}
    named = [each for each, is_new in zip(satellites, snapshot.schedule.lasers, strict=True) if is_new and is_few]
    if snapshot.path:
        named = [satellites[index] for index in snapshot.path.satellites]
    return [
        _link_layer("lasers", others, rgb(MID_BLUE, 60), 1),
        _link_layer("to_ground", to_ground, rgb(MID_BLUE), 2.2),
        _link_layer("feeders", feeders, rgb(ORANGE), 3.5),
        _dot_layer("stations", stations, 4),
        _dot_layer("satellites", satellites, radius_px),
        _dot_layer("left_out", [satellites[index] for index in snapshot.left_out], radius_px * 1.7, **ring),
        _label_layer([*named, *(stations if len(stations) <= MOST_LABELS else ())]),
    ]


def _dot(name: str, detail: str, place: Floats, hue: str) -> Datum:
    # deck.gl runs a string that starts with "@@" as an expression.
    name = f" {name}" if name.startswith("@@") else name
    label = name if len(name) <= LABEL_CHARACTERS else f"{name[: LABEL_CHARACTERS - 1]}…"
    return {"name": name, "label": label, "tip": f"{name}\n{detail}", "at": place.round(3).tolist(), "colour": rgb(hue)}


def _link(one: Datum, other: Datum) -> Datum:
    """Along the great circle, at a height that changes evenly."""
    chord = np.linspace(one["at"], other["at"], POINTS_OF_A_LINK)
    distances = np.linalg.norm(chord, axis=1, keepdims=True)
    arc = chord / distances * np.linspace(distances[0], distances[-1], POINTS_OF_A_LINK)
    return {"at": arc.round(3).tolist(), "tip": f"{one['name']} – {other['name']}"}


def _link_layer(name: str, links: list[Datum], colour: list[int], width_px: float) -> pdk.Layer:
    style = {"get_color": colour, "get_width": width_px, "width_units": "'pixels'", "billboard": True}
    return pdk.Layer("PathLayer", links, id=name, get_path="at", pickable=True, **style)


def _dot_layer(name: str, dots: list[Datum], radius_px: float, **more: Any) -> pdk.Layer:
    style = {"get_fill_color": "colour", "radius_units": "'pixels'", "line_width_units": "'pixels'"}
    options = style | {"pickable": True, "billboard": True} | more
    return pdk.Layer("ScatterplotLayer", dots, id=name, get_position="at", get_radius=radius_px, **options)


def _label_layer(dots: list[Datum]) -> pdk.Layer:
    style = {"get_size": 12, "get_color": "colour", "get_pixel_offset": [0, -15], "character_set": "'auto'"}
    return pdk.Layer(
        "TextLayer", dots, id="names", get_position="at", get_text="label", font_family="'sans-serif'", **style
    )
