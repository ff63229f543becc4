"""The laser links of one state while they are being laid: a tree first, then every free terminal."""

import heapq
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..subnetwork import Link
from .ranges import StateRanges


class Mesh:
    def __init__(
        self, members: Sequence[int], terminals: Sequence[int] | Mapping[int, int], ranges: StateRanges
    ) -> None:
        self._ranges = ranges
        self._partners: dict[int, set[int]] = {member: set() for member in members}
        self._free = {member: terminals[member] for member in members}
        self._backbone: set[Link] = set()
        self.link_count = 0

    @property
    def links(self) -> tuple[Link, ...]:
        return tuple((one, other) for one, partners in self._partners.items() for other in partners if one < other)

    def add_backbone(self, links: Iterable[Link]) -> None:
        """Links that `fill` leaves in place, because they hold the network together."""
        for one, other in links:
            self._link(one, other)
            self._backbone.update([(one, other), (other, one)])

    def grow_shortest_paths(self, feeder_links: Iterable[Link]) -> None:
        """Dijkstra from the feeders, in which a satellite stops branching once its terminals are taken."""
        laser_s, neighbours = self._ranges.laser_s, self._ranges.neighbours
        delay_s = {satellite: self._ranges.feeder_s[satellite, station] for satellite, station in feeder_links}
        waiting = self._free.keys() - delay_s.keys()
        untried = {satellite: iter(neighbours[satellite]) for satellite in self._free}
        queue: list[tuple[float, int, int]] = []

        def offer_nearest(parent: int) -> None:
            if self._free[parent]:
                for child in untried[parent]:
                    if child in waiting:
                        heapq.heappush(queue, (delay_s[parent] + laser_s[parent][child], parent, child))
                        return

        for root in delay_s:
            offer_nearest(root)
        while queue and waiting:
            arrival_s, parent, child = heapq.heappop(queue)
            if child in waiting:
                waiting.remove(child)
                delay_s[child] = arrival_s
                self.add_backbone([(parent, child)])
                offer_nearest(child)
            offer_nearest(parent)

    def fill(self, most_links: int, *, keep_backbone: bool = True) -> None:
        """Link free terminals, nearest first; then rearrange links to use those still left over."""
        free, partners = self._free, self._partners
        for one in free:
            for other in self._ranges.neighbours[one] if free[one] else ():
                if free.get(other) and other not in partners[one]:
                    self._link(one, other)
                    if not free[one]:
                        break
        fixed = self._backbone if keep_backbone else set()
        for one in free:
            while self.link_count < most_links and free[one] and self._augment(one, fixed):
                pass

    def is_connected(self, feeder_links: Sequence[Link]) -> bool:
        """Whether the lasers, and stations with several links, join all members."""
        return len(self._first_piece(feeder_links)) == len(self._free)

    def join_pieces(self, feeder_links: Sequence[Link]) -> bool:
        """Rewire, with as many links as before, until all members are joined. False if no single move helps."""
        while len(piece := self._first_piece(feeder_links)) < len(self._free):
            for dropped, added in self._rewirings(piece):
                self._replace(dropped, added)
                if self._first_piece(feeder_links) > piece:
                    break
                self._replace(added, dropped)
            else:
                return False
        return True

    def _rewirings(self, piece: set[int]) -> Iterator[tuple[list[Link], list[Link]]]:
        """Ways to make a link out of the piece. An end with no free terminal gives up a partner for it."""
        for one in sorted(piece):
            for other in self._ranges.neighbours[one]:
                if other in piece or other not in self._free:
                    continue
                for left in sorted(self._partners[one]):
                    if self._free[other]:
                        yield [(one, left)], [(one, other)]
                    for right in sorted(self._partners[other]):
                        if right in self._ranges.neighbours[left]:
                            yield [(one, left), (other, right)], [(one, other), (left, right)]
                for right in sorted(self._partners[other]) if self._free[one] else ():
                    yield [(other, right)], [(one, other)]

    def _replace(self, dropped: list[Link], added: list[Link]) -> None:
        for link in dropped:
            self._unlink(*link)
        for link in added:
            self._link(*link)

    def _first_piece(self, feeder_links: Sequence[Link]) -> set[int]:
        """The members that are joined to the first feeder link."""
        joined = {member: list(partners) for member, partners in self._partners.items()}
        first_at: dict[int, int] = {}
        for satellite, station in feeder_links:
            joined[satellite].append(first_at.setdefault(station, satellite))
            joined[first_at[station]].append(satellite)
        frontier = list(first_at.values())[:1]
        while frontier:
            frontier += joined.pop(frontier.pop(), ())
        return self._free.keys() - joined.keys()

    def _augment(self, start: int, fixed: set[Link]) -> bool:
        """Gain one link along a trail of links to add and to drop, by turns, between free terminals."""
        trails: list[tuple[int, tuple[Link, ...]]] = [(start, ())]
        visited = {start}
        for tip, trail in trails:
            for other in self._ranges.neighbours[tip]:
                if other not in self._free or other in self._partners[tip] or (other, tip) in trail:
                    continue
                if self._free[other] > (other == start):
                    for step, link in enumerate((*trail, (tip, other))):
                        (self._unlink if step % 2 else self._link)(*link)
                    return True
                for released in self._partners[other] - visited:
                    if (other, released) not in fixed and (released, other) not in trail:
                        visited.add(released)
                        trails.append((released, (*trail, (tip, other), (other, released))))
        return False

    def _link(self, one: int, other: int) -> None:
        self._partners[one].add(other)
        self._partners[other].add(one)
        self._free[one] -= 1
        self._free[other] -= 1
        self.link_count += 1

    def _unlink(self, one: int, other: int) -> None:
        self._partners[one].remove(other)
        self._partners[other].remove(one)
        self._free[one] += 1
        self._free[other] += 1
        self.link_count -= 1
