"""The laser links of one state while they are being laid: a tree first, then every free terminal."""

import heapq
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..subnetwork import Link
from ..subnetwork.bitsets import joined_to
from ..subnetwork.matching import station_groups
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
            for other in self._ranges.neighbours[one]:
                if not free[one]:
                    break
                if free.get(other) and other not in partners[one]:
                    self._link(one, other)
        fixed = self._backbone if keep_backbone else set()
        for one in free:
            while self.link_count < most_links and free[one]:
                trail = self._trail_to_a_free_terminal(one, fixed)
                if trail is None:
                    break
                self._follow(trail)

    def is_connected(self, feeder_links: Sequence[Link]) -> bool:
        """Whether the lasers, and stations with several links, join all members."""
        return len(self._first_piece(feeder_links)) == len(self._free)

    def join_pieces(self, feeder_links: Sequence[Link]) -> bool:
        """Rewire, with as many links as before, until all members are joined. False if no single move helps."""
        piece = self._first_piece(feeder_links)
        while len(piece) < len(self._free):
            larger = self._enlarge(piece, feeder_links)
            if larger is None:
                return False
            piece = larger
        return True

    def _enlarge(self, piece: set[int], feeder_links: Sequence[Link]) -> set[int] | None:
        """Keeps the first rewiring that adds to the piece and loses none of it, and gives the new piece."""
        for dropped, added in self._rewirings(piece):
            self._replace(dropped, added)
            new_piece = self._first_piece(feeder_links)
            if new_piece > piece:
                return new_piece
            self._replace(added, dropped)
        return None

    def _rewirings(self, piece: set[int]) -> Iterator[tuple[list[Link], list[Link]]]:
        """Links to drop and to add, which link out of the piece. An end with no free terminal gives up a partner."""
        for inside in sorted(piece):
            for outside in self._ranges.neighbours[inside]:
                if outside not in piece and outside in self._free:
                    yield from self._ways_to_link(inside, outside)

    def _ways_to_link(self, one: int, other: int) -> Iterator[tuple[list[Link], list[Link]]]:
        for ones_partner in sorted(self._partners[one]):
            if self._free[other]:
                yield [(one, ones_partner)], [(one, other)]
            for others_partner in sorted(self._partners[other]):
                if others_partner in self._ranges.neighbours[ones_partner]:
                    yield [(one, ones_partner), (other, others_partner)], [(one, other), (ones_partner, others_partner)]
        if self._free[one]:
            for others_partner in sorted(self._partners[other]):
                yield [(other, others_partner)], [(one, other)]

    def _replace(self, dropped: list[Link], added: list[Link]) -> None:
        for link in dropped:
            self._unlink(*link)
        for link in added:
            self._link(*link)

    def _first_piece(self, feeder_links: Sequence[Link]) -> set[int]:
        """The members that are joined to the first feeder link."""
        first_feeder = [satellite for satellite, _ in feeder_links[:1]]
        return joined_to(first_feeder, [*self.links, *station_groups(feeder_links).items()])

    def _trail_to_a_free_terminal(self, start: int, fixed: set[Link]) -> tuple[Link, ...] | None:
        """Links to add and to drop, by turns, from a free terminal of `start` to another: one link more in all."""
        trails: list[tuple[int, tuple[Link, ...]]] = [(start, ())]
        visited = {start}
        for tip, trail in trails:  # Breadth first: the list grows as it is read.
            for other in self._ranges.neighbours[tip]:
                if other not in self._free or other in self._partners[tip] or (other, tip) in trail:
                    continue
                terminals_needed = 2 if other == start else 1
                if self._free[other] >= terminals_needed:
                    return (*trail, (tip, other))
                for released in self._partners[other] - visited:
                    if (other, released) not in fixed and (released, other) not in trail:
                        visited.add(released)
                        trails.append((released, (*trail, (tip, other), (other, released))))
        return None

    def _follow(self, trail: Sequence[Link]) -> None:
        for step, link in enumerate(trail):
            if step % 2 == 0:
                self._link(*link)
            else:
                self._unlink(*link)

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
