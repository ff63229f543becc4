"""Rows of text cells from delimited text or a workbook, recognised by content."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ..base import InputError
from .files import refuse_if_too_large
from .text import decode, tidy
from .workbooks import is_workbook, read_sheets

DELIMITERS = {"\t": "tab", ";": "semicolon", "|": "bar", ",": "comma", "，": "comma"}
COMMENT = re.compile(r"(#|//|%)+\s*")
NUMBER = re.compile(r"[-+−]?\d+([.,]\d+)?( ?[NSEW])?|[-+−NSEW]?\s*\d+\s*[°º:d][\d\s.,'\"′″:ms]*[NSEW]?")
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
    notes: tuple[str, ...] = ()
    aligned_by_spaces: bool = False
    """Such rows cannot show an empty cell, so all must be equally long."""


def read_grids(content: bytes, name: str, *, split_at_spaces: bool = False) -> list[Grid]:
    """One grid for each sheet of a workbook, or a single one for text."""
    refuse_if_too_large(content, name)
    if is_workbook(content):
        return [
            Grid(_lines(enumerate(rows, 1)), f'workbook, sheet "{sheet}"') for sheet, rows in read_sheets(content, name)
        ]
    text, notes = decode(content, name)
    return [text_grid(text, notes, name, split_at_spaces=split_at_spaces)]


def text_grid(text: str, notes: tuple[str, ...], name: str, *, split_at_spaces: bool) -> Grid:
    """The delimiter is the one that leaves the most rows with two numbers; then, the most rows split."""
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text, choices = text[declared.end() - 1 :], [declared[1]]
    else:
        choices = [*DELIMITERS, *(["  ", " "] if split_at_spaces else [])]
    data_lines = (line for line in text.split("\n") if line and not COMMENT.match(line))
    head = "\n".join(line[:SAMPLED_CHARACTERS] for line in islice(data_lines, SAMPLED_LINES))

    def merit(delimiter: str) -> tuple[int, int]:
        rows = [line.cells for line in _lines(_split(head, delimiter, name, strict=False))]
        with_numbers = sum(sum(bool(NUMBER.fullmatch(cell)) for cell in row) > 1 for row in rows)
        if not delimiter.startswith(" "):
            return with_numbers, sum(len(row) > 1 for row in rows)
        delimited = sum(len(re.findall(r"[;|]|\D,|,\D", " ".join(row))) > 1 for row in rows)
        return (with_numbers if 2 * delimited < len(rows) else 0), 0

    best = max(choices, key=merit)
    form = f"{DELIMITERS.get(best, 'space' if best.isspace() else best)}-separated text"
    return Grid(_lines(_split(text, best, name, strict=True)), form, notes, aligned_by_spaces=best.startswith(" "))


def usual_width(lines: list[Line]) -> int:
    return Counter(len(line.cells) for line in lines).most_common(1)[0][0]


def _lines(rows: Iterator[tuple[int, list[str]]]) -> tuple[Line, ...]:
    tidied = ((number, tuple(map(tidy, row))) for number, row in rows if any(row))
    return tuple(Line(number, cells, bool(COMMENT.match(cells[0]))) for number, cells in tidied if any(cells))


def _split(text: str, delimiter: str, name: str, *, strict: bool) -> Iterator[tuple[int, list[str]]]:
    if delimiter.startswith(" "):
        for number, line in enumerate(text.split("\n"), start=1):
            yield number, re.split(r"\s{2,}", line.strip()) if delimiter == "  " else _words_joined(line)
        return
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    number = 1
    try:
        for row in reader:
            # A stray quote swallows the rows after it, without any error from `csv`.
            if strict and any(cell.partition("\n")[0].count(delimiter) > 1 for cell in row if "\n" in cell):
                raise csv.Error("a quotation mark opens a cell that runs on into the next row")
            yield number, row
            number = reader.line_num + 1
    except csv.Error as error:
        if strict:
            raise InputError(f"{name}, row {number}: {error}.") from None


def _words_joined(line: str) -> list[str]:
    """Split at spaces, but keep together a name of several words, and the parts of an angle."""
    words = re.findall(r'"[^"]*"(?!\S)|\S+', re.sub(r"^\s*(#|//|%)+\s+", r"\1", line))
    if not any(NUMBER.fullmatch(word) for word in words):
        return re.findall(r"\S+(?:\s+[(\[][^)\]]*[)\]])?", " ".join(words))
    cells: list[str] = []
    for word in words:
        after_number = bool(cells and NUMBER.fullmatch(cells[-1]))
        ends_angle = after_number and re.fullmatch(r"[NSEW]|[\d.,]+['\"′″][NSEW]?", word)
        continues_name = (
            cells and not re.search(r"\d[.°]", cells[-1]) and not after_number and not NUMBER.fullmatch(word)
        )
        if ends_angle or continues_name:
            cells[-1] += f" {word}"
        else:
            cells.append(word[1:-1] if len(word) > 1 and word[0] == word[-1] == '"' else word)
    return cells
