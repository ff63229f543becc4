"""The order: as a chart, as a list for narrow screens, and as a table."""

from html import escape
from typing import Any, NamedTuple

import streamlit as st

from core import Plan
from core.charts import sequence_chart
from core.planning import Round
from pages.shell.frame import table_height_px
from pages.shell.text import EMPTY_SLOTS_HELP, OVERRUN_HELP, YEARS_HELP

TABLE_PX = 320


class Moves(NamedTuple):
    """Against the plan that was shown before the last change."""

    satellites: frozenset[int]
    """Still to fly, and in another round than they were."""
    before: Plan


def moves_since_last_shown(plan: Plan) -> Moves | None:
    before, now = st.session_state.get("shown_plans", (None, None))
    if now is None or now.scenario != plan.scenario:
        before = now
        st.session_state["shown_plans"] = before, plan
    if before is None:
        return None
    if before.scenario.name != plan.scenario.name or before.scenario.satellites != plan.scenario.satellites:
        return None
    round_before = {index: each.number for each in before.rounds for index in each.launch}
    moved = (index for each in plan.rounds_ahead for index in each.launch if round_before[index] != each.number)
    return Moves(frozenset(moved), before)


def show_order(plan: Plan, moves: Moves | None) -> None:
    moved = moves.satellites if moves else frozenset()
    with st.container(key="wide_only"):
        st.altair_chart(sequence_chart(plan, moved))
    with st.container(key="narrow_only"):
        items = "".join(_list_item(plan, each, moved) for each in plan.rounds)
        st.html(f'<ol style="columns: 17rem; margin: 0.5rem 0">{items}</ol>')


def show_launches(plan: Plan) -> None:
    number = st.column_config.NumberColumn
    columns: dict[str, Any] = {
        "round": "Round",
        "launch_date": st.column_config.DateColumn("Date", format="YYYY-MM-DD"),
        "satellites": "Replaces",
        "flown": "Flown",
        "laser_satellites": number("New satellites", help="Launched so far."),
        "mean_subnetwork_size": number(
            "On the laser network", format="%.2f", help="Of those, how many are joined to the ground, on average."
        ),
        "connected_satellite_years": number(
            "Satellite-years", format="%.2f", help=f"Until the next launch. {YEARS_HELP}"
        ),
        "empty_slot_days": number(
            "Empty slot-days", format="%.0f", help=f"Since the launch before. {EMPTY_SLOTS_HELP}"
        ),
        "worst_overrun_days": number("Days past design life", help=OVERRUN_HELP),
        "moved_by": "Later than planned, because of",
        "norad_ids": st.column_config.TextColumn("NORAD ids", help="The satellites' catalogue numbers."),
    }
    table = plan.table()
    shown = [name for name in columns if any(row[name] is not None and row[name] is not False for row in table)]
    height_px = min(table_height_px(len(table)), TABLE_PX)
    st.dataframe(table, hide_index=True, height=height_px, placeholder="", column_order=shown, column_config=columns)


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
