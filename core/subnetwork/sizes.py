"""The optimum's size alone, for thousands of laser sets. Mostly a theorem spares building the network."""

import numpy as np

from ..base import Mask, Progress, silent
from .bitsets import pack, popcount, spread
from .bound import bound_states
from .graphs import StateGraphs
from .optima import solve_states
from .witness import grow_trees


def optimal_size(graphs: StateGraphs, lasers: Mask, progress: Progress = silent) -> tuple[int, int]:
    """Summed over the states; and the states in which the solver ran out of time."""
    bound = bound_states(graphs, lasers)
    if not bound.witnesses:
        states = np.flatnonzero(~surely_spanned(graphs, bound.target))
        if not len(states) or grow_trees(graphs, states, bound.target[states]).found.all():
            return int(bound.target.sum()), 0
    optima = solve_states(graphs, lasers, progress=progress, bound=bound)
    return optima.value[0], optima.unproven_states


def surely_spanned(graphs: StateGraphs, target: Mask) -> Mask:
    """(k,): where the satellites of `target` are known to form a subnetwork.

    By Win's theorem, a connected graph of n nodes has a spanning tree of degree at most d if the d
    smallest degrees add up to n - 1 or more. Feeder links take no laser terminal.
    """
    size, terminals = target.sum(axis=1), int(graphs.terminals.min())
    if terminals < 2:
        return np.asarray(size == 0)
    degrees = np.where(target, popcount(graphs.laser_bits & pack(target)[:, None, :]), graphs.satellites)
    is_dense = np.sort(degrees, axis=1)[:, :terminals].sum(axis=1) >= size - 1
    first = target & (np.arange(graphs.satellites) == target.argmax(axis=1)[:, None])
    is_connected = (spread(graphs.laser_bits, first, target) == target).all(axis=1)
    has_links = graphs.feeder_links.counts(np.arange(graphs.states), target) >= graphs.rules.links_needed[size]
    return np.asarray(is_dense & is_connected & has_links)
