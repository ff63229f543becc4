"""What needs a decision, in words. Nothing here decides anything."""

from ..base import PLAIN, Voice, counted, listed, percent
from ..planning import Plan
from ..programme import describe_waits, standing_of
from ..reliability import WorstChance
from .concerns import LIKELY_SLIP
from .findings import (
    Assumption,
    Beaten,
    Change,
    DatePassed,
    Finding,
    LeftOut,
    LikelySlip,
    NoNetwork,
    Remedy,
    Shortage,
    SlotsLeftWaiting,
    TooFewLikely,
    Unproven,
)
from .key_figures import KeyFigures
from .sentences import IN_A_SENTENCE, NETWORK_IN_DOUBT


def describe_finding(finding: Finding, voice: Voice = PLAIN) -> str:
    match finding:
        case TooFewLikely():
            return " ".join(
                filter(None, [describe_too_few(finding, voice), _at_least_once(finding), _remedies(finding)])
            )
        case Beaten():
            return _beaten(finding, voice)
        case SlotsLeftWaiting(waits):
            return voice.literal(" ".join(describe_waits(list(waits))))
        case Unproven(ours):
            return _unproven(ours.plan)
        case NoNetwork(cause, order_matters):
            fact = f"No laser network can form: {cause}." if cause else "In this order, no laser network ever forms."
            return f"{fact} The order still matters for how long slots stand empty." if order_matters else fact
        case LeftOut(mean_size, satellites, cause, is_proven):
            fact = f"The finished laser network holds only {mean_size:.1f} of the {satellites} satellites"
            doubt = "" if is_proven else " That is the largest found; a longer search may find a larger one."
            return (
                f"{voice.strong(fact)}, on average.{doubt} The main cause is that {cause.value}. "
                "No launch order can change that."
            )
        case LikelySlip(chance):
            fact = f"There is a {percent(chance)} chance that a launch slips past one of your limits"
            return f"{voice.strong(fact)}, because a failed launch delays the others. The limits leave too little room."
        case DatePassed(day, today):
            fact = f"The date of the next launch, {day}, has passed"
            return f"{voice.strong(fact)} (today is {today}). Record what happened, or give the launch a new date."
        case Assumption(text):
            return voice.literal(text)


def describe_too_few(finding: TooFewLikely, voice: Voice = PLAIN) -> str:
    """The fact alone, for a page that offers the remedies as buttons."""
    return f"{_shortage(finding, voice)} {_chance(finding, voice)}".strip()


def chance_above(worst: WorstChance, accepted_chance: float) -> str:
    """With a further place where it would otherwise read as the accepted chance."""
    return percent(worst.chance) if round(worst.chance, 3) > accepted_chance else f"{100 * worst.chance:.2f} %"


def describe_change(remedy: Remedy) -> str:
    """What to do, with no full stop."""
    scenario = remedy.scenario
    standing = standing_of(scenario)
    start, pace = standing.dates_ahead[0], f"every {counted(scenario.programme.interval_days or 0, 'day')}"
    if standing.calendar.dates != standing.calendar.planned:
        pace += " (or as soon after as one can fly)"
    lines = [f"{line.per_year:.3g} a year for {line.label}" for line in scenario.deliveries]
    match remedy.change:
        case Change.ANOTHER_ORDER:
            return f"Take {IN_A_SENTENCE[remedy.order_name]}"
        case Change.KEEP_REPLACED:
            return "Keep replaced satellites as spares"
        case Change.EARLIER_START:
            return f"Start earlier, on {start}"
        case Change.SHORTER_INTERVAL:
            return f"Launch {pace} from {start}"
        case Change.EARLIER_AND_FASTER:
            return f"Start on {start} and launch {pace}"
        case Change.FASTER_DELIVERIES:
            return f"Deliver faster ({listed(lines, 3)})"


def _shortage(finding: TooFewLikely, voice: Voice) -> str:
    if not (shortage := finding.shortage):
        return ""
    short = f"Only {counted(shortage.working, 'satellite is', 'satellites are')} in service on {shortage.as_of}"
    fact = f"{voice.strong(short)}, the day from which the plan looks ahead."
    return f"{fact} The number required is {finding.required}. {_until(shortage)}"


def _until(shortage: Shortage) -> str:
    if shortage.enough_from is None:
        return "If this order is kept, there are never enough again."
    if shortage.enough_from == shortage.as_of:
        return "The launch planned for that same day brings enough again."
    return f"If this order is kept and nothing else fails, that lasts until {shortage.enough_from}."


def _chance(finding: TooFewLikely, voice: Voice) -> str:
    if not (worst := finding.ahead):
        return ""
    figure = chance_above(worst, finding.accepted_chance)
    chance = f"The chance of fewer than {finding.required} satellites{_period(finding)} reaches {figure}"
    accepted = f"the accepted {100 * finding.accepted_chance:g} %"
    return f"{voice.strong(chance)} just before the launch of {worst.day}, above {accepted}."


def _at_least_once(finding: TooFewLikely) -> str:
    if not (worst := finding.ahead):
        return ""
    return f"The chance that it happens at least once{_period(finding)} is {percent(worst.at_least_once)}."


def _period(finding: TooFewLikely) -> str:
    return f" after {finding.shortage.enough_from}" if finding.shortage else ""


def _remedies(finding: TooFewLikely) -> str:
    if not finding.remedies:
        return remark_on_remedies(finding)
    period = " for the time after there are enough again" if finding.shortage else ""
    each_remedy = (f"{describe_remedy(each)}." for each in finding.remedies)
    return " ".join(
        [f"These changes lower the worst chance{period}.", *each_remedy, remark_on_remedies(finding)]
    ).strip()


def describe_remedy(remedy: Remedy) -> str:
    """What to do and the chance that it gives, with no full stop."""
    slips = remedy.slip_chance >= LIKELY_SLIP
    drawback = f", with a {percent(remedy.slip_chance)} chance that a launch slips past a limit" if slips else ""
    return f"{describe_change(remedy)}: {percent(remedy.worst.chance)}{drawback}"


def remark_on_remedies(finding: TooFewLikely) -> str:
    """Whether they fall short, and what reacting would give. Empty where none was sought."""
    if finding.remedies is None:
        return ""
    sentences = []
    if not finding.remedies:
        sentences.append("No change to the programme that we tried lowers the chance clearly.")
    elif all(each.worst.chance > finding.accepted_chance for each in finding.remedies):
        sentences.append("No such change brings it down to the accepted chance.")
    if finding.reacting:
        sentences.append(
            "You can also react to failures, by always launching next what fills most empty slots. "
            f"The worst chance{_period(finding)} is then {percent(finding.reacting.chance)}."
        )
    return " ".join(sentences)


def _beaten(finding: Beaten, voice: Voice) -> str:
    ours, by = finding.ours, finding.by
    lead = voice.strong(f"{IN_A_SENTENCE[by.name].capitalize()} beats this one")
    gains = []
    if round(by.network - ours.network, 2) > 0:
        gains.append("new satellites spend more time on the laser network in all")
    if round((ours.plan.empty_slot_days or 0) - (by.plan.empty_slot_days or 0), 1) > 0:
        gains.append("ageing is expected to leave slots empty for less time")
    doubt = NETWORK_IN_DOUBT if ours.plan.unproven_states or by.plan.unproven_states else ""
    figures = KeyFigures.of(by).against(KeyFigures.of(ours))
    return f"{lead}: {', and '.join(gains)}. Its figures against this plan's: {figures}.{doubt}"


def _unproven(plan: Plan) -> str:
    if plan.unproven_states and not plan.gap:
        states = counted(plan.unproven_states, "state")
        return f"The search ran out of time or effort on {states}. Figures may be too low, or the order not the best."
    if plan.gap is None:
        return "Each launch was chosen for its own round alone, so the order as a whole is not proven best."
    too_low = " Its own network figures may be too low." if plan.unproven_states else ""
    return f"The search was cut short. {plan.describe_gap()}{too_low} A higher search effort may close the gap."
