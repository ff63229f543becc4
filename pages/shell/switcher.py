"""The sidebar's ways to another scenario: an example, a kept one, the one before, or the default."""

import streamlit as st

from core.formats import example_scenarios, kept_scenarios, save_scenario

from .address import address_of, can_undo, go_to, undo, widget_key


def offer_other_scenarios() -> None:
    """The visitor stays on the page."""
    kept, examples = kept_scenarios()[0], example_scenarios()
    labels = {key: entry.name for key, entry in kept.items()} | {name: f"Example: {name}" for name in examples}
    chosen = st.selectbox(
        "Switch scenario",
        labels,
        None,
        format_func=labels.__getitem__,
        placeholder="Choose one",
        key=widget_key("switch"),
    )
    if chosen:
        address = address_of(kept[chosen]) if chosen in kept else {"scenario": save_scenario(examples[chosen])[0]}
        go_to(address, f"Now showing: {labels[chosen]}.")
        st.rerun()
    with st.container(horizontal=True, gap="xsmall"):
        st.button("Undo", disabled=not can_undo(), on_click=undo, help="Takes back your last change, on any page.")
        st.button(
            "Start again",
            disabled=not st.query_params,
            on_click=go_to,
            args=({}, "Back to BDS-3 and its balanced plan. Undo brings your scenario back."),
        )
