"""How much work a search may do. The programme's `search_effort` multiplies every allowance.

Where several pieces of work have a *budget* between them, each allowance is a part of that.
"""

from ..programme import planned_rounds
from ..scenario import Scenario
from ..subnetwork import Effort
from .scoring import Scorer

SEARCH_EFFORT, TIE_EFFORT, ORDER_EFFORT = 4_500_000, 300_000, 800_000


def effort_for_hard_states(scenario: Scenario, *, exact: bool, budget: Effort | None = None) -> Effort | None:
    """For work other than a whole-sequence search. Easy states cost nothing of it. Exact work has no limit."""
    return None if exact else _allowance(scenario.programme.search_effort * SEARCH_EFFORT, budget)


def budget_of(scenario: Scenario, searches: float) -> Effort:
    """As much as this many searches may use."""
    return _allowance(searches * scenario.programme.search_effort * SEARCH_EFFORT, None)


class Allowances:
    """For each stage of a whole-sequence plan."""

    def __init__(self, scenario: Scenario, scorer: Scorer, share: float = 1, budget: Effort | None = None) -> None:
        self.is_full, self._factor, self._budget = share >= 1, share * scenario.programme.search_effort, budget
        self._easy_order = 4 * scorer.set_effort * planned_rounds(scenario)

    def for_search(self) -> Effort:
        return _allowance(self._factor * SEARCH_EFFORT, self._budget)

    def for_ties(self) -> Effort:
        return _allowance(self._factor * TIE_EFFORT, self._budget)

    def for_an_order(self) -> Effort:
        """To find one round by round, or to score one. A large scenario gets what its easy states take, too."""
        return _allowance(self._factor * ORDER_EFFORT + self._easy_order, self._budget)


def _allowance(amount: float, budget: Effort | None) -> Effort:
    return budget.part(round(amount)) if budget else Effort(round(amount))
