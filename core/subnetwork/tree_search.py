"""One state solved exactly by branch and bound, for the few that no greedy witness settles.

Every subnetwork contains a spanning tree, so it is enough to grow trees. A step takes one node that
the tree could reach, and either attaches it, in each possible way, or rules those links out. A tree
is given up when all that it could still reach is not worth more than the best so far.
"""

from dataclasses import replace

from .bitsets import bits_of
from .effort import Effort
from .matching import match_feeders
from .problem import StateProblem, Subnetwork, Value, links_asked

EFFORT_A_NODE = 5
# Each node is a level of recursion.
MOST_NODES = 500
LASER, FEEDER = 0, 1


def search_trees(problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> Subnetwork:
    """The best subnetwork, or an empty one if none beats `to_beat`. Not `proven` if the effort ran out.

    `bound` is a size and support that cannot be passed.
    """
    search = _TreeSearch(problem.without_spare_stations(), bound, to_beat, effort)
    if len(search.names) > MOST_NODES:
        return Subnetwork(proven=False)
    search.run()
    return replace(search.best_network, proven=search.best >= bound or not effort.is_spent)


class _TreeSearch:
    """Nodes are the satellites by falling support, then the stations. Sets of nodes are bits of an int.

    A node has a *port* for each kind of link, numbered 2 × node + kind, with its own limit and neighbours.
    """

    def __init__(self, problem: StateProblem, bound: Value, to_beat: Value, effort: Effort) -> None:
        self._problem, self._bound, self.best, self._effort = problem, bound, to_beat, effort
        self.best_network = Subnetwork()
        satellites = sorted(problem.terminals, key=lambda each: -problem.support[each])
        self._in_view: dict[int, list[int]] = {each: [] for each in satellites}
        seen: dict[int, list[int]] = {}
        for satellite, station in problem.feeder_links:
            if problem.station_feeder_limit[station] and problem.satellite_feeder_limit[satellite]:
                self._in_view[satellite].append(station)
                seen.setdefault(station, []).append(satellite)
        # Any other station cannot join two satellites. Its links are added once the tree stands.
        relays = [each for each in seen if min(len(seen[each]), problem.station_feeder_limit[each]) > 1]
        self.names, self._satellites = satellites + relays, (1 << len(satellites)) - 1
        self._support = [problem.support[each] for each in satellites] + [0] * len(relays)
        self._links = [min(problem.satellite_feeder_limit[each], len(self._in_view[each])) for each in satellites]
        self._feeders = sum(1 << node for node, links in enumerate(self._links) if links)
        self._needed = [max(1, links_asked(problem.thresholds, size)) for size in range(len(satellites) + 1)]

        self._free = [
            n for each, links in zip(satellites, self._links, strict=True) for n in (problem.terminals[each], links)
        ]
        self._free += [n for each in relays for n in (0, problem.station_feeder_limit[each])]
        self._neighbours, node_of = [0] * len(self._free), {name: node for node, name in enumerate(satellites)}
        pairs = [(LASER, node_of[one], node_of[other]) for one, other in problem.laser_links]
        for node, station in enumerate(relays, start=len(satellites)):
            pairs += [(FEEDER, node_of[each], node) for each in seen[station]]
        for kind, one, other in pairs:
            self._neighbours[2 * one + kind] |= 1 << other
            self._neighbours[2 * other + kind] |= 1 << one
        self._tree_links: list[tuple[int, int, int]] = []

    def run(self) -> None:
        """A subnetwork has a feeder satellite. Those that hold an earlier root have all been tried."""
        outside = (1 << len(self.names)) - 1
        for root in bits_of(self._feeders):
            outside ^= 1 << root
            self._grow(1 << root, outside, [2 * root + LASER, 2 * root + FEEDER], self._support[root])

    def _grow(self, tree: int, outside: int, ports: list[int], support: int) -> None:
        free, neighbours = self._free, self._neighbours
        size = (tree & self._satellites).bit_count()
        if (size, support) > self.best and size <= self._bound[0]:
            self._keep_if_enough_links(tree, (size, support))
        ruled_out: list[tuple[int, int]] = []
        while self.best < self._bound and not self._effort.is_spent:
            ports = [port for port in ports if free[port] and neighbours[port] & outside]
            adjacent, reach = self._reach(ports, outside)
            self._effort.spend(EFFORT_A_NODE * (5 + len(ports) + reach.bit_count()))
            most = self._most_value(tree, support, ports, reach)
            if most[0] <= size or most <= self.best:
                break
            node = self._next_node(
                adjacent, reach, takes_all=most[0] == ((tree | reach) & self._satellites).bit_count()
            )
            holders = [port for port in ports if neighbours[port] >> node & 1]
            for port in sorted(holders, key=lambda port: (neighbours[port] & outside).bit_count() - free[port]):
                self._attach(port, node, -1)
                onward = [*ports, 2 * node + LASER, 2 * node + FEEDER]
                self._grow(tree | 1 << node, outside ^ 1 << node, onward, support + self._support[node])
                self._attach(port, node, +1)
            for port in holders:
                neighbours[port] ^= 1 << node
                ruled_out.append((port, node))
        for port, node in ruled_out:
            neighbours[port] |= 1 << node

    def _attach(self, port: int, node: int, change: int) -> None:
        """With -1 the link is made, and with +1 undone."""
        holder, kind = divmod(port, 2)
        self._free[port] += change
        self._free[2 * node + kind] += change
        if change < 0:
            self._tree_links.append((kind, holder, node))
        else:
            self._tree_links.pop()

    def _reach(self, ports: list[int], outside: int) -> tuple[int, int]:
        """The nodes next to the open ports, and all beyond. A port of limit 1 cannot lead both in and out."""
        free, neighbours = self._free, self._neighbours
        entered, expanded = [0, 0], [0, 0]
        for port in ports:
            entered[port & 1] |= neighbours[port] & outside
        adjacent = entered[LASER] | entered[FEEDER]
        while entered != expanded:
            for kind, other in ((LASER, FEEDER), (FEEDER, LASER)):
                fresh, expanded[kind] = entered[kind] & ~expanded[kind], entered[kind]
                for node in bits_of(fresh):
                    entered[other] |= neighbours[2 * node + other] & outside
                    if free[2 * node + kind] > 1:
                        entered[kind] |= neighbours[2 * node + kind] & outside
        return adjacent, entered[LASER] | entered[FEEDER]

    def _most_value(self, tree: int, support: int, ports: list[int], reach: int) -> Value:
        """No tree that grows from this one is worth more.

        Each satellite that joins needs a parent with a link to spare. The sets that can all be given
        one form a matroid, so taking the most support first finds the best of every size.
        """
        size, joining = (tree & self._satellites).bit_count(), reach & self._satellites
        with_parents = self._with_parents(ports, reach)
        most_size = min(self._bound[0], size + len(with_parents))
        held = sum(self._links[node] for node in bits_of(tree & self._feeders))
        possible = held + sum(self._links[node] for node in bits_of(joining & self._feeders))
        while most_size > size and self._needed[most_size] > possible:
            most_size -= 1
        if most_size != self.best[0]:
            return most_size, 0
        feeders_missing = max(0, -((held - self._needed[most_size]) // max(self._links)))
        chosen = list(bits_of(joining & self._feeders))[:feeders_missing]
        chosen += [node for node in bits_of(joining) if node not in chosen]
        gains = (sum(self._support[node] for node in nodes[: most_size - size]) for nodes in (chosen, with_parents))
        return most_size, support + min(gains)

    def _with_parents(self, ports: list[int], reach: int) -> list[int]:
        """The satellites of `reach` that get a parent port, by falling support, if cycles were allowed."""
        free, neighbours = self._free, self._neighbours
        room = {port: free[port] for port in ports}
        usable = reach | sum({1 << port // 2 for port in ports})
        for node in bits_of(reach):
            lasers, feeders = (neighbours[2 * node + kind] & usable for kind in (LASER, FEEDER))
            # Its own way in takes a link, which must be of the one kind if it has no neighbour of the other.
            room[2 * node + LASER] = min(free[2 * node + LASER], lasers.bit_count()) - (not feeders)
            room[2 * node + FEEDER] = min(free[2 * node + FEEDER], feeders.bit_count()) - (not lasers)
        parents: dict[int, list[int]] = {node: [] for node in bits_of(reach & self._satellites)}
        for port in room:
            for child in bits_of(neighbours[port] & reach & self._satellites) if room[port] > 0 else ():
                parents[child].append(port)
        return sorted(child for child, _ in match_feeders(parents, dict.fromkeys(parents, 1), room))

    def _next_node(self, adjacent: int, reach: int, *, takes_all: bool) -> int:
        """A station, which only adds ways on; else the hardest to reach if all are wanted, or the most support."""
        if stations := adjacent & ~self._satellites:
            return next(bits_of(stations))
        if not takes_all:
            return next(bits_of(adjacent))
        return min(bits_of(adjacent), key=lambda node: (self._neighbours[2 * node + LASER] & reach).bit_count())

    def _keep_if_enough_links(self, tree: int, value: Value) -> None:
        names, problem = self.names, self._problem
        links = [(kind, names[min(ends)], names[max(ends)]) for kind, *ends in self._tree_links]
        held = [(satellite, station) for kind, satellite, station in links if kind == FEEDER]
        satellite_room, station_room = dict(problem.satellite_feeder_limit), dict(problem.station_feeder_limit)
        for satellite, station in held:
            satellite_room[satellite] -= 1
            station_room[station] -= 1
        feeders = [names[node] for node in bits_of(tree & self._feeders)]
        in_view = {each: [g for g in self._in_view[each] if (each, g) not in held] for each in feeders}
        held += match_feeders(in_view, satellite_room, station_room)
        if len(held) >= self._needed[value[0]]:
            lasers = tuple((min(ends), max(ends)) for kind, *ends in links if kind == LASER)
            members = sorted(names[node] for node in bits_of(tree & self._satellites))
            self.best, self.best_network = value, Subnetwork(tuple(members), lasers, tuple(held))
