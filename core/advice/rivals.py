"""The other orders that a plan is set against, and how it does: by their figures, and by their simulated futures."""

from statistics import fmean

from ..base import Progress, silent
from ..options import Evaluator, Ground, Option, plan_choices, rank
from ..planning import Plan, baselines_of
from ..programme import breaches_of, without_own_order
from ..reliability import Estimate, Simulation
from ..subnetwork import Effort
from .figures import figures_against


def rivals_for(ours: Option, progress: Progress = silent, budget: Effort | None = None) -> tuple[Option, ...]:
    """The other plans that a planner can choose, as far as the budget goes; and then the baselines."""
    evaluator, rules, plans = Evaluator(progress, budget=budget), without_own_order(ours.scenario), []
    baselines = [evaluator.kept(rules, order, name) for name, order in baselines_of(ours.scenario).items()]
    for name, choice in plan_choices(ours.scenario).items():
        if name != ours.name and evaluator.affords(1, like=ours):
            plans.append(evaluator.planned(choice, name))
    return (*plans, *baselines)


def describe_against(ours: Option, theirs: Option, their_name: str) -> tuple[str, str]:
    """The verdict, and its grounds. Both are complete orders of one scenario, or `theirs` stops early.

    `theirs` may be free of the fixed launches.
    """
    no_verdict = f"There is no verdict against {their_name}, which"
    figures = f"In each pair, the first figure is this plan's: {figures_against(ours, theirs)}."
    if not theirs.is_legal:
        grounds = figures if theirs.plan.is_complete else _first_rounds(ours.plan, theirs.plan)
        return f"{no_verdict} breaks the programme.", f"{grounds} What it breaks: {theirs.plan.breaches}."
    if breaches_of(ours.scenario, theirs.order):
        figures += " The other order does not keep your fixed launches."
    if theirs.scenario.links != ours.scenario.links:
        return f"{no_verdict} is scored by easier rules.", figures
    if not theirs.plan.is_complete:
        return f"{no_verdict} stops early.", _first_rounds(ours.plan, theirs.plan)
    if theirs.order == ours.order:
        return f"This plan is the same as {their_name}.", ""
    behind_on, is_whole_sequence = rank([ours, theirs]).behind_on, ours.plan.gap is not None
    if behind_on.get(ours.name) is Ground.BEATEN:
        return f"This plan is beaten by {their_name}.", figures
    if is_whole_sequence and behind_on.get(theirs.name) is Ground.BEATEN:
        return f"This plan beats {their_name}.", figures
    if is_whole_sequence and behind_on.get(theirs.name) is Ground.SCORE:
        lead = ours.plan.describe_worth(ours.plan.objective_value - theirs.plan.objective_value)
        return f"This plan scores {lead} more than {their_name}.", f"{figures} {ours.plan.describe_score()}"
    return f"This plan is not shown to be better or worse than {their_name}.", figures


def _first_rounds(ours: Plan, theirs: Plan) -> str:
    our_size, their_size = (
        fmean(each.mean_subnetwork_size for each in plan.rounds[: len(theirs.rounds)]) for plan in (ours, theirs)
    )
    return (
        f"Up to round {len(theirs.rounds)}, this plan has {our_size:.1f} satellites on the laser network on average, "
        f"against {their_size:.1f}."
    )


def compare_simulations(ours: Simulation, theirs: Simulation, their_name: str) -> str:
    """Run by run, since both have the same draws: that cancels most of the chance."""
    if theirs.breaches or ours.breaches:
        return f"There is no comparison with {their_name}, since an order that breaks the programme cannot be flown."
    if ours.dates != theirs.dates:
        return f"There is no comparison with {their_name}, which has another number of launches."
    if not ours.dates:
        return ""
    empty = Estimate.of(ours.counts.empty_slot_days[:, -1] - theirs.counts.empty_slot_days[:, -1])
    amounts = [_amount(empty, "days with an empty slot, summed over all slots", 0)]
    if len(ours.network_size) == len(theirs.network_size) > 0:
        network = Estimate.of((ours.network_size - theirs.network_size).mean(axis=1))
        amounts.append(_amount(network, "satellites on the laser network, on average", 2))
    return f"Against {their_name}: {'; '.join(amounts)}."


def _amount(difference: Estimate, what: str, places: int) -> str:
    if not difference.sign:
        return f"no clear difference in {what}"
    figure = f"{abs(difference.mean):,.{places}f} ± {difference.error:,.{places}f}"
    return f"{figure} {'more' if difference.sign > 0 else 'fewer'} {what}"
