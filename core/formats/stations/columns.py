"""Which column holds what: from the headings where they tell, else from the values."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from ...base import InputError, listed
from .headers import read_heading
from .quantities import METRES, NO_VALUE, hemisphere_of, magnitude
from .source import SourceTable

ROLES = {
    "name": "Name",
    "latitude": "Latitude",
    "longitude": "Longitude",
    "altitude": "Height",
    "mask": "Elevation mask",
    "links": "Link limit",
    "x": "Earth-fixed x",
    "y": "Earth-fixed y",
    "z": "Earth-fixed z",
}


@dataclass(frozen=True)
class ColumnMap:
    """Column numbers from 0. Latitude and longitude outrank x, y, z, and may share one column."""

    name: int | None = None
    latitude: int | None = None
    longitude: int | None = None
    altitude: int | None = None
    mask: int | None = None
    links: int | None = None
    x: int | None = None
    y: int | None = None
    z: int | None = None

    @property
    def used(self) -> dict[str, int]:
        return {role: index for role, index in vars(self).items() if index is not None}

    def describe(self, source: SourceTable) -> str:
        uses = "; ".join(f"{ROLES[role].lower()} from {source.label(index)}" for role, index in self.used.items())
        return f"Read as {source.form}: {uses}."


class Guess(NamedTuple):
    columns: ColumnMap
    notes: tuple[str, ...]


def headed_columns(source: SourceTable) -> ColumnMap:
    """Only what the headings say plainly."""
    return ColumnMap(**{role: index for role, index in _by_heading(source).items() if role in ROLES})


def guess_columns(source: SourceTable) -> Guess:
    found = _by_heading(source)
    notes: list[str] = []
    found |= _coordinates(source, found, notes)
    if "elevation" in found:
        found |= _elevation(source, found, notes)
    if "name" not in found:
        found |= _name(source, found, notes)
    columns = ColumnMap(**{role: index for role, index in found.items() if role in ROLES})
    if columns.latitude is not None:
        columns = replace(columns, x=None, y=None, z=None)
    used = {
        *columns.used.values(),
        *angle_parts(source, columns.latitude, "NS"),
        *angle_parts(source, columns.longitude, "EW"),
    }
    if unused := [
        source.label(index) for index in range(len(source.headers)) if index not in used and _values(source, index)
    ]:
        notes.append(f"Not used: {listed(unused, 12)}.")
    return Guess(columns, tuple(notes))


def angle_parts(source: SourceTable, degrees: int | None, hemispheres: str) -> list[int]:
    """The columns that make up one angle: degrees, perhaps minutes and seconds, perhaps a hemisphere."""
    if degrees is None:
        return []
    parts, width = [degrees], len(source.headers)
    for role in ("minutes", "seconds"):
        if parts[-1] + 1 < width and read_heading(source.headers[parts[-1] + 1]).role == role:
            parts.append(parts[-1] + 1)
    for index in sorted(range(width), key=lambda index: abs(index - parts[-1])):
        cells = _values(source, index)
        sides = (hemisphere_of(cell) if cell.isalpha() else "" for cell in cells)
        if cells and read_heading(source.headers[index]).role != "name" and all(s and s in hemispheres for s in sides):
            return [*parts, index]
    return parts


def _by_heading(source: SourceTable) -> dict[str, int]:
    found: dict[str, int] = {}
    headings = [read_heading(header) for header in source.headers]
    has_xyz = any(each.role == "x" and _values(source, index) for index, each in enumerate(headings))
    for index in sorted(range(len(headings)), key=lambda index: headings[index].rank):
        if _values(source, index) or (headings[index].role in ("latitude", "longitude") and not has_xyz):
            found.setdefault(headings[index].role, index)
    return found


def _values(source: SourceTable, index: int) -> list[str]:
    return [cell for cell in source.column(index) if cell.casefold() not in NO_VALUE]


def _numbers(source: SourceTable, index: int) -> list[float]:
    """The column's numbers; none unless most of its cells are numbers."""
    cells = _values(source, index)
    numbers = [number for number in map(magnitude, cells) if number is not None]
    return numbers if 2 * len(numbers) > len(cells) else []


def _largest(source: SourceTable, *indices: int) -> float:
    return max((abs(number) for index in indices for number in _numbers(source, index)), default=0)


def _coordinates(source: SourceTable, found: dict[str, int], notes: list[str]) -> dict[str, int]:
    if {"latitude", "longitude"} <= found.keys():
        return {}
    if {"x", "y"} <= found.keys():
        if _largest(source, found["x"], found["y"]) > 360:
            return {}
        notes.append("x and y are too small to be Earth-fixed, and were read as longitude and latitude.")
        return {"longitude": found["x"], "latitude": found["y"]} | ({"altitude": found["z"]} if "z" in found else {})
    if "position" in found:
        notes.append(f"{source.label(found['position'])} was read as latitude, then longitude. Check the order.")
        return dict.fromkeys(("latitude", "longitude"), found["position"])
    return _coordinates_from_values(source, found, notes)


def _coordinates_from_values(source: SourceTable, found: dict[str, int], notes: list[str]) -> dict[str, int]:
    taken = {index for role, index in found.items() if role not in ("", "latitude", "longitude")}
    numeric = [index for index in range(len(source.headers)) if index not in taken and _numbers(source, index)]
    if len(numeric) > 2 and _is_row_number(source, numeric):
        del numeric[0]
    half_known = "latitude" in found or "longitude" in found
    if not 2 <= len(numeric) <= 5 or half_known:
        seen = ", ".join(source.label(index) for index in range(len(source.headers)))
        raise InputError(
            f"{source.file}: cannot tell which columns are latitude and longitude among {seen}. "
            'Head them "latitude" and "longitude".'
        )
    if len(numeric) > 2 and _largest(source, *numeric[:2]) > 360 and _largest(source, *numeric[:3]) > 3_000:
        guessed = dict(zip("xyz", numeric, strict=False))
    else:
        first, second = numeric[:2]
        sides = set(map(hemisphere_of, source.column(first)))
        swapped = sides & {"E", "W"} or (not sides & {"N", "S"} and _mostly_longitudes(source, first, second))
        guessed = {"latitude": second, "longitude": first} if swapped else {"latitude": first, "longitude": second}
        if len(numeric) > 2 and not any(source.headers):
            guessed["altitude"] = numeric[2]
    assumed = ", ".join(f"{source.label(index)} is {ROLES[role].lower()}" for role, index in guessed.items())
    notes.append(f"No header names the coordinates. Assumed: {assumed}.")
    return guessed


def _mostly_longitudes(source: SourceTable, first: int, second: int) -> bool:
    """One value past 90 is more likely a slip in a latitude, which should be reported as such."""
    numbers = _numbers(source, first)
    return _largest(source, second) <= 90 and 4 * sum(abs(number) > 90 for number in numbers) >= len(numbers)


def _is_row_number(source: SourceTable, numeric: list[int]) -> bool:
    """Whole numbers that stand before a name, count up, or lead two columns of decimals."""
    first, second, third = (_numbers(source, index) for index in numeric[:3])
    if not all(number.is_integer() and number >= 0 for number in first):
        return False
    counts_up = all(later == earlier + 1 for earlier, later in pairwise(first))
    lead_decimals = not any(all(number.is_integer() for number in column) for column in (second, third))
    before_name = numeric[1] > numeric[0] + 1 and not any(map(hemisphere_of, source.column(numeric[0] + 1)))
    return before_name or (numeric[0] == 0 and (lead_decimals or (counts_up and len(first) > 1)))


def _elevation(source: SourceTable, found: dict[str, int], notes: list[str]) -> dict[str, int]:
    index = found["elevation"]
    unit, numbers = read_heading(source.headers[index]).unit, _numbers(source, index)
    if unit:
        role = "altitude" if unit in METRES else "mask"
    else:
        could_be_mask = all(-5 <= number < 90 for number in numbers)
        in_degrees = any("°" in cell for cell in source.column(index))
        role = "mask" if in_degrees or (could_be_mask and "altitude" in found) else "altitude"
        if role not in found:
            meaning = "an elevation mask in degrees" if role == "mask" else "a height in metres, not an elevation mask"
            notes.append(
                f"{source.label(index)} has no unit, and was read as {meaning}. "
                'Head it "altitude_m" or "min_elevation_deg" to settle this.'
            )
    return {} if role in found else {role: index}


def _name(source: SourceTable, found: dict[str, int], notes: list[str]) -> dict[str, int]:
    """The first column of words that has no other use."""
    taken = {index for role, index in found.items() if role}
    for index in range(len(source.headers)):
        words = [cell for cell in _values(source, index) if not hemisphere_of(cell) or len(cell) > 1]
        if index not in taken and words and not _numbers(source, index):
            return {"name": index}
    notes.append("No column holds names, so the stations were numbered.")
    return {}
