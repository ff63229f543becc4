"""The sidebar's ways to another scenario: the paper's, an example, a kept one, or the one before."""

import streamlit as st

from core import Scenario
from core.formats import example_scenarios, kept_scenarios, save_scenario

from .address import address_of, widget_key
from .history import go_to, undo, undoable
from .text import plain

PAPER = {"strategy": "greedy"}


def offer_other_scenarios() -> None:
    """The visitor stays on the page."""
    with st.container(gap="xxsmall"):
        with st.popover("Open another", width="stretch", size="medium", key=widget_key("switch")):
            _offer_all()
        meaning = "BDS-3 without spares, planned round by round, as Yan and others published it."
        arguments = (PAPER, "Now showing: the paper's scenario and method.")
        st.button("The paper's scenario", help=meaning, on_click=go_to, args=arguments, width="stretch", size="medium")
        change, meaning = undoable(), "Takes back your last change, on any page."
        if change and change.outcome:
            meaning = plain(f'Takes back: "{change.outcome}"')
        st.button("Undo", "undo", meaning, undo, disabled=not change, width="stretch", size="medium")


def _offer_all() -> None:
    with st.container(gap="xxsmall"):
        for key, entry in kept_scenarios()[0].items():
            arguments = (address_of(entry), f"Now showing: {entry.name}.")
            st.button(plain(entry.name), f"switch_{key}", on_click=go_to, args=arguments, type="tertiary")
        st.caption("Examples")
        for name, scenario in example_scenarios().items():
            st.button(name, on_click=_open_example, args=(name, scenario), type="tertiary")


def _open_example(name: str, scenario: Scenario) -> None:
    go_to({"scenario": save_scenario(scenario)[0]}, f"Now showing: {name}.")
