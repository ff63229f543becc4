"""The scenario's [risk] values, each with its source."""

import streamlit as st

from core import Scenario
from core.base import _, message
from core.scenario import Risk
from pages.shell.changing import change_to
from pages.shell.drafts import Draft
from pages.shell.inputs import field_inputs
from pages.shell.notices import refusals_shown


def edit_assumptions(scenario: Scenario) -> None:
    current = scenario.risk.model_dump(exclude={"out_of_service", "degraded"})
    draft = Draft("the assumptions", "risk", tuple(current.values()))
    values = field_inputs(Risk, current, draft, captioned=True)
    if draft.apply_button(_("Apply the assumptions"), is_changed=values != current):
        with refusals_shown():
            change_to(scenario.changed(risk=values), message("The assumptions are applied."))
            draft.finish()
    st.caption(
        _("Satellites that have failed or are degraded are entered on the Sequence page, under Record what happened.")
    )
