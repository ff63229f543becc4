"""Every parameter of the model, in one form."""

from typing import Any

import pandas as pd
import streamlit as st

from core import Scenario
from core.base import _, message
from core.formats import with_paper_parameters
from core.scenario import ORBIT_CLASSES, ClassSettings, Links, Timing
from pages.shell.changing import change_to
from pages.shell.drafts import Draft
from pages.shell.frame import note
from pages.shell.inputs import field_inputs, records_of
from pages.shell.notices import refusals_shown


def edit_parameters(scenario: Scenario) -> None:
    draft = Draft("the parameters", "scenario", (scenario.name, scenario.links, scenario.classes, scenario.time))
    actions = st.container()
    name = st.text_input(_("Scenario name"), scenario.name, width=320, **draft.widget("name"))
    st.markdown(f"##### {_('Links')}")
    links = field_inputs(Links, scenario.links.model_dump(exclude={"thresholds"}), draft)
    links["thresholds"] = _edit_thresholds(scenario, draft)
    st.markdown(f"##### {_('Orbit classes')}")
    classes = {}
    for orbit, tab in zip(ORBIT_CLASSES, st.tabs(ORBIT_CLASSES, default="MEO", key="orbit_class_tab"), strict=True):
        with tab:
            classes[orbit] = field_inputs(ClassSettings, scenario.classes.of(orbit).model_dump(), draft, 4, part=orbit)
    values: dict[str, Any] = {"name": name, "links": links, "classes": classes}
    with st.expander(_("The simulated window and its time steps"), key="timing"):
        values["time"] = field_inputs(Timing, scenario.time.model_dump(), draft, 4)
    with st.container():
        is_restored = st.button(_("Restore the published values"), help=_("Satellites and stations stay."))
    with actions, refusals_shown():
        if draft.apply_button(_("Apply the parameters"), is_changed=values != scenario.model_dump(include=set(values))):
            change_to(scenario.changed(**values), message("The parameters are applied."))
            draft.finish()
        if is_restored:
            change_to(with_paper_parameters(scenario), message("The published values are restored."))
            draft.finish()


def _edit_thresholds(scenario: Scenario, draft: Draft) -> tuple[tuple[float | None, ...], ...]:
    field = Links.model_fields["thresholds"]
    note(message("**{title}.** {text}", title=field.title, text=field.description))
    headings = {"size": _("From size (satellites)"), "links": _("Feeder links needed")}
    table = pd.DataFrame(scenario.links.thresholds, columns=list(headings), dtype=int)
    edited = draft.table("thresholds", table, num_rows="dynamic", width=420, column_config=headings)
    return tuple(tuple(row.values()) for row in records_of(edited) if any(cell is not None for cell in row.values()))
