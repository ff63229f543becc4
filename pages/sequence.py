"""What do we launch, in what order, and why that launch?"""

import streamlit as st

from core.advice import headline, reasons
from core.charts import network_size_chart, sequence_chart, timeline_chart
from core.planning import RECOMMENDED
from core.programme import calendar_of
from core.subnetwork import solver_name
from pages.parts.sequence.briefing import ask_for_briefing, offer_briefing
from pages.parts.sequence.headline import show_key_figures
from pages.parts.sequence.overrun import overrun_controls, show_constraint_cost
from pages.parts.sequence.view import choose_plan, show_search_counts, show_sequence_table
from pages.parts.sequence.why import show_why
from pages.shell import results
from pages.shell.decisions import show_decisions, show_scorecards
from pages.shell.frame import download_table, link_to, open_page
from pages.shell.text import MARKDOWN, NO_DATES

scenario = open_page("Sequence")
plan = results.recommended(scenario)
verdict = results.verdict(plan)
baselines = {each.name: each.plan for each in verdict.baselines if each.is_legal}

st.markdown(f"**{headline(plan, MARKDOWN)}** {reasons(verdict, MARKDOWN)}")
with st.container(horizontal=True, vertical_alignment="center"):
    download_table(plan.table(), "sequence.csv", "Download the sequence (CSV)")
    wants_briefing = ask_for_briefing()
    link_to("library", "Keep it in the Library", "bookmark_add")
briefing = st.container()
st.altair_chart(sequence_chart(plan))
offers = st.container()
with st.container():
    if plan.gap is not None:
        st.caption(f"This sequence was searched as a whole. {plan.describe_gap()}")
    show_key_figures(plan)
with st.container(horizontal=True, vertical_alignment="bottom"):
    choose_plan(plan)
    overrun_controls(plan)
with st.container():
    show_constraint_cost(plan)

titles = ["Launches", "Ageing", f"Why this launch, and check with {solver_name()}", "How the search went"]
launches, ageing, why, search = st.tabs(titles)
with launches:
    st.altair_chart(network_size_chart({RECOMMENDED: plan} | baselines))
    show_sequence_table(plan)
with ageing:
    if all(each.worst_overrun_days is None for each in plan.rounds):
        st.info(NO_DATES)
    else:
        st.altair_chart(timeline_chart(plan))
        st.caption(calendar_of(scenario).source)
with search:
    show_search_counts(plan)
with why:
    show_why(plan)

# Last, so that the rest of the page does not wait for them.
with briefing:
    offer_briefing(scenario, is_asked=wants_briefing)
with offers:
    advice = results.advise(verdict)
    show_decisions(advice)
    show_scorecards(advice.scorecards)
