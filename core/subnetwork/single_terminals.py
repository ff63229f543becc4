"""The exact optimum, in all states at once, where every satellite has one laser terminal.

Such a satellite cannot relay from laser to laser. So a subnetwork is a *core* of feeder satellites, held together by
stations and by lasers between pairs of them, and a *leaf* on some of the core's free terminals.
With few feeders all cores can be listed. For one core, the sets of leaves that can be matched to
its free terminals form a matroid, in which taking the most support first is optimal.

Invariant: sizes are tried from the largest down, and a state waits only while no core has reached one.
Shapes are in k states, n satellites, m of them with lasers, and cases: a *case* is one core in one state.
"""

from dataclasses import dataclass

import numpy as np

from ..base import Ints, Mask
from .cores import MOST_FEEDERS, FeederSets, cores_of
from .graphs import StateGraphs
from .matching import match_feeders
from .problem import Subnetwork


def has_single_terminals(graphs: StateGraphs) -> bool:
    """No satellite has more than one terminal, and the feeders are few enough to list their cores."""
    return graphs.terminals.max() == 1 and 0 < len(graphs.feeders) <= MOST_FEEDERS


@dataclass(frozen=True, eq=False)
class CoreWitnesses:
    graphs: StateGraphs
    target: Mask  # (k, n): the core and its leaves
    found: Mask  # (k,): False where the core is undecided, so that the target is only a bound
    core: Ints  # (k,): its number, where the target is not empty

    def valid_part(self, state: int) -> Subnetwork:
        """Of a state that is not `found`: nothing, since all hangs from the core."""
        return Subnetwork(proven=False)

    def subnetwork(self, state: int) -> Subnetwork:
        graphs, members = self.graphs, np.flatnonzero(self.target[state]).tolist()
        if not members:
            return Subnetwork()
        core = cores_of(graphs).grounded(graphs, state, self.core[state], len(members))
        paired = {satellite for link in core.laser_links for satellite in link}
        free = [each for each in core.satellites if each not in paired]
        leaves = [each for each in members if each not in core.satellites]
        in_view = {leaf: [each for each in free if graphs.laser[state, leaf, each]] for leaf in leaves}
        leaf_links = match_feeders(in_view, dict.fromkeys(leaves, 1), dict.fromkeys(free, 1))
        lasers = (*core.laser_links, *((min(link), max(link)) for link in leaf_links))
        return Subnetwork(tuple(members), lasers, core.feeder_links)


def best_with_single_terminals(graphs: StateGraphs, lasers: Mask, support: Ints) -> CoreWitnesses:
    """Shapes (n,) and (k, n). A state is settled at the first size that some core reaches, by the most support."""
    cores, laser_satellites = cores_of(graphs), np.flatnonzero(lasers)
    lacks_a_laser = (cores.members & ~lasers).any(axis=1)
    launched_cores = np.flatnonzero(~lacks_a_laser)
    least_size, most_size = cores.size[launched_cores], cores.most_size[launched_cores]
    feeders_seen = cores.feeders_seen[:, laser_satellites]  # (k, m)
    laser_support = support[:, laser_satellites]  # (k, m)
    core_members = cores.members[:, laser_satellites]  # (cores, m)

    target = np.zeros((graphs.states, graphs.satellites), dtype=bool)
    found = np.ones(graphs.states, dtype=bool)
    chosen_core = np.zeros(graphs.states, dtype=int)
    waiting = np.arange(graphs.states)
    for size in range(min(len(laser_satellites), most_size.max(initial=0)), 0, -1):
        fitting_cores = launched_cores[(least_size <= size) & (size <= most_size)]
        cases = cores.viable_cases(graphs, waiting, fitting_cores, size)
        in_core, case_support = core_members[cases.core], laser_support[cases.state]  # (cases, m)
        free_feeders_seen = feeders_seen[cases.state] & cores.free_feeders[cases.core, None]
        choices = free_feeders_seen * ~in_core  # A member of the core is no leaf.
        leaves_wanted = size - cores.size[cases.core]
        leaves, has_enough = _best_leaves(choices, case_support, leaves_wanted, len(graphs.feeders))
        members = in_core | leaves

        best = _best_case_of_each_state(cases.state, (case_support * members).sum(axis=1), among=has_enough)
        settled = cases.state[best]
        target[settled[:, None], laser_satellites] = members[best]
        chosen_core[settled] = cases.core[best]
        found[settled] = cases.is_proven[best]
        waiting = np.setdiff1d(waiting, settled, assume_unique=True)
        if not len(waiting):
            break
    return CoreWitnesses(graphs, target, found, chosen_core)


def _best_case_of_each_state(state: Ints, support: Ints, among: Mask) -> Ints:
    """The indices of the cases with the most support; of equals, the first. Shapes (cases,) -> (states with one,)."""
    cases = np.flatnonzero(among)
    best_first = cases[np.lexsort((-support[cases], state[cases]))]
    _, first_of_state = np.unique(state[best_first], return_index=True)
    return best_first[first_of_state]


def _best_leaves(choices: FeederSets, support: Ints, wanted: Ints, feeders: int) -> tuple[Mask, Mask]:
    """For each case, the `wanted` leaves with the most support, and whether that many fit.

    A satellite's `choices` are the feeders that it could hang from. Shapes (cases, m), (cases, m), (cases,)
    -> (cases, m), (cases,).

    Hall's theorem: the leaves can each have a feeder of their own unless some set of feeders has more leaves
    *confined* to it, with no choice outside, than it has members. A set with exactly as many is *full*. The union
    of full sets is full too, so one more leaf fits exactly if it has a choice outside that union.
    """
    cases, most_wanted = np.arange(len(wanted)), wanted.max(initial=0)
    every_set = np.arange(2**feeders, dtype=np.uint8)  # (sets,)
    room = np.tile(np.bitwise_count(every_set), (len(cases), 1))  # (cases, sets): members less confined leaves
    full_feeders = np.zeros(len(cases), dtype=np.uint8)
    leaves = np.zeros(support.shape, dtype=bool)
    has_enough = np.ones(len(cases), dtype=bool)
    for count in range(1, most_wanted + 1):
        fits = _has_choice_outside(choices, full_feeders[:, None]) & ~leaves
        leaf = np.where(fits, support, -1).argmax(axis=1)  # No support is negative.
        wants_more = count <= wanted
        has_enough &= fits[cases, leaf] | ~wants_more
        takes_leaf = has_enough & wants_more
        leaves[cases[takes_leaf], leaf[takes_leaf]] = True
        if count < most_wanted:
            # A case that took no leaf never takes another, so its room no longer matters.
            is_confined = ~_has_choice_outside(choices[cases, leaf, None], every_set)  # (cases, sets)
            room -= is_confined
            full_sets = every_set * (room == 0)
            full_feeders = np.bitwise_or.reduce(full_sets, axis=1)
    return leaves, has_enough


def _has_choice_outside(choices: FeederSets, feeders: FeederSets) -> Mask:
    outside = choices & ~feeders
    return np.asarray(outside != 0)
