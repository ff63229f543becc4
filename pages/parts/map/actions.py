"""What can be taken from a map: its schedule in several formats, and a check by the solver."""

import streamlit as st

from core import LinkSchedule
from core.formats import RATE_RANGE_MBIT_S, Rates, to_csv, to_czml, to_hdtn, to_ion
from core.links import CONTACT_COLUMNS, LINK_COLUMNS
from core.programme import Order
from core.subnetwork import solver_name
from pages.shell import results
from pages.shell.frame import download_file
from pages.shell.text import solver_help

from .snapshot import Snapshot


def ask_for_rates() -> Rates:
    with st.popover("Link rates for ION and HDTN"):
        labels = ("Laser link (Mbit/s)", "Feeder link (Mbit/s)")
        return Rates(
            *(
                st.number_input(label, *RATE_RANGE_MBIT_S, usual, 100.0, "%g")
                for label, usual in zip(labels, Rates(), strict=True)
            )
        )


def offer_downloads(schedule: LinkSchedule, rates: Rates, stem: str) -> None:
    st.caption(f"Over the whole window: {schedule.summary}")
    with st.container(horizontal=True):
        download_file(
            "Hourly link schedule (CSV)", lambda: to_csv(schedule.hourly_table(), LINK_COLUMNS), f"{stem}.csv"
        )
        download_file("Contacts (CSV)", lambda: to_csv(schedule.table(), CONTACT_COLUMNS), f"{stem}-contacts.csv")
        download_file("Cesium (CZML)", lambda: to_czml(schedule), f"{stem}.czml")
        download_file("ION", lambda: to_ion(schedule, rates), f"{stem}.ionrc")
        download_file("HDTN", lambda: to_hdtn(schedule, rates), f"{stem}-hdtn.json")


def offer_solver_check(snapshot: Snapshot, launches: Order, key: str) -> None:
    solver, scenario = solver_name(), snapshot.schedule.geometry.scenario
    if not st.button(f"Check this hour with an independent solver ({solver})", key=f"solver_{key}", help=solver_help()):
        return
    drawn, found, proven = results.check_state(scenario, launches, snapshot.state, snapshot.topology)
    figures = "{} satellites, {} microwave contacts, {} laser links".format
    if not proven:
        st.warning(f"{solver} ran out of time, at {figures(*found)}. Drawn: {figures(*drawn)}.")
    elif found == drawn:
        st.success(f"{solver} agrees: {figures(*found)}.")
    else:
        st.error(f"{solver} finds {figures(*found)}. Drawn: {figures(*drawn)}.")
