"""The optimum's size alone, for thousands of laser sets.

Such sets differ by a satellite or two, and are mostly well knit. So they are taken many at a time, as
*cases* of a set and a state. A theorem settles most cases, a greedy tree most of the rest, and only a
set with a case still open is solved in full.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask
from .bitsets import pack, popcount, spread
from .bound import largest
from .effort import Effort
from .graphs import StateGraphs
from .optima import solve_states
from .witness import grow_trees

# Sets × states × satellites that are worked on together.
BLOCK_VALUES = 300_000


class TotalSize(NamedTuple):
    """Of one set."""

    size: int
    """Summed over the states."""
    most_size: int
    """More than `size` only where the solver's time or the effort ran out."""


def optimal_sizes(graphs: StateGraphs, sets: Mask, effort: Effort | None = None) -> list[TotalSize]:
    """Shape (s, n). Each set may spend its share of the effort, and what the sets before it have left of theirs."""
    # With no working old satellite there is no support, so no effort goes into finding the most.
    without_support = replace(graphs, failed=tuple(range(graphs.satellites)))
    step = max(1, BLOCK_VALUES // (graphs.states * graphs.satellites))
    totals: list[TotalSize] = []
    for first in range(0, len(sets), step):
        block = sets[first : first + step]
        for lasers, sizes, is_settled in zip(block, *_sizes_without_search(graphs, block), strict=True):
            if is_settled.all():
                totals.append(TotalSize(int(sizes.sum()), int(sizes.sum())))
            else:
                share = effort.part(effort.left // (len(sets) - len(totals))) if effort else None
                optima = solve_states(without_support, lasers, effort=share)
                totals.append(TotalSize(optima.value[0], optima.most_value[0]))
    return totals


def _sizes_without_search(graphs: StateGraphs, sets: Mask) -> tuple[Ints, Mask]:
    """Shape (s, k): an upper bound on each size, and whether it is known to be attained."""
    all_states = np.arange(graphs.states)
    feeder_sets, which = np.unique(sets & (graphs.feeder_limit > 0), axis=0, return_inverse=True)
    links = graphs.feeder_links.counts(np.tile(all_states, len(feeder_sets)), feeder_sets.repeat(graphs.states, axis=0))
    cap = graphs.rules.size_cap(links.reshape(-1, graphs.states))[which.ravel()]
    sizes = np.minimum(sets.sum(axis=1)[:, None], cap)
    if graphs.terminals.min() < 2:
        return sizes, sizes == 0
    is_settled = (sizes == 0) | is_well_knit(graphs, sets, sizes)
    rows, states = np.nonzero(~is_settled)
    if len(rows):
        neighbours, in_view = graphs.laser_bits[states], sets[rows] & (graphs.feeder_links.usable[states] > 0)
        grounded = spread(neighbours, in_view, sets[rows])
        size = np.minimum(grounded.sum(axis=1), cap[rows, states])
        # Under a cap, feeders come first, and then those with the most neighbours.
        merit = popcount(neighbours & pack(grounded)[:, None, :]) + graphs.satellites * in_view
        sizes[rows, states] = size
        is_settled[rows, states] = _is_spanned(graphs, states, largest(merit, grounded, size))
    return sizes, is_settled


def _is_spanned(graphs: StateGraphs, states: Ints, target: Mask) -> Mask:
    """For each case: by theorem, or else by growing a tree."""
    is_spanned = is_surely_spanned(graphs, states, target)
    if len(rest := np.flatnonzero(~is_spanned)):
        is_spanned[rest] = grow_trees(graphs, states[rest], target[rest]).found
    return is_spanned


def is_surely_spanned(graphs: StateGraphs, states: Ints, target: Mask) -> Mask:
    """For each case, by Win's theorem in full, which adds up the d least degrees. It needs d of 2 or more."""
    neighbours, size = graphs.laser_bits[states], target.sum(axis=1)
    degrees = popcount(neighbours & pack(target)[:, None, :])
    least_first = np.sort(np.where(target, degrees, graphs.satellites), axis=1)
    hub = target & (np.arange(graphs.satellites) == (degrees * target).argmax(axis=1)[:, None])
    is_spanned: Mask = least_first[:, : graphs.terminals.min()].sum(axis=1) >= size - 1
    is_spanned &= spread(neighbours, hub, target).sum(axis=1) == size
    is_spanned &= graphs.feeder_links.counts(states, target) >= graphs.rules.links_needed[size]
    return is_spanned


def is_well_knit(graphs: StateGraphs, sets: Mask, sizes: Ints) -> Mask:
    """Shape (s, k): whether a tree within the terminal limits surely spans this many of the set.

    A graph of m nodes is connected if its least and greatest degrees add up to m - 1. By Win's theorem it
    then has a spanning tree of degree at most d, if d times its least degree is m - 1 or more. Each node
    that is left out lowers the degrees by one at most. Where one feeder link will do, leaves can simply be cut.
    """
    # Satellites come first here, since NumPy is slow along a short last axis.
    neighbours, is_member = graphs.laser_bits.swapaxes(0, 1)[:, None], sets.T[:, :, None]
    degrees = popcount(neighbours & pack(sets)[:, None, :])  # (n, s, k)
    least = (degrees + graphs.satellites * ~is_member).min(axis=0)
    greatest = (degrees * is_member).max(axis=0)
    count = sets.sum(axis=1)[:, None]
    left_out = np.where(graphs.rules.links_needed[sizes] > 1, count - sizes, 0)
    least, greatest, others = least - left_out, greatest - left_out, count - left_out - 1
    # What is left out may be the node of the greatest degree.
    is_connected = least + np.where(left_out > 0, least, greatest) >= others
    return np.asarray(
        is_connected & (graphs.terminals.min() * least >= others) & (sizes >= graphs.rules.links_needed[sizes])
    )
