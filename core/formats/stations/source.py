"""Recognises a station file's format by its content, and hands it to that format's reader."""

import re
from dataclasses import replace

from ..documents import is_json, is_xml, parse_json, parse_xml
from ..files import refuse_if_too_large
from ..grid import delimited_grid, is_spaced, text_or_sheets
from ..workbooks import ZIP_START, unpack
from .geometry import geojson_table, is_geojson, kml_table
from .json_lists import json_entries, json_table
from .qth import is_qth, qth_table
from .sheets import grid_table, refuse_long_file, workbook_table
from .sinex import is_sinex, sinex_table
from .spaced import spaced_grid
from .stk import is_stk, stk_table
from .table import SourceTable
from .xml_lists import xml_table


def read_source(content: bytes, name: str) -> SourceTable:
    refuse_if_too_large(content, name)
    if content.startswith(ZIP_START):  # A KMZ is a zipped KML.
        content = next((part for path, part in unpack(content, name).items() if path.endswith(".kml")), content)
    opened = text_or_sheets(content, name, "stations")
    if isinstance(opened, list):
        return workbook_table(opened, name)
    table = _text_table(opened.text, name)
    return replace(table, notes=(*opened.notes, *table.notes))


def _text_table(text: str, name: str) -> SourceTable:
    for recognises, read in ((is_sinex, sinex_table), (is_stk, stk_table), (is_qth, qth_table)):
        if recognises(text):
            return read(text, name)
    if is_xml(text):
        root = parse_xml(text, name)
        return (
            kml_table(root, name)
            if root.tag == "kml" or any(True for _ in root.iter("Placemark"))
            else xml_table(root, name)
        )
    if is_json(text):
        entries = json_entries(parse_json(text, name))
        return geojson_table(entries, name) if is_geojson(entries) else json_table(entries, name)
    refuse_long_file(len(re.findall(r"(?m)^[^#%/*!\n\d]*\d", text)), name)
    return grid_table(spaced_grid(text, name) if is_spaced(text) else delimited_grid(text, name), name)
