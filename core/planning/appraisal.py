"""The bounds that one whole-sequence search asks for, and the effort that they have cost it.

Effort is counted, not timed, so that every machine finds the same sequence. Its unit is about a
microsecond of a laptop. It takes no account of what earlier searches left in the scorer's memory.
"""

from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask
from ..programme import Candidates, Launch, Order, Timetable, count_of, each_launch, laser_sets
from ..subnetwork import Outlook
from .ceiling import Ceiling
from .cells import Cells
from .objective import Objective
from .scoring import Score, Scorer
from .search import chunks_of

TASK = "Searching whole sequences"
EFFORT = 3_000_000


class Total(NamedTuple):
    """Of some rounds. Compared as a pair, so that support only breaks ties."""

    worth: int
    support: int

    def plus(self, other: "Total") -> "Total":
        return Total(self.worth + other.worth, self.support + other.support)


class Options(NamedTuple):
    """The launches that could follow a laser set, with a quick bound on the round that each would begin."""

    launches: list[Launch]
    strides: Ints
    """How far each moves on through the cells."""
    worth: Ints
    support: Ints


class Appraisal:
    """Every figure that it gives is an upper bound. It is exact for a set that `exact_total` has met."""

    def __init__(
        self,
        scorer: Scorer,
        cells: Cells,
        timetable: Timetable,
        objective: Objective,
        shared_options: dict[bytes, Options],
    ) -> None:
        """`shared_options` outlasts this search, for others of the same scenario under other constraints."""
        self._shared_options = shared_options
        self._scorer, self._cells, self._timetable, self._objective = scorer, cells, timetable, objective
        self.ceiling = Ceiling(cells, timetable, objective.of_cells(cells, timetable))
        self.rounds, self.satellites = timetable.rounds, scorer.graphs.satellites
        self.start = Total(objective.before_any_launch, 0)
        self._states = scorer.graphs.states
        self._set_effort = 300 + self._states * self.satellites**2 // 400
        # With single terminals every state is capped, and its bounds cost several times as much.
        self._price = 4 if scorer.graphs.terminals.max() == 1 else 1
        self._effort = 0
        self._bounds: dict[bytes, Score] = {}
        self._options: dict[bytes, Options] = {}

    @property
    def effort(self) -> int:
        return self._price * self._effort + 10 * self.ceiling.paths_tried

    def report(self) -> None:
        self._scorer.progress(TASK, min(100 * self.effort // EFFORT, 99), 100)

    def to_come(self, lasers: Mask, cell: int) -> int | None:
        """The worth of the rounds after this set's own. None if no continuation keeps the constraints."""
        self._effort += 30 + self.satellites
        return self.ceiling.after_set(lasers, cell)

    def of_round(self, number: int, lasers: Mask) -> Total:
        if (key := lasers.tobytes()) not in self._bounds:
            self._effort += self._set_effort
            self._bounds[key] = self._scorer.state_bound(lasers)
        score = self._bounds[key]
        return Total(self._objective.of_set(number, lasers, score), score.support)

    def options(self, number: int, lasers: Mask) -> Options:
        """What can fly in round `number`, after the launches that left this set."""
        if (key := lasers.tobytes()) not in self._options:
            self._options[key] = self._new_options(number, lasers)
        self._effort += 100
        return self._options[key]

    def exact_total(self, order: Order) -> Total:
        total = self.start
        for number, lasers in enumerate(laser_sets(self.satellites, order), start=1):
            score = self._scorer.score(lasers)
            if score != self._bounds.get(lasers.tobytes(), score):
                self._effort += 1_000 * self._states  # It took a solver to show that.
            self._bounds[lasers.tobytes()] = score
            self._effort += 3 * self._set_effort
            total = total.plus(self.of_round(number, lasers))
        return total

    def _new_options(self, number: int, lasers: Mask) -> Options:
        candidates = self._timetable.in_time(lasers)
        self._effort += 2 * self._set_effort + self._states * count_of(candidates) // 16
        key = b"".join([lasers.tobytes(), *(launches.tobytes() for launches in candidates.values())])
        if key not in self._shared_options:
            self._shared_options[key] = self._prospects(number, lasers, candidates)
        return self._shared_options[key]

    def _prospects(self, number: int, lasers: Mask, candidates: Candidates) -> Options:
        outlook = Outlook(self._scorer.graphs, lasers)
        strides, worth, support = [], [], []
        for launches in candidates.values():
            for chunk in chunks_of(launches, self._states):
                prospects = outlook.prospects(chunk)
                strides.append(self._cells.stride_of[chunk[:, 0]])
                worth.append(self._objective.of_launches(number, lasers, chunk, prospects.size))
                support.append(prospects.support)
        return Options(each_launch(candidates), *map(np.concatenate, (strides, worth, support)))
