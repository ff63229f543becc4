"""Which row of a fleet list is which satellite: by NORAD id, or else by name."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ....base import InputError, Remark, counted, listed, message
from ....scenario import Scenario
from ....scenario.limits import MAX_SATELLITES
from ....scenario.walker import FIRST_MADE_UP_ID
from ...writers.tables import unguarded
from ..catalogue_names import BY_CATALOGUE, catalogue_key, catalogue_keys, name_key
from ..tables import SourceTable
from ..text import listed_as, place_in_words, refusal, within

MOST_NAMED = 8
# As a spreadsheet may write it: "43001.0", "43,001" or "043001".
WHOLE_NUMBER = re.compile(r"'?(\d{1,3}(?:[,.' ]\d{3})+|\d{1,9})(?:[.,]0+)?")


class Entry(NamedTuple):
    place: str
    cells: dict[str, str]

    @property
    def title(self) -> str:
        return unguarded(self.cells.get("name") or self.cells.get("norad_id", ""))[:60] or place_in_words(self.place)


class Joined(NamedTuple):
    entries: dict[int, Entry]
    """By the index in `Scenario.fleet`."""
    strays: list[Entry]
    """Rows that were not joined, but could be meant for the scenario's satellites."""


def pass_over_bad_rows(source: SourceTable, scenario: Scenario, notes: list[str]) -> None:
    """One refuses the list only if any of its cells could name a satellite of the scenario."""
    ours = {catalogue_key(str(text)) for each in scenario.fleet for text in (each.name, each.norad_id) if text}
    for place, cells in source.bad_rows.items():
        if not ours.isdisjoint(map(catalogue_key, cells)):
            raise InputError(source.fault_in(place))
    if source.bad_rows:
        faults = listed_as(source.fault_in, [*source.bad_rows], 2, " ")
        note = message("Faulty rows that name none of the scenario's satellites: {faults}", faults=faults)
        notes.append(Remark(note))


def joined(entries: Iterable[Entry], scenario: Scenario, file: str, notes: list[str]) -> Joined:
    """The notes name what is left over on either side."""
    fleet = scenario.fleet
    index_of_id = {each.norad_id: index for index, each in enumerate(fleet) if each.norad_id}
    catalogued, key_uses = catalogue_keys(), [name_key(each.name) for each in fleet]
    our_keys = {*catalogued.values(), *(catalogue_key(each.name) for each in fleet)}
    by_id, by_name, by_catalogue, unused = defaultdict(list), defaultdict(list), defaultdict(list), []
    for entry in entries:
        name = unguarded(entry.cells.get("name", ""))
        is_named = (key := catalogue_key(name)) in our_keys
        if (norad_id := _id_of(entry, file, must_be_sound=is_named)) in index_of_id:
            by_id[index_of_id[norad_id]].append(entry)
            continue
        unused.append(entry)
        if is_named:
            by_name[name_key(name)].append((norad_id, entry))
            by_catalogue[key].append((norad_id, entry))
    found = {index: _the_one(rows, file) for index, rows in by_id.items()}
    mentioned: set[str] = set()
    for index, member in enumerate(fleet):
        if index in found:
            key = name_key(unguarded(found[index].cells.get("name", "")))
            if key and key != key_uses[index] and key in key_uses:
                row = found[index]
                note = message(
                    'In {place}, the name is "{title}" but the id is that of {name}. The id counts.',
                    place=place_in_words(row.place),
                    title=row.title,
                    name=member.name,
                )
                notes.append(note)
            continue
        key, has_real_id = key_uses[index], 0 < (member.norad_id or 0) < FIRST_MADE_UP_ID
        named = by_name[key] if key and key_uses.count(key) == 1 else []
        if not named and member.norad_id in catalogued:
            # A row that has another satellite's own name is that satellite's.
            named = [
                each for each in by_catalogue[catalogued[member.norad_id]] if name_key(each[1].title) not in key_uses
            ]
            notes += [BY_CATALOGUE] if named else []
        if rows := [entry for norad_id, entry in named if not (norad_id and has_real_id)]:
            found[index] = _the_one(rows, file)
        elif named:
            refused = named[0][1].place
            mentioned.add(refused)
            note = message(
                "In {refused}, the name is {name} but the NORAD id is another. It was not used.",
                refused=place_in_words(refused),
                name=member.name,
            )
            notes.append(note)
    if not found:
        cause = message(
            "it has none of the scenario's satellites, by a column headed NORAD id or by name (such as "
            "{name}). A fleet list adds no satellite. For new ones, bring their orbits first (--orbits, or "
            "Orbit file on the Scenario page).",
            name=fleet[0].name,
        )
        raise refusal(file, cause)
    if missing := [each.name for index, each in enumerate(fleet) if index not in found]:
        satellites, names = counted(len(missing), "satellite"), listed(missing, MOST_NAMED)
        notes.append(message("Not found in the list: {satellites} ({names}).", satellites=satellites, names=names))
    places = mentioned | {entry.place for entry in found.values()}
    if others := [entry for entry in unused if entry.place not in places]:
        how_many, titles = counted(len(others), "row"), listed([each.title for each in others], 3)
        note = message("Not in the scenario, and not used: {rows} ({titles}).", rows=how_many, titles=titles)
        notes.append(Remark(note))
    # In a whole catalogue, or once all of ours are found, a row with an id of its own is someone else's.
    trusts_ids = not missing or len(others) > MAX_SATELLITES
    strays = [each for each in others if not (trusts_ids and "norad_id" in each.cells)]
    return Joined(dict(sorted(found.items())), strays)


def _id_of(entry: Entry, file: str, *, must_be_sound: bool) -> int | None:
    if not (text := entry.cells.get("norad_id")):
        return None
    if len(text) < 10 and text.isdecimal():
        return int(text)
    if not (number := WHOLE_NUMBER.fullmatch(text)):
        if re.search(r"\d", text) and (must_be_sound or "name" not in entry.cells):
            cause = message('the NORAD id "{text:.40}" is not a whole number.', text=text)
            raise refusal(within(file, entry.place), cause)
        return None  # Such as "TBD".
    return int(re.sub(r"\D", "", number[1]))


def _the_one(rows: list[Entry], file: str) -> Entry:
    if other := next((each for each in rows if each.cells != rows[0].cells), None):
        cause = message(
            '{place} and {other_place} are both "{title}", but differ. Remove one.',
            place=place_in_words(rows[0].place),
            other_place=place_in_words(other.place),
            title=other.title,
        )
        raise refusal(file, cause)
    return rows[0]
