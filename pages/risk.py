"""What does this order risk when satellites and launches fail?"""

import streamlit as st

from core.planning import NamedOrder
from core.programme import calendar_of
from core.risk import HOW_TO_DATE
from pages.parts.risk.assumptions import edit_assumptions
from pages.parts.risk.futures import cases_for, offer_deadline, run_counts, show_futures
from pages.parts.risk.losses import show_service, show_single_losses
from pages.shell import results
from pages.shell.frame import link_to, open_page
from pages.shell.orders import available_orders

scenario = open_page("Risk")
answer, progress = st.empty(), st.container()
orders, has_calendar = available_orders(scenario), bool(calendar_of(scenario).dates)
with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    name = st.selectbox("Launch order", orders, width=240)
    order = NamedOrder(name, orders[name].order)
    first_runs, full_runs = run_counts(scenario, len(order.launches))
    runs = st.number_input("Futures to simulate", 2, None, full_runs, 500, width=180, disabled=not has_calendar)

titles = ["Over the years", "Single losses", "Navigation", "Assumptions"]
futures, losses, service, assumptions = st.tabs(titles, default=titles[not has_calendar])
with assumptions:  # First, so that they can be edited whatever becomes of the work below.
    edit_assumptions(scenario)

details = futures.empty()
if not has_calendar:
    with answer.container():
        st.info(f"Without dates, only single losses and their effect on users can be shown. {HOW_TO_DATE}")
        link_to("scenario", "Set one on the Scenario page, under Programme")
    details.info(HOW_TO_DATE)
elif runs > first_runs and not all(
    results.simulate.is_ready(scenario, *each, runs) for each in cases_for(scenario, order).values()
):
    with progress:
        show_futures(scenario, order, first_runs, answer, details)

with losses:
    show_single_losses(scenario, order)
with service:
    show_service(scenario)

if has_calendar:
    with progress:
        simulation = show_futures(scenario, order, runs, answer, details)
    with futures:
        offer_deadline(scenario, simulation)
