"""What a table of stations declares. Only the columns of these fields affect a station."""

from ....base import InputError
from ....scenario.limits import MAX_STATIONS
from ..tables import Field, Kind, all_within, are_labels, has_numbers, unless_row_numbers
from .headers import is_header, read_heading

SIDES = {"latitude": "NS", "longitude": "EW"}
# Latitude and longitude may share a column. Where x, y, z are given too, the two must agree.
FIELDS = {
    "name": Field("Name", "a number", are_labels),
    "latitude": Field("Latitude"),
    "longitude": Field("Longitude"),
    "altitude": Field("Height", "0 m", all_within(-2_000, 30_000), unless=("x",), fills_blanks=True),
    "mask": Field("Elevation mask", "the scenario's", unless_row_numbers(all_within(-5, 89.9)), fills_blanks=True),
    "links": Field(
        "Link limit", "the scenario's", unless_row_numbers(all_within(0, 400, whole=True)), fills_blanks=True
    ),
    "x": Field("Earth-fixed x"),
    "y": Field("Earth-fixed y"),
    "z": Field("Earth-fixed z"),
    "latitude_minutes": Field("Minutes of latitude"),
    "latitude_seconds": Field("Seconds of latitude"),
    "latitude_side": Field("Hemisphere north or south"),
    "longitude_minutes": Field("Minutes of longitude"),
    "longitude_seconds": Field("Seconds of longitude"),
    "longitude_side": Field("Hemisphere east or west"),
}
STATIONS = Kind(FIELDS, is_header, has_numbers, lambda heading: bool(read_heading(heading).role), MAX_STATIONS)


def check_count(stations: int, name: str) -> None:
    if stations > MAX_STATIONS:
        raise InputError(f"{name}: {stations:,} rows is past the limit of {MAX_STATIONS:,} stations.")
    if not stations:
        raise InputError(f"{name}: no station found. Each needs a latitude and a longitude, as in name,lat,lon.")
