"""One state's problem with its satellites as the bits of an int, for the searches that run in plain Python."""

from collections.abc import Iterable

from .bitsets import bits_of
from .problem import Link, StateProblem, Subnetwork


class RankedState:
    """A *node* is a satellite's rank by falling support. So the lowest bit of a set is its most supportive member."""

    def __init__(self, problem: StateProblem) -> None:
        self.satellites = sorted(problem.terminals, key=lambda each: -problem.support[each])
        self.everyone = (1 << len(self.satellites)) - 1
        self.support = [problem.support[each] for each in self.satellites]
        self.link_limit = [problem.satellite_feeder_limit[each] for each in self.satellites]
        self.station_limit = problem.station_feeder_limit
        node_of = {satellite: node for node, satellite in enumerate(self.satellites)}
        self.neighbours = [0] * len(self.satellites)
        for one, other in problem.laser_links:
            self.neighbours[node_of[one]] |= 1 << node_of[other]
            self.neighbours[node_of[other]] |= 1 << node_of[one]
        self.stations_of: dict[int, list[int]] = {}
        """By node, for those that could hold a feeder link."""
        for satellite, station in problem.feeder_links:
            if problem.station_feeder_limit[station] and problem.satellite_feeder_limit[satellite]:
                self.stations_of.setdefault(node_of[satellite], []).append(station)
        self.feeders = sum(1 << node for node in self.stations_of)

    def nodes_by_station(self) -> dict[int, int]:
        """Each station that could hold a feeder link, with the nodes that it sees."""
        seen: dict[int, int] = {}
        for node, stations in self.stations_of.items():
            for station in stations:
                seen[station] = seen.get(station, 0) | (1 << node)
        return seen

    def joining_stations(self) -> dict[int, int]:
        """The same for those that could join two satellites."""
        seen = self.nodes_by_station()
        return {each: nodes for each, nodes in seen.items() if nodes.bit_count() > 1 and self.station_limit[each] > 1}

    def support_of(self, nodes: int) -> int:
        return sum(self.support[node] for node in bits_of(nodes))

    def subnetwork(self, nodes: int, lasers: Iterable[Link], feeder_links: Iterable[Link]) -> Subnetwork:
        """From nodes back to satellites."""
        names = self.satellites
        return Subnetwork(
            tuple(sorted(names[node] for node in bits_of(nodes))),
            tuple((min(names[one], names[other]), max(names[one], names[other])) for one, other in lasers),
            tuple((names[node], station) for node, station in feeder_links),
        )
