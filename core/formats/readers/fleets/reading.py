"""From a file to a table, and from that to the scenario with the list's facts."""

import re
from collections import defaultdict
from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from ....base import InputError, Remark, listed, message
from ....programme import flown_order
from ....scenario import Facts, Scenario, Status, with_facts
from ...writers.tables import unguarded
from ..dates import LAUNCH_YEARS, parse_launch_date
from ..grid import text_or_sheets
from ..periods import is_january_or_october, period_of
from ..recognise import REMEDIES
from ..tables import Mapped, read_table
from ..text import listed_as, named_place, place_in_words, refusal, within
from .fields import FLEET, IDENTITIES, fleet_columns
from .igs import igs_table
from .joining import MOST_NAMED, Entry, joined, pass_over_bad_rows
from .statuses import StatusReader

# A letter or two, or a name with a number.
PLANE = re.compile(r"[^\W\d_\u4e00-\u9fff]{1,3}|[甲乙丙丁]|[\w-]*\d[\w-]*|\w+ \d{1,3}")


class FleetReading(NamedTuple):
    scenario: Scenario
    changes: tuple[str, ...]
    """What is different in it. Empty if the list says nothing new."""
    notes: tuple[str, ...]
    unknown_statuses: dict[str, list[str]]
    """Each with the satellites that have it. Without an answer, they stay as they were."""


def parse_fleet(content: bytes, name: str, scenario: Scenario) -> FleetReading:
    return fleet_from_table(fleet_table(content, name), scenario)


def fleet_table(content: bytes, name: str) -> Mapped:
    opened = text_or_sheets(content, name, "fleet")
    # Before each row takes memory of its own.
    if not isinstance(opened, list) and opened.text.count("\n") > 2 * FLEET.most_rows:
        raise refusal(name, message("its rows are past the limit of {limit:,}.", limit=FLEET.most_rows))
    if not isinstance(opened, list) and re.search(r"(?m)^\+SATELLITE/IDENTIFIER", opened.text):
        source = igs_table(opened.text, name).after_notes(opened.notes)
    else:
        source = read_table(opened, name, FLEET, may_be_aligned=True)
    return Mapped(FLEET, source, fleet_columns(source.headers))


def fleet_from_table(table: Mapped, scenario: Scenario, answers: Mapping[str, Status] | None = None) -> FleetReading:
    """`answers` say what statuses mean that are not known here."""
    source, columns = table.source, table.columns
    if IDENTITIES.isdisjoint(columns) or columns.keys() <= IDENTITIES:
        cause = message(
            "a fleet list needs a column headed NORAD id or name, and one headed launch date, plane, slot or "
            "status. A PRN or an SVN is not enough."
        )
        raise refusal(source.file, cause, REMEDIES["fleet"])
    if not (source.rows or source.bad_rows):
        raise refusal(source.file, message("it has headings, but no rows."))
    notes, answers = [Remark(table.description), *table.notes], answers or {}
    now = max(scenario.start_utc.date(), scenario.programme.as_of or date.min)
    pass_over_bad_rows(source, scenario, notes)
    entries, strays = joined((Entry(*each) for each in table.records(notes, now.year)), scenario, source.file, notes)
    statuses, facts, unknown = StatusReader(table, now), {}, defaultdict(list)
    if failed := [each for each in strays if statuses.hints_at_failure(each.cells)]:
        titles = listed_as(_with_its_place, failed, MOST_NAMED)
        note = message(
            "These are listed as failed, but match no satellite of the scenario: {titles}. If one is yours, "
            "give it the scenario's name or NORAD id.",
            titles=titles,
        )
        notes.append(note)
    for index, entry in entries.items():
        member, (words, status) = scenario.fleet[index], statuses.of(entry.cells)
        if words and not status:
            unknown[words].append(member.name)
        plane, slot = (_label(entry.cells.get(key, "")) for key in ("plane", "slot"))
        if plane and not (PLANE.fullmatch(plane) or plane in {each.plane for each in scenario.fleet}):
            note = message(
                'In {place}, "{plane:.40}" is not taken for a plane. {name} stays in its own.',
                place=place_in_words(entry.place),
                plane=plane,
                name=member.name,
            )
            notes.append(note)
            plane = ""
        launched = _launch_date(entry, member.launch_date, source.file, notes)
        facts[index] = Facts(launched, plane, slot, status or answers.get(words))
    notes += [_question(words, names) for words, names in unknown.items() if words not in answers]
    if ending := [each.title for each in entries.values() if statuses.lies_ahead(each.cells.get("ended", ""))]:
        note = message(
            "An end of service after {now}, the day from which the plan looks ahead, is not used: {ending}. "
            "If that has happened, give them the status failed.",
            now=now,
            ending=listed(ending, MOST_NAMED),
        )
        notes.append(note)
    try:
        changed, changes = with_facts(scenario, facts)
        flown_order(changed)  # New planes can part satellites that have flown together.
    except InputError as error:
        raise InputError(message("{file} does not fit the scenario: {error}", file=source.file, error=error)) from None
    return FleetReading(changed, changes, tuple(dict.fromkeys(notes)), dict(unknown))


def _launch_date(entry: Entry, known: date | None, file: str, notes: list[str]) -> date | None:
    text, where = entry.cells.get("launch_date", ""), named_place(within(file, entry.place), entry.title)
    if text and not re.search(r"\d", text):
        notes.append(message('The launch date "{text:.40}" is no date, and was not used.', text=text))
        return None
    if period := period_of(text):
        if is_january_or_october(text):
            if known and (known.year, known.month) in ((period.first.year, 1), (period.first.year, 10)):
                return known
            cause = message('the launch date "{text}" can be January or October. Write it as 2018-10.', text=text)
            raise refusal(where, cause)
        if known and period.holds(known):
            return known
        if not period.middle:
            notes.append(message('The launch date "{text:.40}" is open at one end, and was not used.', text=text))
            return None
        note = message("Where the list gives only a year, a month or another period, its middle was taken.")
        notes.append(Remark(note))
    day = period.middle if period else parse_launch_date(text, where)
    if day and day.year not in LAUNCH_YEARS:
        raise refusal(where, message('the launch date "{text:.40}" is outside the years 1957 to 2199.', text=text))
    return day


def _with_its_place(entry: Entry) -> str:
    return message("{title} ({place})", title=entry.title, place=place_in_words(entry.place))


def _label(cell: str) -> str:
    """Without a word such as "Plane" before it, or the ".0" that a spreadsheet adds."""
    return re.sub(
        r"^(\d+)[.,]0+$", r"\1", re.sub(r"(?i)^(plane|slot) +|^第?轨道面|(?<=[A-Z])(轨道)?面$", "", unguarded(cell))
    )


def _question(word: str, names: list[str]) -> str:
    return message(
        'What does the status "{word:.40}" mean? Until you say, these stay as they were: {names}. Write '
        "working, failed or spare in the list, or answer on the Scenario page.",
        word=word,
        names=listed(names, MOST_NAMED),
    )
