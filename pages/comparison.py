"""How much better is the recommended order than the historical one, or the planner's own?"""

import streamlit as st

from core.charts import order_lines
from core.metrics import labelled_row, schedule_effort
from core.planning import OWN, RECOMMENDED
from pages.parts.comparison import view
from pages.parts.comparison.order_editor import edit_own_order
from pages.shell import results
from pages.shell.frame import download_table, open_page, show_warnings
from pages.shell.orders import NO_BASELINE, available_orders, waiver_switch

# In default scenarios. Past this, the first microwave schedule takes long enough to ask before starting it.
LONG_SCHEDULE = 2.5

scenario = open_page("Comparison")
answer = st.container()
orders = available_orders(scenario)
others = [name for name in orders if name != RECOMMENDED]
with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    chosen = st.pills(
        "Compare with",
        others,
        selection_mode="multi",
        format_func=lambda each: orders[each].label(each),
        default=[OWN] if OWN in others else others[:1],
    )
    if others:
        waiver_switch(orders)
    quick = schedule_effort(scenario) <= LONG_SCHEDULE
    with_microwave = quick or st.toggle("Add microwave metrics (slow the first time)")
with st.expander("Enter your own order", expanded=not others):
    edit_own_order(scenario, orders)

with answer:
    evaluations = {name: results.laser_evaluation(*orders[name]) for name in (RECOMMENDED, *chosen)}
    if with_microwave:
        evaluations = {name: results.add_microwave_metrics(each) for name, each in evaluations.items()}
    for name in chosen:
        st.markdown(view.verdict(name, evaluations[RECOMMENDED], evaluations[name]))
    if "Historical" not in orders:
        st.info(NO_BASELINE + ("" if others else " You can compare with an order of your own."))
    if others and not chosen:
        st.info("Choose an order to compare with.")
    show_warnings(warning for each in evaluations.values() for warning in each.warnings)

tables = {name: each.table() if with_microwave else each.laser_table() for name, each in evaluations.items()}
if chosen:
    view.show_differences(view.difference_table(evaluations))

st.subheader("Size of the laser network", anchor=False)
st.altair_chart(order_lines(tables, "mean_subnetwork_size", "Satellites in the laser network"))
st.subheader("How satellites reach the ground", anchor=False)
view.show_stacks(tables, "", "Satellites (mean)")
if with_microwave:
    view.show_microwave_layer(tables)
st.subheader("Ageing", anchor=False)
view.show_timelines({name: each.plan for name, each in evaluations.items()})
download_table(
    [labelled_row(row, name) for name, table in tables.items() for row in table],
    "comparison.csv",
    "Download every metric by round (CSV)",
)
