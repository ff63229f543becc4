"""How well are feeder links, laser terminals and stations used?"""

import streamlit as st

from core import charts
from pages.parts.resources.summary import resource_summary
from pages.shell import results
from pages.shell.frame import download_table, open_page, show_warnings
from pages.shell.orders import available_orders, waiver_switch

scenario = open_page("Resources")
answer = st.container()
orders = available_orders(scenario)
with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    name = st.selectbox("Launch order", orders, width=240)
    waiver_switch(orders)
evaluation = results.laser_evaluation(*orders[name])
table = evaluation.laser_table()
with answer:
    st.markdown(resource_summary(evaluation))
    show_warnings(evaluation.warnings)

left, right = st.columns(2, gap="medium")
left.subheader("Feeder links", anchor=False)
left.altair_chart(charts.feeder_link_chart(table))
left.caption("High-rate links to the ground. Where fewer are available than asked, some lasers stay outside.")
right.subheader("Laser terminals", anchor=False)
right.altair_chart(charts.terminal_chart(table))
right.caption("Over all laser satellites launched. One that is outside the network uses none.")

if evaluation.plan.first_connected_round:
    left, right = st.columns(2, gap="medium")
    left.subheader("Laser delay", anchor=False)
    left.altair_chart(charts.delay_chart(table))
    left.caption("Light time along the shortest path to a station. Rounds without a network have no value.")
    right.subheader("Station load", anchor=False)
    right.altair_chart(charts.station_load_chart(evaluation))
    right.caption(
        "The network takes the fewest and shortest feeder links that suffice. "
        f"At most the {charts.MOST_CHARTED_STATIONS} busiest stations are shown."
    )
else:
    st.info("Laser delay and station load have no values, because no network reaches the ground.")

st.subheader("Ground visibility", anchor=False)
in_view = results.ground_visibility(scenario)
never = sum(row["ground_visible_states"] == 0 for row in in_view)
st.altair_chart(charts.ground_visibility_chart(in_view))
st.caption(
    f"The {scenario.time.laser_state_s / 60:g}-minute states throughout which some station sees the satellite. "
    "Satellites that are nearly always in view make the best feeders."
    + (f" {never} of them have no bar, because no station sees them that long." if never else "")
)
with st.container(horizontal=True):
    download_table(table, "resources.csv", "Download the resources (CSV)")
    download_table(evaluation.station_table(), "station-load.csv", "Station load (CSV)")
    download_table(in_view, "ground-visibility.csv", "Ground visibility (CSV)")
