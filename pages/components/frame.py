"""What every page has: its title, the navigation, warnings and downloads."""

from collections.abc import Callable, Iterable

import streamlit as st

from core import Scenario, load_scenario
from core.base import Table, counted
from core.formats.results import to_csv

from .palette import SPACE
from .text import plain

PAGES = {
    "Sequence": ("sequence", "rocket_launch"),
    "Map": ("map", "public"),
    "Resources": ("resources", "cell_tower"),
    "Comparison": ("comparison", "compare_arrows"),
}
STYLE = f"""<style>
.stMainBlockContainer {{padding: 3.5rem 2.5rem 4rem}}
[class*="st-key-map_"] {{background: {SPACE}; border-radius: 0.5rem}}
</style>"""


def open_page(title: str) -> Scenario:
    st.set_page_config(f"{title} · Launch Order", layout="wide", initial_sidebar_state=230)
    st.html(STYLE)
    scenario = load_scenario()
    with st.sidebar:
        st.header("Launch Order")
        for label, (route, icon) in PAGES.items():
            st.page_link(
                f"pages/{route}.py", label=label, icon=f":material/{icon}:", query_params=st.query_params.to_dict()
            )
        st.caption(_scenario_summary(scenario))
    st.header(title, anchor=False)
    notices = st.container()  # Always there, so that nothing below it moves and loses its state.
    if announcement := st.session_state.pop("announcement", None):
        with notices:
            st.success(plain(announcement[0]))
            show_warnings(announcement[1])
    return scenario


def announce(outcome: str, notes: Iterable[str] = ()) -> None:
    """Shown once, at the top of the page that runs next."""
    st.session_state["announcement"] = (outcome, tuple(notes))


def show_warnings(warnings: Iterable[str]) -> None:
    for warning in dict.fromkeys(warnings):
        st.warning(plain(warning))


def download_table(table: Table, file_name: str, label: str = "Download the table (CSV)") -> None:
    download_file(label, to_csv(table), file_name)


def download_file(label: str, content: bytes | Callable[[], bytes], file_name: str) -> None:
    """A function is called only when the button is pressed."""
    kind = "text/csv" if file_name.endswith(".csv") else "text/plain"
    st.download_button(label, content, file_name, kind, key=file_name, on_click="ignore", icon=":material/download:")


def _scenario_summary(scenario: Scenario) -> str:
    return (
        f"**{plain(scenario.name)}**  \n"
        f"{counted(len(scenario.satellites), 'satellite')}, {counted(len(scenario.stations), 'station')}  \n"
        f"{counted(scenario.time.days, 'day')} from {scenario.start_utc:%Y-%m-%d}"
    )
