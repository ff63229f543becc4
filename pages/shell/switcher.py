"""The sidebar's way to the examples and the kept scenarios."""

import streamlit as st

from core.formats import example_scenarios, kept_scenarios, save_scenario

from .address import address_of, announce, widget_key


def offer_other_scenarios() -> None:
    """The visitor stays on the page."""
    kept, examples = kept_scenarios()[0], example_scenarios()
    labels = {key: entry.name for key, entry in kept.items()} | {name: f"Example: {name}" for name in examples}
    chosen = st.selectbox(
        "Switch scenario",
        labels,
        None,
        format_func=labels.__getitem__,
        placeholder="Examples, kept",
        key=widget_key("switch"),
    )
    if chosen:
        address = address_of(kept[chosen]) if chosen in kept else {"scenario": save_scenario(examples[chosen])[0]}
        st.query_params.from_dict(address)
        announce(f"Now showing: {labels[chosen]}.")
        st.rerun()
