"""The one shape that every table is brought into: a table of text cells."""

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ....base import Remark, counted, message
from ..quantities import NO_VALUE
from ..text import quoted, refusal, said_of, tidy, within

MAX_COLUMNS = 200
# Between the key of a nested part and the key of its own value.
NESTED = " › "

Record = dict[str | int, str]
"""Cells by heading, or by position where they have none."""


@dataclass(frozen=True)
class SourceTable:
    file: str
    form: str
    headers: tuple[str, ...]
    """All empty where the file has no header."""
    places: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    notes: tuple[str, ...] = ()
    geometry: Mapping[str, int] = field(default_factory=dict)
    """The columns, by role, that the format itself defines. No other column takes their place."""
    bad_rows: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The cells of each row that fits no column, by its place."""

    def after_notes(self, earlier: Iterable[str]) -> "SourceTable":
        """With these notes before its own."""
        return replace(self, notes=(*earlier, *self.notes))

    def without(self, places: Container[str]) -> "SourceTable":
        kept = [at for at, place in enumerate(self.places) if place not in places]
        return replace(self, places=tuple(self.places[at] for at in kept), rows=tuple(self.rows[at] for at in kept))

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]

    def values(self, index: int) -> list[str]:
        """The cells that are not empty, nor a word for that."""
        return [cell for cell in self.column(index) if cell.casefold() not in NO_VALUE]

    def label(self, index: int) -> str:
        return quoted(self.headers[index]) if self.headers[index] else message("column {number}", number=index + 1)

    def fault_in(self, bad_row: str) -> str:
        cells = self.bad_rows[bad_row]
        fault = wrong_width(cells, len(self.headers))
        remedy = message("Put quotes round any value that holds the separator.")
        return said_of(within(self.file, bad_row), fault, remedy)


def table_of(name: str, form: str, records: Mapping[str, Record], notes: tuple[str, ...] = ()) -> SourceTable:
    """`records` go by their place in the file. No field uses a nested part, so those count towards no limit."""
    keys = list(dict.fromkeys(key for record in records.values() for key in record))
    own_keys = [key for key in keys if NESTED not in str(key)]
    check_width(len(own_keys), name)
    if len(keys) > MAX_COLUMNS:
        nested = counted(len(keys) - len(own_keys), "nested key")
        keys, notes = own_keys, (*notes, Remark(message("Not used: {items}.", items=nested)))
    rows = tuple(tuple(tidy(record.get(key, "")) for key in keys) for record in records.values())
    headers = tuple(tidy(key) if isinstance(key, str) else "" for key in keys)
    return SourceTable(name, form, headers, tuple(records), rows, notes)


def wrong_width(cells: Sequence[str], width: int) -> str:
    found, row = counted(len(cells), "cell"), " | ".join(cells)
    return message("{cells} where {width} are expected ({row:.80}).", cells=found, width=width, row=row)


def check_width(columns: int, name: str) -> None:
    if columns > MAX_COLUMNS:
        cause = message("{columns:,} columns is past the limit of {limit}.", columns=columns, limit=MAX_COLUMNS)
        raise refusal(name, cause)
