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
from core.charts import steps_chart
from core.options import Option
from pages.shell import results
from pages.shell.address import current_name, current_scenario, widget_key
from pages.shell.approved import compare_with, remember
from pages.shell.frame import download_file, download_table, note, say, show_warnings
from pages.shell.inputs import ask_for_file, date_input
from pages.shell.notices import refusals_shown
from pages.shell.tables import show_results
from pages.shell.text import plain

TAB_TITLE = "Against the approved plan"
MEANING = "An approval stores this order, its dates and its figures. Every later change is then shown against them."
MOST_ROWS = 10


def offer_approval(ours: Option) -> None:
    if st.button("Approve", icon=":material/approval:", help=MEANING):
        _ask(ours)


@st.dialog("Approve this plan", width="medium")
def _ask(ours: Option) -> None:
    say(f"**{plain(headline(ours.plan))}** {MEANING} Plans that were approved earlier are kept.")
    if findings := [each.fact for each in safety_findings(ours)]:
        advice = "To approve the recommended change instead, close this and adopt that first."
        st.warning(plain(" ".join(["This plan is not safe.", *findings, advice])))
    with st.form("approval", border=False):
        with st.container(horizontal=True):
            name = st.text_input("Name", current_name(ours.scenario), max_chars=200)
            day = date_input("Approved on", results.today(), width=150)
        if not st.form_submit_button("Approve this plan", type="primary"):
            return
    with refusals_shown():
        if not name.strip():
            raise InputError("Please give the approved plan a name.")
        approval = approval_of(ours, name, day.read() or results.today())
        compare_with(keep_approval(approval), f"Approved: {approval.name}.")
        remember("approved", approval.approved_on, approval.name)
        st.rerun()


def tell_changes(changes: Changes, slot: DeltaGenerator) -> None:
    slot.markdown(f":violet[**{TAB_TITLE}:**] {plain(changes.in_short)}")


def explained(approval: Approval, ours: Option) -> Changes:
    """With the steps, which take up to three more plans."""
    return Changes(approval, ours, steps_since(approval, ours, results.planned))


def show_approvals(scenario: Scenario, changes: Changes | None) -> None:
    if changes:
        _show_changes(changes)
    else:
        say("No approved plan is chosen. Press *Approve* above the chart, or choose or upload an earlier one.")
    approvals, warnings = kept_approvals()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _choose_among({key: each for key, each in approvals.items() if _fits(each, scenario)})
        if changes:
            download_file("Download the approved plan", changes.approval.json_bytes(), "approved.json")
    if upload := ask_for_file("Or upload an approved plan", key=widget_key("approved_file"), width=520):
        with refusals_shown(of_a_file=True):
            approval = parse_approval(upload.getvalue(), upload.name)
            refuse_another_constellation(approval, current_scenario())
            compare_with(keep_approval(approval), f"Now comparing with: {approval.name}.")
            st.rerun()
    show_warnings(warnings)


def _show_changes(changes: Changes) -> None:
    approval, rows = changes.approval, changes.satellite_table()
    say(f"**{plain(approval.name)}**, approved on {approval.approved_on}. {plain(changes.of_the_dates)}")
    dates, figures = st.columns(2, gap="medium")
    with dates:
        show_results(rows, rows[0], MOST_ROWS)
        download_table(rows, "changes.csv")
    with figures:
        show_results(changes.figure_table(), ["figure", "as_approved", "at_present", "change"])
        say(plain(changes.of_the_chance))
        if changes.has_a_moved_chance:
            st.altair_chart(steps_chart(changes.steps))
            note("The steps are in percentage points. Each is planned anew.")


def _choose_among(approvals: dict[str, Approval]) -> None:
    labels = {key: f"{each.name} · {each.approved_on} · {key[:6]}" for key, each in approvals.items()} | {"": "None"}
    chosen, key = st.query_params.get("approved", ""), "approved_plan"
    st.session_state[key] = chosen if chosen in labels else ""
    if approvals:
        st.selectbox(
            "Compare with",
            labels,
            format_func=labels.__getitem__,
            key=key,
            on_change=lambda: compare_with(st.session_state[key]),
            width=520,
        )


def _fits(approval: Approval, scenario: Scenario) -> bool:
    try:
        refuse_another_constellation(approval, scenario)
    except InputError:
        return False
    return True
