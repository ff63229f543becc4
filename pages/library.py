"""Which scenarios have been kept?"""

import streamlit as st

from core.base import counted
from core.formats import kept_scenarios
from pages.parts.library.shelf import list_examples, list_kept, offer_to_keep
from pages.shell.frame import lead, link_to, open_page, show_warnings

scenario = open_page("library")
kept, warnings = kept_scenarios()
lead(
    f"The library holds {counted(len(kept), 'kept scenario')}." if kept else "No scenario is kept yet.",
    "Every visitor of this server sees the library. Open a scenario to work on it.",
)
show_warnings(warnings)
offer_to_keep(scenario)

link_to("options", "Compare entries on Options")
with st.container():
    list_kept(kept)
list_examples()
