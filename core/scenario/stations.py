"""Ground stations."""

from pydantic import Field

from .validation import Input, Name


class Station(Input):
    """A WGS-84 site. Without a mask or a link limit of its own it takes the scenario's."""

    name: Name
    latitude_deg: float = Field(ge=-90, le=90)
    longitude_deg: float = Field(ge=-180, le=180)
    altitude_m: float | None = Field(default=None, ge=-12_000, le=100_000)
    min_elevation_deg: float | None = Field(default=None, ge=-5, lt=90)
    max_links: int | None = Field(default=None, ge=0, le=400)
