"""Buttons that act on what is on the screen, also if it was typed just before the click.

A callback's `args` are from the run before the click, and a table sends its edit a moment after the click that ends it.
So a click is only noted. The page acts on it where the button is drawn, once a late edit has had time to arrive.
"""

import time
from typing import Any, NamedTuple

import streamlit as st

# A table holds its edit back for 0.15 s.
LATE_EDIT_S = 0.3
# A run that begins later than this after a click is no longer about that click.
LAPSE_S = 1.5


class Click(NamedTuple):
    key: str
    at_s: float


def pressed(label: str, key: str, **options: Any) -> bool:
    """In place of `st.button`, for every button that takes values from other widgets."""

    def note_click() -> None:
        st.session_state["click"] = Click(key, time.monotonic())

    st.button(label, key, on_click=note_click, **options)
    if not ((click := st.session_state.get("click")) and click.key == key):
        return False
    time.sleep(max(0, click.at_s + LATE_EDIT_S - time.monotonic()))
    # If an edit has arrived, Streamlit ends this run at the next line, and the new run finds the click.
    st.session_state["last_click"] = click
    del st.session_state["click"]
    return True


def forget_lapsed_click() -> None:
    """At the start of a run. The button may have gone, and must not act when it comes back."""
    if (click := st.session_state.get("click")) and time.monotonic() > click.at_s + LAPSE_S:
        del st.session_state["click"]


def run_in_browser(script: str) -> None:
    """Once for each click or change. Streamlit runs a script again only if its text is new."""
    occasion = hash((st.session_state.get("last_click"), st.session_state.get("changes")))
    st.html(f"<script>setTimeout(() => {script}, 200) /* {occasion} */</script>", unsafe_allow_javascript=True)
