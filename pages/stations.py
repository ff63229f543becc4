"""Which ground stations should we use?"""

import streamlit as st

from core.base import _
from core.formats import station_table
from pages.parts.stations import lists
from pages.parts.stations.alternatives import show_alternatives
from pages.parts.stations.change import show_station_effect
from pages.parts.stations.editor import edit_current_stations
from pages.shell import results
from pages.shell.address import previous_scenario
from pages.shell.frame import download_table, lazy_tabs, open_page

scenario = open_page("stations")
results.planned.start(scenario)
answer, effect = st.container(), st.container()

lists.ask_for_lists()
side_by_side = st.container()
uploaded = lists.read_lists()
with side_by_side:
    cards = lists.show_cards(scenario, uploaded)

current, compared = lazy_tabs(
    {"the-current-stations": _("The current stations"), "the-lists-in-a-table": _("The lists in a table")},
    "stations_tab",
)
with current:
    edit_current_stations(scenario)
    download_table(station_table(scenario.stations), "stations.csv", _("Download the current stations (CSV)"))

# Last, so that the stations can be changed even if their plans are slow, stopped or refused.
with effect if cards else answer:
    show_station_effect(scenario, previous_scenario(), is_the_answer=not cards)
if cards:
    with answer:
        comparison = results.compare_variants(tuple(each.variant for each in cards))
        lists.show_verdict(comparison, cards)
    if compared.open:
        with compared:
            show_alternatives(comparison)
else:
    compared.info(_("Upload one list or several, to compare them with the current stations."))
