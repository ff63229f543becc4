"""Result tables as CSV and JSON."""

import csv
import io
import json
from collections.abc import Iterable, Sequence
from datetime import date

from ...base import Cell, Table
from ...scenario import Station

DECIMALS = 6
# What a spreadsheet would run as a formula, and what our readers would skip as a comment.
GUARDED_STARTS = ("=", "+", "-", "@", "\t", "\r", "#", "%", "//")


def to_csv(table: Table, columns: Sequence[str] = ()) -> bytes:
    """CSV that Excel opens as written: CRLF, no live formulas, and a BOM if there is more than ASCII.

    `columns` is the header of a table that may have no rows.
    """
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(table[0] if table else columns)
    writer.writerows([_csv_cell(cell) for cell in row.values()] for row in table)
    return text.getvalue().encode("ascii" if text.getvalue().isascii() else "utf-8-sig")


def to_json(table: Table) -> bytes:
    rows = [{key: round(v, DECIMALS) if isinstance(v, float) else v for key, v in row.items()} for row in table]
    return (json.dumps(rows, indent=2, ensure_ascii=False, default=lambda day: day.isoformat()) + "\n").encode()


def unguarded(cell: str) -> str:
    """The text of a cell without the apostrophe that `to_csv` puts before a would-be formula."""
    return cell[1:] if cell.startswith("'") and cell.lstrip("'").startswith(GUARDED_STARTS) else cell


def _csv_cell(cell: Cell) -> str:
    match cell:
        case None:
            return ""
        case bool():
            return str(cell).lower()
        case float():
            return f"{round(cell, DECIMALS) + 0.0:.{DECIMALS}f}".rstrip("0").rstrip(".")
        case date():
            return cell.isoformat()
        case str() if cell.lstrip("'").startswith(GUARDED_STARTS):
            return "'" + cell
    return str(cell)


def station_table(stations: Iterable[Station]) -> Table:
    return [station.model_dump() for station in stations]
