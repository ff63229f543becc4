"""One order set against another, in words: by their scorecards, and by their simulated futures."""

from statistics import fmean

from ..base import PLAIN, Voice
from ..planning import Plan
from ..reliability import Estimate, Simulation
from .key_figures import KeyFigures
from .rules import beats
from .scorecard import Scorecard


def describe_against(ours: Scorecard, theirs: Scorecard, their_name: str, voice: Voice = PLAIN) -> str:
    """Both are complete orders of one scenario, or `theirs` stops early."""
    name = voice.strong(their_name)
    if not theirs.is_legal:
        breaches = voice.literal(str(theirs.plan.breaches))
        return f"There is no verdict against {name}, which breaks the programme: {breaches}."
    differences = KeyFigures.of(ours).against(KeyFigures.of(theirs))
    figures = f"This plan's figure comes first: {differences}."
    if theirs.plan.scenario.links != ours.plan.scenario.links:
        return f"There is no verdict against {name}, which is scored by easier rules. {figures}"
    if not theirs.plan.is_complete:
        return f"There is no verdict against {name}, which stops early. {_first_rounds(ours.plan, theirs.plan)}"
    if beats(theirs, ours):
        return f"This plan is beaten by {name}. {figures}"
    if beats(ours, theirs) and ours.plan.gap is not None:
        return f"This plan beats {name}. {figures}"
    return f"This plan against {name}: {differences}."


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
