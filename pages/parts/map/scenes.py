"""A snapshot drawn in space, and on a flat map."""

from collections.abc import Iterable

import numpy as np
import pydeck as pdk
import streamlit as st

from core.base import Floats
from core.charts import CLASS_COLOURS, GREY, LABEL, SKY, YELLOW, rgb
from core.subnetwork import Link
from core.topologies import Geometry, midpoints_s
from core.visibility import earth_rotation_rad, orbit_paths_km, to_earth_fixed
from pages.shell import earth
from pages.shell.earth import Datum
from pages.shell.legend import class_legend, show_legend

from .snapshot import Snapshot

FAILED = "Has failed"
MOST_DRAWN_ORBITS = 40
CAMERA_ELEVATION_DEG, MARGIN_PX = 22, 22


def show_map_legend() -> None:
    extras = [
        ("●", GREY, FAILED),
        ("◯", "#C9B800", "Laser satellite outside the network"),
        ("━", SKY, "Laser link"),
        ("━", "#C9B800", "Just re-pointed"),
        ("━", earth.STATION_COLOUR, "Feeder link"),
        ("●", earth.STATION_COLOUR, "Ground station"),
        ("■", earth.COVERAGE_COLOUR, "Station coverage"),
    ]
    show_legend(class_legend() + extras)


def show_in_space(snapshot: Snapshot, side_px: int, key: str) -> None:
    geometry, topology, state = snapshot.schedule.geometry, snapshot.topology, snapshot.state
    satellites = _satellite_dots(snapshot, geometry.satellite_km[state] / 1000)
    stations = earth.station_dots(geometry.scenario.stations, in_space=True)

    def line(kind: str, one: Datum, other: Datum, range_km: float) -> Datum:
        return {"at": [one["at"], other["at"]], "tip": f"{kind}: {one['name']} – {other['name']}\n{range_km:,.0f} km"}

    def lasers(kind: str, links: Iterable[Link]) -> list[Datum]:
        return [line(kind, satellites[a], satellites[b], geometry.laser_km(state, (a, b))) for a, b in links]

    feeders = [
        line("Feeder link", satellites[a], stations[b], geometry.feeder_km(state, (a, b)))
        for a, b in topology.feeder_links
    ]
    path, route = snapshot.path, []
    if path:
        stops = [*(satellites[index] for index in path.satellites), stations[path.station]]
        # Streamlit fades every line after a click, so the route is drawn several times over.
        route = [{"at": [each["at"] for each in stops]}] * 4
    layers = [
        *earth.globe_layers(),
        earth.path_layer("orbits", _orbit_paths(geometry, state), rgb(GREY, 45), 1),
        earth.path_layer(
            "lasers",
            lasers("Laser link", set(topology.laser_links) - snapshot.repointed),
            rgb(SKY, 90 if path else 190),
            1.5,
        ),
        earth.path_layer(
            "repointed", lasers("Just re-pointed", snapshot.repointed), rgb(YELLOW, 130 if path else 255), 2.5
        ),
        earth.path_layer("feeders", feeders, rgb(earth.STATION_COLOUR), 3),
        earth.path_layer("route", route, rgb(LABEL), 5),
        earth.dot_layer("stations", stations, 3),
        *_satellite_layers(snapshot, satellites),
    ]
    # The camera must not depend on the hour or the round: a change in it would undo the visitor's turning.
    reach = float(np.linalg.norm(geometry.satellite_km, axis=2).max()) / 1000
    facing_deg = geometry.scenario.stations[0].longitude_deg if stations else 0
    camera = {
        "target": [0, 0, 0],
        "rotationX": CAMERA_ELEVATION_DEG,
        "rotationOrbit": -90 - facing_deg,
        "zoom": float(np.log2((side_px / 2 - MARGIN_PX) / reach)),
    }
    view = pdk.View("OrbitView", controller=True, orbitAxis="Z", orthographic=True, near=-1_000, far=1_000)
    earth.show_deck(layers, view, camera, side_px, f"space_{key}", on_pick=_pick)


def show_on_ground(snapshot: Snapshot, width_px: int, key: str) -> None:
    geometry = snapshot.schedule.geometry
    x, y, z = geometry.satellite_km[snapshot.state].T
    satellites = _satellite_dots(snapshot, np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]).T)
    stations = earth.station_dots(geometry.scenario.stations)
    layers = [
        earth.coverage_layer(geometry.scenario),
        earth.dot_layer("stations", stations, 4),
        earth.label_layer("station_names", stations, earth.STATION_COLOUR, 12),
        *_satellite_layers(snapshot, satellites),
    ]
    earth.show_flat_map(layers, width_px, f"ground_{key}", on_pick=_pick)


def _pick(objects: dict[str, list[Datum]]) -> None:
    st.session_state["picked"] = next((each["index"] for each in objects.get("satellites", ())), None)


def _satellite_dots(snapshot: Snapshot, positions: Floats) -> list[Datum]:
    schedule, outside = snapshot.schedule, snapshot.outside
    looks = [*CLASS_COLOURS.items(), (FAILED, GREY)]
    dots = []
    for index, satellite in enumerate(schedule.geometry.scenario.satellites):
        label, colour = looks[snapshot.classes[index]]
        if index in outside:
            kind = "laser, cut off"
        elif schedule.lasers[index]:
            kind = "laser"
        else:
            kind = "not yet replaced"
        dot = earth.dot(
            satellite.name, f"{satellite.orbit}, {kind}\n{label}", positions[index].round(2).tolist(), colour
        )
        dots.append(dot | {"index": index})
    return dots


def _satellite_layers(snapshot: Snapshot, dots: list[Datum]) -> list[pdk.Layer]:
    radius_px = 6 if len(dots) <= earth.MOST_LABELS else 3
    ring = {
        "filled": False,
        "stroked": True,
        "get_line_color": rgb(YELLOW),
        "get_line_width": radius_px / 3,
        "pickable": False,
    }
    named = np.flatnonzero(snapshot.schedule.lasers).tolist()
    if snapshot.picked is not None:
        named = list(snapshot.path.satellites) if snapshot.path else [snapshot.picked]
    return [
        earth.dot_layer("satellites", dots, radius_px),
        earth.dot_layer("outside", [dots[index] for index in snapshot.outside], radius_px * 1.7, **ring),
        earth.label_layer("names", [dots[index] for index in named], offset_px=-15),
    ]


def _orbit_paths(geometry: Geometry, state: int) -> list[Datum]:
    """The orbits as they lie at this moment. In a large constellation, one satellite stands for its plane."""
    satellites, start_utc = geometry.scenario.satellites, geometry.scenario.start_utc
    if len(satellites) > MOST_DRAWN_ORBITS:
        satellites = tuple({(each.orbit, each.plane or each.name): each for each in satellites}.values())
    offset_s = midpoints_s(geometry.scenario)[state]
    teme_km = orbit_paths_km(satellites, start_utc, offset_s)
    rotation_rad = earth_rotation_rad(start_utc, np.full(len(teme_km), offset_s))
    return [{"at": path} for path in (to_earth_fixed(teme_km, rotation_rad) / 1000).round(2).swapaxes(0, 1).tolist()]
