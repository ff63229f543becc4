"""Which scenarios have been kept?"""

import streamlit as st

from core.base import _, plural
from core.formats import kept_scenarios
from pages.parts.library.shelf import list_examples, list_kept, offer_to_keep
from pages.shell.frame import lead, link_to, open_page, show_warnings

scenario = open_page("library")
kept, warnings = kept_scenarios()
holding = plural("The library holds {count:,} kept scenario.", "The library holds {count:,} kept scenarios.", len(kept))
lead(
    holding if kept else _("No scenario is kept yet."),
    _("Every visitor of this server sees the library. Open a scenario to work on it."),
)
show_warnings(warnings)
offer_to_keep(scenario)

link_to("options", _("Compare entries on Options"))
with st.container():
    list_kept(kept)
list_examples()
