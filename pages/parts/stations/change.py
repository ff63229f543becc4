"""What the stations bring, and what changed with the last list."""

from itertools import zip_longest

import streamlit as st

from core import Plan, Scenario
from core.advice import RELAY_MEANS, KeyFigures, Scorecard, plan_name
from core.base import Table, counted, percent
from pages.shell import results
from pages.shell.address import change_at_once
from pages.shell.frame import download_table, lead, show_warnings
from pages.shell.text import A4_HELP, SHARE_HELP, unbroken


def show_station_effect(scenario: Scenario, previous: Scenario | None, *, is_the_answer: bool) -> None:
    if not (is_the_answer or previous):
        return
    plan = results.recommended(scenario)
    card = results.scorecard(plan_name(scenario), plan)
    if is_the_answer:
        stations = counted(len(scenario.stations), "station")
        answer = f"With {stations}, new satellites are on the laser network {percent(plan.network_share)} of the time."
        relay = f"On average, {card.mean_a4:.1f} satellites are on microwave relay, with {RELAY_MEANS}."
        lead(answer, relay, f"{SHARE_HELP} {A4_HELP}")
    show_warnings(plan.score_notes)
    if previous:
        _show_change(results.scorecard(card.name, results.recommended(previous.planned_by(scenario.strategy))), card)


def _show_change(before: Scorecard, after: Scorecard) -> None:
    table, plan = _sequence_changes(before.plan, after.plan), after.plan
    moved = sum(row["changed"] is True for row in table)
    change = f"**{moved} of {len(table)} launches** change" if moved else "the sequence is **unchanged**"
    figures = KeyFigures.of(after).changes_from(KeyFigures.of(before))
    doubt = " A round-by-round plan can dip by chance, so it cannot judge a list." if plan.gap is None else ""
    st.success(unbroken(f"Against the previous list, {change}. {figures}{doubt}"))
    with st.container(horizontal=True):
        download_table(plan.table(), "sequence.csv", "Download the new sequence (CSV)")
        arguments = (lambda now: now.changed(stations=before.plan.scenario.stations), "The previous list is back.")
        st.button("Back to the previous list", icon=":material/undo:", on_click=change_at_once, args=arguments)
        details = st.expander("The sequence before and after", key="station_changes", on_change="rerun")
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
