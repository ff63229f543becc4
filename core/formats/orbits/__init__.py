"""Orbit files, recognised by content: TLE, OMM, or a table of Keplerian elements."""

from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from ...base import InputError, Remark, counted, listed
from ...scenario import Elements, Satellite, Scenario
from ...scenario.catalogue import fits, matching, orbit_class_of
from ...scenario.constellation import NAME_SEPARATOR
from ...scenario.walker import first_made_up_id
from ...visibility.propagation import inertial_positions_km
from ..documents import is_json, is_xml
from ..grid import Grid, delimited_grid, text_or_sheets
from ..units import is_unit_row
from .kepler import check_columns, kepler_columns, kepler_set
from .omm import is_omm_header, omm_messages, omm_set
from .sets import ElementSet
from .tle import is_tle, tle_sets

MAX_TITLE_ROWS = 200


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
            if any(fits(each, bad.name, bad.norad_id) for each in patterns) and (
                needed is None or bad.norad_id in needed
            ):
                raise InputError(
                    bad.message + ("" if refreshing else " To go on without it, pick the others (--pick).")
                )
        return OrbitReading(tuple(matching(self.satellites, patterns)), (*self.notes, *map(Remark, self.left_out())))

    def left_out(self) -> list[str]:
        messages = [each.message for each in self.bad_sets]
        return (
            [f"Left out: {counted(len(messages), 'bad element set')}. {listed(messages, 3, ' ')}"] if messages else []
        )


def parse_orbits(content: bytes, name: str, scenario: Scenario | None = None) -> OrbitReading:
    """A table without ids or epochs gets ids that `scenario` does not have, and the start of its window."""
    opened, notes = text_or_sheets(content, name, "orbits"), list[str]()
    if isinstance(opened, list):
        sets = list(_table_sets(opened, name, scenario, notes.append))
    else:
        text, notes = opened.text, list(opened.notes)
        is_document = is_json(text) or is_xml(text)
        sets = (
            list(tle_sets(text))
            if not is_document and is_tle(text)
            else [omm_set(*each) for each in omm_messages(text, name)]
        )
        if not sets and not is_document:
            sets = list(_table_sets([delimited_grid(text, name)], name, scenario, notes.append))
    satellites, bad_sets = [], []
    for each in sets:
        try:
            satellites.append(_satellite_of(each))
        except InputError as fault:
            bad_sets.append(BadSet(each.name, each.norad_id, f"{name}, {fault}"))
    if not satellites:
        expected = "Expected TLE lines, OMM, or a table with a, e, i, raan, argp and mean_anomaly."
        raise InputError(bad_sets[0].message if bad_sets else f"{name}: no orbit found. {expected}")
    by_epoch = sorted(satellites, key=lambda each: each.elements.epoch_utc)
    newest = {each.norad_id: each for each in (*satellites, *by_epoch)}
    if repeats := len(satellites) - len(newest):
        notes.append(Remark(f"Left out: {counted(repeats, 'older element set')} of satellites that have a newer one."))
    return OrbitReading(tuple(newest.values()), tuple(notes), tuple(bad_sets))


def _satellite_of(element_set: ElementSet) -> Satellite:
    fields = element_set.read()
    title = element_set.name.replace(NAME_SEPARATOR, "+") or f"NORAD {fields['norad_id']}"
    where = element_set._replace(name=title).where
    elements = Elements.parse(fields["elements"], where)
    satellite = Satellite.parse(
        fields | {"name": title, "elements": elements, "orbit": orbit_class_of(elements)}, where
    )
    try:
        inertial_positions_km([satellite], elements.epoch_utc, np.arange(12) * 7200 / elements.mean_motion_rev_day)
    except InputError:
        raise InputError(f"{where}: the orbit has decayed or is not finite.") from None
    return satellite


def _table_sets(
    grids: list[Grid], name: str, scenario: Scenario | None, note: Callable[[str], None]
) -> Iterator[ElementSet]:
    headed = [
        (grid, line)
        for grid in grids
        for line in grid.lines[:MAX_TITLE_ROWS]
        if is_omm_header(line.cells) or kepler_columns(line.cells)
    ]
    if not headed:
        return
    grid, header = headed[0]
    if any(other is not grid for other, _ in headed):
        note(f"Only the first sheet with orbits was read ({grid.form}).")
    body = [
        line
        for line in grid.lines
        if line.number > header.number and not line.is_comment and line.cells != header.cells
    ]
    body = [line for line in body if line.cells[0].casefold() not in ("total", "合计")]
    units = body.pop(0).cells if body and is_unit_row(body[0].cells) else ()
    if units and not is_omm_header(header.cells):
        with_units = zip_longest(header.cells, units, fillvalue="")
        header = header._replace(
            cells=tuple(f"{each} ({unit})" if unit.strip("-=: ") else each for each, unit in with_units)
        )
    columns = {} if is_omm_header(header.cells) else kepler_columns(header.cells)
    if columns:
        check_columns(columns, name)
        uses = "; ".join(f'{role.replace("_", " ")} from "{column.heading}"' for role, column in columns.items())
        note(Remark(f"Read as mean Keplerian elements: {uses}."))
        if "norad_id" not in columns:
            note(Remark("The table has no NORAD ids, so its satellites got made-up ones."))
        if "epoch" not in columns and scenario:
            note(f"The table has no epoch. The start of the window, {scenario.start_utc:%Y-%m-%d}, was taken.")
    first_id = first_made_up_id(scenario.satellites if scenario else ())
    epoch_utc = scenario.start_utc if scenario else None
    for count, line in enumerate(body):
        if any(line.cells[len(header.cells) :]):
            raise InputError(f"{name}, row {line.number}: more cells than the header has.")
        place, row = f"row {line.number}", dict(zip(header.cells, line.cells, strict=False))
        yield kepler_set(place, row, columns, first_id + count, epoch_utc) if columns else omm_set(place, row)
