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
    best = np.zeros((graphs.states, graphs.satellites), dtype=bool)
    best_worth = np.zeros(graphs.states, dtype=np.int64)
    worth = support + (int(support.sum(axis=1, dtype=np.int64).max()) + np.int64(1))
    unvisited = lasers & (graphs.feeder_links.usable > 0)
    # A single terminal cannot relay, so only a feeder satellite or its direct neighbour can join.
    eligible = unvisited | lasers & (graphs.terminals.max() > 1 or touching(graphs.laser_bits, unvisited))
    while len(states := np.flatnonzero(unvisited.any(axis=1))):
        seeds = np.arange(graphs.satellites) == unvisited[states].argmax(axis=1)[:, None]
        component = spread(graphs.joined_bits[states], seeds, eligible[states])
        unvisited[states] &= ~component
        target = _best_within_cap(graphs, states, component, support[states])
        target_worth = (worth[states] * target).sum(axis=1)
        better = target_worth > best_worth[states]
        best[states[better]], best_worth[states[better]] = target[better], target_worth[better]
    return Bound(lasers, support, best)


def _best_within_cap(graphs: StateGraphs, states: Ints, component: Mask, support: Ints) -> Mask:
    """The component; or, where its feeder links cap the size, the feeders needed and the best of the rest."""
    cap = graphs.rules.size_cap(graphs.feeder_links.counts(states, component))
    capped = component.sum(axis=1) > cap
    if not capped.any():
        return component
    states, members, support, cap = states[capped], component[capped], support[capped], cap[capped]
    feeders_needed = graphs.rules.feeders_needed[cap]
    feeders = largest(support, members & (graphs.feeder_links.usable[states] > 0), feeders_needed)
    target = component.copy()
    target[capped] = feeders | largest(support, members & ~feeders, cap - feeders_needed)
    return target


def largest(values: Ints, among: Mask, count: Ints) -> Mask:
    """In each row, the `count` entries of `among` with the largest values."""
    order = np.argsort(np.where(among, -values, 1), axis=1, kind="stable")
    chosen = np.zeros_like(among)
    np.put_along_axis(chosen, order, np.arange(among.shape[1]) < count[:, None], axis=1)
    return chosen
