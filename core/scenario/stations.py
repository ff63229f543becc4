"""Ground stations."""

from collections.abc import Iterable

from pydantic import Field

from ..base import distinct_name
from .validation import Input, Name


class Station(Input):
    """A WGS-84 site. Without a mask or a link limit of its own it takes the scenario's."""

    name: Name
    latitude_deg: float = Field(ge=-90, le=90)
    longitude_deg: float = Field(ge=-180, le=180)
    altitude_m: float | None = Field(default=None, ge=-12_000, le=100_000)
    min_elevation_deg: float | None = Field(default=None, ge=-5, lt=90)
    max_links: int | None = Field(default=None, ge=0, le=400)


def with_distinct_names(stations: Iterable[Station]) -> tuple[Station, ...]:
    """A repeated name gets a number: "Kashi", "Kashi (2)"."""
    named: dict[str, Station] = {}
    for station in stations:
        name = distinct_name(station.name, named)
        named[name] = station.model_copy(update={"name": name})
    return tuple(named.values())


def joined_stations(current: Iterable[Station], added: Iterable[Station]) -> tuple[Station, ...]:
    """An added station with the name and place of a current one updates it, and is not listed twice."""
    by_site = {(each.name, each.latitude_deg, each.longitude_deg): each for each in (*current, *added)}
    return with_distinct_names(by_site.values())
