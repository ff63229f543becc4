"""Which columns hold the coordinates where no heading says so."""

import math
import re
from collections.abc import Collection, Mapping
from itertools import pairwise

from ....base import InputError, message, together
from ..quantities import hemisphere_named, hemisphere_of, magnitude
from ..tables import SourceTable
from ..text import refusal
from .fields import FIELDS

MOST_NUMERIC_COLUMNS = 5
SURFACE_RADII_KM = (6_340, 6_400)
FINE_ANGLE = re.compile(r"[.,]\d\d|[°NSW]|E(?![-+]\d)")


def numbers_in(source: SourceTable, index: int) -> list[float]:
    """The column's numbers; none unless most of its cells are numbers."""
    cells = source.values(index)
    numbers = [number for number in map(magnitude, cells) if number is not None]
    return numbers if 2 * len(numbers) > len(cells) else []


def largest_in(source: SourceTable, *indices: int) -> float:
    return max((abs(number) for index in indices for number in numbers_in(source, index)), default=0)


def coordinates_from_values(source: SourceTable, taken: Collection[int], notes: list[str]) -> dict[str, int]:
    """Three columns on the Earth's surface are x, y, z. Of the other numbers, the first two are the angles."""
    numeric = [index for index in range(len(source.headers)) if index not in taken and numbers_in(source, index)]
    guessed = _earth_fixed(source, numeric)
    numeric = [index for index in numeric if index not in guessed.values()]
    numeric = _from_first_decimals(source, numeric)
    if len(numeric) > 2 and _is_row_number(source, numeric):
        del numeric[0]
    has_angles = 2 <= len(numeric) <= MOST_NUMERIC_COLUMNS
    if has_angles and guessed:
        # Beside x, y, z, other numbers are as likely to be velocities or errors, unless they come first.
        has_angles = numeric[1] < guessed["x"] and largest_in(source, *numeric[:2]) <= 360
    if has_angles:
        first, second = numeric[:2]
        if _longitude_is_first(source, first, second):
            guessed |= {"latitude": second, "longitude": first}
        else:
            guessed |= {"latitude": first, "longitude": second}
        if len(numeric) > 2 and not any(source.headers):
            guessed["altitude"] = numeric[2]
    if not (guessed and _is_plainly_places(source, guessed)):
        raise unclear_coordinates(source)
    meaning = message("{column} is {field}")
    meanings = [
        meaning.format(column=source.label(at), field=FIELDS[role].in_a_sentence) for role, at in guessed.items()
    ]
    assumed = together(meanings, ", ")
    notes.append(message("No header names the coordinates. Assumed: {assumed}.", assumed=assumed))
    return guessed


def unclear_coordinates(source: SourceTable) -> InputError:
    seen = together(map(source.label, range(len(source.headers))), ", ")
    cause = message(
        'cannot tell which columns are latitude and longitude among {seen:.400}. Head them "latitude" and "longitude".',
        seen=seen,
    )
    return refusal(source.file, cause)


def _is_plainly_places(source: SourceTable, columns: Mapping[str, int]) -> bool:
    """Any text has some pairs of numbers. In a list of places, nearly every row has one, and they differ."""
    axes = [columns[role] for role in (("x", "y") if "x" in columns else ("latitude", "longitude"))]
    pairs = [tuple(magnitude(row[index]) for index in axes) for row in source.rows]
    places = [pair for pair in pairs if None not in pair]
    cells = [source.values(index) for index in axes]
    if any(re.match(r"\d{4}-\d\d-\d\d", cell) for column in cells for cell in column):
        return False
    # Under headings that say something else, bare whole numbers are a count rather than an angle.
    if any(source.headers[index] and all(map(str.isdigit, column)) for index, column in zip(axes, cells, strict=True)):
        return "x" in columns
    most_rows_are_places = len(places) >= 2 * len(pairs) / 3
    half_of_them_differ = len(set(places)) >= len(places) / 2
    return most_rows_are_places and half_of_them_differ


def _from_first_decimals(source: SourceTable, numeric: list[int]) -> list[int]:
    """Whole numbers are no coordinates where two columns of finer ones could be. Those after them may be heights."""
    fine = [index for index in numeric if any(map(FINE_ANGLE.search, source.values(index)))]
    if len(fine) < 2 or largest_in(source, *fine[:2]) > 360:
        return numeric
    is_whole = {index: all(each.is_integer() for each in numbers_in(source, index)) for index in numeric}
    return [index for index in numeric if index >= fine[1] or index in fine or not is_whole[index]]


def _earth_fixed(source: SourceTable, numeric: list[int]) -> dict[str, int]:
    low_km, high_km = SURFACE_RADII_KM
    for axes in zip(numeric, numeric[1:], numeric[2:], strict=False):
        radii = [math.hypot(*(magnitude(row[axis]) or 0 for axis in axes)) for row in source.rows]
        on_surface = sum(low_km < radius < high_km or low_km < radius / 1000 < high_km for radius in radii)
        if 2 * on_surface > len(radii) and largest_in(source, *axes[:2]) > 360:
            return dict(zip("xyz", axes, strict=True))
    return {}


def _longitude_is_first(source: SourceTable, first: int, second: int) -> bool:
    """By its hemispheres, in the cells or in the column after them; failing those, by its values."""
    hemispheres = set(map(hemisphere_of, source.column(first)))
    if first + 1 < second:
        hemispheres.update(map(hemisphere_named, source.column(first + 1)))
    if hemispheres & {"E", "W"}:
        return True
    if hemispheres & {"N", "S"}:
        return False
    return _mostly_longitudes(source, first, second)


def _mostly_longitudes(source: SourceTable, first: int, second: int) -> bool:
    """One value past 90 is more likely a slip in a latitude, which should be reported as such."""
    numbers = numbers_in(source, first)
    return largest_in(source, second) <= 90 and 4 * sum(abs(number) > 90 for number in numbers) >= len(numbers)


def _is_row_number(source: SourceTable, numeric: list[int]) -> bool:
    """Whole numbers that stand before a name, count up, or lead two columns of decimals."""
    first, second, third = (numbers_in(source, index) for index in numeric[:3])
    if not all(number.is_integer() and number >= 0 for number in first):
        return False
    counts_up = all(later == earlier + 1 for earlier, later in pairwise(first))
    lead_decimals = not any(all(number.is_integer() for number in column) for column in (second, third))
    before_name = numeric[1] > numeric[0] + 1 and not any(map(hemisphere_named, source.column(numeric[0] + 1)))
    return before_name or (numeric[0] == 0 and (lead_decimals or (counts_up and len(first) > 1)))
