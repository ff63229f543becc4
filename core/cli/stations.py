"""The `stations` command."""

from pathlib import Path
from typing import Annotated

from typer import Argument

from ..formats.readers.stations import read_stations
from ..formats.writers.tables import station_table
from . import options
from .output import tell, warn, write_table


def run(
    file: Annotated[Path, Argument(metavar="FILE", help="A table, workbook, JSON, KML, XML, SINEX, QTH or STK file.")],
    output_format: options.Format = None,
    output: options.Output = None,
) -> None:
    reading = read_stations(file)
    write_table(station_table(reading.stations), output_format, output)
    tell(reading.description)
    warn(reading.notes)
