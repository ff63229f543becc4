"""The order: as a chart, as a list for narrow screens, and as a table."""

from html import escape
from typing import Any

import altair as alt
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Plan
from core.advice import Scorecard
from core.charts import CLICKED, Moving, sequence_chart
from core.planning import Round
from pages.shell.frame import link_to, table_height_px
from pages.shell.text import OVERRUN_HELP

from .changes import Change
from .moving import offer_dates, take_click

TABLE_PX = 320


def show_order(card: Scorecard, change: Change | None, moving: Moving | None) -> DeltaGenerator:
    """Gives the place in which to wait for the costs of a move."""
    plan, moved = card.plan, change.moved if change else frozenset()
    with st.container(key="wide_only"):
        _show_chart(plan, sequence_chart(card, moved, moving), moving)
    progress = st.container()
    with st.container(gap="xsmall"):
        if moving:
            offer_dates(plan, moving)
    with st.container(key="narrow_only"):
        items = "".join(_list_item(plan, each, moved) for each in plan.rounds)
        st.html(f'<ol style="columns: 17rem; margin: 0.5rem 0">{items}</ol>')
    return progress


def _show_chart(plan: Plan, chart: alt.LayerChart, moving: Moving | None) -> None:
    if not moving:
        st.altair_chart(chart)
        return

    def on_click() -> None:
        point: dict[str, Any] = next(iter(st.session_state["order_chart"].selection.get(CLICKED, ())), {})
        take_click(plan, moving, point.get("role"), point.get("launch"))

    st.altair_chart(chart, key="order_chart", on_select=on_click)


def show_launches(plan: Plan) -> None:
    number = st.column_config.NumberColumn
    columns: dict[str, Any] = {
        "round": "Round",
        "launch_date": st.column_config.DateColumn("Date", format="YYYY-MM-DD"),
        "satellites": "Replaces",
        "flown": "Flown",
        "laser_satellites": number("New so far", help="New satellites launched."),
        "mean_subnetwork_size": number(
            "On network", format="%.2f", help="Of those, how many are joined to the ground, on average."
        ),
        "worst_overrun_days": number("Days past life", help=OVERRUN_HELP),
        "moved_by": "Later because of",
    }
    table = plan.table()
    shown = [name for name in columns if any(row[name] is not None and row[name] is not False for row in table)]
    height_px = min(table_height_px(len(table)), TABLE_PX)
    st.dataframe(table, hide_index=True, height=height_px, placeholder="", column_order=shown, column_config=columns)
    link_to("comparison", "Type or upload an order of your own", tab="your-own-order")


def _list_item(plan: Plan, launch: Round, moved: frozenset[int]) -> str:
    health = dict.fromkeys(plan.scenario.degraded, " (degraded)") | dict.fromkeys(plan.scenario.failed, " (failed)")
    names = " + ".join(
        satellite.name + ("" if launch.is_flown else health.get(index, ""))
        for index, satellite in zip(launch.launch, launch.satellites, strict=True)
    )
    mark = look = ""
    if launch.is_flown:
        mark, look = ", flown", ' style="opacity: 0.55"'
    elif moved & set(launch.launch):
        mark = ", moved"
    return f"<li{look}>{launch.launch_date or ''} <b>{escape(names)}</b>{mark}</li>"
