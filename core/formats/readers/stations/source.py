"""Recognises a station file's format by its content, and hands it to that format's reader."""

import re

from ....base import listed, message
from ....scenario.limits import MAX_STATIONS
from ..documents import is_json, is_xml, parse_json, parse_xml
from ..files import refuse_if_too_large
from ..grid import delimited_grid, is_spaced, text_or_sheets
from ..recognise import refuse_settings
from ..tables import MAX_TITLE_ROWS, SourceTable, find_table
from ..workbooks import ZIP_START, unpack
from .fields import STATIONS, check_count
from .geometry import geojson_table, is_geojson, kml_table
from .json_lists import json_entries, json_table
from .qth import is_qth, qth_table
from .sinex import is_sinex, sinex_table
from .spaced import spaced_grid
from .stk import is_stk, stk_table
from .xml_lists import xml_table

# A line's first digit, unless a comment mark comes before it.
UNCOMMENTED_DIGIT = re.compile(r"(?m)^[^#%/*!\n\d]*\d")


def read_source(content: bytes, name: str) -> SourceTable:
    refuse_if_too_large(content, name)
    parts = unpack(content, name) if content.startswith(ZIP_START) else {}
    if kmls := [path for path in parts if path.endswith(".kml")]:  # A KMZ is a zipped KML.
        content = parts[kmls[0]]
    opened = text_or_sheets(content, name, "stations")
    if isinstance(opened, list):
        table = find_table(opened, name, STATIONS)
    else:
        table = _text_table(opened.text, name).after_notes(opened.notes)
    check_count(len(table.rows), name)
    return table.after_notes(
        [message("Of the archive, {files} was not read.", files=listed(kmls[1:], 5))] if kmls[1:] else []
    )


def _text_table(text: str, name: str) -> SourceTable:
    for recognises, read in ((is_sinex, sinex_table), (is_stk, stk_table), (is_qth, qth_table)):
        if recognises(text):
            return read(text, name)
    if is_xml(text):
        root = parse_xml(text, name)
        is_kml = root.tag == "kml" or next(root.iter("Placemark"), None) is not None
        return kml_table(root, name) if is_kml else xml_table(root, name)
    if is_json(text):
        notes: list[str] = []
        entries = json_entries(parse_json(text, name), notes)
        return (geojson_table if is_geojson(entries) else json_table)(entries, name).after_notes(notes)
    refuse_settings(text, name, "stations")
    # Before the slow fitting of words to columns.
    rows = len(UNCOMMENTED_DIGIT.findall(text))
    if rows > MAX_STATIONS + MAX_TITLE_ROWS:
        check_count(rows, name)
    return find_table([spaced_grid(text, name) if is_spaced(text) else delimited_grid(text, name)], name, STATIONS)
