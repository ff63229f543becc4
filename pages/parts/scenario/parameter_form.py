"""Every parameter of the model, in one form."""

from typing import Any

import pandas as pd
import streamlit as st

from core import Scenario
from core.formats import with_paper_parameters
from core.scenario import ORBIT_CLASSES, ClassSettings, Links, Timing
from pages.shell.changing import change_to
from pages.shell.drafts import Draft
from pages.shell.inputs import field_inputs, records_of
from pages.shell.notices import refusals_shown


def edit_parameters(scenario: Scenario) -> None:
    draft = Draft("the parameters", "scenario", (scenario.name, scenario.links, scenario.classes, scenario.time))
    actions = st.container()
    name = st.text_input("Scenario name", scenario.name, width=320, **draft.widget("name"))
    st.markdown("##### Links")
    links = field_inputs(Links, scenario.links.model_dump(exclude={"thresholds"}), draft)
    links["thresholds"] = _edit_thresholds(scenario, draft)
    st.markdown("##### Orbit classes")
    classes = {}
    for orbit, tab in zip(ORBIT_CLASSES, st.tabs(ORBIT_CLASSES, default="MEO"), strict=True):
        with tab:
            classes[orbit] = field_inputs(ClassSettings, scenario.classes.of(orbit).model_dump(), draft, 4, part=orbit)
    values: dict[str, Any] = {"name": name, "links": links, "classes": classes}
    with st.expander("The simulated window and its time steps"):
        values["time"] = field_inputs(Timing, scenario.time.model_dump(), draft, 4)
    with st.container():
        is_restored = st.button("Restore the published values", help="Satellites and stations stay.")
    with actions, refusals_shown():
        if draft.apply_button("Apply the parameters", is_changed=values != scenario.model_dump(include=set(values))):
            change_to(scenario.changed(**values), "The parameters are applied.")
            draft.finish()
        if is_restored:
            change_to(with_paper_parameters(scenario), "The published values are restored.")
            draft.finish()


def _edit_thresholds(scenario: Scenario, draft: Draft) -> tuple[tuple[float | None, ...], ...]:
    field = Links.model_fields["thresholds"]
    st.caption(f"**{field.title}.** {field.description}")
    table = pd.DataFrame(
        scenario.links.thresholds, columns=["From size (satellites)", "Feeder links needed"], dtype=int
    )
    edited = draft.table("thresholds", table, num_rows="dynamic", width=420)
    return tuple(tuple(row.values()) for row in records_of(edited) if any(cell is not None for cell in row.values()))
