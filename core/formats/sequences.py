"""Launch orders as tables: our own download, however a spreadsheet has saved it, or a planner's list."""

import re
from itertools import groupby
from typing import NamedTuple

from ..base import InputError, Remark
from ..programme import Order, checked_order, launch_groups
from ..scenario import Scenario
from ..scenario.constellation import NAME_SEPARATOR
from .catalogue_names import index_by_any_name
from .grid import Line, delimited_grid, text_or_sheets
from .results import unguarded

# Earlier spellings win. "launch" holds the satellites, unless another column does: then it numbers the rounds.
HEADERS = {
    "names": ("satellites", "satellite", "satellitename", "objectname", "卫星", "卫星名称", "launch", "name"),
    "ids": ("noradids", "noradid", "norad", "noradcatid"),
    "round": ("round", "rounds", "轮次", "launch", "launchnumber", "launchno", "发射批次"),
    "date": ("launchdate", "date", "发射日期", "日期"),
}


Placed = tuple[str, list[int]]
"""A launch's place in the file, and its satellites."""


class SequenceReading(NamedTuple):
    order: Order
    notes: tuple[str, ...]


class _Entry(NamedTuple):
    place: str
    round: int
    names: str
    ids: str


def parse_sequence(content: bytes, name: str, scenario: Scenario) -> SequenceReading:
    opened = text_or_sheets(content, name, "sequence")
    grids, notes = (
        (opened, []) if isinstance(opened, list) else ([delimited_grid(opened.text, name)], list(opened.notes))
    )
    grid = next((each for each in grids if any(map(_columns, each.lines))), grids[0])
    entries, is_numbered = _entries(list(grid.lines), name)
    if not entries:
        raise InputError(f"{name}: there is no launch in the file.")
    by_round = sorted(entries, key=lambda entry: entry.round)
    if by_round != entries:
        notes.append("The rows are not in the order of their round numbers. The round numbers were followed.")
    if by_round[-1].round != len({entry.round for entry in by_round}):
        notes.append("Some round numbers are skipped. The launches were numbered anew, from 1.")
    launches = [_launch(list(rows), scenario, notes) for _, rows in groupby(by_round, lambda entry: entry.round)]
    if not is_numbered and all(len(satellites) == 1 for _, satellites in launches):
        launches = _filling_rockets(launches, scenario, notes)
    order = checked_order(
        scenario, ((place, [scenario.satellites[i].norad_id for i in each]) for place, each in launches)
    )
    return SequenceReading(order, tuple(dict.fromkeys(notes)))


def split_launch(cell: str, scenario: Scenario) -> list[str]:
    """The satellites in one cell, joined by " + ", or as people also type it: by "+", "," or ";"."""
    known = {satellite.name for satellite in scenario.satellites}
    parts = [
        piece.strip()
        for part in cell.split(NAME_SEPARATOR)
        for piece in ([part] if part.strip() in known else re.split("[+,;，、]", part))
    ]
    return [re.sub(r"^(\d+)[.,]0+$", r"\1", part) for part in parts if part]


def _columns(line: Line) -> dict[str, int]:
    words = [re.sub(r"[\W_]", "", cell).casefold() for cell in line.cells]
    found: dict[str, int] = {}
    for role, known in HEADERS.items():
        free = [words.index(word) for word in known if word in words and words.index(word) not in found.values()]
        found |= {role: free[0]} if free else {}
    return found if found.keys() & {"names", "ids"} else {}


def _entries(lines: list[Line], name: str) -> tuple[list[_Entry], bool]:
    """The rows, and whether the file says which of them fly together: by round or, failing that, by date."""
    header = next((line for line in lines if _columns(line)), None)
    rows = [line for line in lines[lines.index(header) + 1 if header else 0 :] if not line.is_comment]
    rows = [line for line in rows if "".join(line.cells).strip("-=: ")]
    if header is None:
        if any(line.cells[0] == "1" for line in rows):
            raise InputError(f'{name}: no column is headed "satellites" or "norad_ids".')
        rows = [line._replace(cells=(NAME_SEPARATOR.join(filter(None, line.cells)),)) for line in rows]
    columns = _columns(header) if header else {"names": 0}
    entries: list[_Entry] = []
    last_date = ""
    for line in rows:
        place = f"{name}, row {line.number}"
        if header and any(line.cells[len(header.cells) :]):
            raise InputError(f'{place}: more cells than the header has. Join the satellites of a launch with " + ".')
        cells = {role: unguarded(line.cells[at]) if at < len(line.cells) else "" for role, at in columns.items()}
        last_round = entries[-1].round if entries else 0
        if "round" not in cells:
            number = last_round + (not last_date or cells["date"] != last_date)
        elif given := re.fullmatch(r"(?:[A-Za-z]+[ -]?)?(\d{1,6}(?:[.,]0+)?|\d(?:\.\d+)?[eE]\+0?\d)", cells["round"]):
            number = round(float(given[1].replace(",", ".")))
        elif last_round and not cells["round"]:  # A merged cell has its value in the first row only.
            number = last_round
        else:
            raise InputError(f'{place}: the round "{cells["round"]:.60}" is not a whole number.')
        last_date, entry = cells.get("date", ""), _Entry(place, number, cells.get("names", ""), cells.get("ids", ""))
        if entry.round or entry.names or entry.ids:  # `evaluate` writes a round 0 with no launch.
            entries.append(entry)
    return entries, "round" in columns or bool(last_date)


def _launch(rows: list[_Entry], scenario: Scenario, notes: list[str]) -> Placed:
    """Of the rows of one round: one row, or one for each satellite."""
    satellites = [index for entry in rows for index in _satellites(entry, scenario, notes)]
    if len(rows) == 1:
        return rows[0].place, satellites
    times = "twice" if len(rows) == 2 else "several times"
    return f"{rows[-1].place}: round {rows[-1].round} occurs {times}, and as one launch", satellites


def _filling_rockets(rows: list[Placed], scenario: Scenario, notes: list[str]) -> list[Placed]:
    """A bare list of single satellites: neighbours of one plane fly together while there is room."""
    group_of = {member: group for group in launch_groups(scenario) for member in group.members}
    launches: list[Placed] = []
    for place, (index,) in rows:
        last = launches[-1][1] if launches else []
        if last and group_of[last[0]] is group_of[index] and len(last) < group_of[index].launch_size:
            last.append(index)
            notes.append(
                Remark("The file has no round numbers, so neighbouring satellites of one plane share a launch.")
            )
        else:
            launches.append((place, [index]))
    return launches


def _satellites(entry: _Entry, scenario: Scenario, notes: list[str]) -> list[int]:
    named, numbered = (
        sorted(index_by_any_name(scenario, reference, entry.place, notes) for reference in split_launch(cell, scenario))
        for cell in (entry.names, entry.ids)
    )
    launch = named or numbered
    if numbered and launch != numbered and len(set(named)) == len(named):
        raise InputError(
            f'{entry.place}: the names say "{entry.names:.200}" but the NORAD ids say "{scenario.names(numbered)}". '
            "Correct one of them, or empty it."
        )
    return launch
