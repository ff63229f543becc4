"""Text whose columns are set apart by spaces, which also occur within names and angles.

Wide gaps are trusted first, then gaps that run through all rows. Failing both, each row's words are
fitted to the header by their kind.
"""

import re
from collections import Counter
from collections.abc import Sequence

from ....base import InputError, counted
from ..grid import NUMBER, Grid, Line, lines_of
from ..tables.source import MAX_COLUMNS, check_width
from ..text import tidy
from ..units import is_unit_row
from .headers import is_header, read_headings

COMMENT = re.compile(r"\s*(#|//|%|\*|!)+")
MAX_LINE_CHARACTERS = 2_000
# Each word gets a letter for its kind, so that a row can be matched like a string.
KINDS = {
    "i": re.compile(r"[-+−]?\d+"),
    "m": re.compile(r"[\d.,]+(['\"′″]|'')([\d.,]+[\"″])?[NSEW]?"),
    "d": NUMBER,
    "h": re.compile(r"[NSEW]"),
    "-": re.compile(r"-+|n/?a|nan|null|\?", re.IGNORECASE),
    "w": re.compile(r".*"),
}
# In the order of trying: the hemisphere after or before, and then the parts of the angle as plain numbers.
ANGLES = ("([id]m{0,2}h??)", "(h?[id]m{0,2})", "(ii[id]h??)", "(hii[id])")
QUANTITY = "([idm-])"
# A name may hold a whole number if a word or a decimal follows it.
NAME = "(.(?:[wh-]|i(?=[wdh]))*?)"


def spaced_grid(text: str, name: str) -> Grid:
    lines = {number: line.expandtabs().rstrip() for number, line in enumerate(text.split("\n"), 1) if tidy(line)}
    if too_long := [number for number, line in lines.items() if len(line) > MAX_LINE_CHARACTERS]:
        raise InputError(f"{name}, row {too_long[0]}: longer than the limit of {MAX_LINE_CHARACTERS:,} characters.")
    with_numbers = {
        n: line
        for n, line in lines.items()
        if not COMMENT.match(line) and len(re.findall("[id]", _kinds(_words(line)))) > 1
    }
    headed = [n for n, line in lines.items() if n not in with_numbers and any(map(is_header, _headings(line)))]
    first = min(with_numbers, default=0)
    at = max((n for n in headed if n < first), default=headed[0] if headed else 0)
    rows = {number: line for number, line in with_numbers.items() if number > at}
    header, cells = _with_header(lines[at], rows, name) if at else ((), _without_header(rows, name))
    cells |= {at: header} if at else {}

    def other_line(number: int, line: str) -> Line:
        words = _words(COMMENT.sub("", line, 1) if COMMENT.match(line) else line)
        if number > at > 0 and is_unit_row(tuple(words)):
            words = _units_under(header, words)
        elif not COMMENT.match(line):
            words = words if len(words) == len(next(iter(cells.values()), ())) else [tidy(line)]
        return Line(
            number,
            tuple(words) or ("",),
            bool(COMMENT.match(line)) and not (number > at > 0 and is_unit_row(tuple(words))),
        )

    split = {
        line.number: line._replace(is_comment=False) for line in lines_of((n, list(row)) for n, row in cells.items())
    }
    return Grid(tuple(split.get(n) or other_line(n, line) for n, line in lines.items()), "space-separated text")


def _units_under(header: Sequence[str], units: list[str]) -> list[str]:
    """A row of units has none for the columns of words."""
    roles = [each.role for each in read_headings(tuple(header))]
    measured = [place for place, role in enumerate(roles) if role not in ("", "name")]
    if len(units) == len(header) or len(units) != len(measured):
        return units
    return [units[measured.index(place)] if place in measured else "" for place in range(len(header))]


def _words(line: str) -> list[str]:
    words = re.findall(r'"[^"]*"(?!\S)|\S+', tidy(line))
    return [word[1:-1] if len(word) > 2 and word[0] == word[-1] == '"' else word for word in words][: 2 * MAX_COLUMNS]


def _kinds(words: Sequence[str]) -> str:
    return "".join(next(letter for letter, kind in KINDS.items() if kind.fullmatch(word)) for word in words)


def _at_wide_gaps(line: str) -> list[str]:
    return re.split(r"\s{2,}", line.strip())


def _headings(line: str) -> list[tuple[str, ...]]:
    """Split at wide gaps, and at every space that is not before a unit."""
    line = COMMENT.sub("", line, 1) if COMMENT.match(line) else line
    return [tuple(_at_wide_gaps(line)), tuple(re.findall(r"\S+(?:\s+[(\[][^)\]]*[)\]])?", line))]


def _at_common_gaps(lines: Sequence[str]) -> list[list[str]]:
    """Cut where all lines have a space. This alone can show an empty cell."""
    filled = "".join(
        "x" if any(line[at : at + 1].strip() for line in lines) else " " for at in range(max(map(len, lines)))
    )
    return [[line[run.start() : run.end()].strip() for run in re.finditer("x+", filled)] for line in lines]


def _with_header(line: str, rows: dict[int, str], name: str) -> tuple[Sequence[str], dict[int, Sequence[str]]]:
    wide, narrow = _headings(line)
    at_wide_gaps = [_at_wide_gaps(row) for row in rows.values()]
    for header in filter(is_header, (narrow, wide)):
        if all(len(row) == len(header) for row in at_wide_gaps):
            return header, dict(zip(rows, at_wide_gaps, strict=True))
    headings, *at_common_gaps = _at_common_gaps(
        [COMMENT.sub(lambda mark: " " * len(mark[0]), line, 1) if COMMENT.match(line) else line, *rows.values()]
    )
    if tuple(headings) in (narrow, wide) and is_header(tuple(headings)):
        return headings, dict(zip(rows, at_common_gaps, strict=True))
    header = narrow if is_header(narrow) else wide
    check_width(len(header), name)
    patterns = _row_patterns(header)
    return header, {number: _fitted(row, patterns, f"{name}, row {number}", header) for number, row in rows.items()}


def _row_patterns(header: tuple[str, ...]) -> list[re.Pattern[str]]:
    """With all columns, then with fewer of those after the coordinates."""
    headings = read_headings(header)
    names = [place for place, each in enumerate(headings) if each.role == "name"]
    name = min(names, key=lambda place: headings[place].rank, default=None)
    needed = 1 + max(
        place
        for place, each in enumerate(headings)
        if each.role in ("latitude", "longitude", "x", "y", "z", "position")
    )
    patterns = []
    for width in range(len(header), needed - 1, -1):
        for angle in ANGLES:
            by_role = {"latitude": angle, "longitude": angle} | dict.fromkeys(("", "name", "hemisphere"), "(.)")
            parts = [NAME if place == name else by_role.get(each.role, QUANTITY) for place, each in enumerate(headings)]
            if headings[-1].role in ("", "name"):
                parts[-1] = "(.|[wh].*|.+w.*)"  # Remarks run on to the end of the line.
            patterns.append(re.compile("".join(parts[:width])))
    return patterns


def _fitted(line: str, patterns: list[re.Pattern[str]], place: str, header: tuple[str, ...]) -> list[str]:
    words = _words(line)
    kinds = _kinds(words)
    if fit := next(filter(None, (pattern.fullmatch(kinds) for pattern in patterns)), None):
        return [" ".join(words[slice(*fit.span(group))]) for group in range(1, len(fit.groups()) + 1)]
    raise InputError(
        f"{place}: its {counted(len(words), 'word')} do not fit the columns {' | '.join(header):.80}. "
        "Set the columns at least two spaces apart, or separate them with commas."
    )


def _without_header(rows: dict[int, str], name: str) -> dict[int, Sequence[str]]:
    cells: dict[int, Sequence[str]] = {number: _at_wide_gaps(line) for number, line in rows.items()}
    is_clean = len(set(map(len, cells.values()))) == 1 and not any(
        re.search(r"\d\.\d+ +\S*\d", cell) for row in cells.values() for cell in row
    )
    if not is_clean or any(len(row) < 2 for row in cells.values()):
        cells = {number: _names_and_angles_joined(_words(line)) for number, line in rows.items()}
    widths = Counter(map(len, cells.values()))
    # Names after the numbers may be left out, since that shifts nothing.
    numbers = {re.sub("[wh-]+$", "", _kinds(row)).replace("i", "d") for row in cells.values()}
    for number, row in cells.items():
        if re.search(r"(^|\|)\d+\|\d+(\|[\d.]+)?[ |]?[NSEW]\b", "|".join(row)):
            raise InputError(
                f"{name}, row {number}: spaces separate both the columns and the parts of an angle. "
                "Add a header line such as: name latitude longitude."
            )
        if len(numbers) > 1 and len(row) != (usual := widths.most_common(1)[0][0]):
            raise InputError(
                f"{name}, row {number}: {counted(len(row), 'cell')} where {usual} are expected "
                f"({' | '.join(row):.80}). Add a header line, or set the columns at least two spaces apart."
            )
    return cells


def _names_and_angles_joined(words: list[str]) -> list[str]:
    kinds = _kinds(words)
    return [" ".join(words[slice(*run.span())]) for run in re.finditer("w[wh]*|[id]m*|.", kinds)]
