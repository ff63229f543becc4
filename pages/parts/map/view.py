"""One state of one round: in words, in space, and on a flat map."""

from collections import Counter
from dataclasses import dataclass

import numpy as np
import pydeck as pdk
import streamlit as st

from core.base import Floats, counted
from core.charts.palette import CLASS_COLOURS, GREY, SKY, rgb
from core.formats import to_csv
from core.metrics import A4, LINK_COLUMNS, Geometry, NetworkRound, midpoints_s
from core.programme import Order
from core.subnetwork import Subnetwork, solver_name
from core.visibility import earth_rotation_rad, orbit_paths_km, to_earth_fixed
from pages.shell import earth, results
from pages.shell.earth import Datum
from pages.shell.frame import download_file
from pages.shell.legend import class_legend, show_legend

CUT_OFF_COLOUR = "#F0E442"
MOST_DRAWN_ORBITS = 40


@dataclass(frozen=True)
class Snapshot:
    launch_round: NetworkRound
    state: int

    @property
    def topology(self) -> Subnetwork:
        return self.launch_round.topologies[self.state]

    @property
    def cut_off(self) -> list[int]:
        """Laser satellites outside the network."""
        return np.flatnonzero(self.launch_round.lasers & ~self.launch_round.members[self.state]).tolist()


def summary(snapshot: Snapshot) -> str:
    topology, lasers = snapshot.topology, int(snapshot.launch_round.lasers.sum())
    stranded = counted(
        int((snapshot.launch_round.classes_at(snapshot.state) == A4).sum()), "satellite has", "satellites have"
    )
    if not lasers:
        return f"No laser satellite has been launched, and **{stranded}** no way to the ground (A4)."
    return (
        f"**{len(topology.satellites)} of {counted(lasers, 'laser satellite')}** connected to the ground, by "
        f"{counted(len(topology.laser_links), 'laser link')} and {counted(len(topology.feeder_links), 'feeder link')}. "
        f"**{stranded}** no way to the ground (A4)."
    )


def show_map_legend() -> None:
    extras = [
        ("◯", "#C9B800", "Laser satellite cut off from the network"),
        ("━", SKY, "Laser link"),
        ("━", earth.STATION_COLOUR, "Feeder link"),
        ("●", earth.STATION_COLOUR, "Ground station"),
        ("■", earth.COVERAGE_COLOUR, "Station coverage"),
    ]
    show_legend(class_legend() + extras)


def show_in_space(snapshot: Snapshot, width_px: int, key: str) -> None:
    geometry, topology, state = snapshot.launch_round.geometry, snapshot.topology, snapshot.state
    position = geometry.satellite_km[snapshot.state] / 1000
    satellites = _satellite_dots(snapshot, position)
    stations = earth.station_dots(geometry.scenario.stations, in_space=True)

    def link(kind: str, one: Datum, other: Datum, range_km: float) -> Datum:
        return {
            "at": [one["at"], other["at"]],
            "tip": f"{kind}: {one['name']} – {other['name']}\n{range_km:,.0f} km",
        }

    lasers = [
        link("Laser link", satellites[a], satellites[b], geometry.laser_km(state, (a, b)))
        for a, b in topology.laser_links
    ]
    feeders = [
        link("Feeder link", satellites[a], stations[b], geometry.feeder_km(state, (a, b)))
        for a, b in topology.feeder_links
    ]
    layers = [
        *earth.globe_layers(),
        earth.path_layer("orbits", _orbit_paths(geometry, snapshot.state), rgb(GREY, 45), 1),
        earth.path_layer("lasers", lasers, rgb(SKY, 200), 1.5),
        earth.path_layer("feeders", feeders, rgb(earth.STATION_COLOUR), 3),
        earth.dot_layer("stations", stations, 3.5),
        *_satellite_layers(snapshot, satellites),
    ]
    height_px = min(width_px, 620)
    reach = float(np.linalg.norm(geometry.satellite_km[0], axis=1).max()) / 1000
    facing_deg = geometry.scenario.stations[0].longitude_deg if stations else 0
    camera = {
        "target": [0, 0, 0],
        "rotationX": 22,
        "rotationOrbit": -90 - facing_deg,
        "zoom": float(np.log2(height_px / (2.35 * reach))),
    }
    view = pdk.View("OrbitView", controller=True, orbitAxis="Z", near=0.1, far=50)
    earth.show_deck(layers, view, camera, height_px, f"space_{key}")


def show_on_ground(snapshot: Snapshot, width_px: int, key: str) -> None:
    scenario = snapshot.launch_round.geometry.scenario
    x, y, z = snapshot.launch_round.geometry.satellite_km[snapshot.state].T
    satellites = _satellite_dots(snapshot, np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]).T)
    stations = earth.station_dots(scenario.stations)
    roomy = len(stations) <= 12 and width_px > earth.FULL_WIDTH_PX / 2
    coverage = earth.coverage_areas(scenario, commonest_orbit(snapshot.launch_round.geometry)[1])
    layers = [
        earth.area_layer("coverage", coverage, rgb(earth.COVERAGE_COLOUR, 60)),
        earth.dot_layer("stations", stations, 4),
        earth.label_layer("station_names", stations if roomy else [], earth.STATION_COLOUR, 12),
        *_satellite_layers(snapshot, satellites),
    ]
    earth.show_flat_map(layers, width_px, f"ground_{key}")


def commonest_orbit(geometry: Geometry) -> tuple[str, float]:
    """The class with the most satellites, and its median radius in km."""
    orbits = np.array([satellite.orbit for satellite in geometry.scenario.satellites])
    orbit = Counter(orbits.tolist()).most_common(1)[0][0]
    return orbit, float(np.median(np.linalg.norm(geometry.satellite_km[0, orbits == orbit], axis=1)))


def offer_link_schedule(launch_round: NetworkRound, file_name: str) -> None:
    label = "Download this round's link schedule (CSV)"
    download_file(label, lambda: to_csv(launch_round.link_schedule(), LINK_COLUMNS), file_name)


def offer_solver_check(snapshot: Snapshot, launches: Order, key: str) -> None:
    meaning = "Solves this state's integer programme and its dense topology, and compares them with what is drawn."
    solver, scenario = solver_name(), snapshot.launch_round.geometry.scenario
    if not st.button(f"Re-solve with {solver}", key=f"solver_{key}", help=meaning):
        return
    drawn, found, proven = results.check_state(scenario, launches, snapshot.state, snapshot.topology)
    figures = "{} satellites, support {}, {} laser links".format
    if not proven:
        st.warning(f"{solver} ran out of time, at {figures(*found)}. Drawn: {figures(*drawn)}.")
    elif found == drawn:
        st.success(f"{solver} agrees: {figures(*found)}.")
    else:
        st.error(f"{solver} finds {figures(*found)}. Drawn: {figures(*drawn)}.")


def _satellite_dots(snapshot: Snapshot, positions: Floats) -> list[Datum]:
    launch_round, cut_off = snapshot.launch_round, snapshot.cut_off
    looks, classes = list(CLASS_COLOURS.items()), launch_round.classes_at(snapshot.state)
    dots = []
    for index, satellite in enumerate(launch_round.geometry.scenario.satellites):
        label, colour = looks[classes[index]]
        kind = "laser, cut off" if index in cut_off else "laser" if launch_round.lasers[index] else "not yet replaced"
        dots.append(
            earth.dot(satellite.name, f"{satellite.orbit}, {kind}\n{label}", positions[index].round(2).tolist(), colour)
        )
    return dots


def _satellite_layers(snapshot: Snapshot, dots: list[Datum]) -> list[pdk.Layer]:
    radius_px = 6 if len(dots) <= earth.MOST_LABELS else 3
    ring = {"filled": False, "stroked": True, "get_line_color": rgb(CUT_OFF_COLOUR), "get_line_width": radius_px / 3}
    lasers = [dots[index] for index in np.flatnonzero(snapshot.launch_round.lasers)]
    return [
        earth.dot_layer("satellites", dots, radius_px),
        earth.dot_layer("cut_off", [dots[index] for index in snapshot.cut_off], radius_px * 1.7, **ring),
        earth.label_layer("names", lasers, offset_px=-17),
    ]


def _orbit_paths(geometry: Geometry, state: int) -> list[Datum]:
    """The orbits as they lie at this moment. In a large constellation, one satellite stands for its plane."""
    satellites = geometry.scenario.satellites
    if len(satellites) > MOST_DRAWN_ORBITS:
        satellites = tuple({(each.orbit, each.plane or each.name): each for each in satellites}.values())
    offset_s = midpoints_s(geometry.scenario)[state]
    teme_km = orbit_paths_km(satellites, geometry.scenario.start_utc, offset_s)
    rotation_rad = earth_rotation_rad(geometry.scenario.start_utc, np.full(len(teme_km), offset_s))
    return [{"at": path} for path in (to_earth_fixed(teme_km, rotation_rad) / 1000).round(2).swapaxes(0, 1).tolist()]
