"""The one shape that every table is brought into: a table of text cells."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, field, replace

from ....base import InputError, Remark, counted
from ..quantities import NO_VALUE
from ..text import tidy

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
    """The cells of each row that fits no column, under the message about it."""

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
        return f'"{self.headers[index]:.60}"' if self.headers[index] else f"column {index + 1}"


def table_of(name: str, form: str, records: Mapping[str, Record], notes: tuple[str, ...] = ()) -> SourceTable:
    """`records` go by their place in the file. No field uses a nested part, so those count towards no limit."""
    keys = list(dict.fromkeys(key for record in records.values() for key in record))
    own_keys = [key for key in keys if NESTED not in str(key)]
    check_width(len(own_keys), name)
    if len(keys) > MAX_COLUMNS:
        keys, notes = own_keys, (*notes, Remark(f"Not used: {counted(len(keys) - len(own_keys), 'nested key')}."))
    rows = tuple(tuple(tidy(record.get(key, "")) for key in keys) for record in records.values())
    headers = tuple(tidy(key) if isinstance(key, str) else "" for key in keys)
    return SourceTable(name, form, headers, tuple(records), rows, notes)


def check_width(columns: int, name: str) -> None:
    if columns > MAX_COLUMNS:
        raise InputError(f"{name}: {columns:,} columns is past the limit of {MAX_COLUMNS}.")
