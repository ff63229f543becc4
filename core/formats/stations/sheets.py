"""Finds the table in rows of cells: its header and units, between titles, comments and footnotes."""

from dataclasses import replace

from ...base import InputError, Remark, counted
from ...scenario.limits import MAX_STATIONS
from ..grid import COMMENT, Grid, Line
from ..quantities import magnitude
from ..units import is_unit_row
from .headers import is_header
from .table import MAX_COLUMNS, SourceTable, check_size

MAX_TITLE_ROWS = 200


def workbook_table(sheets: list[Grid], name: str) -> SourceTable:
    headed = [sheet for sheet in sheets if any(is_header(line.cells) for line in sheet.lines[:50])]
    usable = headed or [sheet for sheet in sheets if any(map(_has_numbers, sheet.lines[:MAX_TITLE_ROWS]))]
    if not usable:
        raise InputError(f"{name}: no sheet holds a table with latitudes and longitudes.")
    table = grid_table(usable[0], name)
    note = f"Only the first of {len(usable)} sheets with coordinates was read ({usable[0].form})."
    return replace(table, notes=(note, *table.notes)) if len(usable) > 1 else table


def grid_table(grid: Grid, name: str) -> SourceTable:
    notes: list[str] = []
    refuse_long_file(sum(not line.is_comment for line in grid.lines), name)
    header, body = _split_at_header(list(grid.lines), notes)
    if hidden := [line.number for line in body if line.is_comment and _has_numbers(line)]:
        notes.append(f"Skipped as comments, though they hold numbers: rows {', '.join(map(str, hidden[:10]))}.")
    body = [line for line in body if not line.is_comment and not is_header(line.cells)]
    if header and body and is_unit_row(body[0].cells):
        units = body.pop(0).cells + ("",) * len(header)
        header = tuple(
            f"{heading} ({unit})".strip() if unit.strip("-=: ") else heading
            for heading, unit in zip(header, units, strict=False)
        )
    while body and _is_footer(body[-1], body[:-1]):
        notes.append(Remark(f'Row {body[-1].number} ("{body.pop().cells[0]:.40}") was skipped as a footnote.'))
    widest = max((len(line.cells) for line in body), default=0)
    check_size(len(body), max(widest, len(header)), name)

    width = len(header) or widest
    for line in body:
        if any(line.cells[width:]):
            raise InputError(
                f"{name}, row {line.number}: {counted(len(line.cells), 'cell')} where {width} are expected "
                f"({' | '.join(line.cells):.80}). Put quotes round any value that holds the separator."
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


def refuse_long_file(lines: int, name: str) -> None:
    """Before the slow reading of cells; the exact count follows."""
    if lines > MAX_STATIONS + MAX_TITLE_ROWS:
        check_size(lines, 0, name)
