"""Ground stations."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from pydantic import Field

from ..base import distinct_name, listed, message
from .validation import Input, Name

PLAUSIBLE_HEIGHTS_M = (-500, 6_000)
MOST_NAMED = 5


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


def station_warnings(stations: Sequence[Station]) -> list[str]:
    by_name, by_place = defaultdict(list), defaultdict(list)
    for station in stations:
        by_name[station.name].append(station.name)
        by_place[round(station.latitude_deg, 4), round(station.longitude_deg, 4)].append(station.name)
    low_m, high_m = PLAUSIBLE_HEIGHTS_M
    findings = {
        message("Duplicate names, which were numbered"): [names[0] for names in by_name.values() if len(names) > 1],
        message("Duplicate positions, whose links add up"): [
            " = ".join(n[:3]) for n in by_place.values() if len(n) > 1
        ],
        message("At 0, 0, which often stands for a missing position"): by_place[0, 0],
        message("Implausible height (check the unit)"): [
            message("{name} at {height:,.0f} m", name=each.name, height=each.altitude_m)
            for each in stations
            if not low_m <= (each.altitude_m or 0) <= high_m
        ],
    }
    return [
        message("{finding}: {cases}.", finding=finding, cases=listed(cases, MOST_NAMED))
        for finding, cases in findings.items()
        if cases
    ]
