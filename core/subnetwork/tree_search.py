"""One state solved exactly by branch and bound, for the few that no greedy witness settles.

Every subnetwork contains a spanning tree, so it is enough to grow trees. A step takes one node that
the tree could reach, and either attaches it, in each possible way, or rules those links out. A tree
is given up when all that it could still reach is not worth more than the best so far.
"""

from dataclasses import dataclass, replace
from math import ceil

from .bitsets import bits_of
from .effort import Effort
from .matching import Matching, match_feeders
from .problem import Link, StateProblem, Subnetwork, Value
from .ranked import RankedState

EFFORT_A_NODE = 5
# Each node is a level of recursion.
MOST_NODES = 500
# The kinds of link, which index a node's pair of ports.
LASER, FEEDER = 0, 1


def search_trees(problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> Subnetwork:
    """The best subnetwork, or an empty one if none beats `to_beat`. Not `proven` if the effort ran out.

    `bound` is a size and support that cannot be passed.
    """
    search = _TreeSearch(problem.without_spare_stations(), bound, to_beat, effort)
    if search.node_count > MOST_NODES:
        return Subnetwork(proven=False)
    search.run()
    return replace(search.best_network, proven=search.best >= bound or not effort.is_spent)


@dataclass(slots=True, eq=False)
class _Port:
    """Where a node's links of one kind end."""

    node: int
    kind: int
    free: int
    """The links that it can still take."""
    neighbours: int
    """The nodes to which a link is visible and not ruled out."""


class _TreeSearch:
    """Nodes are the satellites by falling support, then the stations. Sets of nodes are bits of an int.

    Invariant: `_grow` leaves the ports and the tree's links as it found them.
    """

    def __init__(self, problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> None:
        self._bound, self._effort = bound, effort
        self.best, self.best_network = to_beat, Subnetwork()
        self._state = state = RankedState(problem)
        self._satellites = state.everyone
        self._most_links = [
            min(limit, len(state.stations_of.get(node, ()))) for node, limit in enumerate(state.link_limit)
        ]
        """By satellite: the feeder links that it could hold."""
        self._links_needed = [problem.links_needed(size) for size in range(len(state.satellites) + 1)]
        """By size."""
        self._ports = [
            (
                _Port(node, LASER, free=problem.terminals[satellite], neighbours=state.neighbours[node]),
                _Port(node, FEEDER, free=self._most_links[node], neighbours=0),
            )
            for node, satellite in enumerate(state.satellites)
        ]
        """By node, then by kind."""
        self._station_at: dict[int, int] = {}
        # Any other station is no node. Its links are added once the tree stands.
        for station, seen in state.joining_stations().items():
            self._add_station(station, seen)
        self.node_count = len(self._ports)
        self._support = state.support + [0] * len(self._station_at)
        self._tree_links: list[tuple[_Port, _Port]] = []

    def _add_station(self, station: int, seen: int) -> None:
        node = len(self._ports)
        self._station_at[node] = station
        no_lasers = _Port(node, LASER, free=0, neighbours=0)
        self._ports.append((no_lasers, _Port(node, FEEDER, free=self._state.station_limit[station], neighbours=seen)))
        for satellite in bits_of(seen):
            self._ports[satellite][FEEDER].neighbours |= 1 << node

    def run(self) -> None:
        """A subnetwork has a feeder satellite. Those that hold an earlier root have all been tried."""
        outside = (1 << self.node_count) - 1
        for root in bits_of(self._state.feeders):
            outside &= ~(1 << root)
            self._grow(1 << root, outside, list(self._ports[root]), self._support[root])

    def _grow(self, tree: int, outside: int, ports: list[_Port], support: int) -> None:
        """Try every tree that grows from these ports of this one into the nodes `outside`."""
        size = (tree & self._satellites).bit_count()
        if (size, support) > self.best and size <= self._bound[0]:
            self._keep_if_enough_links(tree, (size, support))
        ruled_out: list[tuple[_Port, int]] = []
        while self.best < self._bound and not self._effort.is_spent:
            ports = [port for port in ports if port.free and (port.neighbours & outside)]
            adjacent, reach = self._reach(ports, outside)
            self._effort.spend(EFFORT_A_NODE * (5 + len(ports) + reach.bit_count()))
            most_size, most_support = self._most_value(tree, support, ports, reach)
            if most_size <= size or (most_size, most_support) <= self.best:
                break
            takes_all = most_size == ((tree | reach) & self._satellites).bit_count()
            node = self._next_node(adjacent, reach, takes_all=takes_all)
            node_bit = 1 << node
            holders = [port for port in ports if port.neighbours & node_bit]
            onward_ports = [*ports, *self._ports[node]]
            # The port that others need least goes first.
            for holder in sorted(holders, key=lambda port: (port.neighbours & outside).bit_count() - port.free):
                self._link(holder, self._ports[node][holder.kind])
                self._grow(tree | node_bit, outside & ~node_bit, onward_ports, support + self._support[node])
                self._undo_last_link()
            for holder in holders:
                holder.neighbours &= ~node_bit
                ruled_out.append((holder, node_bit))
        for holder, node_bit in ruled_out:
            holder.neighbours |= node_bit

    def _link(self, holder: _Port, newcomer: _Port) -> None:
        holder.free -= 1
        newcomer.free -= 1
        self._tree_links.append((holder, newcomer))

    def _undo_last_link(self) -> None:
        for port in self._tree_links.pop():
            port.free += 1

    def _reach(self, ports: list[_Port], outside: int) -> tuple[int, int]:
        """The nodes next to the open ports, and all beyond. A port of limit 1 cannot lead both in and out."""
        # By kind of link: the nodes that one leads into, and those of them that have been followed further.
        entered, followed = [0, 0], [0, 0]
        for port in ports:
            entered[port.kind] |= port.neighbours & outside
        adjacent = entered[LASER] | entered[FEEDER]
        while entered != followed:
            for kind, other_kind in ((LASER, FEEDER), (FEEDER, LASER)):
                fresh = entered[kind] & ~followed[kind]
                followed[kind] = entered[kind]
                for node in bits_of(fresh):
                    own_ports = self._ports[node]
                    entered[other_kind] |= own_ports[other_kind].neighbours & outside
                    if own_ports[kind].free > 1:
                        entered[kind] |= own_ports[kind].neighbours & outside
        return adjacent, entered[LASER] | entered[FEEDER]

    def _most_value(self, tree: int, support: int, ports: list[_Port], reach: int) -> Value:
        """No tree that grows from this one is worth more. The support is worked out only where the sizes tie.

        Each satellite that joins needs a parent with a link to spare. The sets that can all be given
        one form a matroid, so taking the most support first finds the best of every size.
        """
        size, feeders = (tree & self._satellites).bit_count(), self._state.feeders
        with_parents = self._with_parents(ports, reach)
        most_size = min(self._bound[0], size + len(with_parents))
        links_in_tree = sum(self._most_links[node] for node in bits_of(tree & feeders))
        links_in_reach = sum(self._most_links[node] for node in bits_of(reach & feeders))
        while most_size > size and self._links_needed[most_size] > links_in_tree + links_in_reach:
            most_size -= 1
        if most_size != self.best[0]:
            return most_size, 0
        # A second limit on the support: the feeders that the size still needs take places, whatever their support.
        links_missing = max(0, self._links_needed[most_size] - links_in_tree)
        feeders_missing = ceil(links_missing / max(self._most_links))
        feeders_first = list(bits_of(reach & feeders))[:feeders_missing]
        feeders_first += [node for node in bits_of(reach & self._satellites) if node not in feeders_first]
        places = most_size - size
        gains = (sum(self._support[node] for node in nodes[:places]) for nodes in (feeders_first, with_parents))
        return most_size, support + min(gains)

    def _with_parents(self, ports: list[_Port], reach: int) -> list[int]:
        """The satellites of `reach` that get a parent port, by falling support, if cycles were allowed."""
        parents, room = list(ports), [port.free for port in ports]
        usable = reach
        for port in ports:
            usable |= 1 << port.node
        for node in bits_of(reach):
            laser_port, feeder_port = self._ports[node]
            by_laser = (laser_port.neighbours & usable).bit_count()
            by_feeder = (feeder_port.neighbours & usable).bit_count()
            # Its own way in takes a link, which must be of the one kind if it has no neighbour of the other.
            enters_by_laser, enters_by_feeder = by_feeder == 0, by_laser == 0
            parents += laser_port, feeder_port
            room.append(min(laser_port.free, by_laser) - enters_by_laser)
            room.append(min(feeder_port.free, by_feeder) - enters_by_feeder)
        children = reach & self._satellites
        choices = dict.fromkeys(bits_of(children), 0)
        for index, parent in enumerate(parents):
            if room[index] > 0:
                for child in bits_of(parent.neighbours & children):
                    choices[child] |= 1 << index
        matching = Matching(room)
        return [child for child, own_choices in choices.items() if matching.add(child, own_choices)]

    def _next_node(self, adjacent: int, reach: int, *, takes_all: bool) -> int:
        """A station, which only adds ways on; else the hardest to reach if all are wanted, or the most support."""
        if stations := adjacent & ~self._satellites:
            return next(bits_of(stations))
        if not takes_all:
            return next(bits_of(adjacent))
        return min(bits_of(adjacent), key=lambda node: (self._ports[node][LASER].neighbours & reach).bit_count())

    def _keep_if_enough_links(self, tree: int, value: Value) -> None:
        laser_links, feeder_links = [], []
        for holder, newcomer in self._tree_links:
            if holder.kind == LASER:
                laser_links.append((holder.node, newcomer.node))
            else:
                satellite, station_node = sorted((holder.node, newcomer.node))
                feeder_links.append((satellite, self._station_at[station_node]))
        feeder_links += self._further_feeder_links(tree, feeder_links)
        if len(feeder_links) >= self._links_needed[value[0]]:
            self.best = value
            self.best_network = self._state.subnetwork(tree & self._satellites, laser_links, feeder_links)

    def _further_feeder_links(self, tree: int, held: list[Link]) -> list[Link]:
        """As many as the tree's satellites can hold besides these. Each is a node and a station."""
        state = self._state
        satellite_room, station_room = list(state.link_limit), dict(state.station_limit)
        for node, station in held:
            satellite_room[node] -= 1
            station_room[station] -= 1
        in_view = {
            node: [station for station in state.stations_of[node] if (node, station) not in held]
            for node in bits_of(tree & state.feeders)
        }
        return match_feeders(in_view, satellite_room, station_room)
