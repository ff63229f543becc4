"""Each satellite's cheapest path to the ground, over the links that one state holds."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..subnetwork import Link


class Paths(NamedTuple):
    cost: dict[int, float]
    """The nearest satellite first. Those with no path are left out."""
    next_hop: dict[int, int]
    """Also leaves out those whose path is their own feeder link."""


def cheapest_paths(
    feeder_costs: Iterable[tuple[float, int]], links: Iterable[Link], hop_cost: Sequence[Sequence[float]]
) -> Paths:
    """Dijkstra's method, from all feeder links at once. Each of those is a cost and its satellite."""
    partners = defaultdict(list)
    for one, other in links:
        partners[one].append(other)
        partners[other].append(one)
    queue = sorted(feeder_costs)
    offered = {satellite: cost for cost, satellite in reversed(queue)}
    paths = Paths({}, {})
    while queue:
        cost, satellite = heapq.heappop(queue)
        if satellite in paths.cost:
            continue
        paths.cost[satellite] = cost
        for partner in partners[satellite]:
            offer = cost + hop_cost[satellite][partner]
            if partner not in offered or offer < offered[partner]:
                offered[partner], paths.next_hop[partner] = offer, satellite
                heapq.heappush(queue, (offer, partner))
    return paths
