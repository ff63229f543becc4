"""An upper bound on each state's optimum, and the satellites that would attain it."""

from dataclasses import dataclass

import numpy as np

from ..base import Ints, Mask
from .bitsets import spread, touching
from .graphs import StateGraphs
from .problem import Value
from .single_terminals import CoreWitnesses, best_with_single_terminals, has_single_terminals


@dataclass(frozen=True, eq=False)
class Bound:
    """In no state is a subnetwork larger than `target`, or as large with more support."""

    lasers: Mask  # (n,)
    support: Ints  # (k, n): the paper's c_i
    target: Mask  # (k, n)
    witnesses: CoreWitnesses | None = None
    """Where finding the bound also showed how to attain it."""

    @property
    def value(self) -> Value:
        return self.value_of(self.target)

    def value_of(self, members: Mask) -> Value:
        """Summed over the states. Shape (k, n)."""
        return int(np.count_nonzero(members)), int((self.support * members).sum(dtype=np.int64))

    def in_state(self, state: int) -> Value:
        return int(self.target[state].sum()), int(self.support[state] @ self.target[state])


def bound_states(graphs: StateGraphs, lasers: Mask) -> Bound:
    """A subnetwork lies within one ground-connected component, so take the best of those."""
    support = graphs.support(lasers)
    if has_single_terminals(graphs):
        witnesses = best_with_single_terminals(graphs, lasers, support)
        return Bound(lasers, support, witnesses.target, witnesses)
    return Bound(lasers, support, _best_component(graphs, lasers, support))


def _best_component(graphs: StateGraphs, lasers: Mask, support: Ints) -> Mask:
    """(k, n). Each pass takes one more component in every state that still has one."""
    # One more satellite outweighs any support, so a single sum ranks by size and then by support.
    satellite_worth = np.int64(1) + support.sum(axis=1, dtype=np.int64).max()
    worth = support + satellite_worth
    sees_station = lasers & (graphs.feeder_links.usable > 0)
    eligible = _could_join(graphs, lasers, sees_station)
    best = np.zeros((graphs.states, graphs.satellites), dtype=bool)
    best_worth = np.zeros(graphs.states, dtype=np.int64)
    unvisited = sees_station.copy()
    while len(states := np.flatnonzero(unvisited.any(axis=1))):
        first_unvisited = unvisited[states].argmax(axis=1)
        seeds = np.arange(graphs.satellites) == first_unvisited[:, None]
        component = spread(graphs.joined_bits[states], seeds, eligible[states])
        unvisited[states] &= ~component
        target = _best_within_cap(graphs, states, component, support[states])
        target_worth = (worth[states] * target).sum(axis=1)
        is_better = target_worth > best_worth[states]
        best[states[is_better]] = target[is_better]
        best_worth[states[is_better]] = target_worth[is_better]
    return best


def _could_join(graphs: StateGraphs, lasers: Mask, sees_station: Mask) -> Mask:
    """(k, n). A single terminal cannot relay, so then only a feeder satellite or its direct neighbour can."""
    if graphs.terminals.max() > 1:
        return np.broadcast_to(lasers, sees_station.shape)
    return sees_station | (lasers & touching(graphs.laser_bits, sees_station))


def _best_within_cap(graphs: StateGraphs, states: Ints, component: Mask, support: Ints) -> Mask:
    """The component; or, where its feeder links cap the size, the feeders needed and the best of the rest.

    Shapes (p,), (p, n), (p, n) -> (p, n).
    """
    size_cap = graphs.rules.size_cap(graphs.feeder_links.counts(states, component))
    is_capped = component.sum(axis=1) > size_cap
    if not is_capped.any():
        return component
    members, capped_support, size = component[is_capped], support[is_capped], size_cap[is_capped]
    sees_station = graphs.feeder_links.usable[states[is_capped]] > 0
    feeders_needed = graphs.rules.feeders_needed[size]
    feeders = largest(capped_support, members & sees_station, feeders_needed)
    others = largest(capped_support, members & ~feeders, size - feeders_needed)
    target = component.copy()
    target[is_capped] = feeders | others
    return target


def largest(values: Ints, among: Mask, count: Ints) -> Mask:
    """In each row, the `count` entries of `among` with the largest values; of equals, the first.

    Shapes (p, n), (p, n), (p,) -> (p, n). No value may be negative. A count beyond `among` is made up from the rest.
    """
    largest_first = np.where(among, -values, 1)
    order = np.argsort(largest_first, axis=1, kind="stable")
    chosen = np.zeros_like(among)
    np.put_along_axis(chosen, order, np.arange(among.shape[1]) < count[:, None], axis=1)
    return chosen
