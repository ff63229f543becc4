"""What an order would gain if two neighbouring launches changed places.

That changes one laser set, so it is a far quicker way to a better order than a search.
"""

from ..base import Progress
from ..programme import after, breaches_of, nothing_launched
from ..scenario import Scenario
from ..subnetwork import StateGraphs
from ..visibility import load_visibility
from .allowances import Allowances
from .objective import Objective
from .results import Plan
from .scoring import Score, Scorer


def gains_by_a_swap(scenario: Scenario, current: Plan, least_gain: float, progress: Progress) -> bool:
    """Whether some legal swap adds `least_gain` or more, by the objective of `scenario` and in its unit."""
    scorer = Scorer(StateGraphs.of(load_visibility(scenario, progress)), progress=progress)
    scorer.effort = Allowances(scenario, scorer).for_an_order()
    objective, order, states = Objective(scenario), current.order, scorer.graphs.states
    # Late rounds first: the network is nearly whole, so a swap there seldom costs it anything.
    for earlier in reversed(current.rounds_ahead[:-1]):
        number = earlier.number
        before, later = order[: number - 1], order[number]
        launched = after(nothing_launched(scenario), *before)
        as_planned, swapped = after(launched, earlier.launch), after(launched, later)
        planned_score = Score(round(earlier.mean_subnetwork_size * states), support=0)
        least_worth = objective.of_set(number, as_planned, planned_score) + least_gain * objective.per_unit
        # Scoring is the dear part, and a swap that could not gain with every satellite connected needs none.
        if objective.of_set(number, swapped, Score(int(swapped.sum()) * states, support=0)) < least_worth:
            continue
        if breaches_of(scenario, (*before, later, earlier.launch, *order[number + 1 :])):
            continue
        if objective.of_set(number, swapped, scorer.score(swapped)) >= least_worth:
            return True
    return False
