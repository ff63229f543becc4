"""What a whole sequence is worth, in whole numbers, so that every machine ranks orders alike.

    worth of a round = its weight × its network size, summed over the states − the cost of its empty slots

Both terms depend only on the round and its laser set. The search's proofs rest on that.
"""

import numpy as np

from ..base import InputError, Ints, Mask, message
from ..programme import YEAR_DAYS, Timetable, planned_rounds, round_lengths_days, standing_of
from ..scenario import Scenario
from .cells import Cells
from .known_scores import Score
from .service_cost import ServiceCost

# The balanced objective counts in this part of a satellite-state-day, so that rounding a cost decides nothing.
BALANCED_PARTS = 1_000


class Objective:
    def __init__(self, scenario: Scenario) -> None:
        programme, states = scenario.programme, scenario.time.laser_states
        self._service: ServiceCost | None = None
        self.weights = round_weights(scenario)
        self.per_unit: float = states if programme.objective == "rounds" else states * YEAR_DAYS
        """What a total counts for one satellite-round, or satellite-year."""
        if programme.objective == "balanced" and programme.service_weight:
            self.weights = [BALANCED_PARTS * days for days in self.weights]
            self.per_unit *= BALANCED_PARTS
            self._service = ServiceCost(standing_of(scenario), programme.service_weight * states * BALANCED_PARTS)

    @property
    def before_any_launch(self) -> int:
        """The same for every order."""
        return -self._service.before_any_launch if self._service else 0

    def of_set(self, number: int, lasers: Mask, score: Score) -> int:
        """The worth of round `number`."""
        cost = self._service.of_set(number, lasers) if self._service else 0
        return self.weights[number - 1] * score.size - cost

    def costs_of(self, number: int, lasers: Mask, launches: Ints) -> Ints:
        """Of the round's empty slots, for each launch that could join `lasers`. Shapes (a, h) -> (a,)."""
        return (
            self._service.of_launches(number, lasers, launches) if self._service else np.zeros(len(launches), np.int64)
        )

    def of_cells(self, cells: Cells, timetable: Timetable) -> Ints:
        """By cell: no less than the worth of any of its sets that the timetable allows."""
        least_costs = self._service.least_by_cell(cells.fine, timetable) if self._service else 0
        weights = np.array([0, *self.weights])[cells.fine.round]
        return cells.best_of_fine(weights * cells.fine_most_connected - least_costs)


def round_weights(scenario: Scenario) -> list[int]:
    objective = scenario.programme.objective
    if objective == "rounds":
        return [1] * planned_rounds(scenario)
    if not (lengths_days := round_lengths_days(scenario)):
        raise InputError(
            message(
                'The objective "{objective}" needs a calendar. Set first_launch and interval_days, or launch_dates.',
                objective=objective,
            )
        )
    return lengths_days
