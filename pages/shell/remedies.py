"""A button for each remedy of a chance of too few."""

import streamlit as st

from core import Scenario
from core.advice import TooFewLikely, describe_change, describe_remedy, remark_on_remedies

from .address import change_from
from .frame import note
from .text import plain

MEANING = (
    "Adopts this change, and plans anew. The figure is the worst chance of too few{} after that. Undo takes it back."
)


def offer_remedies(scenario: Scenario, finding: TooFewLikely) -> None:
    if finding.remedies:
        meaning = MEANING.format(", once there are enough again," if finding.shortage else "")
        with st.container(horizontal=True, gap="xsmall"):
            for remedy in finding.remedies:
                arguments = (scenario, remedy.scenario, f"Adopted: {describe_change(remedy)}.")
                label = plain(describe_remedy(remedy))
                st.button(label, help=meaning, on_click=change_from, args=arguments, size="medium", wrap=True)
    if remark := remark_on_remedies(finding):
        note(remark)
