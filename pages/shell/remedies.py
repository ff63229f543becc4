"""What needs a decision, with a button for each remedy."""

import streamlit as st

from core import Scenario
from core.advice import Finding, describe_remedy

from .address import change_from
from .frame import note, say
from .text import plain

MEANING = (
    "Adopts this change, and plans anew. A figure is the worst chance of too few after that; with too few today, it is "
    "for the time after there are enough again. Undo takes it back."
)


def show_finding(scenario: Scenario, finding: Finding) -> None:
    fact = f"**{plain(finding.fact)}**" if finding.fact else ""
    say(" ".join(filter(None, [":red[**Needs a decision:**]", fact, plain(finding.detail)])))
    if finding.remedies:
        with st.container(horizontal=True, gap="xsmall"):
            for remedy in finding.remedies:
                arguments = (scenario, remedy.option.scenario, f"Adopted: {remedy.action}.")
                label = plain(describe_remedy(remedy))
                st.button(label, help=MEANING, on_click=change_from, args=arguments, size="medium", wrap=True)
    if finding.remark:
        note(finding.remark)
