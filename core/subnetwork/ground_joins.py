"""Whether stations can join some separate pieces of laser network into one, and by which feeder links."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from .effort import Effort
from .problem import StateProblem, Subnetwork
from .tree_search import search_trees

MOST_EFFORT = 300_000


class Feeder(NamedTuple):
    satellite: int
    link_limit: int
    stations_in_view: tuple[int, ...]


@lru_cache(20_000)
def joined_by_the_ground(
    pieces: tuple[tuple[Feeder, ...], ...], station_limit: tuple[tuple[int, int], ...], links: int
) -> Subnetwork:
    """At least this many feeder links, which join the pieces. Empty if there are none; it has no laser links.

    `station_limit` pairs each station with its limit. Only a piece's feeders matter here, so a chain of
    lasers through them stands for it.
    """
    feeders = [feeder for piece in pieces for feeder in piece]
    satellites = [feeder.satellite for feeder in feeders]
    chains = (pairwise(sorted(feeder.satellite for feeder in piece)) for piece in pieces)
    problem = StateProblem(
        terminals=dict.fromkeys(satellites, 2),
        satellite_feeder_limit={feeder.satellite: feeder.link_limit for feeder in feeders},
        station_feeder_limit=dict(station_limit),
        support=dict.fromkeys(satellites, 0),
        laser_links=tuple(link for chain in chains for link in chain),
        feeder_links=tuple((feeder.satellite, station) for feeder in feeders for station in feeder.stations_in_view),
        thresholds=((1, links),),
    )
    found = search_trees(problem, (len(feeders), 0), (len(feeders) - 1, 1), Effort(MOST_EFFORT))
    return Subnetwork(found.satellites, (), found.feeder_links, found.proven)
