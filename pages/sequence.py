"""What do we launch, and when?"""

import streamlit as st

from core.advice import describe_date_rules, headline
from core.approval import Changes
from core.base import _
from pages.parts.sequence import answer, approval, controls, decisions, limits, moving, order
from pages.parts.sequence.briefing import ask_for_briefing, offer_briefing
from pages.parts.sequence.dates_form import offer_dates_and_limits
from pages.parts.sequence.proof import show_proof
from pages.parts.sequence.record import offer_record, tell_what_happened
from pages.parts.sequence.why import show_firmness, show_why
from pages.shell import results
from pages.shell.address import open_questions
from pages.shell.approved import usable_approval
from pages.shell.frame import download_table, lazy_tabs, note, open_page, show_warnings
from pages.shell.notices import refusals_shown
from pages.shell.text import MARKDOWN, unbroken

scenario = open_page("sequence")
with st.container(gap="xsmall"):
    top, why, cards = st.container(gap="xxsmall"), st.container(key="why"), st.container(gap="xsmall")
    decision_slot = st.container(key="decisions", gap="xxsmall")
    tool_row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    picture = st.container(gap="xsmall")

# The controls come first, so that they are there even if the plan is slow, stopped or refused.
with tool_row, refusals_shown():
    record_slot = st.container(width="content")
    offer_dates_and_limits(scenario)
    launch_slot = st.container(width="content")
    approve_slot = st.container(width="content")
    more_slot = controls.offer_more(scenario)
    limits.show_limits(scenario)

with top:
    header_row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    ours = results.planned(scenario)
    plan, change = ours.plan, answer.change_since_last_shown(ours)
with header_row:
    st.header(unbroken(headline(plan, MARKDOWN)), anchor=False, width="content")
    proof_slot = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")
    download_table(plan.table(), "sequence.csv", _("Download CSV"))
    wants_briefing = ask_for_briefing()

questions, today = open_questions(scenario), results.today()
with results.advise.begun(ours, questions, today=today), moving.costs_under_way(plan) as shown_moves:
    with why:
        why_slot = answer.show_why_next(plan, change)
    with cards:
        answer.show_cards(ours, change)
        approved = usable_approval(scenario)
        if approved:
            approved_slot = st.container(key="approved").empty()
            approval.tell_changes(Changes(approved, ours), approved_slot)
        tell_what_happened(change)
    with approve_slot:
        approval.offer_approval(ours)
    with record_slot:
        offer_record(plan)
    with launch_slot:
        moving.choose_launch(plan)
    if ours.forecast:
        with tool_row:
            note(describe_date_rules(scenario))
    with picture:
        slack = results.slack(scenario, ours.order, today)
        cost_slot = order.show_order(ours, change, shown_moves, slack, approved)
    with top:
        check = show_proof(plan, proof_slot, more_slot)
    with decision_slot:
        advice = results.advise(ours, questions, today=today)
        decisions.show_decisions(advice, check)
        limits.show_fixed_launches(ours)
    with cards:
        if changes := approval.explained(approved, ours) if approved else None:
            approval.tell_changes(changes, approved_slot)
            show_warnings(changes.approval.warnings)
    with more_slot:
        limits.show_cost(plan)

    titles = {
        "the-launches": _("The launches"),
        "against-the-approved-plan": _("Against the approved plan"),
        "other-plans": _("Other plans"),
    }
    if plan.gap is None:
        titles["why-each-was-chosen"] = _("Why each was chosen")
    else:
        titles["how-firm-the-next-launch-is"] = _("How firm the next launch is")
    launches, against, others, reasons = lazy_tabs(titles, "sequence_tab")
    if launches.open:
        with launches:
            order.show_launches(plan, slack)
    if against.open:
        with against:
            approval.show_approvals(scenario, changes)
    if others.open:
        with others:
            decisions.show_scorecards(ours)
    if reasons.open:
        with reasons:
            (show_why if plan.gap is None else show_firmness)(plan)
    show_warnings(advice.remarks)
    with top:
        offer_briefing(scenario, approved, is_asked=wants_briefing)
    with cost_slot:
        moving.wait_for_more_costs(plan)
answer.add_ties(plan, why_slot)
