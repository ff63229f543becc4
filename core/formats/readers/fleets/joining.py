"""Which row of a fleet list is which satellite: by NORAD id, or else by name."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ....base import InputError, Remark, counted, listed
from ....scenario import Scenario
from ....scenario.walker import FIRST_MADE_UP_ID
from ...writers.tables import unguarded
from ..catalogue_names import BY_CATALOGUE, catalogue_keys, name_key

MOST_NAMED = 8
# As a spreadsheet may write it: "43001.0", "43,001" or "043001".
WHOLE_NUMBER = re.compile(r"'?(\d{1,3}(?:[,.' ]\d{3})+|\d{1,9})(?:[.,]0+)?")


class Entry(NamedTuple):
    place: str
    cells: dict[str, str]

    @property
    def title(self) -> str:
        return unguarded(self.cells.get("name") or self.cells.get("norad_id") or self.place)[:60]


def joined(entries: Iterable[Entry], scenario: Scenario, file: str, notes: list[str]) -> dict[int, Entry]:
    """By the index in `Scenario.fleet`. The notes name what is left over on either side."""
    fleet = scenario.fleet
    index_of_id = {each.norad_id: index for index, each in enumerate(fleet) if each.norad_id}
    by_id, by_name, unused = defaultdict(list), defaultdict(list), []
    for entry in entries:
        if (norad_id := _id_of(entry, file)) in index_of_id:
            by_id[index_of_id[norad_id]].append(entry)
        else:
            unused.append(entry)
            by_name[name_key(unguarded(entry.cells.get("name", "")))].append((norad_id, entry))
    found = {index: _the_one(rows, file) for index, rows in by_id.items()}
    catalogued, key_uses = catalogue_keys(), [name_key(each.name) for each in fleet]
    mentioned: set[str] = set()
    for index, member in enumerate(fleet):
        if index in found:
            key = name_key(unguarded(found[index].cells.get("name", "")))
            if key and key != key_uses[index] and key in key_uses:
                row = found[index]
                notes.append(
                    f'In {row.place}, the name is "{row.title}" but the id is that of {member.name}. The id counts.'
                )
            continue
        key, has_real_id = key_uses[index], 0 < (member.norad_id or 0) < FIRST_MADE_UP_ID
        named = by_name[key] if key and key_uses.count(key) == 1 else []
        if not named and member.norad_id in catalogued and (named := by_name[catalogued[member.norad_id]]):
            notes.append(BY_CATALOGUE)
        if rows := [entry for norad_id, entry in named if not (norad_id and has_real_id)]:
            found[index] = _the_one(rows, file)
        elif named:
            refused = named[0][1].place
            mentioned.add(refused)
            notes.append(f"In {refused}, the name is {member.name} but the NORAD id is another. It was not used.")
    if not found:
        raise InputError(
            f"{file}: it has none of the scenario's satellites, by a column headed NORAD id or by name (such as "
            f"{fleet[0].name}). A fleet list adds no satellite. For new ones, bring their orbits first (--orbits, or "
            "Orbit file on the Scenario page)."
        )
    if missing := [each.name for index, each in enumerate(fleet) if index not in found]:
        notes.append(f"Not found in the list: {counted(len(missing), 'satellite')} ({listed(missing, MOST_NAMED)}).")
    places = mentioned | {entry.place for entry in found.values()}
    if others := [entry.title for entry in unused if entry.place not in places]:
        notes.append(Remark(f"Not in the scenario, and not used: {counted(len(others), 'row')} ({listed(others, 3)})."))
    return dict(sorted(found.items()))


def _id_of(entry: Entry, file: str) -> int | None:
    if not (text := entry.cells.get("norad_id")):
        return None
    if len(text) < 10 and text.isdecimal():
        return int(text)
    if not (number := WHOLE_NUMBER.fullmatch(text)):
        if re.search(r"\d", text):
            raise InputError(f'{file}, {entry.place}: the NORAD id "{text:.40}" is not a whole number.')
        return None  # Such as "TBD".
    return int(re.sub(r"\D", "", number[1]))


def _the_one(rows: list[Entry], file: str) -> Entry:
    if other := next((each for each in rows if each.cells != rows[0].cells), None):
        raise InputError(f'{file}: {rows[0].place} and {other.place} are both "{other.title}", but differ. Remove one.')
    return rows[0]
