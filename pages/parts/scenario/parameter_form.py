"""Every parameter of the model, in one form."""

import pandas as pd
import streamlit as st

from core import Scenario
from core.formats import with_paper_parameters
from core.scenario import ORBIT_CLASSES, ClassSettings, Links, Timing
from pages.shell.address import form_key, refusals_shown, reset_form, switch_to
from pages.shell.inputs import field_inputs, records_of


def edit_parameters(scenario: Scenario) -> None:
    key = form_key("parameters", (scenario.name, scenario.links, scenario.classes, scenario.time))
    with st.form("parameters", border=False):
        name = st.text_input("Scenario name", scenario.name, key=f"{key}_name", width=320)
        st.markdown("##### Links")
        links = field_inputs(Links, scenario.links.model_dump(exclude={"thresholds"}), key)
        thresholds = _edit_thresholds(scenario, key)
        st.markdown("##### Orbit classes")
        classes = {}
        for orbit, tab in zip(ORBIT_CLASSES, st.tabs(ORBIT_CLASSES, default="MEO"), strict=True):
            with tab:
                classes[orbit] = field_inputs(ClassSettings, scenario.classes.of(orbit).model_dump(), key + orbit, 4)
        st.markdown("##### Time")
        time = field_inputs(Timing, scenario.time.model_dump(), key, 4)
        with st.container(horizontal=True):
            applied = st.form_submit_button("Apply the parameters", type="primary")
            restored = st.form_submit_button("Restore the paper's values", help="Satellites and stations stay.")
    with refusals_shown():
        if applied:
            changed = scenario.changed(name=name, links=links | {"thresholds": thresholds}, classes=classes, time=time)
            switch_to(changed, "The parameters are applied.")
        if restored:
            reset_form("parameters")
            switch_to(with_paper_parameters(scenario), "The paper's values are restored.")


def _edit_thresholds(scenario: Scenario, key: str) -> list[list[float | None]]:
    field = Links.model_fields["thresholds"]
    st.caption(f"**{field.title}.** {field.description}")
    table = pd.DataFrame(
        scenario.links.thresholds, columns=["From size (satellites)", "Feeder links needed"], dtype=int
    )
    edited = st.data_editor(table, key=f"{key}_thresholds", num_rows="dynamic", hide_index=True, width=420)
    return [list(row.values()) for row in records_of(edited) if any(cell is not None for cell in row.values())]
