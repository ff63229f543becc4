"""Several uploaded lists: all compared, and one chosen to go on with."""

import streamlit as st

from core import Comparison, Scenario
from core.studies import Variant, parse_variant
from pages.shell import results
from pages.shell.text import plain

File = tuple[bytes, str]


def compare_and_choose(scenario: Scenario, files: list[File]) -> tuple[File, Comparison]:
    """As whole sequences, since a round-by-round plan ranks nothing."""
    uploaded = [parse_variant(*file, scenario, "horizon") for file in files]
    comparison = results.compare_variants((Variant("Current stations", scenario, "horizon"), *uploaded))
    st.markdown(plain(comparison.summary))
    by_name = {variant.name: file for variant, file in zip(comparison.variants[1:], files, strict=True)}
    return by_name[st.selectbox("List to check and adopt", by_name, width=420)], comparison
