"""What can be taken from a map: its schedule in several formats, and a check by the solver."""

from datetime import UTC, datetime

import streamlit as st

from core import Scenario
from core.charts import Snapshot
from core.formats import RATE_RANGE_MBIT_S, IonTimes, Rates, ion_warnings, to_csv, to_czml, to_hdtn, to_ion
from core.programme import Order
from core.subnetwork import solver_name
from core.topologies import CONTACT_COLUMNS, LINK_COLUMNS
from pages.shell import results
from pages.shell.frame import download_file, name_in_files, note, show_warnings
from pages.shell.inputs import choose_topology
from pages.shell.text import solver_help

TIMES: dict[IonTimes, str] = {"dated": "The window's dates", "from-loading": "From loading"}


def offer_downloads(scenario: Scenario, launches: Order, name: str) -> None:
    """Steady by default, whatever is drawn: that is the schedule that could be flown."""
    box = st.expander("Download the link schedule", key=f"schedule_{name}", on_change="rerun")
    if not box.open:
        return
    with box:
        with st.container(horizontal=True):
            topology = choose_topology("Links in the files", "steady", key=f"links_{name}")
            times = st.segmented_control(
                "Times for ION",
                TIMES,
                default="dated",
                format_func=TIMES.__getitem__,
                required=True,
                key=f"times_{name}",
            )
            laser, feeder = (
                st.number_input(
                    f"{kind} link (Mbit/s)", *RATE_RANGE_MBIT_S, usual, 100.0, "%g", f"{kind}_{name}", width=160
                )
                for kind, usual in zip(("Laser", "Feeder"), Rates(), strict=True)
            )
        schedule, rates = results.network_after(scenario, launches, topology), Rates(laser, feeder)
        stem = f"links-{name_in_files(name)}-round-{len(launches)}".lower().replace(" ", "-")
        note(f"Over the whole window: {schedule.summary}")
        with st.container(horizontal=True):
            download_file("Hourly links (CSV)", lambda: to_csv(schedule.hourly_table(), LINK_COLUMNS), f"{stem}.csv")
            download_file("Contacts (CSV)", lambda: to_csv(schedule.table(), CONTACT_COLUMNS), f"{stem}-contacts.csv")
            download_file("Cesium (CZML)", lambda: to_czml(schedule), f"{stem}.czml")
            download_file("ION", lambda: to_ion(schedule, rates, times), f"{stem}.ionrc")
            download_file("HDTN", lambda: to_hdtn(schedule, rates), f"{stem}-hdtn.json")
        show_warnings(ion_warnings(schedule, rates, times, datetime.now(UTC).replace(tzinfo=None)))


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
