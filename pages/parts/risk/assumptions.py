"""The scenario's [risk] values, each with its source."""

import streamlit as st

from core import Scenario
from core.scenario import Risk
from pages.shell.address import form_key, refusals_shown, switch_to
from pages.shell.inputs import field_inputs, satellite_names


def edit_assumptions(scenario: Scenario) -> None:
    key, names = form_key("risk", scenario.risk), satellite_names(scenario)
    with st.form("risk", border=False):
        values = field_inputs(Risk, scenario.risk.model_dump(exclude={"out_of_service"}), key, captioned=True)
        field, failed = Risk.model_fields["out_of_service"], scenario.risk.out_of_service
        current = [names[scenario.index_of(each, "out_of_service")] for each in failed]
        values["out_of_service"] = st.multiselect(
            str(field.title), names.values(), current, help=field.description, placeholder="None"
        )
        applied = st.form_submit_button("Apply the assumptions", type="primary")
    if applied:
        with refusals_shown():
            switch_to(scenario.changed(risk=values), "The assumptions are applied.")
