"""Station lists in whatever form planners have them.

A file first becomes a `SourceTable` of text cells. A `ColumnMap`, guessed or corrected by the
planner, then turns its rows into stations. Whatever had to be assumed comes back as a note.
"""

from pathlib import Path
from typing import NamedTuple

from ...base import Table
from ...scenario import Station
from ..files import read_file
from .column_map import ROLES, ColumnMap
from .columns import guess_columns, headed_columns
from .rows import to_stations
from .source import read_source
from .table import SourceTable

__all__ = [
    "ROLES",
    "ColumnMap",
    "SourceTable",
    "StationReading",
    "guess_columns",
    "headed_columns",
    "parse_stations",
    "read_source",
    "read_stations",
    "station_table",
    "to_stations",
]


class StationReading(NamedTuple):
    stations: tuple[Station, ...]
    notes: tuple[str, ...]
    """Assumptions and warnings, which whoever uses the stations should see."""
    description: str
    """The file's form, and which column gave what."""


def read_stations(path: str | Path) -> StationReading:
    """Read a table, workbook, JSON, GeoJSON, KML, XML, SINEX, QTH or STK file, recognised by its content."""
    return parse_stations(*read_file(path))


def parse_stations(content: bytes, name: str) -> StationReading:
    source = read_source(content, name)
    columns, assumptions = guess_columns(source)
    stations, warnings = to_stations(source, columns)
    return StationReading(stations, (*source.notes, *assumptions, *warnings), columns.describe(source))


def station_table(stations: tuple[Station, ...]) -> Table:
    return [station.model_dump() for station in stations]
