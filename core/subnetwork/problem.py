"""One state's problem, a solution to it, and a check of the one against the other."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from .bitsets import joined_to

Link = tuple[int, int]
"""Two satellite indices, the lower first; or, for a feeder link, a satellite and a station."""

Thresholds = tuple[tuple[int, int], ...]
Value = tuple[int, int]
"""Size and microwave support. Compared as a pair, so that size always outranks support."""


@dataclass(frozen=True)
class StateProblem:
    """The evaluation graph of one laser set in one laser state, with its limits."""

    terminals: Mapping[int, int]
    satellite_feeder_limit: Mapping[int, int]
    station_feeder_limit: Mapping[int, int]
    support: Mapping[int, int]
    laser_links: tuple[Link, ...]
    feeder_links: tuple[Link, ...]
    thresholds: Thresholds
    size_bound: int | None = None
    """A size that is proven not to be exceeded. It changes no optimum, and spares the solver that proof."""

    def value_of(self, subnetwork: "Subnetwork") -> Value:
        return len(subnetwork.satellites), sum(self.support[each] for each in subnetwork.satellites)

    def links_needed(self, size: int) -> int:
        """The feeder links of a subnetwork of this size: what the thresholds ask, and one at least."""
        return max(1, links_asked(self.thresholds, size))

    def among(self, members: Iterable[int]) -> "StateProblem":
        """The problem with these satellites alone, and their support unchanged."""
        terminals = {each: self.terminals[each] for each in members}
        return replace(
            self,
            terminals=terminals,
            laser_links=tuple((a, b) for a, b in self.laser_links if a in terminals and b in terminals),
            feeder_links=tuple(link for link in self.feeder_links if link[0] in terminals),
        )

    def without_spare_stations(self) -> "StateProblem":
        """A problem with the same optimum, for long station lists.

        Stations that see the same satellites and hold as many links are interchangeable, and no
        more of them can be used than those satellites have feeder links.
        """
        seen: dict[int, list[int]] = {station: [] for station in self.station_feeder_limit}
        for satellite, station in self.feeder_links:
            seen[station].append(satellite)
        alike: Counter[tuple[int, ...]] = Counter()
        kept = {}
        for station, limit in self.station_feeder_limit.items():
            kind = (limit, *seen[station])
            alike[kind] += 1
            if alike[kind] <= max(1, sum(self.satellite_feeder_limit[each] for each in seen[station])):
                kept[station] = limit
        links = tuple(link for link in self.feeder_links if link[1] in kept)
        return replace(self, station_feeder_limit=kept, feeder_links=links)


@dataclass(frozen=True)
class Subnetwork:
    satellites: tuple[int, ...] = ()
    laser_links: tuple[Link, ...] = ()
    feeder_links: tuple[Link, ...] = ()
    proven: bool = True
    """False where the effort or the solver's time ran out: valid, but perhaps not the best."""


def links_asked(thresholds: Thresholds, size: int) -> int:
    """The feeder links that the thresholds ask of a subnetwork of this size."""
    return max((links for from_size, links in thresholds if size >= from_size), default=0)


def violations(problem: StateProblem, subnetwork: Subnetwork) -> list[str]:
    """The rules that a subnetwork breaks. It knows nothing of how the subnetwork was built."""
    members, lasers, feeders = set(subnetwork.satellites), subnetwork.laser_links, subnetwork.feeder_links
    laser_ends = [end for link in lasers for end in link]
    feeder_ends = [satellite for satellite, _ in feeders]
    rules = {
        "a satellite has no laser": members <= set(problem.terminals),
        "a link is listed twice": len(set(lasers)) == len(lasers) and len(set(feeders)) == len(feeders),
        "a laser link is not visible": set(lasers) <= set(problem.laser_links),
        "a feeder link is not visible": set(feeders) <= set(problem.feeder_links),
        "a link ends outside the subnetwork": {*laser_ends, *feeder_ends} <= members,
        "too many laser links at a satellite": _within(laser_ends, problem.terminals),
        "too many feeder links at a satellite": _within(feeder_ends, problem.satellite_feeder_limit),
        "too many links at a station": _within((end for _, end in feeders), problem.station_feeder_limit),
        "too few feeder links for its size": all(
            len(feeders) >= links for size, links in problem.thresholds if len(members) >= size
        ),
        "not one piece that reaches the ground": members <= _reached_from_first_station(subnetwork),
    }
    return [rule for rule, holds in rules.items() if not holds]


def _within(link_ends: Iterable[int], limits: Mapping[int, int]) -> bool:
    return all(count <= limits.get(node, 0) for node, count in Counter(link_ends).items())


def _reached_from_first_station(subnetwork: Subnetwork) -> set[int]:
    after_satellites = max(subnetwork.satellites, default=0) + 1
    feeders = [(satellite, after_satellites + station) for satellite, station in subnetwork.feeder_links]
    return joined_to([station for _, station in feeders[:1]], [*feeders, *subnetwork.laser_links])
