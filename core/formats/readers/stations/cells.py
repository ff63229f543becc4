"""Reads the cells of the chosen columns, each in the unit that its heading states."""

import math
import re

from ....base import Message, Remark, message, message_in, sentences
from ..quantities import NO_VALUE, hemisphere_of, is_dotted, magnitude, parse_angle, parse_length_m
from ..tables import Columns, SourceTable
from ..text import refusal
from ..units import Unit
from .fields import FIELDS, SIDES
from .headers import read_headings

KINDS = dict.fromkeys(("latitude", "longitude", "mask"), "angle") | dict.fromkeys(("altitude", "x", "y", "z"), "length")
AMBIGUOUS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
DECIMAL_COMMA = re.compile(r"[^.,]*\d,\d[^.,]*")
# What may stand between a latitude and a longitude in one cell, in the order of trying.
PAIR_GAPS = (r"\s*[;/]\s*", r",\s+", r"(?<=[NS])\s+", r"\s+", ",")
COUNTS_SOUTH = message("By its heading, {column} counts towards the south.")
COUNTS_WEST = message("By its heading, {column} counts towards the west.")
FAR_OUTSIDE = message(
    '{field} "{cell:.60}" is outside {low} to {high}. If it is degrees and minutes in one, add "(ddmm)" to the heading.'
)
Row = tuple[str, ...]


class CellReader:
    def __init__(self, source: SourceTable, columns: Columns) -> None:
        self.notes: dict[str, None] = {}
        self._source, self._columns = source, columns
        headings = read_headings(source.headers)
        self._headings = {role: headings[index] for role, index in self._columns.items()}
        self._units = {role: self._unit_of(role) for role in self._columns if role in KINDS}
        coordinates = [
            cell for role in ("latitude", "x") if role in self._columns for cell in source.column(self._columns[role])
        ]
        commas = any(DECIMAL_COMMA.fullmatch(cell[:60]) for cell in coordinates)
        self._decimal_mark = "," if commas else "."
        heights = source.column(self._columns["altitude"]) if "altitude" in self._columns else []
        if not re.search("[.,]", "".join(coordinates)) and (cell := next(filter(AMBIGUOUS.fullmatch, heights), None)):
            self.notes[
                message('In the height "{cell}", the point was read as a decimal point, not as thousands.', cell=cell)
            ] = None

    def has(self, row: Row, *roles: str) -> bool:
        return all(role in self._columns and row[self._columns[role]].casefold() not in NO_VALUE for role in roles)

    def text(self, row: Row, role: str) -> str:
        """An angle comes with its minutes, seconds and hemisphere."""
        parts = (role, f"{role}_minutes", f"{role}_seconds", f"{role}_side")
        cell = " ".join(row[self._columns[part]] for part in parts if part in self._columns).strip()
        if role not in SIDES or self._columns.get("latitude") != self._columns.get("longitude"):
            return cell
        for gap in PAIR_GAPS:
            halves = re.split(gap, cell.strip("()[] "))
            if len(halves) == 2:
                return halves[0] if role == "latitude" else halves[1]
        cause = message('latitude and longitude share a column, but "{cell:.60}" is not a pair.', cell=cell)
        raise refusal(self._source.file, cause)

    def number(self, row: Row, role: str, place: str) -> float:
        """In degrees or metres."""
        cell = self.text(row, role)
        try:
            if role in SIDES:
                return self._coordinate_deg(cell, role)
            if role == "mask":
                return parse_angle(cell, self._units[role])[0]
            if role == "links":
                return _whole_number(cell)
            return round(parse_length_m(cell, self._units[role].size, self._decimal_mark), 6)
        except (ValueError, ArithmeticError) as error:
            raise refusal(place, _fault_in(cell, role, str(error))) from None

    def _unit_of(self, role: str) -> Unit:
        heading, label = self._headings[role], self._source.label(self._columns[role])
        unit = heading.unit
        usual = message_in("unit", "degrees") if KINDS[role] == "angle" else message_in("unit", "metres")
        if heading.unknown_unit:
            note = message(
                'The heading {label} says "{unknown_unit}", which is no unit known here.',
                label=label,
                unknown_unit=heading.unknown_unit,
            )
            taken = message("It was read in {unit}.", unit=unit.text or usual)
            sides = message("If the values count to the south or west, write (S) or (W) there.")
            self.notes[sentences(note, taken, sides if role in SIDES else "")] = None
        if unit.text == "dm" and KINDS[role] == "length":
            return Unit("length", 0.1)
        if unit.kind in ("dm", "dms") and role in SIDES:
            return self._packed_unit(unit, role)
        if unit.kind not in ("", KINDS[role]):
            cause = message(
                '{label} is in "{text}", which is no unit of {field}. Give it in {usual}.',
                label=label,
                text=unit.text,
                field=FIELDS[role].in_a_sentence,
                usual=usual,
            )
            raise refusal(self._source.file, cause)
        if unit.size != 1 and unit.text not in ("km", "ft", "rad"):
            self.notes[
                Remark(message("By its heading, {label} is in units of {text}.", label=label, text=unit.text))
            ] = None
        return unit

    def _packed_unit(self, unit: Unit, role: str) -> Unit:
        """A heading such as 度分 leaves open whether 34°30' is 3430 or 34.30. The size of the numbers tells."""
        if f"{role}_minutes" in self._columns:
            return Unit()
        cells = {axis: self._source.values(self._columns[axis]) for axis in SIDES if axis in self._columns}
        is_large = any(
            abs(magnitude(cell) or 0) > (90 if axis == "latitude" else 360) for axis in cells for cell in cells[axis]
        )
        dotted = is_dotted(unit) or not (is_large or "dmm" in unit.text)
        spelling = "dd.mm" if dotted else "ddmm"
        if unit.kind == "dms":
            spelling += "ss"
        if any(re.fullmatch(r"[-+]?[\d.,]+ ?[NSEW]?", cell) for cell in cells[role]):
            label = self._source.label(self._columns[role])
            note = message(
                "By its heading, {label} was read as {spelling}, not as decimal degrees.",
                label=label,
                spelling=spelling,
            )
            self.notes[note if dotted else Remark(note)] = None
        return Unit(unit.kind, text=spelling)

    def _coordinate_deg(self, cell: str, role: str) -> float:
        angle_deg, hemisphere = parse_angle(cell, self._units[role])
        if hemisphere not in SIDES[role]:
            raise ValueError(message('{field} "{cell:.60}" is marked {side}. Are latitude and longitude swapped?'))
        if self._headings[role].counts_south_or_west and not hemisphere:
            angle_deg = -angle_deg
            note = COUNTS_SOUTH if role == "latitude" else COUNTS_WEST
            self.notes[note.format(column=self._source.label(self._columns[role]))] = None
        if abs(angle_deg) > 360:
            raise ValueError(FAR_OUTSIDE)
        if role == "latitude" and abs(angle_deg) > 90:
            raise ValueError(message('{field} "{cell:.60}" is outside -90 to 90. Are latitude and longitude swapped?'))
        if abs(angle_deg) > 180:
            self.notes[Remark(message("Longitudes beyond 180° were brought into range."))] = None
            angle_deg -= math.copysign(360, angle_deg)
        return round(angle_deg, 10) + 0.0  # Adding zero turns -0.0 into 0.0.


def _fault_in(cell: str, role: str, cause: str) -> str:
    """Fills the template that came with the error."""
    field, (low, high) = FIELDS[role].in_a_sentence, (-90, 90) if role == "latitude" else (-180, 360)
    if not cell:
        return message("{field} is missing.", field=field)
    template = cause if isinstance(cause, Message) else message('{field} "{cell:.60}" is not a number.')
    return template.format(field=field, cell=cell, side=hemisphere_of(cell), low=low, high=high)


def _whole_number(cell: str) -> float:
    if not re.fullmatch(r"\+?\d+([.,]0+)?", cell):
        raise ValueError(message('{field} "{cell:.60}" is not a whole number.'))
    return float(cell.replace(",", "."))
