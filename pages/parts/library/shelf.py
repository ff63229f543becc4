"""The library's entries, and what can be done with each."""

from collections.abc import Mapping
from typing import NoReturn

import streamlit as st

from core import InputError, Scenario
from core.alternatives import Variant
from core.formats import (
    KeptScenario,
    example_scenarios,
    keep_scenario,
    open_scenario,
    remove_kept,
    rename_kept,
    save_scenario,
)
from pages.shell.address import address_of, announce, current_name, refusals_shown, widget_key
from pages.shell.text import outline_of, plain

ROW = [7, 1, 1.4, 1.4]


def offer_to_keep(scenario: Scenario) -> None:
    with st.form("keep", border=False), st.container(horizontal=True, vertical_alignment="bottom"):
        name = st.text_input("Name", current_name(scenario), max_chars=200, key=widget_key("name"), width=420)
        keeping = st.form_submit_button("Keep this scenario", type="primary", icon=":material/bookmark_add:")
    if keeping:
        with refusals_shown():
            entry = keep_scenario(name, scenario, scenario.strategy, st.query_params.get("order", ""))
            _done(f"Kept as {entry.name}.")


def list_kept(kept: Mapping[str, KeptScenario]) -> list[Variant]:
    """Those that are ticked."""
    if kept:
        st.subheader("Kept", anchor=False)
    ticked = []
    for key, entry in kept.items():
        try:
            variant = Variant(entry.name, open_scenario(entry.scenario_id), entry.strategy)
        except InputError as error:
            variant = Variant(entry.name, str(error))
        tick, opening, renaming, removing = st.columns(ROW, vertical_alignment="center")
        if tick.checkbox(f"{_label(variant)} :gray[· kept {entry.kept_utc:%Y-%m-%d}]", key=f"tick_{key}"):
            ticked.append(variant)
        if opening.button("Open", key=f"open_{key}", disabled=isinstance(variant.scenario, str)):
            _open(address_of(entry))
        with renaming.popover("Rename", key=widget_key(f"renaming_{key}")), st.form(f"rename_{key}", border=False):
            name = st.text_input("New name", entry.name, max_chars=200, key=f"name_{key}")
            if st.form_submit_button("Save the name", key=f"save_{key}"):
                with refusals_shown():
                    _done(f"Renamed to {rename_kept(key, name).name}.")
        with removing.popover("Remove", key=f"removing_{key}"):
            st.caption("It goes from every visitor's list. Links to it keep working.")
            if st.button("Remove from the list", key=f"remove_{key}"):
                with refusals_shown():
                    remove_kept(key)
                    _done(f"{entry.name} is removed from the list.")
    return ticked


def list_examples() -> list[Variant]:
    """Those that are ticked."""
    st.subheader("Examples", anchor=False)
    ticked = []
    for name, scenario in example_scenarios().items():
        variant, (tick, opening, *_) = Variant(name, scenario), st.columns(ROW, vertical_alignment="center")
        if tick.checkbox(_label(variant), key=f"tick_{name}"):
            ticked.append(variant)
        if opening.button("Open", key=f"open_{name}"):
            _open({"scenario": save_scenario(scenario)[0]})
    return ticked


def _label(variant: Variant) -> str:
    detail = outline_of(variant.scenario) if isinstance(variant.scenario, Scenario) else plain(variant.scenario)
    whole = " · whole sequence" if variant.strategy == "horizon" else ""
    return f"**{plain(variant.name)}** :gray[{detail}{whole}]"


def _open(address: dict[str, str]) -> NoReturn:
    st.switch_page("pages/sequence.py", query_params=address)


def _done(outcome: str) -> NoReturn:
    announce(outcome)
    st.rerun()
