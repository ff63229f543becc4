"""From the rows of a source table to stations, with errors that name the row and the value."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy as np

from ...base import Floats, InputError, listed
from ...scenario import Station
from ...scenario.stations import with_distinct_names
from ...visibility.propagation import geodetic_of
from ..results import unguarded
from .columns import ROLES, ColumnMap, angle_parts
from .headers import read_heading
from .quantities import METRES, NO_VALUE, parse_angle, parse_length_m
from .source import SourceTable

PLAUSIBLE_HEIGHTS_M = (-500, 6_000)
SURFACE_RADII_KM = (6_340, 6_400)
MOST_NAMED = 5


def to_stations(source: SourceTable, columns: ColumnMap) -> tuple[tuple[Station, ...], tuple[str, ...]]:
    """The stations, and warnings about them."""
    if not ({"latitude", "longitude"} <= columns.used.keys() or {"x", "y", "z"} <= columns.used.keys()):
        raise InputError(f"{source.file}: a station needs a latitude and a longitude, or Earth-fixed x, y and z.")
    reader = _RowReader(source, columns)
    stations, faults = [], []
    for number in range(len(source.rows)):
        try:
            stations.append(reader.station(number))
        except InputError as fault:
            faults.append((source.places[number], str(fault)))
    if faults:
        others = f" Also faulty: {listed([place for place, _ in faults[1:]], 10)}." if faults[1:] else ""
        raise InputError(faults[0][1] + others)
    return with_distinct_names(stations), (*reader.notes, *station_warnings(stations))


def station_warnings(stations: Sequence[Station]) -> list[str]:
    by_name, by_place = defaultdict(list), defaultdict(list)
    for station in stations:
        by_name[station.name].append(station.name)
        by_place[round(station.latitude_deg, 4), round(station.longitude_deg, 4)].append(station.name)
    low_m, high_m = PLAUSIBLE_HEIGHTS_M
    findings = {
        "Duplicate names, which were numbered": [names[0] for names in by_name.values() if len(names) > 1],
        "Duplicate positions, whose links add up": [" = ".join(n[:3]) for n in by_place.values() if len(n) > 1],
        "At 0, 0, which often stands for a missing position": by_place[0, 0],
        "Implausible height (check the unit)": [
            f"{each.name} at {each.altitude_m:,.0f} m"
            for each in stations
            if not low_m <= (each.altitude_m or 0) <= high_m
        ],
    }
    return [f"{finding}: {listed(cases, MOST_NAMED)}." for finding, cases in findings.items() if cases]


class _RowReader:
    def __init__(self, source: SourceTable, columns: ColumnMap) -> None:
        self.notes: dict[str, None] = {}
        self._source, self._columns = source, columns.used
        self._headings = {role: read_heading(source.headers[index]) for role, index in columns.used.items()}
        self._parts = {
            "latitude": angle_parts(source, columns.latitude, "NS"),
            "longitude": angle_parts(source, columns.longitude, "EW"),
        }
        self._shared_column = columns.latitude == columns.longitude
        coordinates = [
            cell for role in ("latitude", "x") if role in columns.used for cell in source.column(columns.used[role])
        ]
        commas = any(re.fullmatch(r"[^.,]*\d,\d[^.,]*", cell) for cell in coordinates)
        self._decimal_mark = "," if commas else "."

    def station(self, number: int) -> Station:
        row = self._source.rows[number]
        name = unguarded(row[self._columns["name"]]) if "name" in self._columns else ""
        place = f"{self._source.file}, {self._source.places[number]}" + (f' ("{name}")' if name else "")

        def value(role: str, parse: Callable[[str, str], float], *, required: bool = False) -> float | None:
            cell = self._cell(row, role)
            try:
                if cell.casefold() in NO_VALUE and not required:
                    return None
                return parse(cell, role)
            except (ValueError, OverflowError) as error:
                cause = f'"{cell:.60}" {error}' if cell else "is missing"
                raise InputError(f"{place}: {ROLES[role].lower()} {cause}{'.' * (cause[-1] != '?')}") from None

        altitude_m = value("altitude", self._length_m)
        if {"latitude", "longitude"} <= self._columns.keys():
            latitude_deg, longitude_deg = (value(role, self._coordinate_deg, required=True) for role in self._parts)
        else:
            position = np.array([value(axis, self._length_m, required=True) for axis in "xyz"])
            latitude_deg, longitude_deg, altitude_m = self._geodetic(position, place)
        if not name and "name" in self._columns:
            self.notes["Stations without a name were numbered."] = None
        fields = {
            "name": name or f"Station {number + 1}",
            "latitude_deg": latitude_deg,
            "longitude_deg": longitude_deg,
            "altitude_m": altitude_m,
            "min_elevation_deg": value("mask", lambda cell, role: self._angle_deg(cell, role)[0]),
            "max_links": value("links", _whole_number),
        }
        return Station.parse(fields, place)

    def _cell(self, row: tuple[str, ...], role: str) -> str:
        if role not in self._parts:
            return row[self._columns[role]] if role in self._columns else ""
        cell = " ".join(row[index] for index in self._parts[role]).strip()
        if not self._shared_column:
            return cell
        splits = (re.split(gap, cell.strip("()[] ")) for gap in (r"\s*[;/]\s*", r",\s+", r"(?<=[NS])\s+", r"\s+", ","))
        if pair := next((halves for halves in splits if len(halves) == 2), None):
            return pair[role == "longitude"]
        raise InputError(f'{self._source.file}: latitude and longitude share a column, but "{cell:.60}" is not a pair.')

    def _angle_deg(self, cell: str, role: str) -> tuple[float, str]:
        angle, hemisphere = parse_angle(cell)
        return (math.degrees(angle) if self._headings[role].unit == "rad" else angle), hemisphere

    def _coordinate_deg(self, cell: str, role: str) -> float:
        angle_deg, hemisphere = self._angle_deg(cell, role)
        if hemisphere not in ("NS" if role == "latitude" else "EW"):
            raise ValueError(f"is marked {hemisphere}. Are latitude and longitude swapped?")
        if self._headings[role].counts_south_or_west and not hemisphere:
            angle_deg = -angle_deg
            side = "south" if role == "latitude" else "west"
            self.notes[f"By its heading, {self._source.label(self._columns[role])} counts towards the {side}."] = None
        if role == "latitude" and abs(angle_deg) > 90:
            raise ValueError("is outside -90 to 90. Are latitude and longitude swapped?")
        if abs(angle_deg) > 360:
            raise ValueError("is outside -180 to 360")
        if abs(angle_deg) > 180:
            self.notes["Longitudes beyond 180° were brought into -180 to 180."] = None
            angle_deg -= math.copysign(360, angle_deg)
        return round(angle_deg, 10) + 0.0

    def _length_m(self, cell: str, role: str) -> float:
        unit = self._headings[role].unit
        return round(parse_length_m(cell, unit if unit in METRES else "m", self._decimal_mark), 6)

    def _geodetic(self, position: Floats, place: str) -> tuple[float, float, float]:
        """Only one of metres and kilometres can put a point on the Earth's surface."""
        for position_km in (position / 1000, position):
            if SURFACE_RADII_KM[0] < np.linalg.norm(position_km) < SURFACE_RADII_KM[1]:
                latitude_deg, longitude_deg, altitude_m = geodetic_of(position_km)
                return round(latitude_deg, 8), round(longitude_deg, 8), round(altitude_m, 3)
        values = ", ".join(f"{part:.10g}" for part in position)
        raise InputError(f"{place}: x, y, z ({values}) is not on the Earth's surface, in metres or in kilometres.")


def _whole_number(cell: str, role: str) -> float:
    if not re.fullmatch(r"\+?\d+([.,]0+)?", cell):
        raise ValueError("is not a whole number")
    return float(cell.replace(",", "."))
