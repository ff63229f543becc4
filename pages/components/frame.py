"""What every page has: its title, the navigation, warnings and downloads."""

from collections.abc import Iterable

import streamlit as st

from core import Scenario, load_scenario
from core.base import Table, counted
from core.formats.results import to_csv

from .text import plain

PAGES = {"Sequence": ("sequence", "rocket_launch")}
STYLE = "<style>.stMainBlockContainer {padding: 3.5rem 2.5rem 4rem}</style>"


def open_page(title: str) -> Scenario:
    st.set_page_config(f"{title} · Launch Order", layout="wide", initial_sidebar_state=230)
    st.html(STYLE)
    scenario = load_scenario()
    with st.sidebar:
        st.header("Launch Order")
        for label, (route, icon) in PAGES.items():
            st.page_link(f"pages/{route}.py", label=label, icon=f":material/{icon}:")
        st.caption(_scenario_summary(scenario))
    st.header(title, anchor=False)
    return scenario


def show_warnings(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        st.warning(plain(warning))


def download_table(table: Table, file_name: str, label: str = "Download the table (CSV)") -> None:
    st.download_button(label, to_csv(table), file_name, "text/csv", on_click="ignore", icon=":material/download:")


def _scenario_summary(scenario: Scenario) -> str:
    return (
        f"**{plain(scenario.name)}**  \n"
        f"{counted(len(scenario.satellites), 'satellite')}, {counted(len(scenario.stations), 'station')}  \n"
        f"{counted(scenario.time.days, 'day')} from {scenario.start_utc:%Y-%m-%d}"
    )
