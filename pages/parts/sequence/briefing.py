"""The button that makes the briefing, and its two files."""

import streamlit as st

from core import Scenario
from pages.shell import results
from pages.shell.address import current_name, open_questions
from pages.shell.frame import download_file

from .proof import show_check

MEANING = "Prepares a page to print and a workbook, with the reasons, trade-off, risks and assumptions."


def ask_for_briefing() -> bool:
    return st.button("Briefing", type="primary", icon=":material/description:", help=MEANING)


def offer_briefing(scenario: Scenario, *, is_asked: bool) -> None:
    """Once it is made, it stays on offer."""
    request = scenario, current_name(scenario), results.today(), open_questions(scenario)
    if is_asked or results.briefing_files.is_ready(*request):
        page, workbook, check = results.briefing_files(*request)
        if check.disagrees:
            show_check(check)
        with st.container(horizontal=True):
            download_file("Download the briefing (HTML)", page, "briefing.html")
            download_file("Download the workbook (Excel)", workbook, "briefing.xlsx")
