"""How well are feeder links, laser terminals and stations used?"""

import streamlit as st

from core.base import _, message_in
from pages.parts.resources.steadiness import show_both_topologies, show_timeline
from pages.parts.resources.use import resource_summary, show_use
from pages.shell import results
from pages.shell.frame import lazy_tabs, lead, open_page, show_warnings
from pages.shell.orders import available_orders, choose_order
from pages.shell.text import FEEDER_HELP

scenario = open_page("resources")
answer = st.container()
orders = available_orders(scenario)
name = choose_order(_("Launch order"), orders)
evaluation = results.laser_evaluation(*orders[name])
with answer:
    lead(*resource_summary(evaluation), FEEDER_HELP)
    show_warnings(
        note
        for note in evaluation.warnings
        if note in evaluation.plan.score_notes or note not in evaluation.plan.warnings
    )

use, steadiness, timeline = lazy_tabs(
    {
        "use": message_in("of resources", "Use"),
        "re-pointing": _("Re-pointing"),
        "one-satellite-s-terminals": _("One satellite's terminals"),
    },
    "resources_tab",
)
if use.open:
    with use:
        show_use(evaluation)
if steadiness.open:
    with steadiness:
        show_both_topologies(orders[name], evaluation)
if timeline.open:
    with timeline:
        show_timeline(orders[name])
