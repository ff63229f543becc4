"""How much work each stage of a whole-sequence plan may do. The programme's `search_effort` multiplies them all."""

from ..programme import planned_rounds
from ..scenario import Scenario
from ..subnetwork import Effort
from .scoring import Scorer

SEARCH_EFFORT, TIE_EFFORT, ORDER_EFFORT = 4_500_000, 300_000, 800_000


class Allowances:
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
