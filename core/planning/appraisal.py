"""The bounds that one whole-sequence search asks for. Each is paid for from the search's effort."""

from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask, message
from ..programme import Launch, Order, Timetable, laser_sets
from ..subnetwork import Effort, Outlook, StateGraphs
from .ceiling import Ceiling
from .cells import Cells
from .known_scores import Score
from .objective import Objective
from .scoring import Scorer

TASK = message("Searching whole sequences")
OPTIONS_EFFORT, FEW_LAUNCHES = 350, 2


class Total(NamedTuple):
    """Of some rounds. Compared as a pair, so that support only breaks ties."""

    worth: int
    support: int

    def plus(self, other: "Total") -> "Total":
        return Total(self.worth + other.worth, self.support + other.support)


class Options(NamedTuple):
    """The launches that could follow a laser set, with a quick bound on the round that each would begin."""

    launches: list[Launch]
    cells: Ints
    worth: Ints
    support: Ints


class Appraisal:
    """Every figure that it gives is an upper bound. For a set that `scored` has met, it is the closest known."""

    def __init__(self, scorer: Scorer, cells: Cells, timetable: Timetable, objective: Objective) -> None:
        self._scorer, self._cells, self._timetable, self._objective = scorer, cells, timetable, objective
        self.ceiling = Ceiling(cells, timetable, objective.of_cells(cells, timetable))
        self.rounds, self.satellites = timetable.rounds, scorer.graphs.satellites
        self.start = Total(objective.before_any_launch, 0)
        self._launch_effort = _effort_of_a_quick_bound(scorer.graphs)
        self._bounds: dict[bytes, Score] = {}
        self._paid_for: set[bytes] = set()

    def report(self) -> None:
        effort = self._scorer.effort
        self._scorer.progress(TASK, min(effort.percent_spent, 99) if effort else 0, 100)

    def to_come(self, lasers: Mask, cell: int) -> int | None:
        """The worth of the rounds after this set's own. None if no continuation keeps the constraints."""
        paths_before = self.ceiling.paths_tried
        worth = self.ceiling.after_set(lasers, cell)
        self._scorer.spend(30 + self.satellites + 10 * (self.ceiling.paths_tried - paths_before))
        return worth

    def of_round(self, number: int, lasers: Mask) -> Total:
        score = self._bounds.get(lasers.tobytes()) or self._scorer.state_bound(lasers)
        return self._total_of(number, lasers, score)

    def of_order(self, order: Order) -> Total:
        total = self.start
        for number, lasers in enumerate(laser_sets(self.satellites, order), start=1):
            total = total.plus(self.of_round(number, lasers))
        return total

    def options(self, lasers: Mask, cell: int, least_worth: int | None) -> Options:
        """What can fly next, after the launches that left this set.

        A launch is left out if its round and all that follow cannot be worth `least_worth`.
        """
        number = int(self._cells.round[cell]) + 1
        weight = self._objective.weights[number - 1]
        self._scorer.spend(OPTIONS_EFFORT)
        by_launch_size = []
        for launches in self._timetable.in_time(lasers).values():
            onward_cells = cell + self._cells.stride_of[launches[:, 0]]
            size_by_cell = self._cells.most_connected[onward_cells]
            costs = self._objective.costs_of(number, lasers, launches)
            is_wanted = self.ceiling.is_viable[onward_cells]
            if least_worth is not None:
                most_worth = weight * size_by_cell - costs + self.ceiling.after_cell[onward_cells]
                is_wanted &= most_worth >= least_worth
            if is_wanted.any():
                wanted = launches[is_wanted]
                size, support = self._prospects(lasers, wanted, size_by_cell[is_wanted])
                worth = weight * size - costs[is_wanted]
                by_launch_size.append(
                    Options(list(map(tuple, wanted.tolist())), onward_cells[is_wanted], worth, support)
                )
        return _joined(by_launch_size)

    def scored(self, order: Order) -> Total:
        """What the order surely attains. From now on its sets have their closest bounds."""
        total = self.start
        for number, lasers in enumerate(laser_sets(self.satellites, order), start=1):
            total = total.plus(self._total_of(number, lasers, self._scorer.score(lasers)))
            self._bounds[lasers.tobytes()] = self._scorer.bound(lasers)
        return total

    def settle(self, order: Order) -> bool:
        """Spend the effort that is left on the order's open states. False if that changed nothing."""
        before = self.scored(order), self.of_order(order)
        self._scorer.settle(laser_sets(self.satellites, order))
        return (self.scored(order), self.of_order(order)) != before

    def stop_spending(self) -> None:
        """From now on scores stay as they are."""
        self._scorer.effort = Effort(0)

    def _total_of(self, number: int, lasers: Mask, score: Score) -> Total:
        return Total(self._objective.of_set(number, lasers, score), score.support)

    def _prospects(self, lasers: Mask, launches: Ints, size_by_cell: Ints) -> tuple[Ints, Ints]:
        """Each launch's size and support at most. For very few, it is quicker to leave the work to `of_round`."""
        if len(launches) <= FEW_LAUNCHES:
            return size_by_cell, Outlook(self._scorer.graphs, lasers).full_support(launches)
        key = lasers.tobytes() + launches.tobytes()
        if key not in self._paid_for:
            self._paid_for.add(key)
            self._scorer.spend(self._scorer.set_effort + round(self._launch_effort * len(launches)))
        return self._scorer.known.prospects(lasers, launches)


def _effort_of_a_quick_bound(graphs: StateGraphs) -> float:
    """For one launch. A capped state ranks all laser satellites, and with single terminals every state is capped."""
    a_state = max(graphs.satellites, 64) / 1024
    return graphs.states * a_state * (4 if graphs.terminals.max() == 1 else 1)


def _joined(parts: list[Options]) -> Options:
    if not parts:
        nothing = np.zeros(0, dtype=np.int64)
        return Options([], nothing, nothing, nothing)
    return Options(
        launches=[launch for part in parts for launch in part.launches],
        cells=np.concatenate([part.cells for part in parts]),
        worth=np.concatenate([part.worth for part in parts]),
        support=np.concatenate([part.support for part in parts]),
    )
