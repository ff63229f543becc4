"""How does the plan differ from another order?"""

import streamlit as st

from core.advice import IN_A_SENTENCE, describe_against
from core.charts import network_size_chart
from core.planning import OWN, RECOMMENDED
from core.studies import collect_warnings
from pages.parts.comparison import view
from pages.parts.comparison.order_editor import edit_own_order
from pages.shell import results
from pages.shell.frame import lazy_tabs, open_page, show_warnings
from pages.shell.orders import NO_BASELINE, available_orders
from pages.shell.text import MARKDOWN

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
        view.waiver_switch()

with answer:
    plans = {RECOMMENDED: results.recommended(scenario)} | {name: results.score_order(*orders[name]) for name in chosen}
    for name in chosen:
        ours, theirs = (results.scorecard(each, plans[each]) for each in (RECOMMENDED, name))
        st.markdown(describe_against(ours, theirs, IN_A_SENTENCE.get(name, "your order"), MARKDOWN))
    if "Historical" not in orders:
        st.info(NO_BASELINE + ("" if others else " You can compare with an order of your own."))
    if others and not chosen:
        st.info("Choose an order to compare with.")
    show_warnings(collect_warnings({name: each.score_notes for name, each in plans.items()}))

titles = ["Laser network", "Ageing", "Every metric", "Microwave relay", "Your own order"]
first_open = "Laser network" if others else "Your own order"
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
