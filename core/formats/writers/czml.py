"""A link schedule as CZML, which Cesium plays."""

import json
from collections import defaultdict
from typing import Any

import numpy as np

from ...topologies import LinkSchedule, track_times_s

Packet = dict[str, Any]
COLOURS = {"laser": (86, 180, 233, 255), "feeder": (230, 159, 0, 255), "old": (138, 143, 152, 255)}
SPEED = 600


def to_czml(schedule: LinkSchedule) -> bytes:
    """Positions are Earth-fixed, as CZML's inertial frame is not SGP4's. No name goes where Cesium expects HTML."""
    geometry, scenario = schedule.geometry, schedule.geometry.scenario

    def interval(first: int, end: int) -> str:
        return "/".join(f"{geometry.state_start_utc(state).isoformat()}Z" for state in (first, end))

    window, start = interval(0, scenario.time.laser_states), f"{scenario.start_utc.isoformat()}Z"
    clock = {"interval": window, "currentTime": start, "multiplier": SPEED}
    packets: list[Packet] = [{"id": "document", "name": scenario.name, "version": "1.0", "clock": clock}]
    satellite_ids = [f"satellite-{each.norad_id}" for each in scenario.satellites]
    station_ids = [f"station-{number}" for number in range(1, len(scenario.stations) + 1)]

    offsets_s, _ = track_times_s(scenario)
    for index, track_km in enumerate(geometry.tracks_km(offsets_s).swapaxes(0, 1)):
        samples = np.column_stack([offsets_s, (1000 * track_km).round()]).ravel().tolist()
        position = {
            "epoch": start,
            "interpolationAlgorithm": "LAGRANGE",
            "interpolationDegree": 7,
            "cartesian": samples,
        }
        look = "laser" if schedule.lasers[index] else "old"
        packets.append(
            _point(satellite_ids[index], scenario.satellites[index].name, position, look) | {"availability": window}
        )
    for station_id, station, place_km in zip(station_ids, scenario.stations, geometry.station_km, strict=True):
        packets.append(_point(station_id, station.name, {"cartesian": (1000 * place_km).round().tolist()}, "feeder"))

    intervals = defaultdict(list)
    for first, kind, one, other, end, _ in schedule.contacts:
        far_id = (satellite_ids if kind == "laser" else station_ids)[other]
        intervals[kind, satellite_ids[one], far_id].append(interval(first, end))
    for (kind, *ends), availability in intervals.items():
        line = {
            "positions": {"references": [f"{end}#position" for end in ends]},
            "arcType": "NONE",
            "material": {"solidColor": {"color": {"rgba": COLOURS[kind]}}},
        }
        packets.append({"id": "_".join([kind, *ends]), "availability": availability, "polyline": line})
    return json.dumps(packets, ensure_ascii=False, separators=(",", ":")).encode()


def _point(packet_id: str, name: str, position: Packet, look: str) -> Packet:
    return {
        "id": packet_id,
        "name": name,
        "position": {"referenceFrame": "FIXED"} | position,
        "point": {"pixelSize": 8, "color": {"rgba": COLOURS[look]}},
        "label": {"text": name, "font": "12px sans-serif", "pixelOffset": {"cartesian2": [0, -14]}},
    }
