"""The sidebar's ways to another scenario: the paper's, an example, a kept one, or the one before."""

import streamlit as st

from core import Scenario
from core.base import _, message, translated
from core.formats import example_scenarios, kept_scenarios, save_scenario

from .address import address_of, widget_key
from .history import go_to, undo, undoable
from .text import plain

PAPER = {"strategy": "greedy"}


def offer_other_scenarios() -> None:
    """The visitor stays on the page."""
    with st.container(gap="xxsmall"):
        with st.popover(_("Open another"), width="stretch", size="medium", key=widget_key("switch")):
            _offer_all()
        meaning = _("BDS-3 without spares, planned round by round, as Yan and others published it.")
        arguments = (PAPER, message("Now showing: the paper's scenario and method."))
        st.button(_("The paper's scenario"), "paper", meaning, go_to, arguments, width="stretch", size="medium")
        change, meaning = undoable(), _("Takes back your last change, on any page.")
        if change and change.outcome:
            meaning = plain(message('Takes back: "{change}"', change=change.outcome))
        st.button(_("Undo"), "undo", meaning, undo, disabled=not change, width="stretch", size="medium")


def _offer_all() -> None:
    with st.container(gap="xxsmall"):
        for key, entry in kept_scenarios()[0].items():
            arguments = (address_of(entry), message("Now showing: {name}.", name=entry.name))
            st.button(plain(entry.name), f"switch_{key}", on_click=go_to, args=arguments, type="tertiary")
        st.caption(_("Examples"))
        for name, scenario in example_scenarios().items():
            st.button(translated(name), on_click=_open_example, args=(name, scenario), type="tertiary")


def _open_example(name: str, scenario: Scenario) -> None:
    go_to({"scenario": save_scenario(scenario)[0]}, message("Now showing: {name}.", name=name))
