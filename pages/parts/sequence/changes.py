"""What the planner's last change did to the order and to the four figures."""

from typing import NamedTuple

import streamlit as st

from core.advice import Scorecard
from core.base import counted
from pages.shell.address import can_undo, undo
from pages.shell.frame import say


class Change(NamedTuple):
    before: Scorecard
    moved: frozenset[int]
    """The satellites that are still to fly, and in another round than they were."""


def change_since_last_shown(card: Scorecard) -> Change | None:
    """None on a first visit, or after a switch to another constellation."""
    scenario = card.plan.scenario
    before, now = st.session_state.get("shown_cards", (None, None))
    if now is None or now.plan.scenario != scenario:
        before = now
        st.session_state["shown_cards"] = before, card
    if before is None:
        return None
    if (before.plan.scenario.name, before.plan.scenario.satellites) != (scenario.name, scenario.satellites):
        return None
    round_before = {index: each.number for each in before.plan.rounds for index in each.launch}
    ahead = card.plan.rounds_ahead
    return Change(before, frozenset(i for each in ahead for i in each.launch if round_before[i] != each.number))


def tell_change(change: Change) -> None:
    order = f"moved {counted(len(change.moved), 'satellite')}" if change.moved else "kept the order"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall"):
        say(f":violet[Your last change {order}.]")
        if can_undo():
            st.button("Undo", "undo_change", icon=":material/undo:", on_click=undo, size="medium")
