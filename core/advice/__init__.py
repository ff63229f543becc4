"""Scorecards, and the one place that turns them into advice. The rules are in `rules.py`."""

from .alternatives import PLANNED_DIFFERENTLY, Choice, Merits, choice_among, describe_choice
from .basis import describe_basis, describe_lifetimes
from .bottlenecks import Bottleneck, LeftOutBy, left_out_by, main_cause
from .choices import BALANCED, MOST_NETWORK, ROUND_BY_ROUND, as_ranked, as_recommended, plan_choices, plan_name
from .concerns import concerns_about, date_passed
from .decisions import (
    chance_above,
    describe_change,
    describe_finding,
    describe_remedy,
    describe_too_few,
    remark_on_remedies,
)
from .findings import (
    Assumption,
    Beaten,
    Change,
    DatePassed,
    Finding,
    LeftOut,
    LikelySlip,
    NoNetwork,
    SlotsLeftWaiting,
    TooFewLikely,
    Unproven,
)
from .firmness import Firmness, describe_firmness, describe_ties, firmness_of
from .key_figures import FIGURE_NAMES, RELAY_MEANS, KeyFigures
from .moves import Move, moves_of, points_beyond_a_tie, targets_for, with_launch_moved
from .one_round import reason_for_launch
from .ranking import Entry, Obstacle, Ranking, Result, best_of, worst_of
from .remedies import with_remedies
from .rivals import compare_simulations, describe_against
from .rules import NETWORK_TIE, Advice, advise, beats
from .scorecard import Scorecard, scorecard_of
from .sentences import (
    IN_A_SENTENCE,
    describe_gain,
    describe_scorecard,
    headline,
    order_title,
    proof_in_words,
    reasons,
    true_title,
    why_next,
)
from .solver_check import describe_check
from .too_few import too_few_likely
from .verdict import Verdict, verdict_on
