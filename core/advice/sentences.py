"""Verdicts and findings in words. Nothing here decides anything."""

from ..base import PLAIN, Voice, counted, listed, percent
from ..planning import HISTORICAL, OLDEST_FIRST, Plan, SolverCheck
from ..programme import describe_waits
from ..reliability import Start
from .choices import BALANCED, MOST_NETWORK, ROUND_BY_ROUND
from .findings import Assumption, Beaten, Finding, NoNetwork, Reacting, Remedy, SlotsLeftWaiting, TooFewLikely, Unproven
from .scorecard import Scorecard
from .verdict import Reason, Verdict

NOTHING_TO_DECIDE = "Nothing needs a decision."
IN_A_SENTENCE = {
    BALANCED: "the balanced plan",
    MOST_NETWORK: "the plan with most network",
    ROUND_BY_ROUND: "the round-by-round plan",
    HISTORICAL: "the historical order",
    OLDEST_FIRST: "the oldest-first order",
}
AIMS = {
    BALANCED: "weighs the laser network against slots left empty by failures",
    MOST_NETWORK: "looks at the laser network alone, over the whole programme",
    ROUND_BY_ROUND: "takes the launch that adds most to the laser network at each step",
}
NETWORK_IN_DOUBT = " A search was cut short, so the network figures may be too low."
# A change of less than this share is none.
SAME_WITHIN = 0.005


def headline(plan: Plan, voice: Voice = PLAIN) -> str:
    if not plan.next_launch:
        return "All launches have flown."
    upcoming = plan.rounds_ahead[0]
    when = f", on {upcoming.launch_date}" if upcoming.launch_date else ""
    is_first = upcoming.number == 1 and not plan.scenario.programme.lost
    return f"Replace {voice.literal(plan.next_launch)} {'first' if is_first else 'next'}{when}."


def reasons(verdict: Verdict, voice: Voice = PLAIN) -> str:
    """Why this launch, and what the order gains."""
    if verdict.reason in (Reason.ALL_FLOWN, Reason.LAST_LAUNCH):
        return "No choice is left." if verdict.reason == Reason.ALL_FLOWN else "It is the only launch left."
    why = {
        Reason.FIXED: "You have fixed this launch.",
        Reason.DUE: "Your limits make this the last round in which it can fly.",
        Reason.FILLS_A_SLOT: "It fills a slot that stands empty.",
        Reason.OPENS_THE_NETWORK: "It gives the laser network its first link to the ground.",
        Reason.FOLLOWS_FROM_THE_PLAN: f"This plan {AIMS[verdict.ours.name]}.",
    }[verdict.reason]
    if pools := verdict.unspared_first:
        have = "has no spare, and is" if len(pools) == 1 else "have no spare, and are"
        why += f" {voice.literal(listed(pools, 3))} {have} replaced before any plane that has one."
    return f"{why} {_gain(verdict, voice)}".strip()


def proof_in_words(plan: Plan, check: SolverCheck | None = None) -> str:
    """Two or three words, for a card."""
    if check and check.disagrees:
        return "In doubt"
    if not (plan.leaves_a_choice or plan.unproven_states):
        return "The only order"
    return "Proven best" if plan.gap == 0 and not plan.unproven_states else "Not proven"


def describe_scorecard(card: Scorecard) -> str:
    plan, clauses = card.plan, [card.plan.describe_totals()]
    if plan.worst_overrun_days is not None:
        scope = " in the rounds ahead" if plan.scenario.programme.launched else ""
        clauses.append(f"worst overrun {plan.worst_overrun_days} days{scope}")
    clauses.append(f"new satellites on the laser network {percent(plan.network_share)} of the time")
    if card.too_few:
        required = plan.scenario.required_satellites
        clauses.append(f"worst chance of fewer than {required} satellites {percent(card.too_few.chance)}")
    return "; ".join([*clauses, f"{card.mean_a4:.2f} satellites on microwave relay (A4)."])


def describe_finding(finding: Finding, voice: Voice = PLAIN) -> str:
    match finding:
        case TooFewLikely():
            return _too_few(finding, voice)
        case Beaten(ours, by):
            figures = f"{by.network:,.2f} {by.network_unit} of laser network against {ours.network:,.2f}"
            if ours.plan.empty_slot_days is not None:
                theirs, our = by.plan.empty_slot_days, ours.plan.empty_slot_days
                figures += f", and {theirs:,.0f} empty slot-days from ageing against {our:,.0f}"
            doubt = NETWORK_IN_DOUBT if ours.plan.unproven_states or by.plan.unproven_states else ""
            return f"{voice.strong(f'{IN_A_SENTENCE[by.name].capitalize()} beats this one')}: {figures}.{doubt}"
        case SlotsLeftWaiting(waits):
            return voice.literal(" ".join(describe_waits(list(waits))))
        case Unproven(ours):
            return _unproven(ours.plan)
        case NoNetwork(cause, order_matters):
            fact = f"No laser network can form: {cause}." if cause else "In this order, no laser network ever forms."
            return f"{fact} The order still matters for how long slots stand empty." if order_matters else fact
        case Assumption(text):
            return voice.literal(text)


def chance_above(finding: TooFewLikely) -> str:
    """With a further place where it would otherwise read as the accepted chance."""
    chance = finding.worst.chance
    return percent(chance) if round(chance, 3) > finding.accepted_chance else f"{100 * chance:.2f} %"


def _gain(verdict: Verdict, voice: Voice) -> str:
    ours, other = verdict.ours, verdict.yardstick
    if other is None:
        return "The baseline orders break the programme, so neither is a yardstick." if verdict.baselines else ""
    name = IN_A_SENTENCE[other.name]
    if other.plan.order == ours.plan.order:
        return f"The order is the same as {name}."
    clauses = []
    if ours.network and other.network:
        change = _change(ours.network, other.network)
        totals = f"{ours.network:,.1f} {ours.network_unit} to {other.network:,.1f}"
        clauses.append(f"new satellites spend {voice.strong(change)} time on the laser network ({totals})")
    if (our_days := ours.plan.empty_slot_days) and (their_days := other.plan.empty_slot_days):
        change = _change(our_days, their_days)
        clauses.append(f"slots stand empty for {voice.strong(change)} time")
    doubt = NETWORK_IN_DOUBT if ours.plan.unproven_states or other.plan.unproven_states else ""
    return f"Against {name}, {', and '.join(clauses)}.{doubt}" if clauses else ""


def _change(ours: float, theirs: float) -> str:
    share = ours / theirs - 1
    if abs(share) < SAME_WITHIN:
        return "about as much"
    return f"{100 * abs(share):,.0f} % {'more' if share > 0 else 'less'}"


def _too_few(finding: TooFewLikely, voice: Voice) -> str:
    if finding.working < finding.required:
        until = "This order never mends that."
        if finding.enough_from:
            until = f"In this order that lasts until {finding.enough_from}, if nothing else fails."
        short = f"Only {counted(finding.working, 'satellite')} in service on {finding.as_of}"
        return f"{voice.strong(short)}, where {finding.required} are required. {until}"
    chance = f"The chance of fewer than {finding.required} satellites reaches {chance_above(finding)}"
    accepted = f"{100 * finding.accepted_chance:g} %"
    fact = f"{voice.strong(chance)} just before the launch of {finding.worst.day}, above the accepted {accepted}."
    if finding.remedies is None:
        return fact
    if not finding.remedies:
        return f"{fact} Neither reacting to failures nor any calendar that we tried lowers it clearly."
    is_enough = any(_chance_with(each) <= finding.accepted_chance for each in finding.remedies)
    ways = "; ".join(f"{percent(_chance_with(each))} {_remedy(each)}" for each in finding.remedies)
    return f"{fact} It would be {ways}.{'' if is_enough else ' That is still above the accepted chance.'}"


def _chance_with(remedy: Remedy) -> float:
    worst = remedy.too_few if isinstance(remedy, Scorecard) else remedy.worst
    assert worst is not None
    return worst.chance


def _remedy(remedy: Remedy) -> str:
    match remedy:
        case Reacting():
            return "if launches are moved up as satellites fail"
        case Start(next_launch, interval_days, _, is_delayed):
            pace = counted(interval_days, "day") + (" (or as soon after as one can fly)" if is_delayed else "")
            return f"with the next launch on {next_launch} and the rest every {pace}"
        case Scorecard(name=name):
            return f"with {IN_A_SENTENCE[name]}"


def _unproven(plan: Plan) -> str:
    if plan.unproven_states and not plan.gap:
        states = counted(plan.unproven_states, "state")
        return f"The search ran out of time or effort on {states}. Figures may be too low, or the order not the best."
    if plan.gap is None:
        return "Each launch was chosen for its own round alone, so the order as a whole is not proven best."
    too_low = " Its own network figures may be too low." if plan.unproven_states else ""
    return f"The search was cut short. {plan.describe_gap()}{too_low} A higher search effort may close the gap."
