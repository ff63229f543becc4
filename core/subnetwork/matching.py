"""The most feeder links that some satellites and stations can hold at once."""

from collections.abc import Iterable, Mapping, Sequence

from .problem import Link

Limits = Sequence[int] | Mapping[int, int]


def match_feeders(in_view: Mapping[int, Sequence[int]], satellite_limit: Limits, station_limit: Limits) -> list[Link]:
    """A largest set of (satellite, station) links within both sides' limits, by augmenting paths.

    `in_view` lists each satellite's stations. Earlier satellites and stations are preferred.
    """
    held: dict[int, list[int]] = {}

    def add_link(satellite: int, tried: set[int]) -> bool:
        open_to_it = []
        for station in in_view[satellite]:
            holders = held.setdefault(station, [])
            if station in tried or satellite in holders:
                continue
            if len(holders) < station_limit[station]:
                holders.append(satellite)
                return True
            open_to_it.append(station)
        tried.update(open_to_it)
        for station in open_to_it:
            for place, holder in enumerate(held[station]):
                if add_link(holder, tried):
                    held[station][place] = satellite
                    return True
        return False

    for satellite in in_view:
        for _ in range(satellite_limit[satellite]):
            if not add_link(satellite, set()):
                break
    return [(satellite, station) for station, holders in held.items() for satellite in holders]


def station_groups(links: Iterable[Link]) -> dict[int, int]:
    """Labels each linked satellite, alike for those that the links join through stations."""
    group: dict[int, int] = {}
    first_at: dict[int, int] = {}
    for satellite, station in links:
        own = group.setdefault(satellite, satellite)
        other = group[first_at.setdefault(station, satellite)]
        if own != other:
            group = {member: other if label == own else label for member, label in group.items()}
    return group
