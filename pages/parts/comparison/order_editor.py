"""The planner's own order: typed into a table, or uploaded."""

import pandas as pd
import streamlit as st

from core import Scenario
from core.formats import parse_sequence, split_launch
from core.planning import OWN, RECOMMENDED
from core.programme import checked_order
from pages.shell.address import announce, refusals_shown
from pages.shell.orders import ShownOrder, keep_own_order


def edit_own_order(scenario: Scenario, orders: dict[str, ShownOrder]) -> None:
    typing, uploading = st.columns(2, gap="large")
    start = typing.selectbox("Start from", orders, index=list(orders).index(OWN if OWN in orders else RECOMMENDED))
    launches = [scenario.names(launch) for launch in orders[start].order]
    with typing.form("own_order", border=False):
        st.caption("One launch a row, in order, such as M1 + M2. Empty the last rows for a partial order.")
        table = st.data_editor(pd.DataFrame({"Launch": launches}), num_rows="dynamic", hide_index=True, height=320)
        typed = st.form_submit_button("Use this order", type="primary")
    with uploading.form("uploaded_order", border=False):
        upload = st.file_uploader("Or upload a sequence (the CSV from the Sequence page, or a workbook)")
        uploaded = st.form_submit_button("Use this file")
    with refusals_shown():
        if typed:
            cells = enumerate(table["Launch"].fillna(""), start=1)
            order = checked_order(
                scenario, ((f"Row {n}", split_launch(cell, scenario)) for n, cell in cells if cell.strip())
            )
            notes: tuple[str, ...] = ()
        elif uploaded and upload:
            order, notes = parse_sequence(upload.getvalue(), upload.name, scenario)
        else:
            return
        keep_own_order(scenario, order)
        announce("Your order is now part of the comparison." if order else "Your order is removed.", notes)
        st.rerun()
