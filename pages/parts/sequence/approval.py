"""Approving the plan, and holding it against an approved one."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Approval, InputError, Scenario
from core.advice import headline, safety_findings
from core.approval import (
    Changes,
    approval_of,
    keep_approval,
    kept_approvals,
    parse_approval,
    refuse_another_constellation,
    steps_since,
)
from core.base import _, message, sentences, translated
from core.charts import steps_chart
from core.options import Option
from pages.shell import results
from pages.shell.address import current_name, current_scenario, widget_key
from pages.shell.approved import compare_with, remember
from pages.shell.frame import download_file, download_table, note, say, show_warnings
from pages.shell.inputs import ask_for_file, date_input
from pages.shell.language import follow_language
from pages.shell.notices import refusals_shown
from pages.shell.tables import show_results
from pages.shell.text import plain, unbroken

MEANING = message(
    "An approval stores this order, its dates and its figures. Every later change is then shown against them."
)
MOST_ROWS = 10


def offer_approval(ours: Option) -> None:
    if st.button(_("Approve"), icon=":material/approval:", help=translated(MEANING)):
        st.dialog(_("Approve this plan"), width="medium")(_ask)(ours)


def _ask(ours: Option) -> None:
    follow_language()
    say(sentences(f"**{plain(headline(ours.plan))}**", MEANING, _("Plans that were approved earlier are kept.")))
    if findings := [each.fact for each in safety_findings(ours)]:
        advice = _("To approve the recommended change instead, close this and adopt that first.")
        st.warning(plain(sentences(_("This plan is not safe."), *findings, advice)))
    with st.form("approval", border=False):
        with st.container(horizontal=True):
            usual_name = translated(current_name(ours.scenario))
            name = st.text_input(_("Name"), usual_name, max_chars=200, key=widget_key("approval_name"))
            day = date_input(_("Approved on"), results.today(), key=widget_key("approval_day"), width=150)
        if not st.form_submit_button(_("Approve this plan"), type="primary"):
            return
    with refusals_shown():
        if not name.strip():
            raise InputError(message("Please give the approved plan a name."))
        approval = approval_of(ours, name, day.read() or results.today())
        compare_with(keep_approval(approval), message("Approved: {name}.", name=approval.name))
        remember("approved", approval.approved_on, approval.name)
        st.rerun()


def tell_changes(changes: Changes, slot: DeltaGenerator) -> None:
    title = _("Against the approved plan:")
    slot.markdown(unbroken(f":violet[**{title}**] {plain(changes.in_short)}"))


def explained(approval: Approval, ours: Option) -> Changes:
    """With the steps, which take up to three more plans."""
    return Changes(approval, ours, steps_since(approval, ours, results.planned))


def show_approvals(scenario: Scenario, changes: Changes | None) -> None:
    if changes:
        _show_changes(changes)
    else:
        say(_("No approved plan is chosen. Press *Approve* above the chart, or choose or upload an earlier one."))
    approvals, warnings = kept_approvals()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _choose_among({key: each for key, each in approvals.items() if _fits(each, scenario)})
        if changes:
            download_file(_("Download the approved plan"), changes.approval.json_bytes(), "approved.json")
    if upload := ask_for_file(_("Or upload an approved plan"), key=widget_key("approved_file"), width=520):
        with refusals_shown(of_a_file=True):
            approval = parse_approval(upload.getvalue(), upload.name)
            refuse_another_constellation(approval, current_scenario())
            compare_with(keep_approval(approval), message("Now comparing with: {name}.", name=approval.name))
            st.rerun()
    show_warnings(warnings)


def _show_changes(changes: Changes) -> None:
    approval, rows = changes.approval, changes.satellite_table()
    title = _("**{name}**, approved on {day}.", name=plain(approval.name), day=approval.approved_on)
    say(sentences(title, plain(changes.of_the_dates)))
    dates, figures = st.columns(2, gap="medium")
    with dates:
        show_results(rows, rows[0], MOST_ROWS)
        download_table(rows, "changes.csv")
    with figures:
        show_results(changes.figure_table(), ["figure", "as_approved", "at_present", "change"])
        say(plain(changes.of_the_chance))
        if changes.has_a_moved_chance:
            st.altair_chart(steps_chart(changes.steps))
            note(_("The steps are in percentage points. Each is planned anew."))


def _choose_among(approvals: dict[str, Approval]) -> None:
    labels = {key: f"{each.name} · {each.approved_on} · {key[:6]}" for key, each in approvals.items()}
    labels[""] = _("None")
    chosen, key = st.query_params.get("approved", ""), "approved_plan"
    st.session_state[key] = chosen if chosen in labels else ""
    if approvals:
        st.selectbox(
            _("Compare with"),
            labels,
            format_func=labels.__getitem__,
            key=key,
            on_change=lambda: compare_with(st.session_state[key]),
            placeholder="",
            width=520,
        )


def _fits(approval: Approval, scenario: Scenario) -> bool:
    try:
        refuse_another_constellation(approval, scenario)
    except InputError:
        return False
    return True
