"""Launch orders as tables: our own download, however a spreadsheet has saved it, or a planner's list."""

import re
from itertools import pairwise
from typing import NamedTuple

from ..base import InputError
from ..programme import Order, checked_order
from ..scenario import Scenario
from ..scenario.constellation import NAME_SEPARATOR
from .grid import Line, read_grids
from .results import unguarded

HEADERS = {
    "round": ("round", "rounds", "轮次"),
    "names": ("satellites", "satellite", "launch", "卫星"),
    "ids": ("noradids", "noradid", "norad"),
}


class SequenceReading(NamedTuple):
    order: Order
    notes: tuple[str, ...]


class _Entry(NamedTuple):
    place: str
    round: int
    names: str
    ids: str


def parse_sequence(content: bytes, name: str, scenario: Scenario) -> SequenceReading:
    grids = read_grids(content, name)
    grid = next((each for each in grids if any(map(_columns, each.lines))), grids[0])
    entries = _entries(list(grid.lines), name)
    if not entries:
        raise InputError(f"{name}: there is no launch in the file.")
    by_round = sorted(entries, key=lambda entry: entry.round)
    for earlier, entry in pairwise(by_round):
        if earlier.round == entry.round:
            raise InputError(f"{entry.place}: round {entry.round} occurs twice. Put one launch in one row.")
    notes = list(grid.notes)
    if by_round != entries:
        notes.append("The rows are not in the order of their round numbers. The round numbers were followed.")
    if by_round[-1].round != len(by_round):
        notes.append("Some round numbers are skipped. The launches were numbered anew, from 1.")
    order = checked_order(scenario, ((entry.place, _norad_ids(entry, scenario)) for entry in by_round))
    return SequenceReading(order, tuple(notes))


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
    found = {role: words.index(word) for role, known in HEADERS.items() for word in known[::-1] if word in words}
    return found if found.keys() - {"round"} else {}


def _entries(lines: list[Line], name: str) -> list[_Entry]:
    header = next((line for line in lines if _columns(line)), None)
    rows = [line for line in lines[lines.index(header) + 1 if header else 0 :] if not line.is_comment]
    rows = [line for line in rows if "".join(line.cells).strip("-=: ")]
    if header is None:
        if any(line.cells[0] == "1" for line in rows):
            raise InputError(f'{name}: no column is headed "satellites" or "norad_ids".')
        rows = [line._replace(cells=(NAME_SEPARATOR.join(filter(None, line.cells)),)) for line in rows]
    columns = _columns(header) if header else {"names": 0}
    entries: list[_Entry] = []
    for line in rows:
        place = f"{name}, row {line.number}"
        if header and any(line.cells[len(header.cells) :]):
            raise InputError(f'{place}: more cells than the header has. Join the satellites of a launch with " + ".')
        cells = {role: unguarded(line.cells[at]) for role, at in columns.items() if at < len(line.cells)}
        number = re.fullmatch(r"(\d{1,6})([.,]0+)?", cells.get("round", str(len(entries) + 1)))
        if not number:
            raise InputError(f'{place}: the round "{cells["round"]}" is not a whole number.')
        entry = _Entry(place, int(number[1]), cells.get("names", ""), cells.get("ids", ""))
        if entry.round or entry.names or entry.ids:  # `evaluate` writes a round 0 with no launch.
            entries.append(entry)
    return entries


def _norad_ids(entry: _Entry, scenario: Scenario) -> list[int]:
    named, numbered = (
        sorted(scenario.index_of(reference, entry.place) for reference in split_launch(cell, scenario))
        for cell in (entry.names, entry.ids)
    )
    launch = named or numbered
    if numbered and launch != numbered and len(set(named)) == len(named):
        raise InputError(
            f'{entry.place}: the names say "{entry.names}" but the NORAD ids say "{scenario.names(numbered)}". '
            "Correct one of them, or empty it."
        )
    return [scenario.satellites[index].norad_id for index in launch]
