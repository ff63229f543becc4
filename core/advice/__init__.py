"""Scorecards, and the one place that turns them into advice. The rules are in `rules.py`."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .choices import BALANCED, MOST_NETWORK, ROUND_BY_ROUND, as_ranked, as_recommended, plan_choices, plan_name
    from .findings import Assumption, Beaten, Finding, NoNetwork, Reacting, SlotsLeftWaiting, TooFewLikely, Unproven
    from .one_round import reason_for_launch
    from .ranking import Entry, Obstacle, Ranking, Result, best_of, describe_ranking, worst_of
    from .rivals import compare_simulations, describe_against
    from .rules import NETWORK_TIE, Advice, advise, beats
    from .scorecard import Scorecard, scorecard_of
    from .sentences import (
        IN_A_SENTENCE,
        NOTHING_TO_DECIDE,
        chance_above,
        describe_finding,
        describe_scorecard,
        headline,
        proof_in_words,
        reasons,
    )
    from .too_few import too_few_likely, with_remedies
    from .verdict import Reason, Verdict, verdict_on
else:
    __getattr__ = on_first_use(__name__)

__all__ = [
    "BALANCED",
    "IN_A_SENTENCE",
    "MOST_NETWORK",
    "NETWORK_TIE",
    "NOTHING_TO_DECIDE",
    "ROUND_BY_ROUND",
    "Advice",
    "Assumption",
    "Beaten",
    "Entry",
    "Finding",
    "NoNetwork",
    "Obstacle",
    "Ranking",
    "Reacting",
    "Reason",
    "Result",
    "Scorecard",
    "SlotsLeftWaiting",
    "TooFewLikely",
    "Unproven",
    "Verdict",
    "advise",
    "as_ranked",
    "as_recommended",
    "beats",
    "best_of",
    "chance_above",
    "compare_simulations",
    "describe_against",
    "describe_finding",
    "describe_ranking",
    "describe_scorecard",
    "headline",
    "plan_choices",
    "plan_name",
    "proof_in_words",
    "reason_for_launch",
    "reasons",
    "scorecard_of",
    "too_few_likely",
    "verdict_on",
    "with_remedies",
    "worst_of",
]
