"""A plan in words: its headline, its proof, its title and what it gains."""

import re
from collections.abc import Sequence

from ..base import PLAIN, Voice, counted, percent
from ..options import BALANCED, MOST_NETWORK, ROUND_BY_ROUND, Option, plan_name
from ..planning import HISTORICAL, OLDEST_FIRST, OWN, Plan, SolverCheck
from ..programme import calendar_of, order_is_fixed, pins_in_force
from ..scenario import Scenario
from .figures import describe_figures
from .next_launch import why_next

IN_A_SENTENCE = {
    BALANCED: "the balanced plan",
    MOST_NETWORK: "the plan with most network",
    ROUND_BY_ROUND: "the paper's round-by-round plan",
    OWN: "your order",
    HISTORICAL: "the historical order",
    OLDEST_FIRST: "the oldest-first order",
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


def reasons(ours: Option, rivals: Sequence[Option], voice: Voice = PLAIN) -> str:
    """Why this launch, and what the order gains."""
    gain = describe_gain(ours, rivals, voice) if ours.plan.leaves_a_choice else ""
    return f"{why_next(ours.plan, voice)} {gain}".strip()


def proof_in_words(plan: Plan, check: SolverCheck | None = None) -> str:
    """A few words, for a badge."""
    if check and check.disagrees:
        return "In doubt"
    if not (plan.leaves_a_choice or plan.unproven_states):
        return "The only order"
    if order_is_fixed(plan.scenario):
        return OWN
    if not plan.is_proven:
        return "Not proven"
    if fixed := len(pins_in_force(plan.scenario)):
        return f"Best around your {counted(fixed, 'fixed launch', 'fixed launches')}"
    return "Proven best order for these dates" if plan.rounds[0].launch_date else "Proven best order"


def describe_scorecard(option: Option) -> str:
    """For the commands. The second line is for readers of the paper: the totals that the searches count in."""
    finish = f" The likely finish is {option.likely_finish}." if option.forecast and option.likely_finish else ""
    finished = "" if option.plan.rounds_ahead else "The programme is finished: all launches have flown. "
    return f"{finished}{describe_figures(option)}{finish}\nTotals: {option.plan.describe_totals()}."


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


def baselines_among(rivals: Sequence[Option]) -> list[Option]:
    return [each for each in rivals if each.name in (HISTORICAL, OLDEST_FIRST)]


def describe_gain(ours: Option, rivals: Sequence[Option], voice: Voice = PLAIN) -> str:
    """Against each legal baseline, so that a weak one cannot flatter the plan."""
    baselines = baselines_among(rivals)
    legal = [each for each in baselines if each.is_legal]
    if not legal:
        return "The baseline orders break your limits, so they are not compared." if baselines else ""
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
