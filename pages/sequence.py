"""What do we launch, in what order, and why that launch?"""

import streamlit as st

from core.charts import HISTORICAL, OLDEST_FIRST, network_size_chart, sequence_chart, timeline_chart
from core.planning import historical_order, oldest_first_order
from core.programme import calendar_of
from pages.parts.sequence.headline import headline, offer_better_plans, show_key_figures
from pages.parts.sequence.overrun import overrun_controls, show_constraint_cost
from pages.parts.sequence.view import choose_strategy, show_search_counts, show_sequence_table
from pages.parts.sequence.why import show_why
from pages.shell import results
from pages.shell.frame import download_table, open_page, show_warnings
from pages.shell.text import NO_DATES

scenario = open_page("Sequence")
plan = results.recommended(scenario)
orders = {HISTORICAL: historical_order(scenario), OLDEST_FIRST: oldest_first_order(scenario)}
baselines = {name: results.score_order(scenario, order) for name, order in orders.items() if order}

st.markdown(headline(plan, baselines))
offers = st.container()
with st.container():
    show_warnings(plan.warnings)
    show_key_figures(plan)
with st.container(horizontal=True, vertical_alignment="bottom"):
    choose_strategy(plan)
    overrun_controls(plan)
with st.container():
    show_constraint_cost(plan)
    if plan.gap is not None:
        st.caption(f"This sequence was searched as a whole. {plan.describe_gap()}")

st.subheader("The whole sequence", anchor=False)
st.altair_chart(sequence_chart(plan))
st.caption("Each tile is a satellite to replace. Point at it for its name, slot and NORAD id.")
st.altair_chart(network_size_chart({"Recommended": plan} | baselines))
show_sequence_table(plan)
download_table(plan.table(), "sequence.csv", "Download the sequence (CSV)")

st.subheader("Ageing", anchor=False)
if plan.worst_overrun_days is None:
    st.info(NO_DATES)
else:
    st.altair_chart(timeline_chart(plan))
    st.caption(calendar_of(scenario).source)

st.subheader("Why this launch", anchor=False)
show_why(plan)

st.subheader("How the search went", anchor=False)
show_search_counts(plan)

with offers:  # Last, so that the rest of the page does not wait for these searches.
    offer_better_plans(plan)
