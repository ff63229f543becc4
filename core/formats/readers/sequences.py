"""Launch orders as tables: our own download, however a spreadsheet has saved it, or a planner's list."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ...base import InputError, Remark, listed, message, message_in
from ...programme import Order, checked_order
from ...scenario import Scenario
from ...scenario.constellation import NAME_SEPARATOR
from ..writers.tables import unguarded
from .catalogue_names import index_by_any_name
from .grid import Line, text_or_sheets
from .launch_rounds import ROUND, LaunchRow, Numbered, numbered_rows
from .launch_statuses import without_called_off
from .periods import are_dates
from .quantities import EMPTY_MARKS, NO_VALUE
from .spellings import spellings
from .tables import Columns, Field, Kind, Mapped, SourceTable, all_within, columns_by_heading, read_table
from .text import refusal, said_of, within

FIELDS = {
    "names": Field(message_in("field", "Satellites"), is_name=True),
    "ids": Field(
        message("NORAD ids"),
        message_in("default", "the name's"),
        lambda cells: all(re.fullmatch(r"(\d{5,9}\D{0,3})+", each) for each in cells),
    ),
    "round": Field(
        message_in("field", "Round"),
        message("the order of the dates or rows"),
        lambda cells: all_within(0, 400, whole=True)([re.sub(r"^[A-Za-z]+[ -]?", "", each) for each in cells]),
    ),
    "date": Field(
        message_in("field", "Date"), message("the order of the rows"), are_dates, unless=("round",), has_signs=True
    ),
    "time": Field(message("Time of day")),
    "status": Field(message_in("field", "Status")),
}
ONE_SEAT = re.compile(r"(satellite|sat|payload|卫星)[ _#]*\d", re.IGNORECASE)
# Those of our own downloads, which are no field in disguise.
OWN_HEADINGS = re.compile(
    r"laser_\w+|(mean|max|worst|feeder|ranging|fewest)_\w+|\w+_(days|years)|a[1-4]\w*|repointings|terminals_\w+"
)
SEPARATORS = re.compile(r"[+,;，、&/]|\band\b|和")


class SequenceReading(NamedTuple):
    order: Order
    notes: tuple[str, ...]


class Placed(NamedTuple):
    """A launch, and where the file has it."""

    place: str
    satellites: list[int]


def parse_sequence(content: bytes, name: str, scenario: Scenario) -> SequenceReading:
    return order_from_table(sequence_table(content, name), scenario)


def sequence_table(content: bytes, name: str) -> Mapped:
    source = read_table(text_or_sheets(content, name, "sequence"), name, LAUNCHES)
    has_rounds_or_dates = any(
        cell == "1" or are_dates([cell]) for row in source.rows[:3] for cell in row if len(row) > 1
    )
    if has_rounds_or_dates and not (any(source.headers) or re.search(r"\d", "".join(source.rows[0]))):
        source = replace(source, headers=source.rows[0], rows=source.rows[1:], places=source.places[1:])
    if any(source.headers) or has_rounds_or_dates:
        return _mapped(_with_seats_joined(source))
    # A bare list, in which a comma only joins the satellites of a launch.
    rows = tuple((NAME_SEPARATOR.join(filter(None, row)),) for row in source.rows)
    return Mapped(LAUNCHES, replace(source, headers=("",), rows=rows), {"names": 0})


def order_from_table(table: Mapped, scenario: Scenario) -> SequenceReading:
    notes: list[str] = [Remark(table.description), *table.notes]
    numbered = rows_in_order(table, scenario, notes)
    launches = [_launch(number, [row for _, row in alike]) for number, alike in groupby(numbered, lambda each: each[0])]
    ids = ((place, [scenario.satellites[index].norad_id for index in satellites]) for place, satellites in launches)
    return SequenceReading(checked_order(scenario, ids), tuple(dict.fromkeys(notes)))


def rows_in_order(table: Mapped, scenario: Scenario, notes: list[str]) -> Numbered:
    name = table.source.file
    if table.source.rows and table.columns.keys().isdisjoint(("names", "ids")):
        raise refusal(name, message('no column is headed "satellites" or "norad_ids".'))
    rows = []
    for place, given in without_called_off(table, notes).records(notes):
        cells = {key: unguarded(cell) for key, cell in given.items()}
        where = within(name, place)
        satellites = _satellites(cells.get("names", ""), cells.get("ids", ""), where, scenario, notes)
        day = "" if cells.get("date", "").casefold() in EMPTY_MARKS else cells["date"]
        if day and re.match(r"\d\d?:\d\d", cells.get("time", "")):
            day += f" {cells['time']}"
        rows.append(LaunchRow(where, satellites, cells.get("round", ""), day, place))
    numbered = numbered_rows(rows, scenario, notes)
    if not numbered:
        raise refusal(name, message("there is no launch in the file."))
    return numbered


def split_launch(cell: str, scenario: Scenario) -> list[str]:
    """The satellites in one cell, joined by " + ", or in another way that people type."""
    known = {satellite.name for satellite in scenario.satellites}
    parts = []
    for part in map(str.strip, cell.split(NAME_SEPARATOR)):
        for piece in [part] if part in known else map(str.strip, SEPARATORS.split(part)):
            is_several = piece not in known and all(word in known or word.isdigit() for word in piece.split())
            parts += piece.split() if is_several else [piece]
    return [re.sub(r"^(\d+)[.,]0+$", r"\1", part) for part in parts if part]


def _with_seats_joined(source: SourceTable) -> SourceTable:
    """Columns such as "Satellite 1" and "Satellite 2" become one."""
    seats = [index for index, heading in enumerate(source.headers) if ONE_SEAT.fullmatch(heading)]
    if not seats:
        return source
    others = [index for index in range(len(source.headers)) if index not in seats]
    rows = []
    for row in source.rows:
        aboard = [row[index] for index in seats if row[index].casefold() not in NO_VALUE]
        rows.append((NAME_SEPARATOR.join(aboard), *(row[index] for index in others)))
    heading = f"Satellites ({', '.join(source.headers[index] for index in seats)})"
    return replace(source, headers=(heading, *(source.headers[index] for index in others)), rows=tuple(rows))


def _mapped(source: SourceTable) -> Mapped:
    headed = _columns(source.headers).items()
    columns = {key: index for key, index in headed if key in ("names", "ids") or source.values(index)}
    with_dates = [index for index in range(len(source.headers)) if are_dates(source.values(index))]
    rounds = source.values(columns["round"]) if "round" in columns else []
    if "date" not in columns and columns.get("round") in with_dates and not all(map(ROUND.fullmatch, rounds)):
        columns["date"] = columns.pop("round")
    rivals = [source.label(index) for index in with_dates if index not in columns.values()]
    if "round" in columns or "date" not in columns or not rivals:
        return Mapped(LAUNCHES, source, columns)
    doubt = message(
        "The order is that of {column}, though {rivals} could order it too.",
        column=source.label(columns["date"]),
        rivals=listed(rivals, 3),
    )
    return Mapped(LAUNCHES, source, columns, (doubt,))


def _columns(cells: Sequence[str]) -> Columns:
    return columns_by_heading(cells, spellings("sequences"))


def _names_satellites(cells: tuple[str, ...]) -> bool:
    return any(map(ONE_SEAT.fullmatch, cells)) or not _columns(cells).keys().isdisjoint(("names", "ids"))


def _is_header(cells: tuple[str, ...]) -> bool:
    return _names_satellites(cells) or (bool(_columns(cells).keys() - {"status"}) and sum(map(bool, cells)) > 1)


def _is_data(line: Line) -> bool:
    """Only a sentence that stands alone is not: nothing else can be told without the scenario."""
    first, others = line.cells[0], line.cells[1:]
    return any(others) or not (re.search(r"[:：]\s*\D", first) or (len(first.split()) > 3 and "+" not in first))


def _is_known(heading: str) -> bool:
    return bool(_columns([heading]) or OWN_HEADINGS.fullmatch(heading))


LAUNCHES = Kind(FIELDS, _is_header, _is_data, _is_known, most_rows=10_000, is_complete=_names_satellites)


def _launch(number: int, rows: list[LaunchRow]) -> Placed:
    """Of the rows of one round: one row, or one for each satellite."""
    satellites, last = [index for row in rows for index in row.satellites], rows[-1]
    if len(rows) == 1 or not any(row.round for row in rows):
        return Placed(last.place, satellites)
    twice = message("round {number} occurs twice, and as one launch", number=number)
    often = message("round {number} occurs several times, and as one launch", number=number)
    return Placed(said_of(last.place, twice if len(rows) == 2 else often), satellites)


def _satellites(names: str, ids: str, place: str, scenario: Scenario, notes: list[str]) -> list[int]:
    def indices(cell: str) -> list[int]:
        return sorted(
            index_by_any_name(scenario, reference, place, notes) for reference in split_launch(cell, scenario)
        )

    numbered = indices(ids)
    try:
        named = indices(names)
    except InputError:
        if not numbered:
            raise
        note = message(
            'The scenario has no "{names:.60}", so that row was read by its id, as {by_id}.',
            names=names,
            by_id=scenario.names(numbered),
        )
        notes.append(note)
        return numbered
    if named and numbered and named != numbered and len(set(named)) == len(named):
        cause = message(
            'the names say "{names:.200}" but the NORAD ids say "{by_id}". Correct one of them, or empty it.',
            names=names,
            by_id=scenario.names(numbered),
        )
        raise refusal(place, cause)
    return named or numbered
