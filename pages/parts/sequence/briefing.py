"""The button that makes the briefing, and its two files."""

import streamlit as st

from core import Approval, Scenario
from core.base import LANGUAGE, _, message, translated
from pages.shell import results
from pages.shell.address import current_name, open_questions
from pages.shell.frame import download_file, show_warnings

from .proof import show_check

MEANING = message(
    "Prepares a page to print and sign, which asks for one decision, and a workbook with all the figures."
)


def ask_for_briefing() -> bool:
    return st.button(_("Briefing"), type="primary", icon=":material/description:", help=translated(MEANING))


def offer_briefing(scenario: Scenario, approval: Approval | None, *, is_asked: bool) -> None:
    """Once it is made, it stays on offer."""
    request = scenario, current_name(scenario), results.today(), open_questions(scenario), approval, LANGUAGE.get()
    if is_asked or results.briefing_files.is_ready(*request):
        page, workbook, check, warnings = results.briefing_files(*request)
        show_warnings(warnings)
        if check.disagrees:
            show_check(check)
        with st.container(horizontal=True):
            download_file(_("Download the briefing (HTML)"), page, "briefing.html")
            download_file(_("Download the workbook (Excel)"), workbook, "briefing.xlsx")
