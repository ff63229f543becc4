"""Orbit files, recognised by content: TLE, OMM, or a table of Keplerian elements."""

import json
import re
from collections.abc import Sequence
from datetime import date, timedelta
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ....base import InputError, Remark, counted, listed, message, sentences
from ....scenario import Elements, Satellite, Scenario
from ....scenario.catalogue import fits, matching, orbit_class_of
from ....scenario.constellation import NAME_SEPARATOR
from ....scenario.walker import first_made_up_id
from ....visibility.propagation import inertial_positions_km
from ..dates import LAUNCH_YEARS
from ..documents import is_json, is_xml, parse_json
from ..grid import text_or_sheets
from ..recognise import refuse_settings
from ..spellings import spellings
from ..tables import Mapped, columns_by_heading, read_table
from ..text import Decoded, named_place, refusal, within
from .kepler import kepler_notes, kepler_sets
from .kepler_fields import ELEMENTS, check_columns, kepler_table
from .omm import is_omm_header, omm_messages, omm_sets, omm_table_notes
from .sets import ElementSet
from .tle import is_tle, tle_sets


class BadSet(NamedTuple):
    name: str
    norad_id: str
    message: str


class OrbitReading(NamedTuple):
    satellites: tuple[Satellite, ...]
    """With an orbit class, and a plane only where the file names one."""
    notes: tuple[str, ...]
    bad_sets: tuple[BadSet, ...] = ()

    def picked(self, patterns: Sequence[str], refreshing: Scenario | None = None) -> "OrbitReading":
        """Those that fit a pattern. A bad set refuses the file only if it is among them, and is needed."""
        needed = {str(each.norad_id) for each in refreshing.satellites} if refreshing else None
        for bad in self.bad_sets:
            is_picked = any(fits(each, bad.name, bad.norad_id) for each in patterns)
            if is_picked and (needed is None or bad.norad_id in needed):
                remedy = "" if refreshing else message("To go on without it, pick the others (--pick).")
                raise InputError(sentences(bad.message, remedy))
        return OrbitReading(tuple(matching(self.satellites, patterns)), (*self.notes, *map(Remark, self.left_out())))

    def left_out(self) -> list[str]:
        faults = [each.message for each in self.bad_sets]
        left_out = message("Left out: {sets}.", sets=counted(len(faults), "bad element set"))
        return [sentences(left_out, listed(faults, 3, " "))] if faults else []


def parse_orbits(content: bytes, name: str, scenario: Scenario | None = None) -> OrbitReading:
    """A table without ids or epochs gets ids that `scenario` does not have, and the start of its window."""
    found = _opened(content, name)
    return orbits_from_table(found, scenario) if isinstance(found, Mapped) else _checked(*found, name)


def orbit_table(content: bytes, name: str) -> Mapped | None:
    """For a planner to correct. None for TLE and OMM, whose formats leave nothing to choose."""
    found = _opened(content, name)
    return found if isinstance(found, Mapped) else None


def orbits_from_table(table: Mapped, scenario: Scenario | None = None) -> OrbitReading:
    name, epoch_utc = table.source.file, scenario.start_utc if scenario else None
    if not (table.columns.keys() - {"name", "altitude", "epoch_time"} and table.source.rows):
        raise _nothing_found(name)
    check_columns(table.columns, table.source.headers, name)
    description = Remark(sentences(table.description, message("They are taken as mean elements.")))
    notes = [description, *table.notes, *kepler_notes(table, epoch_utc)]
    sets = list(kepler_sets(table, first_made_up_id(scenario.satellites if scenario else ()), epoch_utc, notes))
    return _checked(sets, notes, name)


def designated_dates(content: bytes, name: str) -> dict[int, date]:
    """By NORAD id: a day in the middle of the year that its designator gives.

    Launches of one year get neighbouring days, so that they stay apart and in order.
    """
    found = _opened(content, name)
    sets = (
        [] if isinstance(found, Mapped) else [each for each in found[0] if each.designator and each.norad_id.isdigit()]
    )
    day_of: dict[str, date] = {}
    for year, designators in groupby(sorted({each.designator for each in sets}), lambda each: int(each[:4])):
        if year in LAUNCH_YEARS:
            day_of |= {each: date(year, 7, 1) + timedelta(min(days, 180)) for days, each in enumerate(designators)}
    return {int(each.norad_id): day_of[each.designator] for each in sets if each.designator in day_of}


def _opened(content: bytes, name: str) -> Mapped | tuple[list[ElementSet], list[str]]:
    """A designer's table; or else the element sets of a standard format, with the notes so far."""
    opened = text_or_sheets(content, name, "orbits")
    if not isinstance(opened, list) and is_json(opened.text) and (lines := _listed_lines(opened.text, name)):
        opened = Decoded(
            lines, (*opened.notes, Remark(message("The file lists TLE lines, which are counted as in a TLE file.")))
        )
    if not isinstance(opened, list) and not is_json(opened.text):
        text, notes = opened.text, list(opened.notes)
        if not is_xml(text) and is_tle(text):
            return list(tle_sets(text, notes)), notes
        if (messages := omm_messages(text, name, notes)) or is_xml(text):
            return omm_sets(messages), notes
        refuse_settings(text, name, "orbits")
    source = read_table(opened, name, ELEMENTS, may_be_aligned=True)
    if "status" in columns_by_heading(source.headers, spellings("fleet")):
        source = source.after_notes(
            [message("An orbit file's status is not used. For that, give it as the fleet list too.")]
        )
    if not is_omm_header(source.headers):
        return kepler_table(source)
    rows = (dict(zip(source.headers, row, strict=True)) for row in source.rows)
    return omm_sets(dict(zip(source.places, rows, strict=True))), [*source.notes, *omm_table_notes(source)]


def _listed_lines(text: str, name: str) -> str:
    """The strings of JSON that has TLEs as bare lists of lines. Under a key such as "tle", they are a table's cell."""
    if not re.search(r'"1 [^"]{35,99}"\s*,\s*"2 ', text) or not parse_json(text, name):
        return ""
    strings = [json.loads(each) for each in re.findall(r'"(?:[^"\\\n]|\\.)*"', text)]
    return "" if is_omm_header(strings) else "\n".join(strings)


def _nothing_found(name: str) -> InputError:
    expected = message("Expected TLE lines, OMM, or a table with a, e, i, raan, argp and mean_anomaly.")
    return refusal(name, message("no orbit found."), expected)


def _checked(sets: list[ElementSet], notes: list[str], name: str) -> OrbitReading:
    satellites, bad_sets = [], []
    for each in sets:
        try:
            satellites.append(_satellite_of(each))
        except InputError as fault:
            bad_sets.append(BadSet(each.name, each.norad_id, within(name, str(fault))))
    if not satellites:
        raise InputError(bad_sets[0].message) if bad_sets else _nothing_found(name)
    by_epoch = sorted(satellites, key=lambda each: each.elements.epoch_utc)
    # The file gives the order, and the latest epoch the value.
    newest = {each.norad_id: each for each in (*satellites, *by_epoch)}
    if repeats := len(satellites) - len(newest):
        older = counted(repeats, "older element set")
        notes.append(Remark(message("Left out: {older} of satellites that have a newer one.", older=older)))
    return OrbitReading(tuple(newest.values()), tuple(notes), tuple(bad_sets))


def _satellite_of(element_set: ElementSet) -> Satellite:
    fields = element_set.read()
    title = element_set.name.replace(NAME_SEPARATOR, "+") or f"NORAD {fields['norad_id']}"
    where = named_place(element_set.place, title)
    elements = Elements.parse(fields["elements"], where)
    satellite = Satellite.parse(
        fields | {"name": title, "elements": elements, "orbit": orbit_class_of(elements)}, where
    )
    over_one_orbit_s = np.arange(12) * 7200 / elements.mean_motion_rev_day
    try:
        inertial_positions_km([satellite], elements.epoch_utc, over_one_orbit_s)
    except InputError:
        raise refusal(where, message("the orbit has decayed or is not finite.")) from None
    return satellite
