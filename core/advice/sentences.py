"""A plan in words: its headline, its proof, its title and what it gains."""

import re
from collections.abc import Sequence

from ..base import PLAIN, Voice, joined, message, message_in, percent, plural, sentences, together
from ..options import BALANCED, MOST_NETWORK, ROUND_BY_ROUND, Option, plan_name
from ..planning import HISTORICAL, OLDEST_FIRST, OWN, Plan, SolverCheck
from ..programme import calendar_of, order_is_fixed, pins_in_force
from ..scenario import Scenario
from .figures import describe_figures
from .next_launch import why_next

IN_A_SENTENCE = {
    BALANCED: message("the balanced plan"),
    MOST_NETWORK: message("the plan with most network"),
    ROUND_BY_ROUND: message("the paper's round-by-round plan"),
    OWN: message("your order"),
    HISTORICAL: message("the historical order"),
    OLDEST_FIRST: message("the oldest-first order"),
}
EXAMPLE_NAMES = (
    message("BDS-3"),
    message("BDS-3 with its spares"),
    message("BDS-3 with its spares, and assumed factories"),
    message("BDS-3 with 270 LEO"),
)
SPAN_OF_YEARS = re.compile(r"\b((?:19|2\d)\d\d) ?(?:to|[-–]) ?((?:19|2\d)\d\d)\b")
NETWORK_IN_DOUBT = message("A search was cut short, so the network figures may be too low.")


def headline(plan: Plan, voice: Voice = PLAIN) -> str:
    if not plan.next_launch:
        return message("All launches have flown.")
    launch, day = voice.literal(plan.next_launch), plan.rounds_ahead[0].launch_date
    if plan.rounds_ahead[0].number == 1 and not plan.scenario.programme.lost:
        sentence = message("Replace {launch} first, on {day}.") if day else message("Replace {launch} first.")
    else:
        sentence = message("Replace {launch} next, on {day}.") if day else message("Replace {launch} next.")
    return sentence.format(launch=launch, day=day)


def reasons(ours: Option, rivals: Sequence[Option], voice: Voice = PLAIN) -> str:
    """Why this launch, and what the order gains."""
    gain = describe_gain(ours, rivals, voice) if ours.plan.leaves_a_choice else ""
    return sentences(why_next(ours.plan, voice), gain)


def proof_in_words(plan: Plan, check: SolverCheck | None = None) -> str:
    """A few words, for a badge."""
    if check and check.disagrees:
        return message("In doubt")
    if not (plan.leaves_a_choice or plan.unproven_states):
        return message("The only order")
    if order_is_fixed(plan.scenario):
        return OWN
    if not plan.is_proven:
        return message("Not proven")
    if fixed := len(pins_in_force(plan.scenario)):
        return plural("Best around your {count:,} fixed launch", "Best around your {count:,} fixed launches", fixed)
    return message("Proven best order for these dates") if plan.rounds[0].launch_date else message("Proven best order")


def describe_scorecard(option: Option) -> str:
    """For the commands. The second line is for readers of the paper: the totals that the searches count in."""
    finish = f" The likely finish is {option.likely_finish}." if option.forecast and option.likely_finish else ""
    finished = "" if option.plan.rounds_ahead else "The programme is finished: all launches have flown. "
    return f"{finished}{describe_figures(option)}{finish}\nTotals: {option.plan.describe_totals()}."


def true_title(title: str, scenario: Scenario) -> str:
    """A scenario's name stays when its calendar changes. Years in it that are no longer true give way to the plan's."""
    dates = calendar_of(scenario).dates
    years = (str(dates[0].year), str(dates[-1].year)) if dates else None
    name = SPAN_OF_YEARS.sub("", title).strip(" ,:()").removesuffix("launched").strip(" ,")
    example = next((each for each in EXAMPLE_NAMES if each == name), None)
    dated = _with_years(example or name or message_in("title", "Launch order"), years)
    if any(span != years for span in SPAN_OF_YEARS.findall(title)):
        return dated
    # The title is true. That of one of our examples is given as a message, so that it can be translated.
    if example and title == dated:
        return dated
    return example if example and title == example else title


def _with_years(name: str, years: tuple[str, str] | None) -> str:
    if not years:
        return name
    if years[0] == years[1]:
        return message("{name}, launched in {year}", name=name, year=years[0])
    return message("{name}, launched {first} to {last}", name=name, first=years[0], last=years[1])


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
        return message("The baseline orders break your limits, so they are not compared.") if baselines else ""
    if not ours.network:
        return ""
    others = [each for each in legal if each.plan.order != ours.plan.order]
    said = [_share_against(voice.strong(percent(ours.plan.network_share)), others)]
    sooner = message("But {order} has more such time in all, because it launches more satellites sooner.")
    with_less_share = [each for each in others if each.plan.network_share < ours.plan.network_share]
    said += [sooner.format(order=IN_A_SENTENCE[each.name]) for each in with_less_share if each.network > ours.network]
    if same := [IN_A_SENTENCE[each.name] for each in legal if each.plan.order == ours.plan.order]:
        said.append(message("The order is the same as {orders}.", orders=joined(same)))
    if any(each.plan.unproven_states for each in (ours, *others)):
        said.append(NETWORK_IN_DOUBT)
    return together(said)


def _share_against(share: str, others: Sequence[Option]) -> str:
    if not others:
        return message("New satellites are on the laser network {share} of the time.", share=share)
    figure = message("{share} in {order}")
    theirs = [figure.format(share=percent(each.plan.network_share), order=IN_A_SENTENCE[each.name]) for each in others]
    return message(
        "New satellites are on the laser network {share} of the time, against {others}.",
        share=share,
        others=joined(theirs),
    )
