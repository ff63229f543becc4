"""From the rows of a source table to stations, with errors that name the row and the value."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ....base import InputError, Remark, listed, message, sentences
from ....scenario import Station
from ....scenario.stations import station_warnings, with_distinct_names
from ....visibility import unit_vectors
from ....visibility.propagation import geodetic_of
from ...writers.tables import unguarded
from ..spellings import as_one_word, meanings
from ..tables import Columns, SourceTable
from ..text import named_place, place_in_words, refusal, row_title, within
from .cells import CellReader, Row
from .fields import SIDES
from .unheaded import SURFACE_RADII_KM

# About 10 km: more than rounding to two decimals, or an approximate position, explains.
AGREEING_DEG = 0.1
MOST_NAMED = 5
NO_COORDINATES = message("Skipped for having no coordinates: {cases}.")
MARKED_CLOSED = message("Marked as closed or cancelled, but used: {cases}.")
OFF_THE_SURFACE = message("x, y, z are not on the Earth's surface, so latitude and longitude were used: {cases}.")
XYZ_COUNT = message("Latitude and longitude disagree with x, y, z, which were used: {cases}.")


class Place(NamedTuple):
    latitude_deg: float
    longitude_deg: float
    altitude_m: float | None

    def __str__(self) -> str:
        return f"{self.latitude_deg:.3f}, {self.longitude_deg:.3f}"


def to_stations(source: SourceTable, columns: Columns) -> tuple[tuple[Station, ...], tuple[str, ...]]:
    """The stations, and notes about them."""
    if not (SIDES.keys() <= columns.keys() or {"x", "y", "z"} <= columns.keys()):
        raise refusal(source.file, message("a station needs a latitude and a longitude, or Earth-fixed x, y and z."))
    reader = _RowReader(source, columns)
    stations, faults = list[Station](), []
    for number, row in enumerate(source.rows):
        try:
            if station := reader.station(row, number):
                stations.append(station)
        except InputError as fault:
            faults.append((place_in_words(source.places[number]), str(fault)))
    if faults:
        others = message("Also faulty: {places}.", places=listed([place for place, _ in faults[1:]], 10))
        raise InputError(sentences(faults[0][1], others if len(faults) > 1 else ""))
    if not stations:
        raise refusal(source.file, message("no station found. No row has a latitude and a longitude."))
    findings = [finding.format(cases=listed(cases, MOST_NAMED, "; ")) for finding, cases in reader.findings.items()]
    return with_distinct_names(stations), (*reader.cells.notes, *findings, *station_warnings(stations))


class _RowReader:
    def __init__(self, source: SourceTable, columns: Columns) -> None:
        self._source, self._roles, self.cells = source, columns.keys(), CellReader(source, columns)
        self.findings: dict[str, list[str]] = defaultdict(list)

    def station(self, row: Row, number: int) -> Station | None:
        """None for a row with no coordinate at all."""
        given = unguarded(self.cells.text(row, "name"))
        name = given or f"Station {number + 1}"
        place = self._source.places[number]
        where = named_place(within(self._source.file, place), given)
        if not any(self.cells.has(row, role) for role in (*SIDES, "x", "y", "z")):
            self.findings[NO_COORDINATES].append(given[:60] or place_in_words(place))
            return None
        if not given and "name" in self._roles:
            self.cells.notes[Remark(message("Stations without a name were numbered."))] = None
        if any(meanings("launch_statuses").get(as_one_word(cell)) == "off" for cell in row if cell.isalpha()):
            self.findings[MARKED_CLOSED].append(row_title(place, row))
        mask_deg, links = (self._optional(row, role, where) for role in ("mask", "links"))
        fields = {
            "name": name,
            **self._place(row, name, where)._asdict(),
            "min_elevation_deg": mask_deg,
            "max_links": links,
        }
        return Station.parse(fields, where)

    def _optional(self, row: Row, role: str, where: str) -> float | None:
        return self.cells.number(row, role, where) if self.cells.has(row, role) else None

    def _place(self, row: Row, name: str, where: str) -> Place:
        """Where both kinds of coordinates disagree, x, y, z count: they have no convention to get wrong."""
        has_xyz = self.cells.has(row, "x", "y", "z")
        if not SIDES.keys() <= self._roles or (has_xyz and not self.cells.has(row, *SIDES)):
            return self._earth_fixed(row, where)
        latitude_deg, longitude_deg = (self.cells.number(row, role, where) for role in SIDES)
        stated = Place(latitude_deg, longitude_deg, self._optional(row, "altitude", where))
        if not has_xyz:
            return stated
        try:
            fixed = self._earth_fixed(row, where)
        except InputError:
            self.findings[OFF_THE_SURFACE].append(name)
            return stated
        latitudes_deg, longitudes_deg = np.array([stated[:2], fixed[:2]]).T
        stated_direction, fixed_direction = unit_vectors(latitudes_deg, longitudes_deg)
        if math.dist(stated_direction, fixed_direction) <= math.radians(AGREEING_DEG):
            return stated
        note = message("{name} is at {fixed}, not at {stated}", name=name, fixed=fixed, stated=stated)
        self.findings[XYZ_COUNT].append(note)
        return fixed

    def _earth_fixed(self, row: Row, where: str) -> Place:
        """Only one of metres and kilometres can put a point on the Earth's surface."""
        position = np.array([self.cells.number(row, axis, where) for axis in "xyz"])
        for position_km in (position / 1000, position):
            if SURFACE_RADII_KM[0] < math.hypot(*position_km) < SURFACE_RADII_KM[1]:
                latitude_deg, longitude_deg, altitude_m = geodetic_of(position_km)
                return Place(round(latitude_deg, 8), round(longitude_deg, 8), round(altitude_m, 3))
        values = ", ".join(f"{part:.10g}" for part in position)
        cause = message("x, y, z ({values}) is not on the Earth's surface, in metres or in kilometres.", values=values)
        raise refusal(where, cause)
