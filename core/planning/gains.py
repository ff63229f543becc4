"""Whether some order is worth more than a plan by the balanced objective. That is quicker to say than which is best."""

from ..base import Progress
from ..programme import Timetable
from ..subnetwork import StateGraphs
from ..visibility import load_visibility
from .horizon import SequenceSearch
from .results import Plan
from .scoring import Scorer

NOTICEABLE_YEARS = 0.01


def balanced_is_worth_more(current: Plan, progress: Progress) -> bool:
    scenario = current.scenario.with_objective("balanced")
    search = SequenceSearch(scenario, Scorer(StateGraphs.of(load_visibility(scenario, progress)), progress=progress))
    return search.reaches(Timetable.of(scenario), current.balanced_value + NOTICEABLE_YEARS)
