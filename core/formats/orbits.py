"""Orbit files: TLE or OMM, recognised by content."""

import re
from typing import NamedTuple

import numpy as np

from ..base import InputError, counted
from ..scenario import Satellite
from ..scenario.catalogue import orbit_class_of
from ..scenario.constellation import NAME_SEPARATOR, Elements
from ..visibility.propagation import inertial_positions_km
from .documents import is_json, is_xml
from .files import refuse_if_too_large
from .omm import omm_entries
from .text import decode
from .tle import is_tle, tle_entries


class OrbitReading(NamedTuple):
    satellites: tuple[Satellite, ...]
    """With an orbit class, but as yet no plane."""
    notes: tuple[str, ...]


def parse_orbits(content: bytes, name: str) -> OrbitReading:
    refuse_if_too_large(content, name)
    text, notes = decode(content, name)
    if re.match(r"#[a-d][PV]\d{4}", text):
        raise InputError(f"{name}: an SP3 file has positions for a day, but no elements or NORAD ids. Use TLE or OMM.")
    entries = tle_entries if not (is_json(text) or is_xml(text)) and is_tle(text) else omm_entries
    satellites = []
    for place, entry in entries(text, name):
        title = entry["name"].replace(NAME_SEPARATOR, "+") or f"NORAD {entry['norad_id']}"
        where = f'{name}, {place} ("{title}")'
        elements = Elements.parse(entry["elements"], where)
        satellite = Satellite.parse(
            entry | {"name": title, "elements": elements, "orbit": orbit_class_of(elements)}, where
        )
        try:
            inertial_positions_km([satellite], elements.epoch_utc, np.arange(12) * 7200 / elements.mean_motion_rev_day)
        except InputError:
            raise InputError(f"{where}: the orbit has decayed or is not finite.") from None
        satellites.append(satellite)
    if not satellites:
        raise InputError(f"{name}: no orbit found. Expected TLE lines, or OMM as JSON, CSV, XML or KVN.")
    by_epoch = sorted(satellites, key=lambda each: each.elements.epoch_utc)
    newest = {each.norad_id: each for each in (*satellites, *by_epoch)}
    if repeats := len(satellites) - len(newest):
        notes += (f"Left out: {counted(repeats, 'older element set')} of satellites that have a newer one.",)
    return OrbitReading(tuple(newest.values()), notes)
