"""The planner's own order: typed into a table, or uploaded."""

import pandas as pd
import streamlit as st

from core import Scenario
from core.base import _, listed, message, message_in, translated
from core.formats import Mapped, own_order_from_table, sequence_table, split_launch
from core.planning import OWN, RECOMMENDED
from core.programme import Order, checked_order, with_order, with_own_dates
from pages.shell.address import address_with, widget_key
from pages.shell.changing import change_at_once, switch_to
from pages.shell.clicks import pressed
from pages.shell.corrections import review_table
from pages.shell.drafts import Draft
from pages.shell.history import go_to
from pages.shell.inputs import ask_for_file
from pages.shell.notices import refusals_shown
from pages.shell.orders import ShownOrder, order_in_address
from pages.shell.text import labels_of


def offer_to_adopt(order: Order) -> None:
    outcome = message("Your order is now the plan, on every page. To go back, free the fixed launches on Sequence.")
    meaning = _("Fixes its launches. If it stops early, the rest is planned for you.")
    st.button(
        _("Adopt your order as the plan"),
        type="primary",
        help=meaning,
        on_click=lambda: change_at_once(lambda now: with_order(now, order), outcome, parameters={"order": ""}),
    )


def edit_own_order(scenario: Scenario, orders: dict[str, ShownOrder]) -> None:
    refusals = st.container()
    typing, uploading = st.columns(2, gap="large")
    start = typing.selectbox(
        _("Start from"),
        orders,
        index=list(orders).index(OWN if OWN in orders else RECOMMENDED),
        format_func=labels_of({name: name for name in orders}),
        key=f"start_from_{'_'.join(orders)}",
        placeholder="",
    )
    launches = [scenario.names(launch) for launch in orders[start].order]
    draft = Draft("your own order", "comparison", tuple(launches))
    with typing:
        st.caption(_("One launch a row, in order, such as M1 + M2. Empty the last rows for a partial order."))
        headings = {"Launch": translated(message_in("its satellites", "Launch"))}
        table = draft.table(
            "launches", pd.DataFrame({"Launch": launches}), num_rows="dynamic", height=320, column_config=headings
        )
        typed = draft.apply_button(_("Compare this order"), is_changed=list(table["Launch"]) != launches)
    with uploading:
        label = _("Or upload a sequence (the CSV from the Sequence page, or a workbook)")
        upload = ask_for_file(label, key=widget_key("sequence"))
    with refusals, refusals_shown(of_a_file=not typed):
        if typed:
            cells = enumerate(table["Launch"].fillna(""), start=1)
            launches_typed = (
                (message("Launch {number}", number=n), split_launch(cell, scenario))
                for n, cell in cells
                if cell.strip()
            )
            _compare(scenario, checked_order(scenario, launches_typed))
            draft.finish()
        if upload:
            with uploading:
                _offer_file(scenario, sequence_table(upload.getvalue(), upload.name))


def _offer_file(scenario: Scenario, guess: Mapped) -> None:
    if not (reading := review_table(guess, lambda each: own_order_from_table(each, scenario)).reading):
        return
    st.text(translated(listed([scenario.names(launch) for launch in reading.order], 30, "; ")))
    with st.container(horizontal=True):
        if pressed(_("Compare this file"), widget_key("compare_file"), type="primary"):
            _compare(scenario, reading.order)
            st.rerun()
        meaning = _("Changes the scenario's calendar, for every order. Then it compares this file's order.")
        if reading.other_dates and pressed(_("Take its dates as the calendar"), widget_key("dates"), help=meaning):
            dated, notes = with_own_dates(scenario, reading.other_dates)
            outcome = message("The file's dates are now the calendar, and its order is part of the comparison.")
            switch_to(dated, outcome, notes, parameters={"order": order_in_address(scenario, reading.order)})


def _compare(scenario: Scenario, order: Order) -> None:
    address = address_with(order=order_in_address(scenario, order))
    go_to(address, message("Your order is now part of the comparison.") if order else message("Your order is removed."))
