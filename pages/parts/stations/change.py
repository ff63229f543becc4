"""What the stations bring, and what changed with the last list."""

from itertools import zip_longest

import streamlit as st

from core import Scenario
from core.advice import describe_difference, describe_new_figures
from core.base import Table, _, counted, message, percent, sentences
from core.options import Difference, difference
from pages.shell import results
from pages.shell.changing import change_at_once
from pages.shell.frame import download_table, lead, show_warnings
from pages.shell.text import meaning_of, plain, unbroken


def show_station_effect(scenario: Scenario, previous: Scenario | None, *, is_the_answer: bool) -> None:
    if not (is_the_answer or previous):
        return
    ours = results.planned(scenario)
    if is_the_answer:
        stations, share = counted(len(scenario.stations), "station"), percent(ours.plan.network_share)
        answer = message(
            "With {stations}, new satellites are on the laser network {share} of the time.",
            stations=stations,
            share=share,
        )
        relay = message(
            "On average, {satellites:.1f} satellites are on microwave relay, with slower data and a worse clock.",
            satellites=ours.on_relay,
        )
        lead(answer, relay, meaning_of("network_share", "a4"))
    show_warnings(ours.plan.score_notes)
    if previous:
        _show_change(difference(results.planned(previous.planned_by(scenario.strategy)), ours))


def _show_change(change: Difference) -> None:
    before, plan, table = change.before, change.after.plan, _sequence_changes(change)
    doubt = message("A round-by-round plan can dip by chance, so it cannot judge a list.") if plan.gap is None else ""
    changes = plain(sentences(describe_difference(change), describe_new_figures(change), doubt))
    st.success(unbroken(message("**Against the previous list.** {changes}", changes=changes)))
    with st.container(horizontal=True):
        download_table(plan.table(), "sequence.csv", _("Download the new sequence (CSV)"))
        outcome = message("The previous list is back.")
        arguments = (lambda now: now.changed(stations=before.plan.scenario.stations), outcome)
        st.button(_("Back to the previous list"), icon=":material/undo:", on_click=change_at_once, args=arguments)
        details = st.expander(_("The sequence before and after"), key="station_changes", on_change="rerun")
    if not details.open:
        return
    with details:
        headings = {
            "round": _("Round"),
            "before": _("Before"),
            "after": _("After"),
            "changed": _("Changed"),
            "flown": _("Flown"),
        }
        st.dataframe(table, hide_index=True, column_config=headings)
        download_table(table, "sequence-change.csv")


def _sequence_changes(change: Difference) -> Table:
    flown = len(change.after.scenario.programme.launched)
    names = (map(each.scenario.names, each.order) for each in (change.before, change.after))
    return [
        {"round": number, "before": old, "after": new, "changed": old != new, "flown": number <= flown}
        for number, (old, new) in enumerate(zip_longest(*names), start=1)
    ]
