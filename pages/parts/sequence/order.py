"""The order: as a chart, as a list for narrow screens, and as a table."""

from collections.abc import Sequence
from html import escape
from typing import Any

import altair as alt
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Approval, Plan
from core.advice import describe_slack
from core.base import _, message, translated
from core.charts import CLICKED, Moving, sequence_chart
from core.options import SLACK_COLUMNS, Difference, Option, Slack, with_slack
from core.planning import Round
from core.programme import standing_of
from pages.shell.frame import link_to, say
from pages.shell.tables import show_results
from pages.shell.text import plain

from .moving import offer_dates, take_click

MOST_ROWS = 8


def show_order(
    ours: Option, change: Difference | None, moving: Moving | None, slack: Sequence[Slack], approval: Approval | None
) -> DeltaGenerator:
    """Gives the place in which to wait for the costs of a move."""
    plan, moved = ours.plan, change.moved if change else frozenset()
    with st.container(key="wide_only"):
        chart = sequence_chart(
            ours, moved, moving, slack=slack, approved_dates=approval.launch_dates if approval else {}
        )
        _show_chart(plan, chart, moving)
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


def show_launches(plan: Plan, slack: Sequence[Slack]) -> None:
    if slack:
        say(plain(describe_slack(slack, standing_of(plan.scenario).as_of)))
    rows = with_slack(plan, slack)
    service = ["service_date"] if plan.scenario.programme.commissioning_days else []
    launch = ("round", "satellites", "launch_date", *service, "flown", *SLACK_COLUMNS)
    show_results(rows, [*launch, "mean_subnetwork_size", "worst_overrun_days", "moved_by"], MOST_ROWS)
    link_to("comparison", _("Type or upload an order of your own"), tab="your-own-order")


def _list_item(plan: Plan, launch: Round, moved: frozenset[int]) -> str:
    health = dict.fromkeys(plan.scenario.degraded, message("{name} (degraded)"))
    health |= dict.fromkeys(plan.scenario.failed, message("{name} (failed)"))
    names = " + ".join(
        translated(health[index].format(name=satellite.name))
        if index in health and not launch.is_flown
        else satellite.name
        for index, satellite in zip(launch.launch, launch.satellites, strict=True)
    )
    item, look = f"<b>{escape(names)}</b>", ""
    if launch.is_flown:
        item, look = _("{names}, flown", names=item), ' style="opacity: 0.55"'
    elif moved & set(launch.launch):
        item = _("{names}, moved", names=item)
    return f"<li{look}>{launch.launch_date or ''} {item}</li>"
