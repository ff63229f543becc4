"""Upper bounds on the laser links of a state's optimum, and link sets that meet them."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, islice

import numpy as np

from ..base import Ints
from ..subnetwork import Link, Optima, StateGraphs, StateProblem
from ..subnetwork.bitsets import pack, popcount
from ..subnetwork.bound import largest

# The matching takes the cube of this in time.
MOST_MATCHED_LINKS = 600
MOST_RIVAL_SETS = 300
MOST_SET_STEPS = 20_000


def most_laser_links(graphs: StateGraphs, optima: Optima) -> Ints:
    """Per state: floor(sum of min(terminals, visible neighbours) / 2), over any optimal set of satellites."""
    size = optima.members.sum(axis=1)
    # Where the optimum leaves out some that reach the ground, an equal one might take them in.
    pool = graphs.reaching_ground(optima.lasers)
    ends = np.minimum(popcount(graphs.laser_bits & pack(pool)[:, None, :]), graphs.terminals)
    ends = np.minimum(ends, size[:, None] - 1).clip(0) * pool  # (k, n): the links that each could hold
    # Any such set has the feeders that its size needs, however few neighbours they see.
    feeders_needed = np.where(size > 0, graphs.rules.feeders_needed[size], 0)
    feeders = largest(ends, pool & (graphs.feeder_links.usable > 0), feeders_needed)
    others = largest(ends, pool & ~feeders, size - feeders.sum(axis=1))
    most: Ints = ends.sum(axis=1, where=feeders | others) // 2
    return most


def largest_link_set(problem: StateProblem, preferred: Iterable[Link] = ()) -> list[Link]:
    """As many of the laser links as the terminals hold, connected or not; among equals, the most preferred ones.

    Unlike `most_laser_links` it sees odd components and every other obstacle. By Tutte's reduction
    it is a matching: a link's two halves pair with each other, or each with a terminal of its satellite.
    """
    import rustworkx

    graph: rustworkx.PyGraph[None, int] = rustworkx.PyGraph()
    links, favoured = problem.laser_links, set(preferred)
    halves = [(graph.add_node(None), graph.add_node(None)) for _ in links]
    terminals = {each: list(graph.add_nodes_from([None] * count)) for each, count in problem.terminals.items()}

    # Each aim outweighs all after it: that no half is left hanging, that links are used, that they are favoured ones.
    for_use = len(links) + 1
    for_not_hanging = 2 * for_use + 2
    for link, its_halves in zip(links, halves, strict=True):
        graph.add_edge(*its_halves, 2 * for_not_hanging)
        weight = for_not_hanging + for_use + (1 if link in favoured else 0)
        for half, satellite in zip(its_halves, link, strict=True):
            graph.add_edges_from([(half, terminal, weight) for terminal in terminals[satellite]])
    matched = {frozenset(pair) for pair in rustworkx.max_weight_matching(graph, weight_fn=int)}
    return [link for link, its_halves in zip(links, halves, strict=True) if frozenset(its_halves) not in matched]


def rival_sets(support: Mapping[int, int], size: int, total: int) -> list[tuple[int, ...]] | None:
    """Every set of this size and total support, or None if there are too many to list."""
    ranked = sorted(support, key=support.__getitem__, reverse=True)
    support_before = list(accumulate((support[each] for each in ranked), initial=0))
    steps = 0

    def support_of_run(first: int, count: int) -> int:
        return support_before[first + count] - support_before[first]

    def completions(first: int, count: int, missing: int) -> Iterator[tuple[int, ...]]:
        """Each way to take `count` satellites, from place `first` on, whose support is what is `missing`."""
        nonlocal steps
        if count == 0:
            if missing == 0:
                yield ()
            return
        last_place = len(ranked) - count
        for place in range(first, last_place + 1):
            steps += 1
            least, most = support_of_run(last_place, count), support_of_run(place, count)
            if steps > MOST_SET_STEPS or not least <= missing <= most:
                return  # Later places have even less support to offer.
            for rest in completions(place + 1, count - 1, missing - support[ranked[place]]):
                yield ranked[place], *rest

    sets = list(islice(completions(0, size, total), MOST_RIVAL_SETS + 1))
    if len(sets) > MOST_RIVAL_SETS or steps > MOST_SET_STEPS:
        return None
    return sets
