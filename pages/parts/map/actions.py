"""What can be taken from a map: its schedule in several formats, and a check by the solver."""

from datetime import UTC, datetime

import streamlit as st

from core.base import _, counted, message, sentences, together
from core.charts import Snapshot
from core.formats import IonTimes, Rates, check_rates, ion_warnings, to_csv, to_czml, to_hdtn, to_ion
from core.programme import Order
from core.subnetwork import solver_name
from core.topologies import CONTACT_COLUMNS, LINK_COLUMNS, LinkSchedule
from pages.shell import results
from pages.shell.frame import download_file, name_in_files, note, show_warnings
from pages.shell.notices import refusals_shown
from pages.shell.text import labels_of, solver_help

TIMES: dict[IonTimes, str] = {"dated": message("The window's dates"), "from-loading": message("From loading")}


def offer_downloads(schedule: LinkSchedule, topology: str, name: str, launches: int) -> None:
    """Of the network that is drawn."""
    box = st.expander(_("Download the link schedule"), key=f"schedule_{name}", on_change="rerun")
    if not box.open:
        return
    with box:
        stem = f"links-{name_in_files(name)}-round-{launches}".lower().replace(" ", "-")
        scope = message("These are the links on the map, over the whole window.")
        advice = message("For a schedule that could be flown, choose Steady under Orders.")
        note(sentences(scope, schedule.summary, "" if topology == "steady" else advice))
        with st.container(horizontal=True):
            download_file(_("Hourly links (CSV)"), lambda: to_csv(schedule.hourly_table(), LINK_COLUMNS), f"{stem}.csv")
            download_file(
                _("Contacts (CSV)"), lambda: to_csv(schedule.table(), CONTACT_COLUMNS), f"{stem}-contacts.csv"
            )
            download_file(_("Cesium (CZML)"), lambda: to_czml(schedule), f"{stem}.czml")
        with refusals_shown():
            rates, times = _contact_plan_settings(name)
            with st.container(horizontal=True):
                label = message("{format}, at {laser_mbit_s:g} and {feeder_mbit_s:g} Mbit/s")
                ion, hdtn = (label.format(format=each, **rates._asdict()) for each in ("ION", "HDTN"))
                download_file(ion, lambda: to_ion(schedule, rates, times), f"{stem}.ionrc")
                download_file(hdtn, lambda: to_hdtn(schedule, rates), f"{stem}-hdtn.json")
            show_warnings(ion_warnings(schedule, rates, times, datetime.now(UTC).replace(tzinfo=None)))


def _contact_plan_settings(name: str) -> tuple[Rates, IonTimes]:
    """They are in a form behind a button, so that no download can be clicked beside a rate that is only typed."""
    key, labels = f"contact_plan_{name}", (_("Laser link (Mbit/s)"), _("Feeder link (Mbit/s)"))
    with st.popover(_("Rates and times for ION and HDTN"), key=f"{key}_box"), st.form(key, border=False):
        times = st.segmented_control(
            _("Times for ION"), TIMES, default="dated", format_func=labels_of(TIMES), required=True, key=f"{key}_times"
        )
        laser, feeder = (
            st.number_input(label, value=usual, step=100.0, format="%g", key=f"{key}_{field}")
            for label, field, usual in zip(labels, Rates._fields, Rates(), strict=True)
        )
        st.form_submit_button(_("Use these values"), key=f"{key}_use", type="primary")
    check_rates(rates := Rates(laser, feeder))
    return rates, times


def offer_solver_check(snapshot: Snapshot, launches: Order, key: str) -> None:
    solver, scenario = solver_name(), snapshot.schedule.geometry.scenario
    if not st.button(
        _("Check this hour with {solver}", solver=solver), f"solver_{key}", solver_help(), type="tertiary"
    ):
        return
    drawn, found, proven = results.check_state(scenario, launches, snapshot.state, snapshot.topology)
    figures = {"solver": solver, "found": _in_words(*found), "drawn": _in_words(*drawn)}
    if not proven:
        st.warning(_("{solver} ran out of time, at {found}. Drawn: {drawn}.", **figures))
    elif found == drawn:
        st.success(_("{solver} agrees: {found}.", **figures))
    else:
        st.error(_("{solver} finds {found}. Drawn: {drawn}.", **figures))


def _in_words(satellites: int, contacts: int, links: int) -> str:
    counts = counted(satellites, "satellite"), counted(contacts, "microwave contact"), counted(links, "laser link")
    return together(counts, ", ")
