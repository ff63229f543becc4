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
    ends = np.minimum(ends, size[:, None] - 1).clip(0) * pool
    # Any such set has the feeders that its size needs, however few neighbours they see.
    feeders = largest(ends, pool & (graphs.feeder_links.usable > 0), graphs.rules.feeders_needed[size] * (size > 0))
    others = largest(ends, pool & ~feeders, size - feeders.sum(axis=1))
    most: Ints = ends.sum(axis=1, where=feeders | others) // 2
    return most


def largest_link_set(problem: StateProblem, preferred: Iterable[Link] = ()) -> list[Link]:
    """As many of the laser links as the terminals hold, connected or not; among equals, the most preferred ones.

    Unlike `most_laser_links` it sees odd components and every other obstacle. By Tutte's reduction
    it is a matching: a link's two halves pair with each other, or each with a terminal of its satellite.
    """
    import rustworkx

    links, terminals = problem.laser_links, problem.terminals
    first_terminal = dict(zip(terminals, accumulate(terminals.values(), initial=2 * len(links)), strict=False))
    graph: rustworkx.PyGraph[None, int] = rustworkx.PyGraph()
    graph.add_nodes_from([None] * (2 * len(links) + sum(terminals.values())))
    favoured, worth = set(preferred), len(links) + 1
    half = 2 * worth + 2  # More than any link earns, so that no half is left hanging.
    for number, link in enumerate(links):
        graph.add_edge(2 * number, 2 * number + 1, 2 * half)
        for node, satellite in enumerate(link, start=2 * number):
            own = range(first_terminal[satellite], first_terminal[satellite] + terminals[satellite])
            graph.add_edges_from([(node, terminal, half + worth + (link in favoured)) for terminal in own])
    unused = {
        max(pair) // 2 for pair in rustworkx.max_weight_matching(graph, weight_fn=int) if max(pair) < 2 * len(links)
    }
    return [link for number, link in enumerate(links) if number not in unused]


def rival_sets(support: Mapping[int, int], size: int, total: int) -> list[tuple[int, ...]] | None:
    """Every set of this size and total support, or None if there are too many to list."""
    ranked = sorted(support, key=lambda each: -support[each])
    sums, steps = list(accumulate((support[each] for each in ranked), initial=0)), 0

    def completions(first: int, wanted: int, missing: int) -> Iterator[tuple[int, ...]]:
        nonlocal steps
        if not wanted and not missing:
            yield ()
        for place in range(first, len(ranked) - wanted + 1) if wanted else ():
            steps += 1
            if (
                steps > MOST_SET_STEPS
                or not sums[-1] - sums[-1 - wanted] <= missing <= sums[place + wanted] - sums[place]
            ):
                return
            for rest in completions(place + 1, wanted - 1, missing - support[ranked[place]]):
                yield ranked[place], *rest

    sets = list(islice(completions(0, size, total), MOST_RIVAL_SETS + 1))
    return sets if len(sets) <= MOST_RIVAL_SETS and steps <= MOST_SET_STEPS else None
