"""What do we launch, and when?"""

import streamlit as st

from core.advice import headline, reasons
from pages.parts.sequence import controls, decisions, limits, order
from pages.parts.sequence.briefing import ask_for_briefing, offer_briefing
from pages.parts.sequence.firmness import show_firmness
from pages.parts.sequence.record import offer_record, tell_what_changed
from pages.parts.sequence.why import show_why
from pages.shell import results
from pages.shell.address import refusals_shown
from pages.shell.frame import download_table, lazy_tabs, open_page
from pages.shell.text import MARKDOWN

scenario = open_page("Sequence", has_heading=False)
with st.container(gap="xsmall"):
    top, case, cards, check_slot = st.container(gap="xsmall"), st.container(), st.container(), st.container()
    control_row = st.container(horizontal=True, vertical_alignment="bottom")
    picture = st.container(gap=None)
    limit_row = st.container(horizontal=True, vertical_alignment="center", gap="xsmall")

# The controls come first, so that they are there even if the plan is slow, stopped or refused.
with control_row, refusals_shown():
    controls.choose_plan(scenario)
    controls.choose_calendar(scenario)
with limit_row, refusals_shown():
    limits.show_limits(scenario)

with top:
    plan = results.recommended(scenario)
    moves = order.moves_since_last_shown(plan)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.header(headline(plan, MARKDOWN), anchor=False)
        download_table(plan.table(), "sequence.csv", "Download CSV")
        wants_briefing = ask_for_briefing()
    tell_what_changed(plan, moves)
with results.verdict.begun(plan):
    with control_row:
        offer_record(plan)
    with limit_row:
        decisions.offer_proof(plan)
    with picture:
        order.show_order(plan, moves)
    with case:
        verdict = results.verdict(plan)
        st.markdown(reasons(verdict, MARKDOWN))
with cards:
    check = decisions.show_cards(verdict, check_slot)

advice_slot = st.container()
why_title, show_reasons = (
    ("Why each was chosen", show_why) if plan.gap is None else ("How firm the next launch is", show_firmness)
)
launches, why = lazy_tabs(["The launches", why_title], "sequence_tab")
if launches.open:
    with launches:
        order.show_launches(plan)
if why.open:
    with why:
        show_reasons(plan)
with advice_slot:
    advice = results.advise(verdict, today=results.today())
    decisions.show_decisions(advice, check)
    decisions.show_scorecards(advice)
with limit_row:
    limits.show_cost(plan)
with top:
    offer_briefing(scenario, is_asked=wants_briefing)
