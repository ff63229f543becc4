"""The one unit above the planner: an option, how it is made, which is better, and how two differ."""

from .bottlenecks import FEW_LEFT_OUT, Bottleneck, main_cause, main_limit
from .choices import BALANCED, MOST_NETWORK, ROUND_BY_ROUND, as_ranked, as_recommended, plan_choices, plan_name
from .columns import COLUMNS, KEY_FIGURES, SLACK_COLUMNS, Column, columns_with_values
from .difference import Difference, agreed_rounds, difference
from .evaluator import Evaluator, kept_option, planned_option
from .funding import funding_curve, share_of_cost, yearly_amount
from .option import Option, breaks_of, common_end
from .proposals import CALENDARS, Proposals, as_proposal, chance_beside, cost_beside, proposals_for
from .ranking import NETWORK_TIE, Ground, Obstacle, Ranking, cheapest_safe, rank, unlikeness
from .slack import Slack, furthest_out_of_reach, slack_of, with_slack
from .trials import Kind, Proposal
