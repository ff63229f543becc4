"""Why this launch, the four figures, and what the last change did to them."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import InputError, Plan, Scenario
from core.advice import FIGURE_NAMES, cards_of, describe_ties, figures_in_short, why_next
from core.base import _, message, plural, sentences, translated
from core.options import Difference, Option, difference
from core.planning import is_quick_to_plan
from core.programme import standing_of
from pages.shell import results
from pages.shell.address import current_name, scenario_in
from pages.shell.frame import note, say
from pages.shell.history import undo, undoable
from pages.shell.text import MARKDOWN, meaning_of, plain, unbroken


def show_why_next(plan: Plan, change: Difference | None) -> DeltaGenerator:
    """Gives the place of the sentence, which `add_ties` completes."""
    left, right = st.columns([3, 1])
    slot = left.empty()
    slot.markdown(_why(plan, has_ties=results.firmness.is_ready(plan)))
    with right:
        if change:
            _tell_change(change)
        else:
            _name_scenario(plan.scenario)
    return slot


def _name_scenario(scenario: Scenario) -> None:
    calendar, name = standing_of(scenario).calendar, plain(current_name(scenario))
    is_assumed = calendar.dates and not scenario.programme.own_start
    note(_("{name}, on dates that we assumed", name=name) if is_assumed else name, calendar.source)


def add_ties(plan: Plan, slot: DeltaGenerator) -> None:
    """Last on the page, since it takes a search for each other launch. Where that is slow, it waits in its tab."""
    if plan.gap is not None and plan.leaves_a_choice and is_quick_to_plan(plan.scenario):
        slot.markdown(_why(plan, has_ties=True))


def _why(plan: Plan, *, has_ties: bool) -> str:
    ties = describe_ties(results.firmness(plan)) if has_ties else ""
    return unbroken(sentences(why_next(plan, MARKDOWN), plain(ties)))


def show_cards(ours: Option, change: Difference | None) -> None:
    """After a change, each figure that differs has its old value beside it."""
    now, before = figures_in_short(ours), figures_in_short(change.before) if change else {}
    was = {key: _as_old_value(old) for key, old in before.items() if now.get(key, old) != old}
    for (key, card), column in zip(cards_of(ours).items(), st.columns([23, 21, 31, 29], gap="xsmall"), strict=True):
        note_was = was.get("worst_overrun_days", "") if key == "likely_finish" and not card.is_alarming else ""
        column.metric(
            translated(FIGURE_NAMES[key]),
            plain(card.value) + was.get(key, ""),
            unbroken(translated(card.note) + note_was) or None,
            "red" if card.is_alarming else "off",
            help=meaning_of(key),
            border=True,
            delta_arrow="off",
            height="stretch",
        )


def _as_old_value(figure: str) -> str:
    words = _("was {figure}", figure=plain(figure))
    return f" :violet[:small[{words}]]"


def change_since_last_shown(ours: Option) -> Difference | None:
    """None on a first visit, or after a switch to another constellation."""
    before, now = st.session_state.get("shown_options", (None, None))
    if now is None or now.scenario != ours.scenario:
        before = now
        st.session_state["shown_options"] = before, ours
    if before and (before.scenario.name, before.scenario.satellites) == (ours.scenario.name, ours.scenario.satellites):
        return difference(before, ours)
    return None


def _tell_change(change: Difference) -> None:
    outcome = message("Your last change kept the order.")
    if moved := len(change.moved):
        outcome = plural(
            "Your last change moved {count:,} satellite.", "Your last change moved {count:,} satellites.", moved
        )
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall"):
        say(f":violet[{translated(outcome)}]")
        if _is_undone_by_undo(change):
            st.button(_("Undo"), "undo_change", icon=":material/undo:", on_click=undo, size="medium")


def _is_undone_by_undo(change: Difference) -> bool:
    """After Back or Undo, the change on show is not the one that Undo would take back."""
    last = undoable()
    try:
        return bool(last and scenario_in(st.query_params.to_dict() | last.before) == change.before.scenario)
    except InputError:
        return False
