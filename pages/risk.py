"""What can go wrong?"""

import streamlit as st

from core.base import _, sentences, translated
from core.planning import NamedOrder
from core.programme import calendar_of
from core.reliability import HOW_TO_DATE
from pages.parts.risk.assumptions import edit_assumptions
from pages.parts.risk.futures import show_answer, show_futures, show_remedies
from pages.parts.risk.losses import show_service, show_single_losses
from pages.shell.address import address_with
from pages.shell.frame import lazy_tabs, lead, link_to, open_page
from pages.shell.orders import available_orders, choose_order

if st.query_params.get("tab") == "how-late-can-we-start":  # Old bookmarks have it.
    st.switch_page("pages/options.py", query_params=address_with(tab=""))
scenario = open_page("risk")
answer = st.container()
orders = available_orders(scenario, may_waive=False)
has_calendar = bool(calendar_of(scenario).dates)
name = choose_order(_("Launch order"), orders)
rules, order = orders[name].scenario, NamedOrder(name, orders[name].order)
has_future = len(order.launches) > len(scenario.programme.launched)
with answer:
    if has_calendar:
        simulation = show_answer(rules, order)
    else:
        grounds = sentences(_("Without dates, only single losses can be shown."), HOW_TO_DATE)
        lead(_("The chance of too few is unknown."), grounds)
        link_to("sequence", _("Set the dates on the Sequence page"))

titles = {
    "over-the-years": _("Over the years"),
    "single-losses": _("Single losses"),
    "navigation": _("Navigation"),
    "assumptions": _("Assumptions"),
}
first_open = "over-the-years" if has_calendar else "single-losses"
futures, losses, service, assumptions = lazy_tabs(titles, "risk_tab", first_open)
if assumptions.open:
    with assumptions:
        edit_assumptions(scenario)
if not (has_calendar and has_future):
    futures.info(_("No launch of this order is left to fly.") if has_calendar else translated(HOW_TO_DATE))
elif futures.open:
    with futures:
        show_futures(rules, order, simulation, answer)
else:
    with answer:
        show_remedies(rules, simulation)
if losses.open:
    with losses:
        show_single_losses(rules, order)
if service.open:
    with service:
        show_service(scenario)
