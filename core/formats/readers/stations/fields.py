"""What a table of stations declares. Only the columns of these fields affect a station."""

from ....base import message, message_in
from ....scenario.limits import MAX_STATIONS
from ..tables import Field, Kind, all_within, are_labels, has_numbers, unless_row_numbers
from ..text import refusal
from .headers import is_header, read_heading

SIDES = {"latitude": "NS", "longitude": "EW"}
AS_IN_SCENARIO = message_in("default", "the scenario's")
# Latitude and longitude may share a column. Where x, y, z are given too, the two must agree.
FIELDS = {
    "name": Field(message_in("field", "Name"), message_in("default", "a number"), are_labels),
    "latitude": Field(message("Latitude")),
    "longitude": Field(message("Longitude")),
    "altitude": Field(
        message_in("field", "Height"), "0 m", all_within(-2_000, 30_000), unless=("x",), fills_blanks=True
    ),
    "mask": Field(
        message("Elevation mask"), AS_IN_SCENARIO, unless_row_numbers(all_within(-5, 89.9)), fills_blanks=True
    ),
    "links": Field(
        message("Link limit"), AS_IN_SCENARIO, unless_row_numbers(all_within(0, 400, whole=True)), fills_blanks=True
    ),
    "x": Field(message("Earth-fixed x")),
    "y": Field(message("Earth-fixed y")),
    "z": Field(message("Earth-fixed z")),
    "latitude_minutes": Field(message("Minutes of latitude")),
    "latitude_seconds": Field(message("Seconds of latitude")),
    "latitude_side": Field(message("Hemisphere north or south")),
    "longitude_minutes": Field(message("Minutes of longitude")),
    "longitude_seconds": Field(message("Seconds of longitude")),
    "longitude_side": Field(message("Hemisphere east or west")),
}
STATIONS = Kind(FIELDS, is_header, has_numbers, lambda heading: bool(read_heading(heading).role), MAX_STATIONS)


def check_count(stations: int, name: str) -> None:
    if stations > MAX_STATIONS:
        cause = message(
            "{stations:,} rows is past the limit of {limit:,} stations.", stations=stations, limit=MAX_STATIONS
        )
        raise refusal(name, cause)
    if not stations:
        raise refusal(name, message("no station found. Each needs a latitude and a longitude, as in name,lat,lon."))
