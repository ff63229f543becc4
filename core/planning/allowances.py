"""How much work a search may do. The programme's `search_effort` multiplies every allowance."""

from ..programme import planned_rounds
from ..scenario import Scenario
from ..subnetwork import Effort
from .scoring import Scorer

SEARCH_EFFORT, TIE_EFFORT, ORDER_EFFORT = 4_500_000, 300_000, 800_000


def effort_for_hard_states(scenario: Scenario, *, exact: bool) -> Effort | None:
    """For work other than a whole-sequence search. Easy states cost nothing of it. Exact work has no limit."""
    return None if exact else Effort(scenario.programme.search_effort * SEARCH_EFFORT)


class Allowances:
    """For each stage of a whole-sequence plan."""

    def __init__(self, scenario: Scenario, scorer: Scorer, share: float = 1) -> None:
        self._factor = share * scenario.programme.search_effort
        self._easy_order = 4 * scorer.set_effort * planned_rounds(scenario)

    def for_search(self) -> Effort:
        return Effort(round(self._factor * SEARCH_EFFORT))

    def for_ties(self) -> Effort:
        return Effort(round(self._factor * TIE_EFFORT))

    def for_an_order(self) -> Effort:
        """To find one round by round, or to score one. A large scenario gets what its easy states take, too."""
        return Effort(round(self._factor * ORDER_EFFORT) + self._easy_order)
