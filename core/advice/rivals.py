"""The other orders that a plan is set against, and how it does: by their figures, and by their simulated futures."""

from statistics import fmean

from ..base import Progress, message, sentences, silent, together
from ..options import Evaluator, Ground, Option, plan_choices, rank
from ..planning import Plan, baselines_of
from ..programme import breaches_of, without_own_order
from ..reliability import Estimate, Simulation
from ..scenario import Scenario
from ..subnetwork import Effort
from .figures import figures_against

# Each is by the sign of the difference.
EMPTY_DAYS = {
    1: message("{figure} more days with an empty slot, summed over all slots"),
    0: message("no clear difference in days with an empty slot, summed over all slots"),
    -1: message("{figure} fewer days with an empty slot, summed over all slots"),
}
NETWORK_SIZE = {
    1: message("{figure} more satellites on the laser network, on average"),
    0: message("no clear difference in satellites on the laser network, on average"),
    -1: message("{figure} fewer satellites on the laser network, on average"),
}


def rivals_for(ours: Option, progress: Progress = silent, budget: Effort | None = None) -> tuple[Option, ...]:
    """The other plans that a planner can choose, as far as the budget goes; and then the baselines."""
    evaluator, plans = Evaluator(progress, budget=budget), []
    baselines = baseline_options(ours.scenario, evaluator)
    for name, choice in plan_choices(ours.scenario).items():
        if name != ours.name and evaluator.affords(1, like=ours):
            plans.append(evaluator.planned(choice, name))
    return (*plans, *baselines)


def baseline_options(scenario: Scenario, evaluator: Evaluator) -> tuple[Option, ...]:
    rules = without_own_order(scenario)
    return tuple(evaluator.kept(rules, order, name) for name, order in baselines_of(scenario).items())


def describe_against(ours: Option, theirs: Option, their_name: str) -> tuple[str, str]:
    """The verdict, and its grounds. Both are complete orders of one scenario, or `theirs` stops early.

    `theirs` may be free of the fixed launches.
    """
    pairs = figures_against(ours, theirs)
    figures = message("In each pair, the first figure is this plan's: {figures}.", figures=pairs)
    if not theirs.is_legal:
        verdict = message("There is no verdict against {other}, which breaks the programme.", other=their_name)
        grounds = figures if theirs.plan.is_complete else _first_rounds(ours.plan, theirs.plan)
        return verdict, sentences(grounds, message("What it breaks: {breaches}.", breaches=theirs.plan.breaches))
    if breaches_of(ours.scenario, theirs.order):
        figures = sentences(figures, message("The other order does not keep your fixed launches."))
    if theirs.scenario.links != ours.scenario.links:
        verdict = message("There is no verdict against {other}, which is scored by easier rules.", other=their_name)
        return verdict, figures
    if not theirs.plan.is_complete:
        verdict = message("There is no verdict against {other}, which stops early.", other=their_name)
        return verdict, _first_rounds(ours.plan, theirs.plan)
    if theirs.order == ours.order:
        return message("This plan is the same as {other}.", other=their_name), ""
    behind_on, is_whole_sequence = rank([ours, theirs]).behind_on, ours.plan.gap is not None
    if behind_on.get(ours.name) is Ground.BEATEN:
        return message("This plan is beaten by {other}.", other=their_name), figures
    if is_whole_sequence and behind_on.get(theirs.name) is Ground.BEATEN:
        return message("This plan beats {other}.", other=their_name), figures
    if is_whole_sequence and behind_on.get(theirs.name) is Ground.SCORE:
        lead = ours.plan.describe_worth(ours.plan.objective_value - theirs.plan.objective_value)
        verdict = message("This plan scores {points} more than {other}.", points=lead, other=their_name)
        return verdict, sentences(figures, ours.plan.describe_score())
    return message("This plan is not shown to be better or worse than {other}.", other=their_name), figures


def _first_rounds(ours: Plan, theirs: Plan) -> str:
    our_size, their_size = (
        fmean(each.mean_subnetwork_size for each in plan.rounds[: len(theirs.rounds)]) for plan in (ours, theirs)
    )
    return message(
        "Up to round {number}, this plan has {ours:.1f} satellites on the laser network on average, "
        "against {theirs:.1f}.",
        number=len(theirs.rounds),
        ours=our_size,
        theirs=their_size,
    )


def compare_simulations(ours: Simulation, theirs: Simulation, their_name: str) -> str:
    """Run by run, since both have the same draws: that cancels most of the chance."""
    if theirs.breaches or ours.breaches:
        return message(
            "There is no comparison with {other}, since an order that breaks the programme cannot be flown.",
            other=their_name,
        )
    if ours.dates != theirs.dates:
        return message("There is no comparison with {other}, which has another number of launches.", other=their_name)
    if not ours.dates:
        return ""
    empty = Estimate.of(ours.counts.empty_slot_days[:, -1] - theirs.counts.empty_slot_days[:, -1])
    amounts = [_amount(empty, EMPTY_DAYS, 0)]
    if len(ours.network_size) == len(theirs.network_size) > 0:
        network = Estimate.of((ours.network_size - theirs.network_size).mean(axis=1))
        amounts.append(_amount(network, NETWORK_SIZE, 2))
    return message("Against {other}: {differences}.", other=their_name, differences=together(amounts, "; "))


def _amount(difference: Estimate, by_sign: dict[int, str], places: int) -> str:
    figure = f"{abs(difference.mean):,.{places}f} ± {difference.error:,.{places}f}"
    return by_sign[difference.sign].format(figure=figure)
