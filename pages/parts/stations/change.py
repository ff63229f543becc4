"""What the stations bring, and what changed with the last list."""

from itertools import zip_longest

import streamlit as st

from core import Plan, Scenario
from core.base import Table, counted, percent
from pages.shell import results
from pages.shell.address import change_at_once
from pages.shell.frame import download_table, show_warnings
from pages.shell.text import A4_HELP, SHARE_HELP


def show_station_effect(scenario: Scenario, previous: Scenario | None) -> None:
    plan = results.recommended(scenario)
    share, a4 = percent(plan.network_share), results.mean_a4(plan)
    sentence = (
        f"With {counted(len(scenario.stations), 'station')}, new satellites are on the laser network **{share}** of "
        f"the time, and on average **{a4:.1f}** satellites must reach the ground by microwave relay."
    )
    if previous is None:
        st.markdown(sentence, help=f"{SHARE_HELP} {A4_HELP}")
        show_warnings(plan.score_notes)
        return
    old_plan = results.recommended(previous.planned_by(scenario.strategy))
    table = _sequence_changes(old_plan, plan)
    moved = sum(row["changed"] is True for row in table)
    change = f"**{moved} of {len(table)} launches** change" if moved else "the sequence is **unchanged**"
    before = f"{percent(old_plan.network_share)} and {results.mean_a4(old_plan):.1f}"
    st.success(f"{sentence} Against the previous list ({before}), {change}.")
    show_warnings(plan.score_notes)
    if plan.gap is None:
        st.caption("A round-by-round plan can dip by chance. To judge the lists, choose another plan on Sequence.")
    left, right = st.columns([1, 3])
    arguments = (lambda now: now.changed(stations=previous.stations), "The previous list is back.")
    left.button("Back to the previous list", icon=":material/undo:", on_click=change_at_once, args=arguments)
    details = right.expander("The sequence before and after", key="station_changes", on_change="rerun")
    if not details.open:
        return
    with details:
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
