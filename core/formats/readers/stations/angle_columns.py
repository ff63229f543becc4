"""The columns that complete an angle: its minutes, its seconds and its hemisphere."""

import re
from collections.abc import Mapping, Sequence

from ....base import message
from ..quantities import hemisphere_named
from ..tables import SourceTable, all_within
from .fields import FIELDS, SIDES
from .headers import Heading
from .unheaded import numbers_in

# These say "hemisphere" only right after an angle.
VAGUE_HEADINGS = ("", "dir", "direction", "ref", "h", "方向")
# So many different fractions of decimal degrees all stay under .60 once in 450 times.
TELLING_FRACTIONS = 12


def angle_columns(
    source: SourceTable, headings: Sequence[Heading], found: Mapping[str, int], notes: list[str]
) -> dict[str, int]:
    """By role. A column is a hemisphere only where its heading or its place says so."""
    parts: dict[str, int] = {}
    if source.geometry or not SIDES.keys() <= found.keys() or found["latitude"] == found["longitude"]:
        return parts
    last = {}  # Each angle's last column of numbers.
    for axis in SIDES:
        last[axis] = found[axis]
        for role in ("minutes", "seconds"):
            if (index := _part_of(source, headings, axis, role, last[axis])) is not None:
                parts[f"{axis}_{role}"] = last[axis] = index
    letters = {axis: [i for i in range(len(headings)) if _holds_only(source, i, SIDES[axis])] for axis in SIDES}
    first_angle, second_angle = sorted(found[axis] for axis in SIDES)
    # Letters after the angles, or else before them.
    for offset, beside in ((1, last), (-1, found)):
        placed = {axis: i for axis in SIDES if (i := beside[axis] + offset) in letters[axis]}
        vague = {axis: i for axis, i in placed.items() if source.headers[i].casefold() in VAGUE_HEADINGS}
        for axis, index in vague.items():
            # One lone letter at the end of a row is as likely a radio band.
            if len(vague) == 2 or first_angle < index < second_angle:
                parts.setdefault(f"{axis}_side", index)
    for axis in SIDES:
        if headed := [index for index in letters[axis] if headings[index].role == "hemisphere"]:
            parts[f"{axis}_side"] = min(headed, key=lambda index: abs(index - last[axis]))
        elif f"{axis}_side" not in parts and last[axis] + 1 in letters[axis]:
            note = message(
                '{column} was not taken for the hemisphere of the {field}. If it is that, head it "hemisphere".',
                column=source.label(last[axis] + 1),
                field=FIELDS[axis].in_a_sentence,
            )
            notes.append(note)
    return parts


def doubts_about_angles(source: SourceTable, headings: Sequence[Heading], found: Mapping[str, int]) -> list[str]:
    """Signs that the angles are not the plain degrees that they were read as."""
    if source.geometry or not SIDES.keys() <= found.keys():
        return []
    doubts = []
    for axis in SIDES:
        last = max(found[key] for key in (axis, f"{axis}_minutes", f"{axis}_seconds") if key in found)
        is_open = last + 1 < len(headings) and last + 1 not in found.values() and not headings[last + 1].role
        is_whole = all(number.is_integer() for number in numbers_in(source, last))
        if is_open and is_whole and all_within(0, 59.999)(source.values(last + 1)):
            note = message(
                '{column} was not taken for minutes or seconds of the {field}. If it is that, head it "min" or "sec".',
                column=source.label(last + 1),
                field=FIELDS[axis].in_a_sentence,
            )
            doubts.append(note)
    cells = [cell for axis in SIDES if not headings[found[axis]].unit.kind for cell in source.values(found[axis])]
    fractions = {float(f"0.{digits[1]}") for cell in cells if (digits := re.fullmatch(r"[-+]?\d+[.,](\d+)", cell))}
    if len(fractions - {0}) >= TELLING_FRACTIONS and max(fractions) < 0.6:
        note = message(
            "The angles were read as decimal degrees, but no fraction reaches .60. If they are degrees and "
            'minutes, add "(dd.mm)" to both headings; with seconds, "(dd.mmss)".'
        )
        doubts.append(note)
    return doubts


def _part_of(source: SourceTable, headings: Sequence[Heading], axis: str, role: str, after: int) -> int | None:
    """A heading that names the axis counts anywhere; any other only right after whole degrees or minutes."""
    own_words = {"latitude": ("lat", "纬"), "longitude": ("lon", "经")}[axis]
    if not all(number.is_integer() for number in numbers_in(source, after)):
        return None
    for index, heading in enumerate(headings):
        if heading.role == role and source.headers[index].casefold().startswith(own_words):
            return index
    if (index := after + 1) == len(headings):
        return None
    # A heading over merged cells leaves the next ones empty.
    is_merged = any(source.headers) and not source.headers[index]
    is_sixtieths = bool(numbers := numbers_in(source, index)) and all(0 <= number < 60 for number in numbers)
    return index if headings[index].role == role or (is_merged and is_sixtieths) else None


def _holds_only(source: SourceTable, index: int, letters: str) -> bool:
    cells = set(source.values(index))
    return bool(cells) and all((side := hemisphere_named(cell)) and side in letters for cell in cells)
