"""Finds the table in rows of cells: its header and units, between titles, comments and footnotes."""

from collections.abc import Callable, Sequence
from itertools import pairwise, zip_longest

from ....base import InputError, Remark, message, sentences, together
from ..grid import COMMENT, Grid, Line
from ..quantities import magnitude
from ..spellings import as_one_word
from ..text import CUT_OFF, refusal, within
from ..units import is_unit_row, normalised, split_unit
from .fields import Kind
from .source import MAX_COLUMNS, SourceTable, check_width

MAX_TITLE_ROWS = 200
DITTO = {"同上", "同前", "〃", "″", '"', "''", "↑", "dito", "idem", "same", "same as above", "то же"}
DITTO |= {"ditto", "ditto.", "do.", "-do-", '-"-'}


def find_table(grids: Sequence[Grid], name: str, kind: Kind) -> SourceTable:
    """In the one grid of a text file, or in the first sheet that has such a table. It may have no rows."""
    headed = _headed(grids, kind.is_complete or kind.is_header) or _headed(grids, kind.is_header)
    usable = headed or [grid for grid in grids if any(map(kind.is_data, grid.lines[:MAX_TITLE_ROWS]))]
    table = _table_in(usable[0] if usable else grids[0], name, kind)
    if len(usable) > 1:
        return table.after_notes(
            [
                message(
                    "Only the first of {count} sheets with such a table was read ({form}).",
                    count=len(usable),
                    form=table.form,
                )
            ]
        )
    return table


def _headed(grids: Sequence[Grid], is_header: Callable[[tuple[str, ...]], bool]) -> list[Grid]:
    return [grid for grid in grids if any(is_header(line.cells) for line in grid.lines[:MAX_TITLE_ROWS])]


def has_numbers(line: Line) -> bool:
    return sum(magnitude(cell) is not None for cell in line.cells[:MAX_COLUMNS] if cell) > 1


def _table_in(grid: Grid, name: str, kind: Kind) -> SourceTable:
    notes = list(grid.notes)
    # Before the slow reading of cells.
    if (lines := sum(not line.is_comment for line in grid.lines)) > kind.most_rows + MAX_TITLE_ROWS:
        cause = message("{lines:,} rows is past the limit of {limit:,}.", lines=lines, limit=kind.most_rows)
        raise refusal(name, cause)
    header, body = _split_at_header(_with_headings_joined(grid.lines, kind), kind, notes)
    if hidden := [line.number for line in body if line.is_comment and has_numbers(line)]:
        numbers = together(map(str, hidden[:10]), ", ")
        notes.append(message("Skipped as comments, though they hold numbers: rows {numbers}.", numbers=numbers))
    body = _without_repeated_headers(
        [line for line in body if not (line.is_comment or _is_rule(line))], header, kind, name
    )
    if header and body and is_unit_row(body[0].cells):
        header = _with_units(header, body.pop(0), name)
    while body and _is_footer(body[-1], body[:-1], kind):
        footer = body.pop()
        skipped = message(
            'Row {number} ("{text:.40}") was skipped as a footnote.', number=footer.number, text=footer.cells[0]
        )
        doubt = message("If it is not one, the file is cut off.")
        notes.append(sentences(skipped, doubt) if _may_be_cut(footer, grid) else Remark(skipped))
    if body and _is_short(body[-1], body[:-1], header, grid):
        notes.append(
            sentences(
                message("The last row, row {number}, has fewer cells than it should.", number=body[-1].number), CUT_OFF
            )
        )
    widest = max((len(line.cells) for line in body), default=0)
    check_width(max(widest, len(header)), name)

    width = len(header) or widest
    bad_rows = {f"row {line.number}": line.cells for line in body if any(line.cells[width:])}
    body = [line for line in body if not any(line.cells[width:])]
    places, rows = tuple(f"row {line.number}" for line in body), _without_dittos(body, width)
    table = SourceTable(name, grid.form, header or ("",) * width, places, rows, tuple(notes), bad_rows=bad_rows)
    if bad_rows and not kind.keeps_bad_rows:
        raise InputError(table.fault_in(next(iter(bad_rows))))
    return table


def _without_dittos(body: list[Line], width: int) -> tuple[tuple[str, ...], ...]:
    """A ditto repeats the cell above it. All rows get the same width."""
    rows = [("",) * width]
    for line in body:
        cells = zip(line.cells + rows[0], rows[-1], strict=False)
        rows.append(tuple(above if cell.casefold() in DITTO else cell for cell, above in cells))
    return tuple(rows[1:])


def _with_headings_joined(lines: Sequence[Line], kind: Kind) -> list[Line]:
    """Headings in two rows, as groups over their parts or as two languages, become one row."""
    for at, (upper, lower) in enumerate(pairwise(lines[:MAX_TITLE_ROWS])):
        if upper.is_comment or any(cell[:1].isdigit() for cell in (*upper.cells, *lower.cells)):
            continue
        pairs = list(zip_longest(upper.cells[:MAX_COLUMNS], lower.cells[:MAX_COLUMNS], fillvalue=""))
        are_headings = [kind.is_known(below) or below == above for above, below in pairs if below]
        if sum(map(bool, upper.cells)) < 2 or 2 * sum(are_headings) <= len(are_headings) or is_unit_row(lower.cells):
            continue
        is_whole = kind.is_header(upper.cells)
        joined = tuple(_heading_of(above, below, kind, may_be_above=is_whole) for above, below in pairs)
        if kind.is_header(joined):
            return [*lines[:at], lower._replace(cells=joined), *lines[at + 2 :]]
    return list(lines)


def _heading_of(above: str, below: str, kind: Kind, *, may_be_above: bool) -> str:
    choices = [f"{above} {below}".strip(), below, *([above] if may_be_above else [])]
    return next(filter(kind.is_known, choices), below or above)


def _without_repeated_headers(body: list[Line], header: tuple[str, ...], kind: Kind, name: str) -> list[Line]:
    """Under other headings, the rows that follow would be misread."""
    repeats = [line for line in body if kind.is_header(line.cells)]
    for line in repeats:
        if header and line is not body[0] and _words(line.cells) != _words(header):
            cause = message(
                "a second table begins here, with other headings. Give both the same columns, or put each in a "
                "file of its own."
            )
            raise refusal(within(name, f"row {line.number}"), cause)
    numbers = {line.number for line in repeats}
    return [line for line in body if line.number not in numbers]


def _words(cells: tuple[str, ...]) -> list[str]:
    return [as_one_word(cell) for cell in cells[: _filled(cells)]]


def _may_be_cut(line: Line, grid: Grid) -> bool:
    return grid.ends_in_mid_line and line is grid.lines[-1]


def _is_short(last: Line, others: list[Line], header: tuple[str, ...], grid: Grid) -> bool:
    """Some files leave out the empty cells at a row's end, so the other rows say how long one should be."""
    if _may_be_cut(last, grid):
        return _filled(last.cells) < min((_filled(line.cells) for line in others), default=len(header))
    return grid.form.endswith("separated text") and len(last.cells) < min(
        (len(line.cells) for line in others), default=0
    )


def _filled(cells: tuple[str, ...]) -> int:
    """Up to the last cell that is not empty."""
    return max((place for place, cell in enumerate(cells, start=1) if cell), default=0)


def _split_at_header(lines: list[Line], kind: Kind, notes: list[str]) -> tuple[tuple[str, ...], list[Line]]:
    """The header (perhaps behind a comment mark, perhaps absent) and the rows after it."""
    first_data = next((at for at, line in enumerate(lines) if not line.is_comment and kind.is_data(line)), len(lines))
    header_at = _header_index(lines, first_data, kind)
    start = first_data if header_at is None else header_at
    skipped = [line for line in lines[:start] if not line.is_comment]
    if skipped and (header_at is None or any(map(has_numbers, skipped))):
        note = message(
            'Rows up to {number} ("{text:.40}") were skipped as a title.',
            number=skipped[-1].number,
            text=skipped[-1].cells[0],
        )
        notes.append(note)
    if header_at is None:
        return (), lines[first_data:]
    heading, *others = lines[header_at].cells
    if lines[header_at].is_comment:
        heading = COMMENT.sub("", heading, 1)
    return (heading, *others), lines[header_at + 1 :]


def _header_index(lines: list[Line], first_data: int, kind: Kind) -> int | None:
    """The last line of known headings above the data; without any, a full line of words right above them."""
    known = [at for at, line in enumerate(lines[: first_data + MAX_TITLE_ROWS]) if kind.is_header(line.cells)]
    if known:
        # A title such as "Export;2026;3" has numbers too, so a header further down still counts.
        return max((at for at in known if at < first_data), default=known[0])
    if 0 < first_data < len(lines):
        above, below = lines[first_data - 1].cells, lines[first_data].cells
        is_as_full = sum(map(bool, above)) >= sum(map(bool, below))
        if is_as_full and all(magnitude(cell) is None for cell in above):
            return first_data - 1
    return None


def _with_units(header: tuple[str, ...], units: Line, name: str) -> tuple[str, ...]:
    """A unit that is given twice must agree."""
    headings = []
    for heading, unit in zip_longest(header, units.cells[: len(header)], fillvalue=""):
        # A capital M alone is an anomaly, not a metre.
        _, above = split_unit(normalised("" if heading == "M" else heading))
        _, below = split_unit(normalised(unit))
        if above.kind in ("length", "angle") and below.kind == above.kind and below.size != above.size:
            cause = message(
                'the unit "{unit:.20}" contradicts the heading "{heading:.60}".', unit=unit, heading=heading
            )
            raise refusal(within(name, f"row {units.number}"), cause)
        is_repeat = bool(below.kind) and (below.kind, below.size) == (above.kind, above.size)
        headings.append(f"{heading} ({unit})".strip() if unit.strip("-=: ") and not is_repeat else heading)
    return tuple(headings)


def _is_rule(line: Line) -> bool:
    return not "".join(line.cells).strip("-=: ")


def _is_footer(line: Line, above: list[Line], kind: Kind) -> bool:
    words = line.cells[0].casefold()
    if words.rstrip(":") in ("total", "sum", "end", "合计", "总计"):
        return not has_numbers(line) or any(_sums_up(column, line, above) for column in range(1, len(line.cells)))
    is_prose = ":" in words or "：" in words or len(words.split()) > 3
    return is_prose and not kind.is_data(line)


def _sums_up(column: int, line: Line, above: list[Line]) -> bool:
    total = magnitude(line.cells[column])
    parts = [part for each in above if column < len(each.cells) and (part := magnitude(each.cells[column]))]
    return total is not None and len(parts) > 1 and abs(sum(parts) - total) < 0.01
