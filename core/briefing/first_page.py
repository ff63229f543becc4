"""What only the briefing's first page has: the four figures and the assumptions that matter most."""

from typing import NamedTuple

from ..advice import FIGURE_NAMES, RELAY_MEANS, KeyFigures, describe_lifetimes
from ..base import counted, percent
from ..programme import calendar_of, standing_of
from .contents import Contents

MOST_ASSUMPTIONS = 3
SHARE, CHANCE, RELAY, FINISH, PAST_LIFE = FIGURE_NAMES


class Card(NamedTuple):
    title: str
    value: str
    note: str


def cards_of(contents: Contents) -> list[Card]:
    shown = KeyFigures.of(contents.advice.verdict.ours).in_short()
    return [
        Card(SHARE, shown[SHARE], "of the new satellites' time"),
        _chance_card(contents),
        Card(RELAY, shown[RELAY], f"satellites on average, with {RELAY_MEANS}"),
        _finish_card(contents, shown),
    ]


def _chance_card(contents: Contents) -> Card:
    worst = contents.advice.verdict.ours.too_few
    if not worst:
        return Card(CHANCE, "Unknown", "It needs a calendar." if contents.plan.rounds_ahead else "No launch is left.")
    doubt = " Some ages are unknown, so do not rely on it." if standing_of(contents.scenario).age_warnings else ""
    too_few = f"Fewer than {contents.scenario.required_satellites}, on the worst date."
    note = f"{too_few} At least once: {percent(worst.at_least_once)}.{doubt}"
    return Card(CHANCE, percent(worst.chance), note)


def _finish_card(contents: Contents, shown: dict[str, str]) -> Card:
    notes = []
    if contents.simulation:
        late = percent(contents.simulation.counts.is_unfinished.mean())
        notes.append(f"The chance of finishing later is {late}.")
    if PAST_LIFE in shown:
        notes.append(f"{PAST_LIFE}: {shown[PAST_LIFE]}.")
    return Card(FINISH, shown.get(FINISH, "No date"), " ".join(notes))


def main_assumptions(contents: Contents) -> list[str]:
    """Lifetimes, the calendar and retirement move the chance of too few most. Others fill in where it is unknown."""
    scenario, basis, assumptions = contents.scenario, contents.advice.basis, []
    if basis:
        assumptions.append(describe_lifetimes(basis))
    assumptions.append(calendar_of(scenario).source)
    if basis:
        fate = "is kept as a spare" if scenario.programme.keep_replaced else "is retired at once"
        failure = f"{100 * scenario.risk.launch_failure:g} %"
        assumptions.append(f"A replaced satellite {fate}, and each launch fails with a chance of {failure}.")
    assumptions.append(f"The laser links of {counted(scenario.time.days, 'simulated day')} stand for all later days.")
    assumptions.append("Each new satellite takes the orbit of the one that it replaces.")
    return assumptions[:MOST_ASSUMPTIONS]
