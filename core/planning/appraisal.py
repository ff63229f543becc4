"""The bounds that one whole-sequence search asks for, and the effort that they have cost it.

Effort is counted, not timed, so that every machine finds the same sequence. Its unit is about a
microsecond of a laptop. It takes no account of what earlier searches left in the scorer's memory.
"""

from collections.abc import Sequence

import numpy as np

from ..base import Ints, Mask
from ..programme import Candidates, Order, Timetable, count_of, laser_sets
from ..subnetwork import Outlook
from .ceiling import Ceiling
from .cells import Cells
from .scoring import Score, Scorer
from .search import chunks_of

TASK = "Searching whole sequences"
EFFORT = 3_000_000


class Appraisal:
    """Sizes are weighted by round; supports are not."""

    def __init__(self, scorer: Scorer, cells: Cells, timetable: Timetable, weights: Sequence[int]) -> None:
        self._scorer, self._timetable, self.weights = scorer, timetable, weights
        self.ceiling = Ceiling(cells, timetable, weights)
        self.stride_of, self.satellites = cells.stride_of, scorer.graphs.satellites
        self._states = scorer.graphs.states
        self._set_effort = 300 + self._states * self.satellites**2 // 400
        # With single terminals every state is capped, and its bounds cost several times as much.
        self._price = 4 if scorer.graphs.terminals.max() == 1 else 1
        self._effort = 0
        self._bounds: dict[bytes, Score] = {}
        self._next: dict[bytes, tuple[Candidates, Ints, Ints]] = {}

    @property
    def effort(self) -> int:
        return self._price * self._effort + 10 * self.ceiling.paths_tried

    def report(self) -> None:
        self._scorer.progress(TASK, min(100 * self.effort // EFFORT, 99), 100)

    def to_come(self, lasers: Mask, cell: int) -> int:
        self._effort += 30 + self.satellites
        return self.ceiling.after_set(lasers, cell)

    def bound(self, lasers: Mask, number: int) -> Score:
        """Of the set in round `number`. It is the score itself once this search has solved the set."""
        if (key := lasers.tobytes()) not in self._bounds:
            self._effort += self._set_effort
            self._bounds[key] = self._scorer.state_bound(lasers)
        size, support = self._bounds[key]
        return Score(size * self.weights[number - 1], support)

    def next_launches(self, lasers: Mask, number: int) -> tuple[Candidates, Ints, Ints]:
        """What can fly in round `number`, with a quick bound on the size and on the support of each."""
        if (key := lasers.tobytes()) not in self._next:
            candidates, outlook = self._timetable.in_time(lasers), Outlook(self._scorer.graphs, lasers)
            chunks = (chunk for launches in candidates.values() for chunk in chunks_of(launches, self._states))
            prospects = [outlook.prospects(chunk) for chunk in chunks]
            size = np.concatenate([each.size for each in prospects]).astype(np.int64) * self.weights[number - 1]
            self._next[key] = candidates, size, np.concatenate([each.support for each in prospects])
            self._effort += 2 * self._set_effort + self._states * count_of(candidates) // 16
        self._effort += 100
        return self._next[key]

    def exact_total(self, order: Order) -> Score:
        total = Score(0, 0)
        for number, lasers in enumerate(laser_sets(self.satellites, order), start=1):
            score = self._scorer.score(lasers)
            if score != self._bounds.get(lasers.tobytes(), score):
                self._effort += 1_000 * self._states  # It took a solver to show that.
            self._bounds[lasers.tobytes()] = score
            self._effort += 3 * self._set_effort
            total = total.plus(self.bound(lasers, number))
        return total
