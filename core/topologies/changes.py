"""What it costs to go from each state's links to the next's, and the least that any schedule could pay."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask
from ..subnetwork import Link, StateGraphs, Subnetwork
from ..subnetwork.bitsets import pack, popcount, spread

# Longer spans would add little to the bound.
LONGEST_SPAN = 48


class Changes(NamedTuple):
    """Over the window. The first state's links are not counted."""

    repointings: int
    feeder_handovers: int
    mean_cut_off_at_changes: float | None
    """None with a single state."""


def changes_of(topologies: Sequence[Subnetwork]) -> Changes:
    pairs = list(pairwise(topologies))
    return Changes(
        sum(len(set(now.laser_links).difference(before.laser_links)) for before, now in pairs),
        sum(len(set(now.feeder_links).difference(before.feeder_links)) for before, now in pairs),
        sum(len(cut_off(*pair)) for pair in pairs) / len(pairs) if pairs else None,
    )


def cut_off(before: Subnetwork, now: Subnetwork) -> set[int]:
    """In the network before and after, but not joined to a station by the links that carry over."""
    grounded = [satellite for satellite, _ in set(before.feeder_links).intersection(now.feeder_links)]
    carried = set(before.laser_links).intersection(now.laser_links)
    return set(before.satellites).intersection(now.satellites) - joined_to(grounded, carried)


def joined_to(seeds: Iterable[int], links: Iterable[Link]) -> set[int]:
    partners, reached = defaultdict(list), set(seeds)
    for one, other in links:
        partners[one].append(other)
        partners[other].append(one)
    frontier = list(reached)
    for satellite in frontier:
        fresh = [each for each in partners[satellite] if each not in reached]
        reached.update(fresh)
        frontier += fresh
    return reached


def fewest_repointings(graphs: StateGraphs, lasers: Mask, sizes: Ints, links: Ints) -> int:
    """No schedule with these sizes and numbers of laser links, by state, re-points less.

    A link at the end of a span of states was either visible throughout or re-pointed within it. So the span
    costs at least the links that its lasting ones cannot supply, and at least one if those leave a
    satellite without a path to a feeder. Spans that do not overlap add up.
    """
    visible = graphs.laser_bits & pack(lasers)
    lasting, cost_by_span = visible, []
    for span in range(1, min(LONGEST_SPAN, graphs.states - 1) + 1):
        lasting = lasting[:-1] & visible[span:]
        ends = (np.minimum(popcount(lasting), graphs.terminals) * lasers).sum(axis=1)
        missing = links[span:] - np.minimum(ends // 2, links[:-span])
        reached = spread(lasting, lasers & (graphs.feeder_links.usable[span:] > 0), lasers).sum(axis=1)
        cost_by_span.append(np.maximum(missing, reached < sizes[span:]).tolist())
    least = [0]
    for end in range(1, graphs.states):
        least.append(max(least[end - span] + costs[end - span] for span, costs in enumerate(cost_by_span[:end], 1)))
    return least[-1]
