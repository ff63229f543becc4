"""One order set against another, in words: by their scorecards, and by their simulated futures."""

from ..base import PLAIN, Voice
from ..planning import Plan
from ..reliability import Estimate, Simulation
from .rules import beats
from .scorecard import Scorecard


def describe_against(ours: Scorecard, theirs: Scorecard, their_name: str, voice: Voice = PLAIN) -> str:
    """Both are complete orders of one scenario, or `theirs` stops early."""
    name = voice.strong(their_name)
    if not theirs.is_legal:
        breaches = voice.literal(str(theirs.plan.breaches))
        return f"There is no verdict against {name}, which breaks the programme: {breaches}."
    if theirs.plan.scenario.links != ours.plan.scenario.links:
        return f"There is no verdict against {name}, scored by easier rules. This plan has {_figures(ours, theirs)}."
    if not theirs.plan.is_complete:
        return f"There is no verdict against {name}, which stops early. {_first_rounds(ours.plan, theirs.plan)}"
    if beats(theirs, ours):
        return f"This plan is beaten by {name}, with {_figures(ours, theirs)}."
    if beats(ours, theirs) and ours.plan.gap is not None:
        return f"This plan beats {name}, with {_figures(ours, theirs)}."
    return f"Against {name}, this plan has {_figures(ours, theirs)}."


def _figures(ours: Scorecard, theirs: Scorecard) -> str:
    network = f"{ours.network:,.2f} {ours.network_unit} of laser network to {theirs.network:,.2f}"
    our_days, their_days = ours.plan.empty_slot_days, theirs.plan.empty_slot_days
    if our_days is None or their_days is None:
        return network
    return f"{network}, and {our_days:,.0f} empty slot-days from ageing to {their_days:,.0f}"


def _first_rounds(ours: Plan, theirs: Plan) -> str:
    ours_so_far = sum(each.mean_subnetwork_size for each in ours.rounds[: len(theirs.rounds)])
    return (
        f"Up to round {len(theirs.rounds)}, this plan has {ours_so_far:.1f} satellite-rounds of laser network "
        f"to {theirs.connected_satellite_rounds:.1f}."
    )


def compare_simulations(ours: Simulation, theirs: Simulation, their_name: str) -> str:
    """Run by run, since both have the same draws: that cancels most of the chance."""
    if theirs.breaches or ours.breaches:
        return f"There is no comparison with {their_name}, since an order that breaks the programme is no yardstick."
    if ours.dates != theirs.dates:
        return f"There is no comparison with {their_name}, which has another number of launches."
    if not ours.dates:
        return ""
    empty = Estimate.of(ours.counts.empty_slot_days[:, -1] - theirs.counts.empty_slot_days[:, -1])
    amounts = [_amount(empty, "simulated empty slot-days", 0)]
    if len(ours.network_size) == len(theirs.network_size) > 0:
        network = Estimate.of((ours.network_size - theirs.network_size).sum(axis=1))
        amounts.append(_amount(network, "connected satellite-rounds", 1))
    return f"Against {their_name}: {', and '.join(amounts)}."


def _amount(difference: Estimate, what: str, places: int) -> str:
    if not difference.sign:
        return f"no clear difference in {what}"
    figure = f"{abs(difference.mean):,.{places}f} ± {difference.error:,.{places}f}"
    return f"{figure} {'more' if difference.sign > 0 else 'fewer'} {what}"
