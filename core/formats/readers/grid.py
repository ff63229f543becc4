"""Rows of text cells from delimited text or a workbook, recognised by content."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ...base import message
from ...scenario.limits import MAX_FILE_BYTES, MAX_FLEET_BYTES
from .files import refuse_if_too_large
from .recognise import Wanted, refuse_foreign_bytes, refuse_foreign_text
from .text import Decoded, decode, ends_in_mid_line, listed_as, refusal, row_title, tidy, within
from .workbooks import Sheet, is_workbook, read_sheets

COMMAS, SEMICOLONS = message("comma-separated text"), message("semicolon-separated text")
TABS, BARS = message("tab-separated text"), message("bar-separated text")
DELIMITERS = {"\t": TABS, ";": SEMICOLONS, "|": BARS, ",": COMMAS, "，": COMMAS, "；": SEMICOLONS}
# A spreadsheet's error values are not comments.
COMMENT = re.compile(r"(?!#(?:N/A|[A-Z/0]+[!?])(?:\W|$))(#|//|%)+\s*")
# A decimal such as "18,23 N", or an angle such as "N 18°13'48".
NUMBER = re.compile(r"[-+−]?\d+([.,]\d*)?([eE][-+]?\d+)?( ?[NSEW])?|[-+−NSEW]?\s*\d+\s*[°º:d][\d\s.,'\"′″:ms]*[NSEW]?")
DECLARED_DELIMITER = re.compile(r'"?sep=([^"\n])"?\n', re.IGNORECASE)
MARKED_ROWS = {
    "struck": message("These rows are struck out, and were left out: {rows}."),
    "partly struck": message("These rows have a cell that is struck out, but were read whole: {rows}."),
    "hidden": message("These rows are hidden, but were read like the others: {rows}."),
}
SAMPLED_LINES, SAMPLED_CHARACTERS = 200, 2_000


class Line(NamedTuple):
    number: int
    cells: tuple[str, ...]
    is_comment: bool = False
    """It starts with a comment mark, which `cells` still holds."""


@dataclass(frozen=True)
class Grid:
    """The rows that are not empty, numbered as in the file."""

    lines: tuple[Line, ...]
    form: str
    ends_in_mid_line: bool = False
    notes: tuple[str, ...] = ()


def text_or_sheets(content: bytes, name: str, wanted: Wanted) -> Decoded | list[Grid]:
    """What every reader starts with. Formats that cannot be what is wanted are refused here, by name."""
    refuse_if_too_large(content, name, MAX_FLEET_BYTES if wanted == "fleet" else MAX_FILE_BYTES)
    refuse_foreign_bytes(content, name, wanted)
    if is_workbook(content):
        # A fleet's plane or date is often merged over its satellites. In a sequence, that marks one launch.
        sheets = read_sheets(content, name, fills_merged=wanted == "fleet")
        return [_grid_of(each) for each in sheets]
    decoded = decode(content, name)
    refuse_foreign_text(decoded.text, name, wanted)
    return decoded


def _grid_of(sheet: Sheet) -> Grid:
    lines, notes = lines_of(sheet.rows), []
    for mark, sentence in MARKED_ROWS.items():
        if marked := [line for line in lines if sheet.marks.get(str(line.number)) == mark]:
            rows = listed_as(lambda line: row_title(f"row {line.number}", line.cells), marked, 8)
            notes.append(sentence.format(rows=rows))
    kept = tuple(line for line in lines if sheet.marks.get(str(line.number)) != "struck")
    return Grid(kept, message('workbook, sheet "{name}"', name=sheet.name), notes=tuple(notes))


def delimited_grid(text: str, name: str) -> Grid:
    if declared := DECLARED_DELIMITER.match(text):
        text, best = text[declared.end() - 1 :], declared[1]
    else:
        best = max(DELIMITERS, key=lambda delimiter: _merit(_head(text), delimiter))
    form = DELIMITERS.get(best) or message("{delimiter}-separated text", delimiter=best)
    return Grid(lines_of(_split(text, best, name, strict=True)), form, ends_in_mid_line(text))


def aligned_grids(text: str) -> Iterator[Grid]:
    """Text with no delimiter, split at wide gaps, and then at every gap."""
    if not any(delimiter in _head(text) for delimiter in DELIMITERS):
        for gap in (" {2,}", " +(?![(\\[])"):
            rows = (re.split(gap, line.strip()) for line in text.split("\n"))
            yield Grid(lines_of(enumerate(rows, start=1)), message("aligned text"), ends_in_mid_line(text))


def is_spaced(text: str) -> bool:
    """Whether spaces leave more rows with two numbers than any delimiter does."""
    head = _head(text)
    rows = [line.split() for line in head.split("\n")]
    delimited = sum(len(re.findall(r"[;|]|\D,|,\D", " ".join(row))) > 1 for row in rows)
    best = max(_merit(head, delimiter)[0] for delimiter in DELIMITERS)
    return not DECLARED_DELIMITER.match(text) and 2 * delimited < len(rows) and _rows_with_numbers(rows) > best


def _head(text: str) -> str:
    data_lines = (line for line in text.split("\n") if line and not COMMENT.match(line))
    return "\n".join(line[:SAMPLED_CHARACTERS] for line in islice(data_lines, SAMPLED_LINES))


def _merit(head: str, delimiter: str) -> tuple[int, int]:
    """The rows that it leaves with two numbers; then, the rows that it splits."""
    rows = [line.cells for line in lines_of(_split(head, delimiter, "", strict=False))]
    return _rows_with_numbers(rows), sum(len(row) > 1 for row in rows)


def _rows_with_numbers(rows: Iterable[Sequence[str]]) -> int:
    return sum(sum(bool(NUMBER.fullmatch(cell)) for cell in row) > 1 for row in rows)


def lines_of(rows: Iterable[tuple[int, list[str]]]) -> tuple[Line, ...]:
    tidied = ((number, tuple(map(tidy, row))) for number, row in rows if any(row))
    return tuple(Line(number, cells, bool(COMMENT.match(cells[0]))) for number, cells in tidied if any(cells))


def _split(text: str, delimiter: str, name: str, *, strict: bool) -> Iterator[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for row in reader:
            # A stray quote swallows the rows after it, without any error from `csv`.
            if strict and any(cell.partition("\n")[0].count(delimiter) > 1 for cell in row if "\n" in cell):
                raise csv.Error(message("a quotation mark opens a cell that runs on into the next row"))
            yield number, row
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise refusal(within(name, f"row {number}"), message("{error}.", error=error)) from None
