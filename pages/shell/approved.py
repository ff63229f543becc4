"""The approved plan that the address names, and the programme that was last approved or recorded on this server."""

from datetime import date
from typing import Literal

import streamlit as st

from core import Approval, InputError, Scenario
from core.approval import (
    LastProgramme,
    last_programme,
    open_approval,
    refuse_another_constellation,
    remember_programme,
)
from core.base import _, message, translated

from .address import address_with, current_name, current_scenario, in_this_language
from .history import VIEWS, go_to, when_undone
from .text import plain

OFFERS = {
    "approved": message("This is the example. Go on with the programme that was approved here on {day}: {name}"),
    "recorded": message("This is the example. Go on with the programme that was recorded here up to {day}: {name}"),
}


def current_approval(scenario: Scenario) -> Approval | None:
    """Raises InputError if the address names one that cannot be used."""
    if not (approval_id := st.query_params.get("approved")):
        return None
    approval = open_approval(approval_id)
    refuse_another_constellation(approval, scenario)
    return approval


def usable_approval(scenario: Scenario) -> Approval | None:
    """One that cannot be used gets its message, and the page goes on without it."""
    try:
        return current_approval(scenario)
    except InputError as error:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.warning(plain(str(error)))
            st.button(_("Go on without it"), on_click=compare_with, args=("",))
        return None


def compare_with(approval_id: str, outcome: str = "") -> None:
    """With none, if the id is empty."""
    go_to(address_with(approved=approval_id), outcome)


def remember(event: Literal["approved", "recorded"], day: date, name: str = "") -> None:
    """Just after the change that made the present address. Undoing that change brings the earlier offer back."""
    earlier, address = last_programme(), address_with()
    values = {"scenario_id": address["scenario"], "approval_id": address.get("approved", "")}
    name = name or translated(current_name(current_scenario()))[:200]
    remember_programme(programme := LastProgramme.parse(values | {"name": name, "event": event, "day": day}))
    when_undone(lambda: remember_programme(earlier) if last_programme() == programme else None)


def offer_last_programme() -> None:
    """On a visit that has chosen nothing."""
    if set(st.query_params) <= VIEWS and (last := last_programme()):
        address = {"scenario": last.scenario_id, "approved": last.approval_id}
        st.page_link(
            "pages/sequence.py",
            label=f":blue[**{plain(OFFERS[last.event].format(day=last.day, name=last.name))}**]",
            icon=":material/history:",
            query_params=in_this_language(address),
        )
