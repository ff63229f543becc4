"""Station lists as plain `name,lat,lon` CSV."""

import csv
from pathlib import Path

from ..base import InputError
from ..scenario import Station
from .files import read_file


def read_stations(path: str | Path) -> tuple[Station, ...]:
    content, name = read_file(path)
    header, *rows = list(csv.reader(content.decode("utf-8-sig", "replace").splitlines())) or [[]]
    if [cell.strip().lower() for cell in header] != ["name", "lat", "lon"]:
        raise InputError(f"{name}, row 1: the header must be name,lat,lon.")
    keys = ("name", "latitude_deg", "longitude_deg")
    return tuple(
        Station.parse(dict(zip(keys, row, strict=False)), f"{name}, row {number}")
        for number, row in enumerate(rows, start=2)
        if row
    )
