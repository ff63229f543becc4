"""A fleet list on its way in: how it was read, what it would change, and what its unknown statuses mean."""

from functools import lru_cache

import streamlit as st

from core import Scenario
from core.base import Remark, _, listed, message, upper_first
from core.formats import FleetReading, fleet_from_table, fleet_table
from core.scenario import Status
from pages.shell.address import widget_key
from pages.shell.changing import switch_to
from pages.shell.clicks import pressed
from pages.shell.corrections import review_table
from pages.shell.frame import note, say, show_warnings
from pages.shell.notices import refusals_shown
from pages.shell.text import labels_of, plain

_fleet_table = lru_cache(2)(fleet_table)


def load_fleet_list(scenario: Scenario) -> None:
    note(
        _(
            "A fleet list gives launch dates, planes, slots and status for the satellites that the scenario has. It "
            "can be your own table, CelesTrak's SATCAT, or the IGS's satellite metadata. Rows are joined by NORAD id, "
            "or by name."
        )
    )
    if not (upload := st.file_uploader(_("Upload a fleet list"), key=widget_key("fleet"))):
        return
    with refusals_shown(of_a_file=True):
        questions, outcome, key = st.container(), st.container(), widget_key(f"status_{upload.file_id}")
        answers = dict(st.session_state.get(key, {}))
        table = _fleet_table(upload.getvalue(), upload.name)
        if not (reading := review_table(table, lambda each: fleet_from_table(each, scenario, answers)).reading):
            return
        with questions:
            _ask_about_statuses(reading, key)
        with outcome:
            _offer(scenario, reading, upload.name)


def _ask_about_statuses(reading: FleetReading, key: str) -> None:
    def answer(word: str) -> None:
        answers = st.session_state.get(key, {}) | {word: st.session_state[f"{key}_{word}"]}
        st.session_state[key] = {each: status for each, status in answers.items() if status}

    for word, names in reading.unknown_statuses.items():
        question = message('What does the status "{word:.40}" mean, for {names}?', word=word, names=listed(names, 4))
        st.segmented_control(
            plain(question),
            list(Status),
            format_func=labels_of({each: upper_first(each.label) for each in Status}),
            key=f"{key}_{word}",
            on_change=answer,
            args=(word,),
        )


def _offer(scenario: Scenario, reading: FleetReading, name: str) -> None:
    say("\n".join(f"- {plain(each)}" for each in reading.changes if isinstance(each, Remark)))
    show_warnings(each for each in reading.changes if not isinstance(each, Remark))
    if reading.scenario == scenario:
        st.info(_("As it is read now, this list changes nothing."))
    elif pressed(_("Apply the fleet list"), widget_key("apply_fleet"), type="primary"):
        switch_to(reading.scenario, message("{file} is applied.", file=name))
