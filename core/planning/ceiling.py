"""An upper bound on what the rounds still to come can add to a sequence.

Any real continuation is a path through the cells, and in each round is worth no more than its
cell. So the best path that keeps the programme's windows and deliveries bounds them all. It is found twice over:
for all cells at once, counting launches against the windows of all satellites; and for one laser
set, against the windows of the satellites that are really left.
"""

from functools import lru_cache

import numpy as np

from ..base import Ints, Mask
from ..programme import Timetable
from .cells import Axis, Cells

Windows = tuple[tuple[int, int], ...]
"""The (latest, earliest) rounds of an axis's satellites, the most urgent first."""


class Ceiling:
    def __init__(self, cells: Cells, timetable: Timetable, worth: Ints) -> None:
        """`worth` bounds the round of each cell."""
        self._cells, self._timetable = cells, timetable
        self._known: dict[tuple[int, tuple[Windows, ...]], int | None] = {}
        self.is_viable = _cells_in_time(cells, timetable)
        """By cell: whether some path from it to the end keeps the counts that the windows and deliveries ask."""
        self.after_cell = np.zeros(len(worth), dtype=np.int64)
        """By viable cell: the best of those paths, without the cell's own round."""
        for number in reversed(range(timetable.rounds)):
            self._settle_round(np.flatnonzero((cells.round == number) & self.is_viable), worth)
        # Lists, since the search for one set reads them an entry at a time.
        self._worth, self._from_cell = worth.tolist(), (worth + self.after_cell).tolist()
        self._is_viable = self.is_viable.tolist()
        windows = list(zip(timetable.latest.tolist(), timetable.earliest.tolist(), strict=True))
        self._members = [sorted((windows[member], member) for member in axis.members) for axis in cells.axes]
        """By axis: each satellite after its window, the most urgent first."""

    @property
    def paths_tried(self) -> int:
        return len(self._known)

    def after_set(self, launched: Mask, cell: int) -> int | None:
        """No more than `after_cell`, since it sees that a set has used up a deadline's slack. None at a dead end."""
        axes, timetable = self._cells.axes, self._timetable
        if timetable.is_free or any(len(axis.groups) > 1 for axis in axes):
            return int(self.after_cell[cell]) if timetable.can_finish(launched) else None
        number = int(self._cells.round[cell]) + 1
        is_launched = launched.tolist()
        left = tuple(
            tuple([window for window, member in by_urgency if not is_launched[member]]) for by_urgency in self._members
        )
        return self._best_path(cell, number, left)

    def _settle_round(self, in_round: Ints, worth: Ints) -> None:
        """From the cells of the next round, which are settled."""
        cells, has_path = self._cells, np.zeros(len(worth), dtype=bool)
        for axis, count, stride in zip(cells.axes, cells.counts, cells.strides, strict=True):
            here = in_round[count[in_round] < axis.launches]
            here = here[self.is_viable[here + stride]]
            onward = worth[here + stride] + self.after_cell[here + stride]
            self.after_cell[here] = np.where(has_path[here], np.maximum(self.after_cell[here], onward), onward)
            has_path[here] = True
        self.is_viable[in_round] &= has_path[in_round]

    def _best_path(self, cell: int, number: int, left: tuple[Windows, ...]) -> int | None:
        """Within a plane the most urgent fly first: swapping two satellites into that order breaks no window."""
        if number > self._timetable.rounds:
            return 0
        if (cell, left) in self._known:
            return self._known[cell, left]
        strides = self._cells.strides
        # An axis whose most urgent satellite is due must fly now. Two such are a dead end.
        due = [axis for axis, windows in enumerate(left) if windows and windows[0][0] <= number]
        choices = [
            axis
            for axis, windows in enumerate(left)
            if windows and due in ([], [axis]) and self._is_viable[cell + strides[axis]]
        ]
        best = None
        for axis in sorted(choices, key=lambda axis: -self._from_cell[cell + strides[axis]]):
            onward = cell + strides[axis]
            if best is not None and self._from_cell[onward] <= best:
                break
            rest = _after_launch(left[axis], self._cells.axes[axis].groups[0].next_size(len(left[axis])), number)
            if rest is None:
                continue
            later = self._best_path(onward, number + 1, (*left[:axis], rest, *left[axis + 1 :]))
            if later is not None and (best is None or self._worth[onward] + later > best):
                best = self._worth[onward] + later
        self._known[cell, left] = best
        return best


def _cells_in_time(cells: Cells, timetable: Timetable) -> Mask:
    is_in_time = np.ones(len(cells.round), dtype=bool)
    for axis, count in zip(cells.axes, cells.counts, strict=True):
        fewest, most = _launches_allowed(axis, timetable)
        is_in_time &= (fewest[cells.round] <= count) & (count <= most[cells.round])
    for quota in timetable.quotas:
        launched = np.zeros(len(cells.round), dtype=int)
        for axis, count in zip(cells.axes, cells.counts, strict=True):
            if quota.members[axis.members].all():
                launched += np.take(axis.fewest_satellites(), count)
        is_in_time &= launched <= quota.most_by_round[cells.round]
    return is_in_time


@lru_cache(20_000)
def _after_launch(windows: Windows, launch_size: int, number: int) -> Windows | None:
    """Without the most urgent that are ready. None if they do not fill the rocket, or one is left overdue."""
    ready = [place for place, (_, earliest) in enumerate(windows) if earliest <= number][:launch_size]
    rest = tuple(window for place, window in enumerate(windows) if place not in ready)
    fills_rocket = len(ready) == launch_size
    leaves_one_overdue = any(latest <= number for latest, _ in rest[:1])
    return rest if fills_rocket and not leaves_one_overdue else None


def _launches_allowed(axis: Axis, timetable: Timetable) -> tuple[Ints, Ints]:
    """By round, from 0: the fewest launches that the deadlines need, and the most that could be ready."""
    rounds = np.arange(timetable.rounds + 1)[:, None]

    def launches_for(round_of: Ints) -> Ints:
        launches = np.zeros(len(rounds), dtype=np.int64)
        for group in axis.groups:
            satellites = (round_of[list(group.members)] <= rounds).sum(axis=1)
            launches += np.searchsorted(group.satellites_by_launches, satellites)
        return launches

    return launches_for(timetable.latest), launches_for(timetable.earliest)
