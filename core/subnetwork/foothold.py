"""What a set of launched satellites offers to each one that could follow, in every state.

In a state, a launched satellite is *grounded* if it has a path of visible links to a station, and
*stranded* if not. A newcomer that reaches the ground *rescues* the stranded ones that it has a path to.
"""

import numpy as np

from ..base import Ints, Mask
from .bitsets import pack, spread, touching
from .graphs import StateGraphs

STATES_AT_ONCE = 32


class Foothold:
    """With k states and n satellites. Arrays for newcomers have the satellite first, so that a look-up is one row."""

    def __init__(self, graphs: StateGraphs, launched: Mask, support: Ints) -> None:
        """`support` is (k, n): each satellite's contacts with the old satellites that work."""
        usable = graphs.feeder_links.usable
        grounded = graphs.reaching_ground(launched)
        stranded = launched & ~grounded
        self.size: Ints = grounded.sum(axis=1, dtype=np.int32)
        """(k,): how many are grounded."""
        self.support: Ints = (support * grounded).sum(axis=1, dtype=np.int32)
        """(k,): their support."""
        self.links: Ints = usable[:, launched].sum(axis=1, dtype=np.int32)
        """(k,): the feeder links that the launched could hold."""
        self.has_stranded = bool(stranded.any())

        self.own_links: Ints = usable.T.copy()
        """(n, k): the feeder links that the newcomer could hold."""
        self.is_reached: Mask = ((usable > 0) | touching(graphs.laser_bits, grounded)).T.copy()
        """(n, k): whether it sees a station or a grounded satellite."""
        self.loss: Ints = (_contacts_with(graphs, launched, stranded, support) * graphs.works).T.copy()
        """(n, k): the support that the grounded lose, since it is no longer their microwave partner."""

        rescues, support_rescued = _rescues(graphs, stranded, support)
        self.gain: Ints = (support + support_rescued).T.copy()
        """(n, k): its own support, and that of those it rescues."""
        self.rescues = pack(rescues).swapaxes(0, 1).copy()
        """(n, k, words): whom it rescues, among the satellites that are ever stranded."""


def _contacts_with(graphs: StateGraphs, launched: Mask, stranded: Mask, support: Ints) -> Ints:
    """(k, n): contacts with the grounded: all, less those with the working old, the failed and the stranded."""
    contacts: Ints = graphs.contacts.with_all - support - graphs.contacts.summed(~graphs.works & ~launched)
    for satellite in np.flatnonzero(stranded.any(axis=0)):
        states = np.flatnonzero(stranded[:, satellite])
        contacts[states] -= graphs.microwave_counts[states, satellite]
    return contacts


def _rescues(graphs: StateGraphs, stranded: Mask, support: Ints) -> tuple[Mask, Ints]:
    """Who has a path to each of the s satellites that are ever stranded, (k, n, s); and their support, (k, n)."""
    ever_stranded, states = np.flatnonzero(stranded.any(axis=0)), np.flatnonzero(stranded.any(axis=1))
    rescues = np.zeros((graphs.states, graphs.satellites, len(ever_stranded)), dtype=bool)
    support_rescued = np.zeros_like(support)
    for first in range(0, len(states), STATES_AT_ONCE):
        block = states[first : first + STATES_AT_ONCE]
        # Shape (states, s, n): each stranded satellite's piece, and then all that see that piece.
        neighbours, is_stranded = graphs.laser_bits[block, None], stranded[block, None]
        itself = is_stranded & (np.arange(graphs.satellites) == ever_stranded[:, None])
        reached_by = touching(neighbours, spread(neighbours, itself, is_stranded))
        rescues[block] = reached_by.swapaxes(1, 2)
        support_rescued[block] = np.einsum("ks,ksn->kn", support[block][:, ever_stranded], reached_by)
    return rescues, support_rescued
