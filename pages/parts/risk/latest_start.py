"""How late the next launch can be, and the click that adopts a calendar."""

from datetime import date

import streamlit as st

from core import Scenario, Study
from core.base import Cell, Policy, Row, Table
from core.charts import start_chart
from core.planning import NamedOrder
from core.programme import standing_of, with_next_launch
from core.reliability import AS_SET, LIFETIMES, intervals_days, own_interval_days
from core.studies import is_long_study
from pages.shell import results
from pages.shell.address import refusals_shown, switch_to, widget_key
from pages.shell.frame import download_table, show_warnings
from pages.shell.text import plain

POLICIES: dict[Policy, str] = {"keep": "Keep the order", "react": "Move launches up"}


def show_latest_start(scenario: Scenario, order: NamedOrder) -> None:
    if is_long_study("calendar", scenario, "greedy") and not st.toggle("Try the calendars (takes a minute or more)"):
        return
    answer, intervals = st.container(), intervals_days(scenario)
    with st.container(horizontal=True, gap="large"):
        days = st.segmented_control(
            "Days between launches", intervals, default=own_interval_days(scenario) or intervals[0], required=True
        )
        policy = st.segmented_control(
            "When a satellite fails", POLICIES, default="keep", format_func=POLICIES.__getitem__, required=True
        )
    with results.calendar_study.begun(scenario, order.launches, policy):
        curves = results.chance_by_start(scenario, order.launches, policy, days)
    planned = standing_of(scenario).dates_ahead[0]
    chart = start_chart(curves, scenario.required_satellites, scenario.risk.accepted_chance, planned)
    event = st.altair_chart(chart, on_select="rerun", key=widget_key(f"start_{days}_{policy}"))
    st.caption(
        "Click a point to adopt its date. That leaves the lifetimes as set, so your chance is then the blue line's. "
        "The large points are the latest accepted starts. Nobody knows how long these satellites will last: short and "
        f"long lifetimes are {LIFETIMES['short']:g} and {LIFETIMES['long']:g} times those under Assumptions."
    )
    for point in event.selection.get("chosen", []):
        _adopt(scenario, date.fromisoformat(point["day"]), days)
    latest = next((row["next_launch"] for row in curves if row["is_latest"] and row["lifetimes"] == AS_SET), None)
    if isinstance(latest, date) and st.button(plain(f"Adopt {latest}, the latest start")):
        _adopt(scenario, latest, days)
    study = results.calendar_study(scenario, order.launches, policy)
    with answer:
        st.markdown(plain(study.summary))
    st.table(_by_interval(study), hide_index=True)
    show_warnings(study.warnings)
    download_table(study.table(), "study-calendar.csv")


def _by_interval(study: Study) -> Table:
    rows: dict[Cell, Row] = {}
    for row in study.rows:
        cell = plain(str(row["latest_next_launch"] or "none"))
        if row["breaks"]:
            cell += " (breaks your limit)"
        pace = f"One every {row['interval_days']} days"
        line = rows.setdefault(row["interval_days"], {"Latest next launch": plain(pace)})
        line[f"Lifetimes {row['lifetimes']}"] = cell
    return list(rows.values())


def _adopt(scenario: Scenario, next_launch: date, interval_days: int) -> None:
    outcome = (
        f"The next launch is now on {next_launch}, and then one every {interval_days} days. The order is planned anew."
    )
    with refusals_shown():
        switch_to(with_next_launch(scenario, next_launch, interval_days), outcome)
