"""How the satellites on microwave relay (A4) fare in the microwave schedule."""

from dataclasses import dataclass

import numpy as np

from ..base import Ints, Mask
from .classes import A1, A2, A3, A4, is_anchor
from .schedule import IDLE


@dataclass(frozen=True)
class MicrowaveMetrics:
    """None where there is nothing to average: no A4 satellite, or none with an anchor contact."""

    ranging_a1: float | None = None
    ranging_a2: float | None = None
    ranging_a3: float | None = None
    ranging_a4: float | None = None
    mean_wait_s: float | None = None
    max_wait_s: float | None = None
    a4_without_anchor: float | None = None


class Contacts:
    """A schedule of shape (states, slots, n), laid out to be measured under many classifications.

    A *cell* is one satellite in one state. Cells are numbered as a (states, n) array is flattened.
    """

    def __init__(self, partners: Ints, slot_s: int) -> None:
        states, slots, satellites = partners.shape
        self._slot_s = slot_s
        by_slot = partners.transpose(1, 0, 2)  # (slots, states, n)
        first_cell_of_state = np.arange(states, dtype=np.int32)[:, None] * satellites
        is_idle = by_slot == IDLE
        # All three are (slots, cells). An idle slot's partner is any valid cell: both masks leave it out.
        self._partner_cell = (first_cell_of_state + np.where(is_idle, 0, by_slot)).reshape(slots, -1)
        self._is_busy = ~is_idle.reshape(slots, -1)
        partner = by_slot.reshape(slots, -1)
        is_new = np.array([(partner[:slot] != partner[slot]).all(axis=0) for slot in range(slots)])
        self._is_first_meeting = is_new & self._is_busy

    def measure(self, classes: Ints) -> MicrowaveMetrics:
        """Shape (states, n)."""
        relayed = np.flatnonzero(classes == A4)
        if not len(relayed):
            return MicrowaveMetrics(a4_without_anchor=0.0)
        # (slots, relayed cells), from here on.
        class_met = classes.take(self._partner_cell.take(relayed, axis=1))
        is_first_meeting = self._is_first_meeting.take(relayed, axis=1)
        a1, a2, a3, a4 = (
            np.count_nonzero(is_first_meeting & (class_met == kind)) / len(relayed) for kind in (A1, A2, A3, A4)
        )
        meets_anchor = is_anchor(class_met) & self._is_busy.take(relayed, axis=1)
        is_served = meets_anchor.any(axis=0)
        mean_unserved = np.count_nonzero(~is_served) / len(classes)
        if not is_served.any():
            return MicrowaveMetrics(a1, a2, a3, a4, a4_without_anchor=mean_unserved)
        waits = slots_until(meets_anchor.compress(is_served, axis=1))
        mean_s, max_s = float(waits.mean()) * self._slot_s, float(waits.max()) * self._slot_s
        return MicrowaveMetrics(a1, a2, a3, a4, mean_s, max_s, mean_unserved)


def slots_until(contact: Mask) -> Ints:
    """Slots to the next contact, 0 in one, wrapping round. Shape (slots, m); every column has a contact."""
    slots = len(contact)
    waits = np.zeros(contact.shape, dtype=np.int16)
    # Backwards, and twice: the slots after the last contact learn their wait from the first slot's.
    for _ in range(2):
        for slot in reversed(range(slots)):
            wait_if_no_contact = waits[(slot + 1) % slots] + 1
            waits[slot] = wait_if_no_contact * ~contact[slot]
    return waits
