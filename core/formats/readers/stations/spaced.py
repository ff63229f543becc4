"""Text whose columns are set apart by spaces, which also occur within names and angles.

Wide gaps are trusted first, then gaps that run through all rows. Failing both, each row's words are
fitted to the header by their kind.
"""

import re
from collections import Counter
from collections.abc import Sequence

from ....base import counted, message
from ..grid import NUMBER, Grid, Line, lines_of
from ..tables import MAX_COLUMNS, check_width, wrong_width
from ..text import ends_in_mid_line, refusal, tidy, within
from ..units import is_unit_row
from .headers import is_header, read_headings

COMMENT = re.compile(r"\s*(#|//|%|\*|!)+")
MAX_LINE_CHARACTERS = 2_000
# Each word gets a letter for its kind, so that a row can be matched like a string.
KINDS = {
    "i": re.compile(r"[-+−]?\d+"),  # An integer.
    "m": re.compile(r"[\d.,]+(['\"′″]|'')([\d.,]+[\"″])?[NSEW]?"),  # Minutes or seconds: 13'48"N.
    "d": NUMBER,  # A decimal, or an angle from its degrees on.
    "h": re.compile(r"[NSEW]"),  # A hemisphere.
    "-": re.compile(r"-+|n/?a|nan|null|\?", re.IGNORECASE),  # No value.
    "w": re.compile(r".*"),  # Any other word.
}
# These match a row's letters, with one group for each cell.
# In the order of trying: the hemisphere after or before, and then the parts of the angle as plain numbers.
ANGLES = ("([id]m{0,2}h??)", "(h?[id]m{0,2})", "(ii[id]h??)", "(hii[id])")
QUANTITY, ONE_WORD = "([idm-])", "(.)"
# A name may hold a whole number if a word or a decimal follows it.
NAME = "(.(?:[wh-]|i(?=[wdh]))*?)"
# Remarks run on to the end of the line.
REMARKS = "(.|[wh].*|.+w.*)"

QUOTED_OR_WORD = re.compile(r'"[^"]*"(?!\S)|\S+')
WORD_WITH_BRACKETS = re.compile(r"\S+(?:\s+[(\[][^)\]]*[)\]])?")  # height (m)
TWO_NUMBERS = re.compile(r"\d\.\d+ +\S*\d")  # 18.23 109.02
ANGLE_OVER_CELLS = re.compile(r"(^|\|)\d+\|\d+(\|[\d.]+)?[ |]?[NSEW]\b")  # 18|13|48.0|N

Cells = dict[int, Sequence[str]]
"""Each row's cells, by its line number."""


def spaced_grid(text: str, name: str) -> Grid:
    lines = {number: line.expandtabs().rstrip() for number, line in enumerate(text.split("\n"), 1) if tidy(line)}
    if too_long := [number for number, line in lines.items() if len(line) > MAX_LINE_CHARACTERS]:
        cause = message("longer than the limit of {limit:,} characters.", limit=MAX_LINE_CHARACTERS)
        raise refusal(within(name, f"row {too_long[0]}"), cause)
    rows = {number: line for number, line in lines.items() if _is_row(line)}
    header_number = _header_number(lines, rows)
    header: Sequence[str] = ()
    if header_number is None:
        cells = _without_header(rows, name)
    else:
        rows = {number: line for number, line in rows.items() if number > header_number}
        header, cells = _with_header(lines[header_number], rows, name)
        cells[header_number] = header
    width = len(next(iter(cells.values()), ()))

    def other_line(number: int, line: str) -> Line:
        """Units, a comment, or text that stays in one cell unless it has a word for each column."""
        words = _words(_uncommented(line))
        is_comment = bool(COMMENT.match(line))
        is_below_header = header_number is not None and number > header_number
        if is_below_header and is_unit_row(tuple(words)):
            words, is_comment = _units_under(header, words), False
        elif not is_comment and len(words) != width:
            words = [tidy(line)]
        return Line(number, tuple(words) or ("",), is_comment)

    table_lines = lines_of((number, list(row)) for number, row in cells.items())
    in_table = {line.number: line._replace(is_comment=False) for line in table_lines}
    all_lines = tuple(in_table.get(number) or other_line(number, line) for number, line in lines.items())
    return Grid(all_lines, message("space-separated text"), ends_in_mid_line(text))


def _is_row(line: str) -> bool:
    if COMMENT.match(line):
        return False
    kinds = _kinds(_words(line))
    return kinds.count("i") + kinds.count("d") > 1


def _header_number(lines: dict[int, str], rows: dict[int, str]) -> int | None:
    """The last header above the first row; failing that, the first one anywhere."""
    headers = [number for number, line in lines.items() if number not in rows and any(map(is_header, _headings(line)))]
    if not headers:
        return None
    first_row = min(rows, default=headers[0])
    return max((number for number in headers if number < first_row), default=headers[0])


def _uncommented(line: str) -> str:
    mark = COMMENT.match(line)
    return line[mark.end() :] if mark else line


def _units_under(header: Sequence[str], units: list[str]) -> list[str]:
    """A row of units has none for the columns of words."""
    roles = [each.role for each in read_headings(tuple(header))]
    measured = [place for place, role in enumerate(roles) if role not in ("", "name")]
    if len(units) == len(header) or len(units) != len(measured):
        return units
    return [units[measured.index(place)] if place in measured else "" for place in range(len(header))]


def _words(line: str) -> list[str]:
    words = QUOTED_OR_WORD.findall(tidy(line))[: 2 * MAX_COLUMNS]
    return [word[1:-1] if len(word) > 2 and word[0] == word[-1] == '"' else word for word in words]


def _kinds(words: Sequence[str]) -> str:
    return "".join(next(letter for letter, kind in KINDS.items() if kind.fullmatch(word)) for word in words)


def _at_wide_gaps(line: str) -> list[str]:
    return re.split(r"\s{2,}", line.strip())


def _headings(line: str) -> list[tuple[str, ...]]:
    """Split at wide gaps, and at every space that is not before a unit."""
    line = _uncommented(line)
    return [tuple(_at_wide_gaps(line)), tuple(WORD_WITH_BRACKETS.findall(line))]


def _at_common_gaps(lines: Sequence[str]) -> list[list[str]]:
    """Cut where all lines have a space. This alone can show an empty cell."""
    longest = max(map(len, lines))
    filled = "".join("x" if any(line[at : at + 1].strip() for line in lines) else " " for at in range(longest))
    spans = [run.span() for run in re.finditer("x+", filled)]
    return [[line[start:end].strip() for start, end in spans] for line in lines]


def _with_header(line: str, rows: dict[int, str], name: str) -> tuple[Sequence[str], Cells]:
    wide, narrow = _headings(line)
    at_wide_gaps = [_at_wide_gaps(row) for row in rows.values()]
    for header in filter(is_header, (narrow, wide)):
        if all(len(row) == len(header) for row in at_wide_gaps):
            return header, dict(zip(rows, at_wide_gaps, strict=True))
    still_aligned = _uncommented(line).rjust(len(line))
    headings, *at_common_gaps = _at_common_gaps([still_aligned, *rows.values()])
    if tuple(headings) in (narrow, wide) and is_header(tuple(headings)):
        return headings, dict(zip(rows, at_common_gaps, strict=True))
    header = narrow if is_header(narrow) else wide
    check_width(len(header), name)
    patterns = _row_patterns(header)
    return header, {
        number: _fitted(row, patterns, within(name, f"row {number}"), header) for number, row in rows.items()
    }


def _row_patterns(header: tuple[str, ...]) -> list[re.Pattern[str]]:
    """With all columns, then with fewer of those after the coordinates."""
    headings = read_headings(header)
    roles = [each.role for each in headings]
    names = [place for place, role in enumerate(roles) if role == "name"]
    best_name = min(names, key=lambda place: headings[place].rank, default=None)
    coordinates = ("latitude", "longitude", "x", "y", "z", "position")
    last_coordinate = max(place for place, role in enumerate(roles) if role in coordinates)

    def cell_pattern(place: int, angle: str) -> str:
        if place == len(roles) - 1 and roles[place] in ("", "name"):
            return REMARKS
        if place == best_name:
            return NAME
        if roles[place] in ("latitude", "longitude"):
            return angle
        return ONE_WORD if roles[place] in ("", "name", "hemisphere") else QUANTITY

    return [
        re.compile("".join(cell_pattern(place, angle) for place in range(width)))
        for width in range(len(header), last_coordinate, -1)
        for angle in ANGLES
    ]


def _fitted(line: str, patterns: list[re.Pattern[str]], place: str, header: tuple[str, ...]) -> list[str]:
    words = _words(line)
    kinds = _kinds(words)
    for pattern in patterns:
        if fit := pattern.fullmatch(kinds):
            return [" ".join(words[fit.start(cell) : fit.end(cell)]) for cell in range(1, pattern.groups + 1)]
    cause = message(
        "its {words} do not fit the columns {columns:.80}. Set the columns at least two spaces apart, or "
        "separate them with commas.",
        words=counted(len(words), "word"),
        columns=" | ".join(header),
    )
    raise refusal(place, cause)


def _without_header(rows: dict[int, str], name: str) -> Cells:
    cells: Cells = {number: _at_wide_gaps(line) for number, line in rows.items()}
    if not _are_columns(cells):
        cells = {number: _names_and_angles_joined(_words(line)) for number, line in rows.items()}
    widths = Counter(map(len, cells.values()))
    # Names after the numbers may be left out, since that shifts nothing.
    layouts = {_kinds(row).rstrip("wh-").replace("i", "d") for row in cells.values()}
    for number, row in cells.items():
        if ANGLE_OVER_CELLS.search("|".join(row)):
            cause = message(
                "spaces separate both the columns and the parts of an angle. Add a header line such as: name "
                "latitude longitude."
            )
            raise refusal(within(name, f"row {number}"), cause)
        if len(layouts) > 1 and len(row) != (usual := widths.most_common(1)[0][0]):
            remedy = message("Add a header line, or set the columns at least two spaces apart.")
            raise refusal(within(name, f"row {number}"), wrong_width(row, usual), remedy)
    return cells


def _are_columns(cells: Cells) -> bool:
    """Whether all rows were split alike, and no cell is left with two numbers."""
    widths = set(map(len, cells.values()))
    if len(widths) != 1 or min(widths) < 2:
        return False
    return not any(TWO_NUMBERS.search(cell) for row in cells.values() for cell in row)


def _names_and_angles_joined(words: list[str]) -> list[str]:
    name, angle = "w[wh]*", "[id]m*"
    runs = re.finditer(f"{name}|{angle}|.", _kinds(words))
    return [" ".join(words[run.start() : run.end()]) for run in runs]
