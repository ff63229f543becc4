"""What every page has: its title, the navigation, warnings and downloads."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import altair as alt
import streamlit as st

from core import Scenario
from core.base import Remark, Table, _, message, together, translated
from core.formats import to_csv
from core.planning import RECOMMENDED

from .address import current_name, current_scenario, view_in_address
from .approved import offer_last_programme
from .clicks import forget_lapsed_click
from .drafts import drafts_elsewhere
from .labels import without_flags
from .language import follow_language, offer_languages
from .notices import show_announcement
from .switcher import offer_other_scenarios
from .text import outline_of, plain, unbroken

# In groups, by route: each page's title and icon.
PAGES = {
    message("Decide"): {
        "sequence": (message("Sequence"), "rocket_launch"),
        "options": (message("Options"), "alt_route"),
        "comparison": (message("Comparison"), "compare_arrows"),
        "risk": (message("Risk"), "warning"),
    },
    message("Inspect"): {
        "map": (message("Map"), "public"),
        "resources": (message("Resources"), "cell_tower"),
        "studies": (message("Studies"), "science"),
    },
    message("Inputs"): {
        "stations": (message("Ground stations"), "satellite_alt"),
        "scenario": (message("Scenario"), "tune"),
        "library": (message("Library"), "bookmarks"),
    },
}
TITLES = {route: title for group in PAGES.values() for route, (title, _icon) in group.items()}
MEDIA_TYPES = {
    "csv": "text/csv",
    "html": "text/html",
    "json": "application/json",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
STYLE = Path(__file__).with_name("style.css")


def open_page(route: str) -> Scenario:
    """The page's heading is its answer, which `lead` writes."""
    follow_language()
    st.set_page_config(f"{translated(TITLES[route])} · Launch Order", layout="wide", initial_sidebar_state=230)
    st.html(STYLE)
    forget_lapsed_click()
    with st.sidebar:
        meaning = _("Finds the best order in which to replace satellites with laser-linked ones.")
        st.header("Launch Order", help=meaning)
        offer_languages()
    scenario = current_scenario()
    with st.sidebar:
        for group, pages in PAGES.items():
            with st.container(gap="xxsmall"):
                st.caption(translated(group))
                for each, (title, icon) in pages.items():
                    link_to(each, title, icon)
        note(f"**{plain(current_name(scenario))}**  \n{outline_of(scenario)}")
        offer_other_scenarios()
    with st.container(key="notices"):  # Always there, so that nothing below it moves and loses its state.
        show_announcement()
        offer_last_programme()
        for reminder, home in drafts_elsewhere(route).items():
            link_to(home, f":violet[{translated(reminder)}]", "edit_note")
    return scenario


def lead(answer: str, grounds: str = "", meaning: str | None = None) -> None:
    """Both are Markdown."""
    with st.container(gap="xxsmall"):
        st.header(unbroken(answer), anchor=False)
        if grounds:
            say(grounds, meaning)


def say(markdown: str, meaning: str | None = None) -> None:
    st.markdown(unbroken(markdown), help=translated(meaning))


def note(markdown: str, meaning: str | None = None) -> None:
    """In small print."""
    st.caption(unbroken(markdown), help=translated(meaning))


def lazy_tabs(titles: Mapping[str, str], key: str, default: str | None = None) -> Sequence[Any]:
    """`titles` go by the value of `tab=`, which is in bookmarks. Only the tab that is `open` needs filling."""
    shown = {name: translated(title) for name, title in titles.items()}
    first_open = shown[default or next(iter(shown))]
    return st.tabs([*shown.values()], **view_in_address("tab", shown, first_open, key))


def link_to(route: str, label: str, icon: str = "arrow_forward", tab: str = "") -> None:
    """With all that the visitor has chosen."""
    address = {name: value for name, value in (st.query_params.to_dict() | {"tab": tab}).items() if value}
    st.page_link(f"pages/{route}.py", label=translated(label), icon=f":material/{icon}:", query_params=address)


def show_map(chart: alt.LayerChart, key: str, on_click: Callable[[], None] | None = None) -> None:
    """The styles keep it twice as wide as high, at any width."""
    chart = chart.properties(padding={"top": 0, "bottom": 0})
    with st.container(key=f"flat_map_{key}"):
        if on_click:
            st.altair_chart(chart, width="stretch", height="stretch", key=key, on_select=on_click)
        else:
            st.altair_chart(chart, width="stretch", height="stretch")


def show_warnings(warnings: Iterable[str]) -> None:
    """Those that need a decision stand out; mere remarks follow in small print."""
    notes = list(dict.fromkeys(warnings))
    for each in notes:
        if not isinstance(each, Remark):
            st.warning(plain(without_flags(each)))
    if remarks := [plain(without_flags(each)) for each in notes if isinstance(each, Remark)]:
        note(message("**For information.** {remarks}", remarks=together(remarks)))


def table_height_px(rows: int) -> int:
    """With its heading, so that it need not scroll."""
    return 38 + 35 * rows


def download_table(table: Table, file_name: str, label: str = "") -> None:
    rows = [row | {"order": name_in_files(RECOMMENDED)} if row.get("order") == RECOMMENDED else row for row in table]
    download_file(label or _("Download the table (CSV)"), to_csv(rows), file_name)


def name_in_files(order_name: str) -> str:
    """Programs that read the downloads know the plan by the name that it was released with."""
    return "Recommended" if order_name == RECOMMENDED else order_name


def download_file(label: str, content: bytes | Callable[[], bytes], file_name: str) -> None:
    """A function is called only when the button is pressed."""
    kind = MEDIA_TYPES.get(file_name.rpartition(".")[2], "application/octet-stream")
    st.download_button(
        translated(label), content, file_name, kind, key=file_name, on_click="ignore", icon=":material/download:"
    )
