"""Whether some order is worth more than a plan by the balanced objective. That is quicker to say than which is best."""

from ..base import Progress
from ..programme import Timetable, after, breaches_of, nothing_launched
from ..scenario import Scenario
from ..subnetwork import StateGraphs
from ..visibility import load_visibility
from .allowances import Allowances
from .baselines import legal_baselines
from .horizon import SequenceSearch
from .objective import Objective
from .planner import scored_plan
from .results import Plan
from .scoring import Score, Scorer

NOTICEABLE_YEARS = 0.01


def balanced_is_worth_more(current: Plan, progress: Progress) -> bool:
    """One better order is proof enough, so a swap that gains spares the search."""
    scenario = current.scenario.with_objective("balanced")
    visibility = load_visibility(scenario, progress)
    graphs = StateGraphs.of(visibility)
    if gains_by_a_swap(scenario, graphs, current, NOTICEABLE_YEARS, progress):
        return True
    scorer = Scorer(graphs, progress=progress)  # A new one: the swaps' scores were cut to a smaller effort.
    best = SequenceSearch(scenario, scorer).best(
        Timetable.of(scenario), lambda: legal_baselines(scenario), break_ties=False, to_beat=current.order
    )
    return scored_plan(visibility, scorer, best.order).balanced_value >= current.balanced_value + NOTICEABLE_YEARS


def gains_by_a_swap(
    scenario: Scenario, graphs: StateGraphs, current: Plan, least_gain: float, progress: Progress
) -> bool:
    """Whether two neighbouring launches may change places and add `least_gain`, in the unit of the objective.

    That changes one laser set, so only one needs scoring.
    """
    scorer = Scorer(graphs, progress=progress)
    scorer.effort = Allowances(scenario, scorer).for_an_order()
    objective, order, states = Objective(scenario), current.order, graphs.states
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
