"""What it costs to go from each state's links to the next's, and the least that any schedule could pay."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask
from ..subnetwork import StateGraphs, Subnetwork
from ..subnetwork.bitsets import joined_to, pack, popcount, spread

# Longer spans would add little to the bound.
LONGEST_SPAN = 48


class Changes(NamedTuple):
    """Over the window. The first state's links are not counted."""

    repointings: int
    feeder_handovers: int
    mean_cut_off_at_changes: float | None
    """None with a single state."""


def changes_of(topologies: Sequence[Subnetwork]) -> Changes:
    repointings = handovers = satellites_cut_off = 0
    for before, now in pairwise(topologies):
        repointings += len(set(now.laser_links).difference(before.laser_links))
        handovers += len(set(now.feeder_links).difference(before.feeder_links))
        satellites_cut_off += len(cut_off(before, now))
    changes = len(topologies) - 1
    return Changes(repointings, handovers, satellites_cut_off / changes if changes > 0 else None)


def cut_off(before: Subnetwork, now: Subnetwork) -> set[int]:
    """In the network before and after, but not joined to a station by the links that carry over."""
    grounded = [satellite for satellite, _ in set(before.feeder_links).intersection(now.feeder_links)]
    carried = set(before.laser_links).intersection(now.laser_links)
    return set(before.satellites).intersection(now.satellites) - joined_to(grounded, carried)


def fewest_repointings(graphs: StateGraphs, lasers: Mask, sizes: Ints, links: Ints) -> int:
    """No schedule with these sizes and numbers of laser links, by state, re-points less.

    A link at the end of a span of states was either visible throughout or re-pointed within it. So the span
    costs at least the links that its lasting ones cannot supply, and at least one if those leave a
    satellite without a path to a feeder. Spans that do not overlap add up.
    """
    costs = _least_costs_by_span(graphs, lasers, sizes, links)
    least_up_to = [0]
    for last in range(1, graphs.states):
        firsts = range(max(0, last - LONGEST_SPAN), last)
        least_up_to.append(max(least_up_to[first] + costs[last - first][first] for first in firsts))
    return least_up_to[-1]


def _least_costs_by_span(graphs: StateGraphs, lasers: Mask, sizes: Ints, links: Ints) -> dict[int, list[int]]:
    """[span][first]: the fewest re-pointings between state `first` and state `first + span`."""
    visible = graphs.laser_bits & pack(lasers)  # (k, n, words): each satellite's partners
    lasting, costs = visible, {}
    for span in range(1, min(LONGEST_SPAN, graphs.states - 1) + 1):
        # From here on, each array has one row for each first state.
        lasting = lasting[:-1] & visible[span:]
        links_at_first, links_at_last = links[:-span], links[span:]
        lasting_ends = (np.minimum(popcount(lasting), graphs.terminals) * lasers).sum(axis=1)
        most_kept = np.minimum(lasting_ends // 2, links_at_first)

        feeders_at_last = lasers & (graphs.feeder_links.usable[span:] > 0)
        reached = spread(lasting, feeders_at_last, lasers).sum(axis=1)
        leaves_one_out = reached < sizes[span:]
        costs[span] = np.maximum(links_at_last - most_kept, leaves_one_out.astype(int)).tolist()
    return costs
