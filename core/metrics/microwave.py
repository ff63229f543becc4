"""How the satellites on microwave relay (A4) fare in the microwave schedule."""

from dataclasses import dataclass

import numpy as np

from ..base import Ints, Mask
from .classes import A4, CLASSES, NO_CLASS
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
    """A schedule of shape (states, slots, n), laid out to be measured under many classifications."""

    def __init__(self, partners: Ints, slot_s: int) -> None:
        states, slots, satellites = partners.shape
        self._slot_s = slot_s
        # Columns are (state, satellite) cells; entries are the partner's cell, or one past the last when idle.
        by_slot = partners.transpose(1, 0, 2)
        cells = by_slot + (np.arange(states, dtype=np.int32) * satellites)[:, None]
        self._partner_cells = np.where(by_slot == IDLE, states * satellites, cells).reshape(slots, -1)
        self._first_meeting = np.array(
            [(self._partner_cells[:slot] != self._partner_cells[slot]).all(axis=0) for slot in range(slots)]
        )

    def measure(self, classes: Ints) -> MicrowaveMetrics:
        """Shape (states, n)."""
        cut_off = np.flatnonzero(classes == A4)
        if not len(cut_off):
            return MicrowaveMetrics(a4_without_anchor=0.0)
        class_of_cell = np.append(classes, np.int8(NO_CLASS))
        met = class_of_cell.take(self._partner_cells.take(cut_off, axis=1))
        distinct = self._first_meeting.take(cut_off, axis=1)
        a1, a2, a3, a4 = (np.count_nonzero(distinct & (met == kind)) / len(cut_off) for kind in range(len(CLASSES)))
        served = (met < A4).any(axis=0)
        unserved = np.count_nonzero(~served) / len(classes)
        if not served.any():
            return MicrowaveMetrics(a1, a2, a3, a4, a4_without_anchor=unserved)
        waits = slots_until(met.compress(served, axis=1) < A4)
        mean_s, max_s = float(waits.mean()) * self._slot_s, float(waits.max()) * self._slot_s
        return MicrowaveMetrics(a1, a2, a3, a4, mean_s, max_s, unserved)


def slots_until(contact: Mask) -> Ints:
    """Slots to the next contact, 0 in one, wrapping round. Shape (slots, m); every column has a contact."""
    waits = np.zeros(contact.shape, dtype=np.int16)
    for slot in 2 * list(reversed(range(len(contact)))):
        waits[slot] = (waits[(slot + 1) % len(contact)] + 1) * ~contact[slot]
    return waits
