"""What every page has: its title, the navigation, warnings and downloads."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import streamlit as st

from core import Scenario
from core.base import Remark, Table, counted
from core.charts import SPACE
from core.formats import to_csv

from .address import current_name, current_scenario, show_announcement
from .drafts import drafts_elsewhere
from .switcher import offer_other_scenarios
from .text import outline_of, plain

# Each page's route and icon, in groups.
PAGES = {
    "Decide": {
        "Sequence": ("sequence", "rocket_launch"),
        "Comparison": ("comparison", "compare_arrows"),
        "Risk": ("risk", "warning"),
    },
    "Inspect": {"Map": ("map", "public"), "Resources": ("resources", "cell_tower"), "Studies": ("studies", "science")},
    "Inputs": {
        "Ground stations": ("stations", "satellite_alt"),
        "Scenario": ("scenario", "tune"),
        "Library": ("library", "bookmarks"),
    },
}
ROUTES = {title: route for group in PAGES.values() for title, (route, _) in group.items()}
MEDIA_TYPES = {
    "csv": "text/csv",
    "html": "text/html",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
STYLE = f"""<style>
.stAppHeader {{height: 2.5rem; min-height: 0; background: transparent}}
.stMainBlockContainer {{padding: 2.5rem 2.25rem 2.5rem}}
.stMainBlockContainer h2 {{font-size: 1.75rem; padding: 0 0 1rem}}
.stMainBlockContainer h3 {{font-size: 1.25rem; padding: 0.25rem 0 0.75rem}}
[data-testid="stMetric"] > div {{padding: 0.5rem 0.75rem}}
[data-testid="stMetricValue"] {{font-size: 1.45rem; line-height: 1.3; padding: 0}}
[data-testid="stMetric"] * {{white-space: normal !important}}
.st-key-proof_card {{padding: 0}}
.st-key-proof_card [data-testid="stMetric"] > div {{padding-bottom: 0}}
.st-key-proof_card .stButton button {{min-height: 0; margin: 0 0.75rem 0.4rem; text-decoration: underline}}
[class*="st-key-map_"] {{background: {SPACE}; border-radius: 0.5rem}}
[data-testid="stLayoutWrapper"]:has(> .st-key-notices:empty) {{display: none}}
.st-key-wide_only [data-testid="stElementToolbar"] {{display: none}}
[data-testid="stToastContainer"] {{top: auto; bottom: 0}}
@media (min-width: 1000px) {{[data-testid="stLayoutWrapper"]:has(> .st-key-narrow_only) {{display: none}}}}
@media (max-width: 999px) {{[data-testid="stLayoutWrapper"]:has(> .st-key-wide_only) {{display: none}}}}
@media (max-width: 640px) {{.stMainBlockContainer {{padding: 3rem 1rem 2rem}}}}
</style>"""


def open_page(title: str, *, has_heading: bool = True) -> Scenario:
    st.set_page_config(f"{title} · Launch Order", layout="wide", initial_sidebar_state=230)
    st.html(STYLE)
    scenario = current_scenario()
    with st.sidebar:
        st.header("Launch Order")
        st.caption("Finds the best order in which to replace satellites with laser-linked ones.")
        for group, pages in PAGES.items():
            with st.container(gap="xxsmall"):
                st.caption(group)
                for label, (route, icon) in pages.items():
                    link_to(route, label, icon)
        st.caption(_scenario_summary(scenario))
        offer_other_scenarios()
    if has_heading:
        st.header(title, anchor=False)
    with st.container(key="notices"):  # Always there, so that nothing below it moves and loses its state.
        show_announcement()
        for draft, route in drafts_elsewhere(ROUTES[title]).items():
            link_to(route, f":orange[Your edits to {draft} are not applied yet. Go back to them.]", "edit_note")
    return scenario


def lazy_tabs(titles: Sequence[str], key: str, default: str | None = None) -> Sequence[Any]:
    """Only the one that is `open` needs filling."""
    return st.tabs(titles, default=default, key=key, on_change="rerun")


def link_to(route: str, label: str, icon: str = "arrow_forward") -> None:
    """With all that the visitor has chosen."""
    st.page_link(f"pages/{route}.py", label=label, icon=f":material/{icon}:", query_params=st.query_params.to_dict())


def show_warnings(warnings: Iterable[str]) -> None:
    """Those that need a decision stand out; mere remarks follow in small print."""
    notes = list(dict.fromkeys(warnings))
    for note in notes:
        if not isinstance(note, Remark):
            st.warning(plain(note))
    if remarks := [plain(note) for note in notes if isinstance(note, Remark)]:
        st.caption("**For information.** " + " ".join(remarks))


def table_height_px(rows: int) -> int:
    """With its heading, so that it need not scroll."""
    return 38 + 35 * rows


def download_table(table: Table, file_name: str, label: str = "Download the table (CSV)") -> None:
    download_file(label, to_csv(table), file_name)


def download_file(label: str, content: bytes | Callable[[], bytes], file_name: str) -> None:
    """A function is called only when the button is pressed."""
    kind = MEDIA_TYPES.get(file_name.rpartition(".")[2], "application/octet-stream")
    st.download_button(label, content, file_name, kind, key=file_name, on_click="ignore", icon=":material/download:")


def _scenario_summary(scenario: Scenario) -> str:
    return (
        f"**{plain(current_name(scenario))}**  \n"
        f"{outline_of(scenario)}  \n"
        f"Orbits of {counted(scenario.time.days, 'day')}  \nfrom {scenario.start_utc:%Y-%m-%d}"
    )
