"""Which column gives what. Nothing else in a file affects a station."""

from dataclasses import dataclass

from .table import SourceTable

ROLES = {
    "name": "Name",
    "latitude": "Latitude",
    "longitude": "Longitude",
    "altitude": "Height",
    "mask": "Elevation mask",
    "links": "Link limit",
    "x": "Earth-fixed x",
    "y": "Earth-fixed y",
    "z": "Earth-fixed z",
    "latitude_minutes": "Minutes of latitude",
    "latitude_seconds": "Seconds of latitude",
    "latitude_side": "Hemisphere north or south",
    "longitude_minutes": "Minutes of longitude",
    "longitude_seconds": "Seconds of longitude",
    "longitude_side": "Hemisphere east or west",
}
SIDES = {"latitude": "NS", "longitude": "EW"}


@dataclass(frozen=True)
class ColumnMap:
    """Column numbers from 0. Latitude and longitude may share one. Where x, y, z are given too, the two must agree."""

    name: int | None = None
    latitude: int | None = None
    longitude: int | None = None
    altitude: int | None = None
    mask: int | None = None
    links: int | None = None
    x: int | None = None
    y: int | None = None
    z: int | None = None
    latitude_minutes: int | None = None
    latitude_seconds: int | None = None
    latitude_side: int | None = None
    longitude_minutes: int | None = None
    longitude_seconds: int | None = None
    longitude_side: int | None = None

    @property
    def used(self) -> dict[str, int]:
        return {role: index for role, index in vars(self).items() if index is not None}

    def describe(self, source: SourceTable) -> str:
        uses = "; ".join(f"{ROLES[role].lower()} from {source.label(index)}" for role, index in self.used.items())
        return f"Read as {source.form}: {uses}."
