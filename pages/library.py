"""Which scenarios have been kept, and how do they compare?"""

import streamlit as st

from core.base import counted
from core.formats import kept_scenarios
from pages.parts.library.shelf import list_examples, list_kept, offer_to_keep
from pages.shell import results
from pages.shell.alternatives import show_alternatives
from pages.shell.frame import lead, open_page, show_warnings
from pages.shell.text import plain

scenario = open_page("Library")
kept, warnings = kept_scenarios()
lead(
    f"The library holds {counted(len(kept), 'kept scenario')}." if kept else "No scenario is kept yet.",
    "Every visitor of this server sees the library. Open a scenario to work on it, or tick several to compare them.",
)
show_warnings(warnings)
offer_to_keep(scenario)

with st.container():
    ticked = list_kept(kept)
ticked += list_examples()

st.subheader("Compare", anchor=False)
if len(ticked) > 1:
    comparison = results.compare_variants(tuple(ticked))
    st.markdown(f"**{plain(comparison.verdict)}**")
    show_alternatives(comparison, comparison.summary.removeprefix(comparison.verdict).strip())
else:
    st.caption("Tick two or more. The others are set against the first in the list.")
