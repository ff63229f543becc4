"""Why this launch, and the four figures."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Plan, Scenario
from core.advice import FIGURE_NAMES, RELAY_MEANS, KeyFigures, Scorecard, chance_above, describe_ties, why_next
from core.base import percent
from core.planning import is_quick_to_plan
from core.programme import standing_of
from pages.shell import results
from pages.shell.address import current_name
from pages.shell.frame import note
from pages.shell.text import A4_HELP, CHANCE_HELP, MARKDOWN, OVERRUN_HELP, SHARE_HELP, plain, unbroken

from .changes import Change, tell_change

SHARE, CHANCE, RELAY, FINISH, PAST_LIFE = FIGURE_NAMES


def show_why_next(plan: Plan, change: Change | None) -> DeltaGenerator:
    """Gives the place of the sentence, which `add_ties` completes."""
    left, right = st.columns([3, 1])
    slot = left.empty()
    slot.markdown(_why(plan, has_ties=results.firmness.is_ready(plan)))
    with right:
        if change:
            tell_change(change)
        else:
            _name_scenario(plan.scenario)
    return slot


def _name_scenario(scenario: Scenario) -> None:
    calendar, name = standing_of(scenario).calendar, plain(current_name(scenario))
    is_assumed = calendar.dates and not scenario.programme.own_start
    note(f"{name}, on dates that we assumed" if is_assumed else name, calendar.source)


def add_ties(plan: Plan, slot: DeltaGenerator) -> None:
    """Last on the page, since it takes a search for each other launch. Where that is slow, it waits in its tab."""
    if plan.gap is not None and plan.leaves_a_choice and is_quick_to_plan(plan.scenario):
        slot.markdown(_why(plan, has_ties=True))


def _why(plan: Plan, *, has_ties: bool) -> str:
    ties = describe_ties(results.firmness(plan)) if has_ties else ""
    return f"{why_next(plan, MARKDOWN)} {plain(ties)}".strip()


def show_cards(card: Scorecard, change: Change | None) -> None:
    """After a change, each figure that differs has its old value beside it."""
    now = KeyFigures.of(card).in_short()
    before = KeyFigures.of(change.before).in_short() if change else {}
    was = {name: f" :violet[:small[was {old}]]" for name, old in before.items() if now.get(name, old) != old}
    shown = {name: value + was.get(name, "") for name, value in now.items()}
    share, chance, relay, finish = st.columns([21, 23, 29, 31], gap="xsmall")
    with share:
        _card(SHARE, shown[SHARE], "of the new satellites' time", SHARE_HELP)
    with chance:
        _chance_card(card, was.get(CHANCE, ""))
    with relay:
        _card(RELAY, shown[RELAY], f"satellites, with {RELAY_MEANS}", A4_HELP)
    with finish:
        past_life = f"{PAST_LIFE.lower()}: {shown[PAST_LIFE]}" if PAST_LIFE in shown else None
        _card(FINISH, shown.get(FINISH, "No date"), past_life, OVERRUN_HELP)


def _chance_card(card: Scorecard, was: str) -> None:
    scenario, worst = card.plan.scenario, card.too_few
    if not worst:
        value, why = ("Unknown", "needs a calendar") if card.plan.rounds_ahead else ("No launch left", None)
        _card(CHANCE, value, why, CHANCE_HELP)
        return
    value, is_alarming = percent(worst.chance), True
    detail = f"fewer than {scenario.required_satellites}; at least once: {percent(worst.at_least_once)}"
    if worst.chance > scenario.risk.accepted_chance:
        value = chance_above(worst, scenario.risk.accepted_chance)
    elif standing_of(scenario).age_warnings:
        value, detail = f"{value} or more", "some ages are unknown"
    else:
        is_alarming = False
    _card(CHANCE, value + was, detail, CHANCE_HELP, is_alarming=is_alarming)


def _card(title: str, value: str, detail: str | None, meaning: str, *, is_alarming: bool = False) -> None:
    st.metric(
        title,
        unbroken(value),
        detail and unbroken(detail),
        "red" if is_alarming else "off",
        help=meaning,
        border=True,
        delta_arrow="off",
        height="stretch",
    )
