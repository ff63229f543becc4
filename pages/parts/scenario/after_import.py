"""What new satellites still lack: their ages, and settings of their own."""

from functools import lru_cache

import streamlit as st

from core import Scenario
from core.base import counted, listed
from core.formats import designated_dates, save_upload
from core.scenario import Facts, is_another_fleet, with_facts
from pages.shell.address import IS_INHERITED, change_at_once, widget_key
from pages.shell.frame import link_to, say
from pages.shell.station_files import File, files_in_address
from pages.shell.text import plain, unbroken

# In the address, so that it outlasts a reload.
ORBIT_FILE = "orbits"

_designated_dates = lru_cache(2)(designated_dates)


def remember_import(before: Scenario, after: Scenario, file: File | None) -> None:
    if file and not all(each.launch_date for each in after.fleet):
        st.query_params[ORBIT_FILE] = save_upload(*file)
    if is_another_fleet(after, before):
        st.query_params[IS_INHERITED] = "1"


def offer_ages(scenario: Scenario) -> None:
    if not (undated := {index: each for index, each in enumerate(scenario.fleet) if not each.launch_date}):
        return
    days = {key: day for file in files_in_address(ORBIT_FILE).values() for key, day in _designated_dates(*file).items()}
    # A launch of this year cannot lie after the orbits that it brought.
    facts = {
        index: Facts(min(days[each.norad_id], scenario.start_utc.date()))
        for index, each in undated.items()
        if each.norad_id in days
    }
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        have = counted(len(undated), "satellite has", "satellites have")
        say(
            f":red[**{have} no launch date.**] Without one, a satellite counts as new. *Fleet list* brings exact dates."
        )
        if facts:
            st.button(
                f"Take the launch years of {counted(len(facts), 'satellite')} from the orbit file",
                help="An element set's designator has the year of its launch. The middle of that year is taken.",
                on_click=change_at_once,
                args=(lambda now: with_facts(now, facts).scenario, "The launch years are taken."),
            )


def ask_about_inherited(scenario: Scenario) -> None:
    if IS_INHERITED not in st.query_params:
        return
    orbits, key = list(dict.fromkeys(each.orbit for each in scenario.satellites)), widget_key("inherited")

    def confirm() -> None:
        classes = {each: {"launch_size": st.session_state[f"{key}_{each}"]} for each in orbits}
        life_years = st.session_state[f"{key}_life"]
        change_at_once(
            lambda now: now.changed(classes=classes).with_programme(design_life_years=life_years),
            "The settings are applied.",
        )
        if "refusal" not in st.session_state:
            del st.query_params[IS_INHERITED]

    with st.container(border=True, gap="xsmall"):
        say("**These settings are from before the import. Do they fit?**")
        with st.container(horizontal=True, vertical_alignment="bottom"):
            life_years = float(scenario.programme.design_life_years)
            st.number_input(
                "Design life (years)", value=life_years, step=1.0, format="%g", key=f"{key}_life", width=170
            )
            for each in orbits:
                size = scenario.classes.of(each).launch_size
                st.number_input(f"{each} satellites a launch", value=size, key=f"{key}_{each}", width=170)
            st.button("Use these values", type="primary", on_click=confirm)
        stations = listed([each.name for each in scenario.stations], 3) or "none"
        link_to("stations", f"Change the stations, which are still {plain(stations)}")
        if start := scenario.programme.own_start:
            link_to("sequence", unbroken(f"Change the calendar, which starts on {start}"))
