"""What the stations bring, and what changed with the last list."""

from itertools import zip_longest

import streamlit as st

from core import Plan, Scenario
from core.base import Table, counted
from pages.shell import results
from pages.shell.frame import download_table, show_warnings
from pages.shell.text import A4_HELP, GAIN_HELP


def show_station_effect(scenario: Scenario, previous: Scenario | None) -> None:
    plan = results.recommended(scenario)
    connected, a4 = plan.connected_satellite_rounds, results.mean_a4(plan)
    years = "" if plan.connected_satellite_years is None else f" ({plan.connected_satellite_years:.1f} satellite-years)"
    sentence = (
        f"With {counted(len(scenario.stations), 'station')}, the plan reaches "
        f"**{connected:.1f}** connected satellite-rounds{years}, and leaves **{a4:.1f}** "
        "satellites, on average, to reach the ground by microwave relay (A4)."
    )
    if previous is None:
        st.markdown(sentence)
        show_warnings(plan.warnings)
        return
    old_plan = results.recommended(previous.planned_by(scenario.strategy))
    table = _sequence_changes(old_plan, plan)
    moved = sum(row["changed"] is True for row in table)
    change = f"**{moved} of {len(table)} launches** change" if moved else "the sequence is **unchanged**"
    st.markdown(f"{sentence} Against the previous list, {change}.")
    show_warnings(plan.warnings)
    gain, relief = connected - old_plan.connected_satellite_rounds, a4 - results.mean_a4(old_plan)
    columns = st.columns(3, border=True)
    columns[0].metric("Launches changed", f"{moved} of {len(table)}")
    columns[1].metric("Connected satellite-rounds", f"{connected:.2f}", round(gain, 2), help=GAIN_HELP)
    columns[2].metric("On microwave relay (A4)", f"{a4:.2f}", round(relief, 2), "inverse", help=A4_HELP)
    if gain < 0 and plan.gap is None:
        st.caption(
            "Better stations can still score a little lower, because the round-by-round search looks only one "
            "launch ahead. The whole-sequence strategy on the Sequence page tells whether the loss is real."
        )
    with st.expander("The sequence before and after"):
        headings = {"round": "Round", "before": "Before", "after": "After", "changed": "Changed", "flown": "Flown"}
        st.dataframe(table, hide_index=True, column_config=headings)
        download_table(table, "sequence-change.csv")


def _sequence_changes(before: Plan, after: Plan) -> Table:
    flown = len(after.scenario.programme.launched)
    names = ([plan.scenario.names(launch) for launch in plan.order] for plan in (before, after))
    return [
        {"round": number, "before": old, "after": new, "changed": old != new, "flown": number <= flown}
        for number, (old, new) in enumerate(zip_longest(*names), start=1)
    ]
