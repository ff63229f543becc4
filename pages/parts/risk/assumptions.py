"""The scenario's [risk] values, each with its source."""

import streamlit as st

from core import Scenario
from core.base import natural_key
from core.scenario import Risk
from pages.shell.address import form_key, refusals_shown, switch_to
from pages.shell.inputs import field_inputs


def edit_assumptions(scenario: Scenario) -> None:
    key, names = form_key("risk", scenario.risk), sorted((each.name for each in scenario.fleet), key=natural_key)
    with st.form("risk", border=False):
        values = field_inputs(Risk, scenario.risk.model_dump(exclude={"out_of_service"}), key, captioned=True)
        field, current = Risk.model_fields["out_of_service"], [scenario.fleet[i].name for i in scenario.failed]
        values["out_of_service"] = st.multiselect(
            str(field.title), names, current, help=field.description, placeholder="None"
        )
        applied = st.form_submit_button("Apply the assumptions", type="primary")
    if applied:
        with refusals_shown():
            switch_to(scenario.changed(risk=values), "The assumptions are applied.")
