"""Several uploaded lists: all compared, and one chosen to go on with."""

import streamlit as st

from core import Scenario
from core.alternatives import Variant, parse_variant
from core.scenario import Strategy
from pages.shell.alternatives import show_alternatives


def compare_and_choose(scenario: Scenario, files: list[tuple[bytes, str]]) -> tuple[bytes, str]:
    strategy: Strategy = "horizon"  # A round-by-round plan ranks nothing.
    st.subheader("The lists compared", anchor=False)
    uploaded = [parse_variant(*file, scenario, strategy) for file in files]
    comparison = show_alternatives([Variant("Current stations", scenario, strategy), *uploaded])
    by_name = {variant.name: file for variant, file in zip(comparison.variants[1:], files, strict=True)}
    names = list(by_name)
    leaders = comparison.ranking(names).ends if comparison.outcomes.keys() & names else ()
    first = names.index(leaders[0].name) if leaders else 0
    return by_name[st.selectbox("List to check and adopt", names, first, width=420)]
