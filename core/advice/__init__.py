"""The one place that turns options into advice. The rules are in `rules.py`."""

from .basis import describe_date_rules, main_assumptions
from .concerns import concerns_about, date_passed, findings_without_remedies, safety_findings, too_few_findings
from .figures import (
    FIGURE_NAMES,
    Card,
    cards_of,
    describe_difference,
    describe_new_figures,
    figures_in_short,
)
from .findings import OF_SAFETY, Concern, Finding, Remedy
from .firmness import Firmness, describe_firmness, describe_ties, firmness_of
from .fixed import NOTICEABLE_SCORE, describe_fixed, with_all_free
from .money import describe_cost, describe_lost_rockets, extra_share, funding_findings, price_findings
from .moves import Move, moves_of, points_beyond_a_tie, targets_for, with_launch_moved
from .next_launch import why_next
from .one_round import reason_for_launch
from .remedies import (
    NONE_IS_SAFE,
    OPTION_TITLES,
    describe_obstacle_to_safety,
    describe_shortcoming,
    recommended_remedy,
    remedy_of,
    remedy_with_stations,
)
from .rivals import baseline_options, compare_simulations, describe_against, rivals_for
from .rules import Advice, advice_from, advise, findings_from_rivals, needs_rivals
from .sentences import (
    IN_A_SENTENCE,
    baselines_among,
    describe_gain,
    describe_scorecard,
    headline,
    order_title,
    proof_in_words,
    reasons,
    true_title,
)
from .slack import describe_slack
from .solver_check import describe_check
from .verdict import PLANNED_DIFFERENTLY, describe_choice, describe_coverage, describe_shortfall, verdict_on
