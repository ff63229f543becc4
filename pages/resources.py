"""How well are feeder links, laser terminals and stations used?"""

import streamlit as st

from pages.parts.resources.steadiness import show_both_topologies, show_timeline
from pages.parts.resources.use import resource_summary, show_use
from pages.shell import results
from pages.shell.frame import open_page, show_warnings
from pages.shell.orders import available_orders, choose_order, waiver_switch

scenario = open_page("Resources")
answer = st.container()
orders = available_orders(scenario)
with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    name = choose_order("Launch order", orders)
    waiver_switch(orders)
evaluation = results.laser_evaluation(*orders[name])
with answer:
    st.markdown(resource_summary(evaluation))
    show_warnings(evaluation.warnings)

use, steadiness, timeline = st.tabs(["Use", "Re-pointing", "One satellite's terminals"])
with use:
    show_use(evaluation)
with timeline:
    show_timeline(orders[name])
with steadiness:  # Last, since it takes longest.
    show_both_topologies(orders[name], evaluation)
