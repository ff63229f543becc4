"""A snapshot on the flat map."""

import altair as alt
import numpy as np

from ..base import Row, _, translated
from .labels import tips
from .palette import MID_BLUE, ORANGE
from .snapshot import Snapshot
from .world import (
    MOST_LABELS,
    NARROW_PX,
    WIDE_PX,
    Label,
    ground_layers,
    name_layer,
    on_the_map,
    station_labels,
    station_layer,
)

PICKED = "picked"
# Width in pixels, and opacity.
TO_GROUND, OTHER_LINK, FEEDER_LINK = (2.2, 0.9), (0.8, 0.25), (3.5, 1.0)


def network_map_chart(snapshot: Snapshot, *, is_narrow: bool = False) -> alt.LayerChart:
    """Each satellite is over its place on the ground. A click selects one's `index`."""
    geometry = snapshot.schedule.geometry
    scenario = geometry.scenario
    x, y, z = geometry.satellite_km[snapshot.state].T
    places = np.degrees([np.arctan2(y, x), np.arctan2(z, np.hypot(x, y))]).T.round(2).tolist()
    labels = [
        Label(satellite.name, lon, lat, standing.hue)
        for satellite, (lon, lat), standing in zip(scenario.satellites, places, snapshot.standings, strict=True)
    ]
    dots: list[Row] = [
        label._asdict() | {"index": index, "standing": translated(snapshot.describe(index))}
        for index, label in enumerate(labels)
    ]
    area = f"width * {0.14 if len(dots) <= MOST_LABELS else 0.03}"
    circles = on_the_map(dots).mark_circle(
        size=alt.expr(area), opacity=1, cursor="pointer", color=alt.expr("datum.ink")
    )
    stations = station_labels(scenario.stations)
    named_stations = stations if len(stations) <= MOST_LABELS else []
    picked = alt.selection_point(PICKED, fields=["index"], toggle=False)
    tooltip = tips({"name:N": _("name"), "standing:N": _("status")})
    layers = [
        *ground_layers(scenario),
        *_link_layer(snapshot, labels),
        *station_layer(stations, is_large=bool(named_stations)),
        circles.encode(tooltip=tooltip).add_params(picked),
    ]
    if left_out := [dots[index] for index in snapshot.left_out]:
        rings = on_the_map(left_out).mark_point(
            size=alt.expr(f"2.6 * {area}"), color=MID_BLUE, strokeWidth=2, opacity=1
        )
        layers.append(rings.encode(tooltip=tooltip))
    # Where names compete for room, stations win, then those on the picked path, and then new satellites.
    first = snapshot.path.satellites if snapshot.path else ()
    named = sorted(range(len(labels)), key=lambda index: (index not in first, not snapshot.schedule.lasers[index]))
    shown = [*named_stations, *(labels[index] for index in (named if len(named) <= MOST_LABELS else first))]
    return alt.LayerChart(layer=[*layers, *name_layer(shown, shown, NARROW_PX if is_narrow else WIDE_PX)])


def _link_layer(snapshot: Snapshot, satellites: list[Label]) -> list[alt.Chart]:
    stations, lines = snapshot.schedule.geometry.scenario.stations, []
    for one, other in snapshot.topology.laser_links:
        look = TO_GROUND if snapshot.leads_to_ground(one, other) else OTHER_LINK
        lines += _lines(satellites[one], satellites[other], look)
    for one, other in snapshot.topology.feeder_links:
        station = stations[other]
        end = Label(station.name, station.longitude_deg, station.latitude_deg, ORANGE)
        lines += _lines(satellites[one], end, FEEDER_LINK)
    rules = on_the_map(lines).mark_rule(
        clip=True, color=alt.expr("datum.ink"), strokeWidth=alt.expr("datum.width"), opacity=alt.expr("datum.opacity")
    )
    return [rules.encode(x2="end_lon:Q", y2="end_lat:Q", tooltip=tips({"link:N": _("link")}))] if lines else []


def _lines(start: Label, end: Label, look: tuple[float, float]) -> list[Row]:
    """The short way round. A link that crosses the map's edge is drawn from both sides."""
    width_px, opacity = look
    eastward_deg = (end.lon - start.lon + 180) % 360 - 180
    line: Row = {"link": f"{start.name} – {end.name}", "lat": start.lat, "end_lat": end.lat}
    line |= {"ink": end.ink, "width": width_px, "opacity": opacity}
    starts_deg = [start.lon] if abs(start.lon + eastward_deg) <= 180 else [start.lon, end.lon - eastward_deg]
    return [line | {"lon": each, "end_lon": each + eastward_deg} for each in starts_deg]
