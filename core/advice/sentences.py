"""Verdicts in words. Nothing here decides anything."""

import re

from ..base import PLAIN, Voice, listed, percent
from ..planning import HISTORICAL, OLDEST_FIRST, OWN, Plan, SolverCheck
from ..programme import calendar_of, order_is_fixed
from ..scenario import Scenario
from .choices import BALANCED, MOST_NETWORK, ROUND_BY_ROUND, plan_name
from .key_figures import KeyFigures
from .scorecard import Scorecard
from .verdict import Reason, Verdict, reason_for, unspared_first

IN_A_SENTENCE = {
    BALANCED: "the balanced plan",
    MOST_NETWORK: "the plan with most network",
    ROUND_BY_ROUND: "the paper's round-by-round plan",
    OWN: "your order",
    HISTORICAL: "the historical order",
    OLDEST_FIRST: "the oldest-first order",
}
AIMS = {
    BALANCED: "weighs the laser network against slots left empty by failures",
    MOST_NETWORK: "looks at the laser network alone, over the whole programme",
    ROUND_BY_ROUND: "takes the launch that adds most to the laser network at each step",
    OWN: "keeps the order that you have fixed",
}
SPAN_OF_YEARS = re.compile(r"\b((?:19|2\d)\d\d) ?(?:to|[-–]) ?((?:19|2\d)\d\d)\b")
NETWORK_IN_DOUBT = " A search was cut short, so the network figures may be too low."


def headline(plan: Plan, voice: Voice = PLAIN) -> str:
    if not plan.next_launch:
        return "All launches have flown."
    upcoming = plan.rounds_ahead[0]
    when = f", on {upcoming.launch_date}" if upcoming.launch_date else ""
    is_first = upcoming.number == 1 and not plan.scenario.programme.lost
    return f"Replace {voice.literal(plan.next_launch)} {'first' if is_first else 'next'}{when}."


def reasons(verdict: Verdict, voice: Voice = PLAIN) -> str:
    """Why this launch, and what the order gains."""
    plan = verdict.ours.plan
    return f"{why_next(plan, voice)} {describe_gain(verdict, voice) if plan.leaves_a_choice else ''}".strip()


def why_next(plan: Plan, voice: Voice = PLAIN) -> str:
    why = {
        Reason.ALL_FLOWN: "No choice is left.",
        Reason.LAST_LAUNCH: "It is the only launch left.",
        Reason.OWN_ORDER: "This is your own order.",
        Reason.FIXED: "You have fixed this launch.",
        Reason.DUE: "Your limits make this the last round in which it can fly.",
        Reason.FILLS_A_SLOT: "It fills a slot that stands empty.",
        Reason.OPENS_THE_NETWORK: "It gives the laser network its first link to the ground.",
        Reason.FOLLOWS_FROM_THE_PLAN: f"This plan {AIMS[plan_name(plan.scenario)]}.",
    }[reason_for(plan)]
    if pools := unspared_first(plan):
        have = "has no spare, and is" if len(pools) == 1 else "have no spare, and are"
        why += f" {voice.literal(listed(pools, 3))} {have} replaced before any plane that has one."
    return why


def proof_in_words(plan: Plan, check: SolverCheck | None = None) -> str:
    """Two or three words, for a card."""
    if check and check.disagrees:
        return "In doubt"
    if not (plan.leaves_a_choice or plan.unproven_states):
        return "The only order"
    if order_is_fixed(plan.scenario):
        return OWN
    return "Proven best" if plan.gap == 0 and not plan.unproven_states else "Not proven"


def describe_scorecard(card: Scorecard) -> str:
    """For the commands. The second line is for readers of the paper: the totals that the searches count in."""
    return f"{KeyFigures.of(card).describe()}\nTotals: {card.plan.describe_totals()}."


def true_title(title: str, scenario: Scenario) -> str:
    """A scenario's name stays when its calendar changes. Years in it that are no longer true give way to the plan's."""
    dates = calendar_of(scenario).dates
    years = (str(dates[0].year), str(dates[-1].year)) if dates else None
    if all(span == years for span in SPAN_OF_YEARS.findall(title)):
        return title
    name = SPAN_OF_YEARS.sub("", title).strip(" ,:()").removesuffix("launched").strip(" ,") or "Launch order"
    if not years:
        return name
    return f"{name}, launched in {years[0]}" if years[0] == years[1] else f"{name}, launched {years[0]} to {years[1]}"


def order_title(name: str, scenario: Scenario) -> str:
    """The order that the commands call "recommended" is the paper's, unless the scenario asks for another."""
    if name != "recommended":
        return name
    if order_is_fixed(scenario):
        return OWN
    return "The paper's method (round by round)" if scenario.strategy == "greedy" else f"{plan_name(scenario)} plan"


def describe_gain(verdict: Verdict, voice: Voice = PLAIN) -> str:
    """Against each legal baseline, so that a weak one cannot flatter the plan."""
    ours, legal = verdict.ours, [each for each in verdict.baselines if each.is_legal]
    if not legal:
        return "The baseline orders break your limits, so they are not compared." if verdict.baselines else ""
    if not ours.network:
        return ""
    share = voice.strong(percent(ours.plan.network_share))
    others = [each for each in legal if each.plan.order != ours.plan.order]
    theirs = " and ".join(f"{percent(each.plan.network_share)} in {IN_A_SENTENCE[each.name]}" for each in others)
    sentences = [
        f"New satellites are on the laser network {share} of the time{f', against {theirs}' if others else ''}."
    ]
    for each in others:
        if each.network > ours.network and each.plan.network_share < ours.plan.network_share:
            sooner = "has more such time in all, because it launches more satellites sooner"
            sentences.append(f"But {IN_A_SENTENCE[each.name]} {sooner}.")
    if same := [IN_A_SENTENCE[each.name] for each in legal if each.plan.order == ours.plan.order]:
        sentences.append(f"The order is the same as {' and '.join(same)}.")
    doubt = NETWORK_IN_DOUBT if any(each.plan.unproven_states for each in (ours, *others)) else ""
    return " ".join(sentences) + doubt
