"""What changes with these stations?"""

import streamlit as st

from core.formats import station_table
from core.planning import is_quick_to_plan
from pages.parts.stations.change import show_station_effect
from pages.parts.stations.editor import edit_and_apply, review_reading, show_station_map
from pages.parts.stations.several import compare_and_choose
from pages.shell import results
from pages.shell.address import previous_scenario, refusals_shown
from pages.shell.alternatives import show_alternatives
from pages.shell.frame import download_table, open_page
from pages.shell.station_files import choose_station_files

FEW_STATIONS = 50

scenario = open_page("Ground stations")
results.recommended.start(scenario)
answer = st.container()

files = choose_station_files("Upload a station list, or several to compare", several=True)
with st.container():
    file = files[0] if files else None
    comparison = None
    if len(files) > 1:
        file, comparison = compare_and_choose(scenario, files)
actions = st.container()  # Apply stands above the long parts, so that it is on the screen with its result.
this_list = st.container()
if comparison:
    this_list, compared = st.tabs(["This list", "The lists compared"])
    with compared:
        show_alternatives(comparison)
with this_list:
    st.subheader("How the file was read" if file else "The current stations", anchor=False)
chosen = scenario.stations
# The container keeps the map in its place, so that the browser need not set it up again.
with this_list, st.container(), refusals_shown():
    stations = review_reading(*file) if file else scenario.stations
    if stations is not None:
        chosen = edit_and_apply(scenario, stations, actions, from_file=bool(file))
if chosen != scenario.stations and len(chosen) <= FEW_STATIONS and is_quick_to_plan(scenario):
    results.recommended.start(scenario.changed(stations=chosen))  # So that the answer is ready by the time of Apply.
with this_list, refusals_shown():
    show_station_map(scenario, chosen)
download_table(station_table(scenario.stations), "stations.csv", "Download the current stations (CSV)")

with answer:  # Last, so that the stations can be edited even if their plan is slow, stopped or refused.
    show_station_effect(scenario, previous_scenario())
