"""The library's entries, and what can be done with each."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import NoReturn

import streamlit as st

from core import InputError, Scenario
from core.base import _, lower_first, message, message_in, translated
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
from pages.shell.address import address_of, current_name, in_this_language, keep_in_library, widget_key
from pages.shell.history import done_outside_the_address, go_to
from pages.shell.notices import refusals_shown
from pages.shell.text import outline_of, plain, unbroken

ROW = [7, 1, 1.4, 1.4]


def offer_to_keep(scenario: Scenario) -> None:
    key = widget_key("name")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.text_input(_("Name"), translated(current_name(scenario)), max_chars=200, key=key, width=420)
        st.button(
            _("Keep this scenario"),
            type="primary",
            icon=":material/bookmark_add:",
            on_click=lambda: keep_in_library(st.session_state[key]),
        )


def list_kept(kept: Mapping[str, KeptScenario]) -> None:
    if kept:
        st.subheader(translated(message_in("in the Library", "Kept")), anchor=False)
    for key, entry in kept.items():
        variant: Variant | Unreadable
        try:
            variant = Variant(entry.name, open_scenario(entry.scenario_id), entry.strategy)
        except InputError as error:
            variant = Unreadable(entry.name, str(error))
        label, opening, renaming, removing = st.columns(ROW, vertical_alignment="center")
        kept_on = _("kept {day:%Y-%m-%d}", day=entry.kept_utc)
        label.markdown(unbroken(f"{_label(variant)} :gray[· {kept_on}]"))
        if opening.button(_("Open"), key=f"open_{key}", disabled=isinstance(variant, Unreadable)):
            _open(address_of(entry))
        with renaming.popover(_("Rename"), key=widget_key(f"renaming_{key}")), st.form(f"rename_{key}", border=False):
            name = st.text_input(_("New name"), entry.name, max_chars=200, key=f"name_{key}")
            if st.form_submit_button(_("Save the name"), key=f"save_{key}"):
                with refusals_shown():
                    outcome = message("Renamed to {name}.", name=rename_kept(key, name).name)
                    _done(outcome, partial(rename_kept, key, entry.name))
        if removing.button(_("Remove"), key=f"remove_{key}", help=_("From every visitor's list. Undo brings it back.")):
            with refusals_shown():
                remove_kept(key)
                _done(message("{name} is removed from the list.", name=entry.name), partial(restore_kept, key, entry))


def list_examples() -> None:
    st.subheader(_("Examples"), anchor=False)
    for name, scenario in example_scenarios().items():
        label, opening, *_unused = st.columns(ROW, vertical_alignment="center")
        label.markdown(unbroken(_label(Variant(name, scenario))))
        if opening.button(_("Open"), key=f"open_{name}"):
            _open({"scenario": save_scenario(scenario)[0]})


def _label(variant: Variant | Unreadable) -> str:
    if isinstance(variant, Unreadable):
        return f"**{plain(variant.name)}** :gray[{plain(variant.cause)}]"
    details = outline_of(variant.scenario)
    if variant.strategy:
        plan = lower_first(plan_name(variant.scenario.planned_by(variant.strategy)))
        details += f" · {translated(plan)}"
    return f"**{plain(variant.name)}** :gray[{details}]"


def _open(address: dict[str, str]) -> NoReturn:
    go_to(address, "")
    st.switch_page("pages/sequence.py", query_params=in_this_language(address))


def _done(outcome: str, reversal: Callable[[], object]) -> NoReturn:
    done_outside_the_address(outcome, reversal)
    st.rerun()
