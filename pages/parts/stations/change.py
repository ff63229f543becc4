"""What the stations bring, and what changed with the last list."""

from itertools import zip_longest

import streamlit as st

from core import Scenario
from core.advice import RELAY_MEANS, describe_difference, describe_new_figures
from core.base import Table, counted, percent
from core.options import Difference, difference
from pages.shell import results
from pages.shell.changing import change_at_once
from pages.shell.frame import download_table, lead, show_warnings
from pages.shell.text import meaning_of, plain


def show_station_effect(scenario: Scenario, previous: Scenario | None, *, is_the_answer: bool) -> None:
    if not (is_the_answer or previous):
        return
    ours = results.planned(scenario)
    if is_the_answer:
        stations, share = counted(len(scenario.stations), "station"), percent(ours.plan.network_share)
        answer = f"With {stations}, new satellites are on the laser network {share} of the time."
        relay = f"On average, {ours.on_relay:.1f} satellites are on microwave relay, with {RELAY_MEANS}."
        lead(answer, relay, meaning_of("network_share", "a4"))
    show_warnings(ours.plan.score_notes)
    if previous:
        _show_change(difference(results.planned(previous.planned_by(scenario.strategy)), ours))


def _show_change(change: Difference) -> None:
    before, plan, table = change.before, change.after.plan, _sequence_changes(change)
    doubt = " A round-by-round plan can dip by chance, so it cannot judge a list." if plan.gap is None else ""
    changes = plain(f"{describe_difference(change)} {describe_new_figures(change)}")
    st.success(f"**Against the previous list.** {changes}{doubt}")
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


def _sequence_changes(change: Difference) -> Table:
    flown = len(change.after.scenario.programme.launched)
    names = (map(each.scenario.names, each.order) for each in (change.before, change.after))
    return [
        {"round": number, "before": old, "after": new, "changed": old != new, "flown": number <= flown}
        for number, (old, new) in enumerate(zip_longest(*names), start=1)
    ]
