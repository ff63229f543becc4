"""Scorecards, and the one place that turns them into advice. The rules are in `rules.py`."""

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
from .solver_check import describe_check
from .too_few import too_few_likely, with_remedies
from .verdict import Reason, Verdict, verdict_on
