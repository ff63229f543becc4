import numpy as np
import pytest

from core.metrics import A4
from core.metrics.classes import A1, A3
from core.metrics.microwave import Contacts
from core.metrics.schedule import IDLE, fair_superframe, load_schedule
from core.visibility import load_visibility, microwave_windows


def test_no_satellite_has_two_partners_or_an_invisible_one(one_day):
    visibility = load_visibility(one_day)
    partners = load_schedule(visibility)
    visible = np.zeros((288, 30, 30), dtype=bool)
    visible[:, *np.triu_indices(30, 1)] = microwave_windows(one_day).mask(435, len(partners))
    state, slot, one = np.nonzero(partners != IDLE)
    other = partners[state, slot, one]
    assert len(one) > 0.9 * partners.size
    assert (partners[state, slot, other] == one).all()
    assert visible[state, np.minimum(one, other), np.maximum(one, other)].all()
    # The independent run's figure, which is a mean over all satellites.
    distinct = [len(set(column) - {IDLE}) for superframe in partners for column in superframe.T.tolist()]
    assert np.mean(distinct) == pytest.approx(16.0, abs=0.1)


def test_the_schedule_gives_92_percent_of_the_distinct_partners_that_a_superframe_can_hold(one_day):
    """No scheduler can give a satellite more partners than it sees, or than there are time slots."""
    partners = load_schedule(load_visibility(one_day))
    visible = np.zeros((288, 30, 30), dtype=int)
    visible[:, *np.triu_indices(30, 1)] = microwave_windows(one_day).mask(435, len(partners))
    most = np.minimum(visible.sum(axis=1) + visible.sum(axis=2), one_day.time.slots).sum()
    distinct = sum(len(set(column) - {IDLE}) for superframe in partners for column in superframe.T.tolist())
    assert distinct / most == pytest.approx(0.92, abs=0.005)
    assert most / distinct < 1.09


def test_the_schedule_is_computed_once_for_all_stations(one_day):
    first = load_schedule(load_visibility(one_day))
    moved, tasks = load_visibility(one_day.changed(stations=one_day.stations[:1]).with_terminals(2)), []
    assert (load_schedule(moved, lambda *step: tasks.append(step)) == first).all()
    assert tasks == []


def test_pairs_left_out_take_their_turn():
    hub_and_three = fair_superframe(4, np.array([[0, 1], [0, 2], [0, 3]]), 6)
    assert sorted(hub_and_three[:3, 0]) == sorted(hub_and_three[3:, 0]) == [1, 2, 3]


def test_waits_and_ranging_by_hand():
    # Satellite 0 meets 1 (A1), 3 (A4), nobody, 1 again, 3 again. Satellite 3 meets only 0.
    partners = np.full((1, 5, 4), IDLE)
    for slot, other in {0: 1, 1: 3, 3: 1, 4: 3}.items():
        partners[0, slot, [0, other]] = other, 0
    metrics = Contacts(partners, slot_s=3).measure(np.array([[A4, A1, A3, A4]], dtype=np.int8))
    # Its waits are 0, 2, 1, 0 slots, and 1 by wrapping round.
    assert (metrics.mean_wait_s, metrics.max_wait_s) == pytest.approx((3 * 4 / 5, 6))
    assert (metrics.ranging_a1, metrics.ranging_a2, metrics.ranging_a3, metrics.ranging_a4) == (0.5, 0, 0, 1)
    assert metrics.a4_without_anchor == 1


def test_without_any_anchor_there_is_no_wait_to_report():
    metrics = Contacts(np.array([[[1, 0]]]), slot_s=3).measure(np.array([[A4, A4]], dtype=np.int8))
    assert (metrics.mean_wait_s, metrics.a4_without_anchor) == (None, 2)
