"""Any station file as one table of text cells."""

import re
from dataclasses import dataclass, replace

from ...base import InputError, counted
from ...scenario.limits import MAX_STATIONS
from ..documents import is_json, is_xml, parse_json, parse_xml
from ..files import refuse_if_too_large
from ..grid import COMMENT, Grid, Line, read_grids, text_grid, usual_width
from ..text import decode, tidy
from ..workbooks import ZIP_START, is_workbook, unpack
from .features import Features, json_features, kml_features
from .headers import is_header, is_unit_row
from .quantities import magnitude

MAX_COLUMNS = 200
MAX_TITLE_ROWS = 200


@dataclass(frozen=True)
class SourceTable:
    file: str
    form: str
    headers: tuple[str, ...]
    """All empty where the file has no header."""
    places: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    notes: tuple[str, ...]

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.rows]

    def label(self, index: int) -> str:
        return f'"{self.headers[index]}"' if self.headers[index] else f"column {index + 1}"


def read_source(content: bytes, name: str) -> SourceTable:
    refuse_if_too_large(content, name)
    if content.startswith(ZIP_START):  # A KMZ is a zipped KML.
        content = next((part for path, part in unpack(content, name).items() if path.endswith(".kml")), content)
    if is_workbook(content):
        return _from_sheets(read_grids(content, name), name)
    text, notes = decode(content, name)
    if is_xml(text):
        return _from_features(kml_features(parse_xml(text, name)), name, notes)
    if is_json(text):
        return _from_features(json_features(parse_json(text, name)), name, notes)
    _refuse_long_file(len(re.findall(r"(?m)^[^#%/\n\d]*\d", text)), name)
    return _from_grid(text_grid(text, notes, name, split_at_spaces=True), name)


def _from_features(features: Features, name: str, notes: tuple[str, ...]) -> SourceTable:
    keys = list(dict.fromkeys(key for record in features.records.values() for key in record))
    _check_size(len(features.records), len(keys), name)
    rows = tuple(tuple(tidy(record.get(key, "")) for key in keys) for record in features.records.values())
    headers = tuple(key if isinstance(key, str) else "" for key in keys)
    return SourceTable(name, features.form, headers, tuple(features.records), rows, (*notes, *features.notes))


def _from_sheets(sheets: list[Grid], name: str) -> SourceTable:
    headed = [sheet for sheet in sheets if any(is_header(line.cells) for line in sheet.lines[:50])]
    usable = headed or [sheet for sheet in sheets if any(map(_has_numbers, sheet.lines))]
    if not usable:
        raise InputError(f"{name}: no sheet holds a table with latitudes and longitudes.")
    note = f"Only the first of {len(usable)} sheets with coordinates was read ({usable[0].form})."
    return _from_grid(replace(usable[0], notes=(note,)) if len(usable) > 1 else usable[0], name)


def _from_grid(grid: Grid, name: str) -> SourceTable:
    notes = list(grid.notes)
    _refuse_long_file(sum(not line.is_comment for line in grid.lines), name)
    header, body = _split_at_header(list(grid.lines), notes)
    if hidden := [line.number for line in body if line.is_comment and _has_numbers(line)]:
        notes.append(f"Skipped as comments, though they hold numbers: rows {', '.join(map(str, hidden[:10]))}.")
    body = [line for line in body if not line.is_comment and not is_header(line.cells)]
    if header and body and is_unit_row(body[0].cells):
        units = body.pop(0).cells + ("",) * len(header)
        header = tuple(f"{heading} ({unit})" if unit else heading for heading, unit in zip(header, units, strict=False))
    while body and _is_footer(body[-1], body[:-1]):
        notes.append(f'Row {body[-1].number} ("{body.pop().cells[0]:.40}") was skipped as a footnote.')
    _check_size(len(body), max((len(line.cells) for line in body), default=0), name)

    width = len(header) or (usual_width(body) if grid.aligned_by_spaces else max(len(line.cells) for line in body))
    for line in body:
        if any(line.cells[width:]) or (grid.aligned_by_spaces and len(line.cells) != width):
            raise InputError(
                f"{name}, row {line.number}: {counted(len(line.cells), 'cell')} where {width} are expected "
                f"({' | '.join(line.cells):.80}). Put quotes round any value that holds the separator."
            )
        if grid.aligned_by_spaces and re.search(r"(^|\|)\d+\|\d+(\|[\d.]+)? ?[NSEW]", "|".join(line.cells)):
            raise InputError(
                f"{name}, row {line.number}: spaces separate both the columns and the parts of an angle. "
                "Write 18°14'N, or separate the columns with commas."
            )
    rows = tuple((line.cells + ("",) * width)[:width] for line in body)
    places = tuple(f"row {line.number}" for line in body)
    return SourceTable(name, grid.form, header or ("",) * width, places, rows, tuple(notes))


def _split_at_header(lines: list[Line], notes: list[str]) -> tuple[tuple[str, ...], list[Line]]:
    """The header (perhaps behind a comment mark, perhaps absent) and the rows after it."""
    first = next((at for at, line in enumerate(lines) if not line.is_comment and _has_numbers(line)), len(lines))
    known = [at for at, line in enumerate(lines[: first + MAX_TITLE_ROWS]) if is_header(line.cells)]
    # A title such as "Export;2026;3" has numbers too, so a header further down still counts.
    at = max((at for at in known if at < first), default=known[0] if known else None)
    if at is None and 0 < first < len(lines):
        above = lines[first - 1].cells
        if sum(map(bool, above)) >= sum(map(bool, lines[first].cells)) and all(magnitude(c) is None for c in above):
            at = first - 1
    start = first if at is None else at
    if (at is None or at > first) and (skipped := [line for line in lines[:start] if not line.is_comment]):
        notes.append(f'Rows up to {skipped[-1].number} ("{skipped[-1].cells[0]:.40}") were skipped as a title.')
    if at is None:
        return (), lines[first:]
    heading, *others = lines[at].cells
    return (COMMENT.sub("", heading, 1) if lines[at].is_comment else heading, *others), lines[at + 1 :]


def _has_numbers(line: Line) -> bool:
    return sum(magnitude(cell) is not None for cell in line.cells[:MAX_COLUMNS] if cell) > 1


def _is_footer(line: Line, above: list[Line]) -> bool:
    words = line.cells[0].casefold()
    if words.rstrip(":") in ("total", "sum", "end", "合计", "总计"):
        return not _has_numbers(line) or any(_sums_up(column, line, above) for column in range(1, len(line.cells)))
    is_prose = ":" in words or "：" in words or len(words.split()) > 3
    return is_prose and not _has_numbers(line)


def _sums_up(column: int, line: Line, above: list[Line]) -> bool:
    total = magnitude(line.cells[column])
    parts = [part for each in above if column < len(each.cells) and (part := magnitude(each.cells[column]))]
    return total is not None and len(parts) > 1 and abs(sum(parts) - total) < 0.01


def _refuse_long_file(lines: int, name: str) -> None:
    """Before the slow reading of cells; the exact count follows."""
    if lines > MAX_STATIONS + MAX_TITLE_ROWS:
        _check_size(lines, 0, name)


def _check_size(rows: int, columns: int, name: str) -> None:
    if rows > MAX_STATIONS:
        raise InputError(f"{name}: {rows:,} rows is past the limit of {MAX_STATIONS:,} stations.")
    if columns > MAX_COLUMNS:
        raise InputError(f"{name}: {columns:,} columns is past the limit of {MAX_COLUMNS}.")
    if not rows:
        raise InputError(f"{name}: no station found. Each needs a latitude and a longitude, as in name,lat,lon.")
