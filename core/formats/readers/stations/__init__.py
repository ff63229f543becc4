"""Station lists in whatever form planners have them."""

from pathlib import Path
from typing import NamedTuple

from ....base import InputError, Table, message, sentences
from ....scenario import Station
from ..files import read_file
from ..tables import Mapped
from .columns import guess_columns, headed_columns
from .fields import STATIONS
from .rows import to_stations
from .source import read_source


class StationReading(NamedTuple):
    stations: tuple[Station, ...]
    notes: tuple[str, ...]
    """Assumptions and warnings, which whoever uses the stations should see."""
    description: str
    """The file's form, and which column gave what."""


def read_stations(path: str | Path) -> StationReading:
    """Read a list of ground stations. The reading's `notes` say what was assumed.

    Args:
        path: A table, workbook, JSON, GeoJSON, KML, XML, SINEX, QTH or STK file. Its content tells which.

    Example:
        >>> len(read_stations("data/examples/stations-china.csv").stations)
        5
    """
    return parse_stations(*read_file(path))


def parse_stations(content: bytes, name: str) -> StationReading:
    return stations_from_table(guess_columns(read_source(content, name)))


def table_of_stations(content: bytes, name: str) -> Mapped:
    """For a planner to correct. Where the columns cannot be guessed, it has those that are plainly headed."""
    source = read_source(content, name)
    try:
        return guess_columns(source)
    except InputError as doubt:
        note = sentences(str(doubt), message("Or choose the columns here."))
        return Mapped(STATIONS, source, headed_columns(source), (note,))


def stations_from_table(table: Mapped) -> StationReading:
    stations, warnings = to_stations(table.source, table.columns)
    return StationReading(stations, (*table.notes, *warnings), table.description)
