"""The library's entries, and what can be done with each."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NoReturn

import streamlit as st

from core import InputError, Scenario
from core.formats import (
    KeptScenario,
    example_scenarios,
    open_scenario,
    remove_kept,
    rename_kept,
    restore_kept,
    save_scenario,
)
from core.options import plan_name
from core.studies import Unreadable, Variant
from pages.shell.address import address_of, current_name, keep_in_library, widget_key
from pages.shell.history import done_outside_the_address, go_to
from pages.shell.notices import refusals_shown
from pages.shell.text import outline_of, plain

ROW = [7, 1, 1.4, 1.4]


def offer_to_keep(scenario: Scenario) -> None:
    key = widget_key("name")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input("Name", current_name(scenario), max_chars=200, key=key, width=420)
        st.button(
            "Keep this scenario",
            type="primary",
            icon=":material/bookmark_add:",
            on_click=lambda: keep_in_library(st.session_state[key]),
        )


def list_kept(kept: Mapping[str, KeptScenario]) -> None:
    if kept:
        st.subheader("Kept", anchor=False)
    for key, entry in kept.items():
        variant: Variant | Unreadable
        try:
            variant = Variant(entry.name, open_scenario(entry.scenario_id), entry.strategy)
        except InputError as error:
            variant = Unreadable(entry.name, str(error))
        label, opening, renaming, removing = st.columns(ROW, vertical_alignment="center")
        label.markdown(f"{_label(variant)} :gray[· kept {entry.kept_utc:%Y-%m-%d}]")
        if opening.button("Open", key=f"open_{key}", disabled=isinstance(variant, Unreadable)):
            _open(address_of(entry))
        with renaming.popover("Rename", key=widget_key(f"renaming_{key}")), st.form(f"rename_{key}", border=False):
            name = st.text_input("New name", entry.name, max_chars=200, key=f"name_{key}")
            if st.form_submit_button("Save the name", key=f"save_{key}"):
                with refusals_shown():
                    _done(f"Renamed to {rename_kept(key, name).name}.", partial(rename_kept, key, entry.name))
        if removing.button("Remove", key=f"remove_{key}", help="From every visitor's list. Undo brings it back."):
            with refusals_shown():
                remove_kept(key)
                _done(f"{entry.name} is removed from the list.", partial(restore_kept, key, entry))


def list_examples() -> None:
    st.subheader("Examples", anchor=False)
    for name, scenario in example_scenarios().items():
        label, opening, *_ = st.columns(ROW, vertical_alignment="center")
        label.markdown(_label(Variant(name, scenario)))
        if opening.button("Open", key=f"open_{name}"):
            _open({"scenario": save_scenario(scenario)[0]})


def _label(variant: Variant | Unreadable) -> str:
    if isinstance(variant, Unreadable):
        return f"**{plain(variant.name)}** :gray[{plain(variant.cause)}]"
    plan = f" · {plan_name(variant.scenario.planned_by(variant.strategy)).lower()}" if variant.strategy else ""
    return f"**{plain(variant.name)}** :gray[{outline_of(variant.scenario)}{plan}]"


def _open(address: dict[str, str]) -> NoReturn:
    go_to(address, "")
    st.switch_page("pages/sequence.py", query_params=address)


def _done(outcome: str, reversal: Callable[[], object]) -> NoReturn:
    done_outside_the_address(outcome, reversal)
    st.rerun()
