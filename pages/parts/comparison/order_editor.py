"""The planner's own order: typed into a table, or uploaded."""

import pandas as pd
import streamlit as st

from core import Scenario
from core.base import listed
from core.formats import order_from_table, sequence_table, split_launch
from core.planning import OWN, RECOMMENDED
from core.programme import Order, checked_order, with_order
from pages.shell.address import address_with, change_at_once, go_to, refusals_shown, widget_key
from pages.shell.corrections import review_table
from pages.shell.drafts import Draft
from pages.shell.orders import ShownOrder, order_in_address


def offer_to_adopt(order: Order) -> None:
    def adopt() -> None:
        outcome = "Your order is now the plan, on every page. To go back, choose another plan on Sequence."
        change_at_once(lambda now: with_order(now, order), outcome)
        if "refusal" not in st.session_state:
            del st.query_params["order"]

    meaning = "Fixes its launches. If it stops early, the rest is planned for you."
    st.button("Adopt your order as the plan", type="primary", help=meaning, on_click=adopt)


def edit_own_order(scenario: Scenario, orders: dict[str, ShownOrder]) -> None:
    refusals = st.container()
    typing, uploading = st.columns(2, gap="large")
    start = typing.selectbox("Start from", orders, index=list(orders).index(OWN if OWN in orders else RECOMMENDED))
    launches = [scenario.names(launch) for launch in orders[start].order]
    draft = Draft("your own order", "comparison", tuple(launches))
    with typing:
        st.caption("One launch a row, in order, such as M1 + M2. Empty the last rows for a partial order.")
        table = draft.table("launches", pd.DataFrame({"Launch": launches}), num_rows="dynamic", height=320)
        typed = draft.apply_button("Compare this order", is_changed=list(table["Launch"]) != launches)
    with uploading:
        label = "Or upload a sequence (the CSV from the Sequence page, or a workbook)"
        upload = st.file_uploader(label, key=widget_key("sequence"))
    with refusals, refusals_shown():
        if typed:
            cells = enumerate(table["Launch"].fillna(""), start=1)
            order = checked_order(
                scenario, ((f"Launch {n}", split_launch(cell, scenario)) for n, cell in cells if cell.strip())
            )
        elif upload:
            with uploading:
                guess = sequence_table(upload.getvalue(), upload.name)
                if not (reading := review_table(guess, lambda each: order_from_table(each, scenario)).reading):
                    return
                order = reading.order
                st.text(listed([scenario.names(launch) for launch in order], 30, "; "))
                if not st.button("Compare this file", type="primary"):
                    return
        else:
            return
        address = address_with(order=order_in_address(scenario, order))
        go_to(address, "Your order is now part of the comparison." if order else "Your order is removed.")
        draft.finish()
