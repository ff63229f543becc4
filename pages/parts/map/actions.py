"""What can be taken from a map: its schedule in several formats, and a check by the solver."""

from datetime import UTC, datetime

import streamlit as st

from core.charts import Snapshot
from core.formats import IonTimes, Rates, check_rates, ion_warnings, to_csv, to_czml, to_hdtn, to_ion
from core.programme import Order
from core.subnetwork import solver_name
from core.topologies import CONTACT_COLUMNS, LINK_COLUMNS, LinkSchedule
from pages.shell import results
from pages.shell.frame import download_file, name_in_files, note, show_warnings
from pages.shell.notices import refusals_shown
from pages.shell.text import solver_help

TIMES: dict[IonTimes, str] = {"dated": "The window's dates", "from-loading": "From loading"}


def offer_downloads(schedule: LinkSchedule, topology: str, name: str, launches: int) -> None:
    """Of the network that is drawn."""
    box = st.expander("Download the link schedule", key=f"schedule_{name}", on_change="rerun")
    if not box.open:
        return
    with box:
        stem = f"links-{name_in_files(name)}-round-{launches}".lower().replace(" ", "-")
        advice = "" if topology == "steady" else " For a schedule that could be flown, choose Steady under Orders."
        note(f"These are the links on the map, over the whole window. {schedule.summary}{advice}")
        with st.container(horizontal=True):
            download_file("Hourly links (CSV)", lambda: to_csv(schedule.hourly_table(), LINK_COLUMNS), f"{stem}.csv")
            download_file("Contacts (CSV)", lambda: to_csv(schedule.table(), CONTACT_COLUMNS), f"{stem}-contacts.csv")
            download_file("Cesium (CZML)", lambda: to_czml(schedule), f"{stem}.czml")
        with refusals_shown():
            rates, times = _contact_plan_settings(name)
            with st.container(horizontal=True):
                speeds = f"{rates.laser_mbit_s:g} and {rates.feeder_mbit_s:g} Mbit/s"
                download_file(f"ION, at {speeds}", lambda: to_ion(schedule, rates, times), f"{stem}.ionrc")
                download_file(f"HDTN, at {speeds}", lambda: to_hdtn(schedule, rates), f"{stem}-hdtn.json")
            show_warnings(ion_warnings(schedule, rates, times, datetime.now(UTC).replace(tzinfo=None)))


def _contact_plan_settings(name: str) -> tuple[Rates, IonTimes]:
    """They are in a form behind a button, so that no download can be clicked beside a rate that is only typed."""
    with st.popover("Rates and times for ION and HDTN"), st.form(f"contact_plan_{name}", border=False):
        times = st.segmented_control(
            "Times for ION", TIMES, default="dated", format_func=TIMES.__getitem__, required=True
        )
        laser, feeder = (
            st.number_input(f"{kind} link (Mbit/s)", value=usual, step=100.0, format="%g")
            for kind, usual in zip(("Laser", "Feeder"), Rates(), strict=True)
        )
        st.form_submit_button("Use these values", type="primary")
    check_rates(rates := Rates(laser, feeder))
    return rates, times


def offer_solver_check(snapshot: Snapshot, launches: Order, key: str) -> None:
    solver, scenario = solver_name(), snapshot.schedule.geometry.scenario
    if not st.button(f"Check this hour with {solver}", f"solver_{key}", solver_help(), type="tertiary"):
        return
    drawn, found, proven = results.check_state(scenario, launches, snapshot.state, snapshot.topology)
    figures = "{} satellites, {} microwave contacts, {} laser links".format
    if not proven:
        st.warning(f"{solver} ran out of time, at {figures(*found)}. Drawn: {figures(*drawn)}.")
    elif found == drawn:
        st.success(f"{solver} agrees: {figures(*found)}.")
    else:
        st.error(f"{solver} finds {figures(*found)}. Drawn: {figures(*drawn)}.")
