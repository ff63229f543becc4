"""What the planner's fixed launches cost, against the plan that leaves them free."""

from ..base import Progress, message, plural, sentences, silent
from ..options import Evaluator, Option
from ..programme import order_is_fixed, pins_in_force, with_fixed
from ..scenario import Scenario

# Of the objective. Less is rounding.
NOTICEABLE_SCORE = 0.005


def with_all_free(scenario: Scenario) -> Scenario:
    return with_fixed(scenario, {}) if scenario.programme.pinned else scenario


def describe_fixed(ours: Option, progress: Progress = silent) -> str:
    """Empty where no launch is fixed. It takes one more plan."""
    if not (fixed := len(pins_in_force(ours.scenario))):
        return ""
    free = Evaluator(progress).planned(with_all_free(ours.scenario))
    whose = plural("You have fixed {count:,} launch.", "You have fixed {count:,} launches.", fixed)
    if order_is_fixed(ours.scenario):
        whose = message("This is your own order, and not our plan.")
    if (cost := free.plan.objective_value - ours.plan.objective_value) <= NOTICEABLE_SCORE:
        return sentences(whose, message("With all launches free, the plan scores no more."))
    gain = message("With all launches free, {launch} flies next, and the plan scores {points} more.")
    return sentences(whose, gain.format(launch=free.plan.next_launch, points=free.plan.describe_worth(cost)))
