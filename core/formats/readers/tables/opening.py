"""A table from a workbook, from delimited text, or from JSON with an object for each row."""

from typing import Any

from ....base import message
from ....scenario.constellation import NAME_SEPARATOR
from ..documents import entries_of, is_json, parse_json
from ..grid import Grid, aligned_grids, delimited_grid
from ..spellings import spellings
from ..text import Decoded, refusal
from .fields import Kind, columns_by_heading
from .finding import find_table
from .source import NESTED, Record, SourceTable, table_of

SAMPLED_LINES = 20


def read_table(opened: Decoded | list[Grid], name: str, kind: Kind, *, may_be_aligned: bool = False) -> SourceTable:
    """With `may_be_aligned`, text with no delimiter is split at its gaps, if that gives it a header."""
    if isinstance(opened, list):
        return find_table(opened, name, kind)
    if is_json(opened.text):
        return _json_table(parse_json(opened.text, name), name, kind).after_notes(opened.notes)
    grids = [delimited_grid(opened.text, name), *(aligned_grids(opened.text) if may_be_aligned else ())]
    headed = (grid for grid in grids if any(kind.is_header(line.cells) for line in grid.lines[:SAMPLED_LINES]))
    return find_table([next(headed, grids[0])], name, kind).after_notes(opened.notes)


def _json_table(document: Any, name: str, kind: Kind) -> SourceTable:
    def is_row(entry: Any) -> bool:
        return isinstance(entry, dict) and kind.is_header(tuple(entry))

    def rows_in(value: Any) -> list[Any] | None:
        if isinstance(value, list):
            return value
        if (keyed := _keyed_rows(value)) and is_row(keyed[0]):
            return keyed
        wraps_rows = isinstance(value, dict) and any(
            isinstance(each, list) and any(map(is_row, each[:1])) for each in value.values()
        )
        return [value] if is_row(value) and not wraps_rows else None

    notes: list[str] = []
    entries = entries_of(document, rows_in, is_row, notes)
    if len(entries) > kind.most_rows:
        cause = message("{count:,} entries is past the limit of {limit:,}.", count=len(entries), limit=kind.most_rows)
        raise refusal(name, cause)
    records = {f"entry {number}": _record_of(each) for number, each in enumerate(entries, start=1)}
    return table_of(name, "JSON", records, tuple(notes))


def _keyed_rows(value: Any) -> list[dict[str, Any]]:
    """As in {"M1": {"status": "failed"}, …} or {"43001": {…}, …}. Keys that count from 0 or 1 only number the rows."""
    if not (isinstance(value, dict) and value and all(isinstance(entry, dict) for entry in value.values())):
        return []
    if all(map(str.isdecimal, value)):
        has_ids = "norad_id" in columns_by_heading([*next(iter(value.values()))], spellings("satellites"))
        are_ids = not has_ids and value.keys().isdisjoint("01")
        return [{"NORAD id": key} | entry if are_ids else entry for key, entry in value.items()]
    holds_lists = any(isinstance(each, list) for entry in value.values() for each in entry.values())
    return [] if holds_lists or len(value) < 2 else [{"name": key} | entry for key, entry in value.items()]


def _record_of(entry: Any) -> Record:
    """An entry that is no object is one cell. A nested object gives a cell for each of its keys."""
    values: dict[str | int, Any] = {}
    for key, value in entry.items() if isinstance(entry, dict) else [(0, entry)]:
        is_nested = isinstance(value, dict)
        values |= {f"{key}{NESTED}{inner}": each for inner, each in value.items()} if is_nested else {key: value}
    return {key: _text(value) for key, value in values.items() if value is not None}


def _text(value: Any) -> str:
    return NAME_SEPARATOR.join(map(str, value)) if isinstance(value, list) else str(value)
