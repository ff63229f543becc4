"""The visitor's language: the one in the address, or else the browser's."""

import streamlit as st

from core.base import LANGUAGE, LANGUAGE_NAMES, Language, _

from .history import set_parameters


def follow_language() -> Language:
    """Before anything is drawn. A dialog runs again without its page, and a callback before it, so they call it too."""
    wanted = (st.query_params.get("lang", ""), st.context.locale or "")
    known = (each for tag in wanted for each in LANGUAGE_NAMES if each == tag.lower().partition("-")[0])
    language: Language = next(known, "en")
    LANGUAGE.set(language)
    return language


def offer_languages() -> None:
    language = st.session_state["language"] = LANGUAGE.get()
    st.segmented_control(
        _("Language"),
        LANGUAGE_NAMES,
        format_func=LANGUAGE_NAMES.__getitem__,
        key="language",
        on_change=lambda: set_parameters({"lang": st.session_state["language"]}),
        required=True,
        label_visibility="collapsed",
        width="stretch",
    )
    # By this, a browser chooses its Chinese font, and a screen reader its voice.
    st.html(f'<script>document.documentElement.lang = "{language}"</script>', unsafe_allow_javascript=True)
