"""What needs a decision, and the scorecards behind it."""

from collections.abc import Iterable
from typing import Any

import streamlit as st

from core.advice import NOTHING_TO_DECIDE, Advice, Beaten, Scorecard, describe_finding, plan_choices

from .address import refusals_shown, switch_to
from .frame import show_warnings
from .text import A4_HELP, EMPTY_SLOTS_HELP, MARKDOWN, YEARS_HELP


def show_decisions(advice: Advice) -> None:
    choices = plan_choices(advice.verdict.ours.plan.scenario)
    if advice.decisions:
        st.subheader("Needs a decision", anchor=False)
    else:
        st.markdown(f":material/check_circle: {NOTHING_TO_DECIDE}")
    for finding in advice.decisions:
        st.warning(describe_finding(finding, MARKDOWN))
        if isinstance(finding, Beaten):
            better = choices.get(finding.by.name) or next(iter(choices.values()))
            if better != finding.ours.plan.scenario and st.button("Adopt the better plan", type="primary"):
                with refusals_shown():
                    switch_to(better, "The better plan is now the sequence.")
    show_warnings(advice.remarks)


def show_scorecards(cards: Iterable[Scorecard]) -> None:
    table, number = [each.row() for each in cards], st.column_config.NumberColumn
    columns: dict[str, Any] = {
        "order": "Order",
        "next_launch": "Next launch",
        "network_share": number("On the laser network", format="percent"),
        "connected_satellite_years": number("Satellite-years", format="%.2f", help=YEARS_HELP),
        "empty_slot_days": number("Empty slot-days from ageing", format="%.0f", help=EMPTY_SLOTS_HELP),
        "worst_chance_too_few": number("Chance of too few", format="percent"),
        "worst_overrun_days": "Past design life (days)",
        "a4": number("On relay (A4)", format="%.2f", help=A4_HELP),
        "breaks": "Breaks the programme",
    }
    filled = [name for name in columns if any(row[name] is not None for row in table)]
    st.dataframe(table, hide_index=True, column_order=filled, column_config=columns, placeholder="")
