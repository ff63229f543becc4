"""Improves one state's laser links by exchanges that leave every satellite as many as it has.

Every terminal is one end of a *pair*. A spare terminal is paired with a dummy node, and a link that
is missing is a pair that cannot see each other, at a great cost. So a single move, in which two pairs
exchange partners, serves to fill gaps, to use spare terminals and to shorten paths.
"""

import heapq
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..base import Floats, Mask
from ..subnetwork import Link
from .changes import joined_to

# Costs are in re-pointings.
MISSING_LINK, UNCONNECTED = 10_000.0, 100.0
FORBIDDEN = 1e9
MOST_TRIALS_A_SCAN = 6


class Change(NamedTuple):
    """Into this state, or out of it."""

    lasting: Mask  # (m, m): the links that would carry over
    grounded: Sequence[int]
    """The satellites whose feeder links do."""
    staying: set[int]

    def cut_off(self, links: list[Link]) -> set[int]:
        return self.staying - joined_to(self.grounded, (link for link in links if self.lasting.item(link)))


class Terms(NamedTuple):
    """What makes one state's links good. Satellites are numbered from 0 to m - 1, and m is the dummy."""

    link_cost: Floats  # (m + 1, m + 1)
    delay_cost: Floats  # (m + 1, m + 1), of a satellite's path running over that link
    ground_cost: Mapping[int, float]
    """The same for each feeder link."""
    station_links: Sequence[Link]
    """Pairs of satellites that a station joins."""
    changes: Sequence[Change]
    cut_off_cost: float


class _Paths(NamedTuple):
    cost: list[float]
    parent: list[int]
    nearest_first: list[int]


class Rewiring:
    def __init__(self, terms: Terms, pairs: list[Link]) -> None:
        self._terms, self._dummy = terms, len(terms.link_cost) - 1
        self._link_cost, self._delay_cost = terms.link_cost.tolist(), terms.delay_cost.tolist()
        self._pairs = pairs
        self._cost, self._paths = self._judge(pairs)

    @property
    def links(self) -> list[Link]:
        return self._real(self._pairs)

    def is_complete(self) -> bool:
        """With no link missing, and all in one piece."""
        links = self.links
        return len(links) == sum(self._dummy not in each for each in self._pairs) and not self._outside(links)

    def improve(self, most_scans: int) -> None:
        for _ in range(most_scans):
            touched: set[int] = set()
            trials = 0
            for one, other, crossed in self._promising_moves():
                if trials >= MOST_TRIALS_A_SCAN + len(touched):
                    break
                if one not in touched and other not in touched:
                    trials += 1
                    touched |= {one, other} if self._try(one, other, crossed) else set()
            if not touched:
                return

    def _try(self, one: int, other: int, crossed: int) -> bool:
        pairs, (a, b), (c, d) = self._pairs.copy(), self._pairs[one], self._pairs[other][:: 1 - 2 * crossed]
        pairs[one], pairs[other] = (min(a, c), max(a, c)), (min(b, d), max(b, d))
        cost, paths = self._judge(pairs, self._cost - 1e-6)
        if is_better := cost < self._cost - 1e-6:
            self._pairs, self._cost, self._paths = pairs, cost, paths
        return is_better

    def _real(self, pairs: list[Link]) -> list[Link]:
        return [(a, b) for a, b in dict.fromkeys(pairs) if b != self._dummy and self._link_cost[a][b] < MISSING_LINK]

    def _outside(self, links: list[Link]) -> int:
        return self._dummy - len(joined_to(list(self._terms.ground_cost)[:1], [*links, *self._terms.station_links]))

    def _judge(self, pairs: list[Link], to_beat: float = np.inf) -> tuple[float, _Paths]:
        """The exact cost; or, as soon as it is plain that this is no better, a part of it."""
        terms, links = self._terms, self._real(pairs)
        paths = self._shortest_paths(links)
        missing = sum(b != self._dummy for _, b in pairs) - len(links)
        cost = sum(self._link_cost[a][b] for a, b in links) + MISSING_LINK * missing + sum(paths.cost)
        if cost < to_beat:
            cost += UNCONNECTED * self._outside(links)
            cost += terms.cut_off_cost * sum(len(change.cut_off(links)) for change in terms.changes)
        return cost, paths

    def _shortest_paths(self, links: list[Link]) -> _Paths:
        partners: list[list[int]] = [[] for _ in range(self._dummy)]
        for a, b in links:
            partners[a].append(b)
            partners[b].append(a)
        paths = _Paths([UNCONNECTED] * self._dummy, [-1] * self._dummy, [])
        is_done = [False] * self._dummy
        queue = sorted((cost, satellite, -1) for satellite, cost in self._terms.ground_cost.items())
        while queue:
            cost, satellite, parent = heapq.heappop(queue)
            if not is_done[satellite]:
                is_done[satellite], paths.cost[satellite], paths.parent[satellite] = True, cost, parent
                paths.nearest_first.append(satellite)
                hop = self._delay_cost[satellite]
                for partner in partners[satellite]:
                    if not is_done[partner]:
                        heapq.heappush(queue, (cost + hop[partner], partner, satellite))
        return paths

    def _promising_moves(self) -> list[list[int]]:
        """The two pairs and which way round, best first, by an estimate that takes each link on its own."""
        terms, (costs, parents, nearest_first) = self._terms, self._paths
        served = [1] * (self._dummy + 1)  # The satellites whose paths run through each; the last takes the ground's.
        for satellite in reversed(nearest_first):
            served[parents[satellite]] += served[satellite]
        load, cost, parent = np.array([*served[:-1], 0]), np.array([*costs, UNCONNECTED]), np.array([*parents, -1])
        a, b = np.array(self._pairs).reshape(-1, 2).T
        # [i, j]: what j's path would cost by way of i.
        by_way_of = np.where(terms.link_cost < MISSING_LINK, cost[:, None] + terms.delay_cost, UNCONNECTED)
        saving = np.maximum(cost - by_way_of, 0) * load
        for at_change in terms.changes:
            if exposed := list(at_change.cut_off(self.links)):
                rescues = at_change.lasting[:, exposed]
                rescues[exposed] = False
                saving[:-1, exposed] += terms.cut_off_cost * len(exposed) * rescues
        adding = terms.link_cost - saving - saving.T
        adding[a, b] = adding[b, a] = MISSING_LINK
        adding[-1] = adding[:, -1] = 0
        adding[-1, -1] = FORBIDDEN
        # Without the link to its parent, a satellite and those behind it go about half a hop further.
        detour = terms.delay_cost[a, b] / 2 * (load[b] * (parent[b] == a) + load[a] * (parent[a] == b))
        is_twin = (
            [pair in self._pairs[:place] for place, pair in enumerate(self._pairs)]
            if len(set(self._pairs)) < len(a)
            else False
        )
        dropping = np.where(b == self._dummy, 0, np.where(is_twin, MISSING_LINK, terms.link_cost[a, b] - detour))
        dropped = dropping[:, None] + dropping
        change = (
            np.stack([adding[a][:, a] + adding[b][:, b], adding[a][:, b] + adding[b][:, a]], axis=2)
            - dropped[..., None]
        )
        one, other, crossed = np.nonzero(change < -1e-6)
        best_first = np.argsort(np.where(one < other, change[one, other, crossed], np.inf), kind="stable")[
            : min((one < other).sum(), 20 * len(a))
        ]
        moves: list[list[int]] = np.column_stack([one, other, crossed])[best_first].tolist()
        return moves
