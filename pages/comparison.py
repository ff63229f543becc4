"""How does the plan differ from another order?"""

from dataclasses import replace

import streamlit as st

from core.base import _
from core.charts import network_size_chart
from core.planning import HISTORICAL, OWN, RECOMMENDED
from core.programme import order_is_fixed
from core.studies import collect_warnings
from pages.parts.comparison import view
from pages.parts.comparison.order_editor import edit_own_order, offer_to_adopt
from pages.shell import results
from pages.shell.frame import lazy_tabs, note, open_page, show_warnings
from pages.shell.orders import NO_BASELINE, available_orders
from pages.shell.text import labels_of

scenario = open_page("comparison")
answer = st.container()
orders = available_orders(scenario)
others = [name for name in orders if name != RECOMMENDED]
with st.container(horizontal=True, vertical_alignment="bottom", gap="medium"):
    chosen = st.pills(
        _("Compare with"),
        others,
        selection_mode="multi",
        format_func=labels_of({name: orders[name].label(name) for name in others}),
        key=f"compare_with_{'_'.join(others)}",
        default=[OWN] if OWN in others else others[:1],
    )
    if others:
        with st.popover(_("For readers of the paper"), key="for_readers", type="tertiary"):
            view.waiver_switch()
    if OWN in orders:
        offer_to_adopt(orders[OWN].order)

with answer:
    ours, rivals = (
        replace(results.planned(scenario), name=RECOMMENDED),
        [results.kept(*orders[name], name) for name in chosen],
    )
    plans = {each.name: each.plan for each in (ours, *rivals)}
    view.show_verdicts(ours, rivals)
    if order_is_fixed(scenario):
        note(_("This plan is your own order. To get ours back, free the fixed launches on Sequence."))
    if HISTORICAL not in orders:
        note(NO_BASELINE)
    show_warnings(collect_warnings({name: each.score_notes for name, each in plans.items()}))

titles = {
    "laser-network": _("Laser network"),
    "ageing": _("Ageing"),
    "every-metric": _("Every metric"),
    "microwave-relay": _("Microwave relay"),
    "your-own-order": _("Your own order"),
}
first_open = "laser-network" if others else "your-own-order"
network, ageing, metrics, microwave, own = lazy_tabs(titles, "comparison_tab", first_open)
with own:  # Always there, so that an upload outlasts a look at another tab.
    edit_own_order(scenario, orders)
if network.open:
    with network:
        st.altair_chart(network_size_chart(plans))
        view.show_side_by_side(plans)
if ageing.open:
    with ageing:
        view.show_timelines(plans)
for tab, show in ((metrics, view.show_metrics), (microwave, view.show_microwave_layer)):
    if tab.open:
        with tab:
            show(view.evaluations_of({name: orders[name] for name in plans}))
