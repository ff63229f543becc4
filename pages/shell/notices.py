"""What a page says of the last change: its outcome, or why it was refused."""

from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from core import InputError
from core.base import message

from .changing import ConflictError, change_to
from .clicks import run_in_browser
from .labels import with_labels, without_flags
from .text import plain, unbroken

INTO_VIEW = """[...document.querySelectorAll('[data-testid="stAlertContentError"]')]
    .find(each => each.offsetParent)?.scrollIntoView({block: "nearest"})"""


@contextmanager
def refusals_shown(*, of_a_file: bool = False) -> Iterator[None]:
    """Bad input ends the block with its message, and the rest of the page goes on. In a file, a key is the place."""
    try:
        yield
    except InputError as error:
        _show_refusal(error, of_a_file=of_a_file)


def show_announcement() -> None:
    outcome, notes = st.session_state.pop("announcement", ("", ()))
    if outcome:
        st.toast(plain(outcome), icon=":material/check:")
    for note in notes:
        st.warning(plain(without_flags(note)))
    if refusal := st.session_state.pop("refusal", None):
        _show_refusal(refusal, of_a_file=False)


def _show_refusal(error: InputError, *, of_a_file: bool) -> None:
    cause = plain(without_flags(str(error) if of_a_file else with_labels(str(error))))
    if isinstance(error, ConflictError):
        st.error(unbroken(message("**Nothing has changed**, since no order could keep your limits.")))
        st.caption(cause)
        with st.container(horizontal=True):
            for offer, scenario in error.offers.items():
                key = f"offer_{hash((offer, scenario))}"
                st.button(plain(offer), key, on_click=change_to, args=(scenario, ""), wrap=True)
    else:
        st.error(cause)
    if not of_a_file:  # That one shows beside its uploader, and stays.
        run_in_browser(INTO_VIEW)
