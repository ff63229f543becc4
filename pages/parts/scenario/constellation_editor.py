"""The scenario's satellites: edited in a table, taken from an orbit file, or generated as a Walker pattern."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import pandas as pd
import streamlit as st

from core import Scenario
from core.base import Table, counted, natural_key
from core.formats import orbit_table, orbits_from_table, parse_orbits
from core.scenario import (
    ORBIT_CLASSES,
    Satellite,
    Walker,
    adopt_satellites,
    adopt_spares,
    matching,
    proposed_satellites,
    refresh_orbits,
)
from pages.shell.address import widget_key
from pages.shell.changing import switch_to
from pages.shell.clicks import pressed
from pages.shell.corrections import review_table
from pages.shell.drafts import Draft
from pages.shell.frame import download_table, show_warnings
from pages.shell.inputs import ask_for_file, field_inputs, records_of
from pages.shell.notices import refusals_shown
from pages.shell.station_files import File

from .after_import import take_import

REFRESH, REPLACE, ADD, SPARES = (
    "Refresh the current satellites' orbits",
    "Replace the constellation",
    "Add to the constellation",
    "Take as spares",
)
SAMPLE_WALKER = {
    "name": "LEO",
    "satellites": 24,
    "planes": 3,
    "phasing": 1,
    "inclination_deg": 55,
    "altitude_km": 1200,
    "first_raan_deg": 0,
    "pattern": "delta",
    "feeders_per_plane": None,
}
_parse_orbits, _orbit_table = lru_cache(2)(parse_orbits), lru_cache(2)(orbit_table)


def edit_satellites(scenario: Scenario) -> None:
    draft = Draft("the satellites", "scenario", (scenario.satellites, scenario.classes))
    with refusals_shown():
        satellites = _satellite_table(scenario, scenario.satellites, draft)
        if draft.apply_button("Apply the changes", is_changed=set(satellites) != set(scenario.satellites)):
            _adopt(scenario, satellites, scenario.name, draft, extend=False)
    rows: Table = [each.model_dump(exclude={"elements"}) | each.elements.model_dump() for each in scenario.satellites]
    download_table(rows, "satellites.csv", "Download the satellites (CSV)")


def load_orbit_file(scenario: Scenario) -> None:
    upload = ask_for_file("Upload orbits (TLE, OMM, or a table of Keplerian elements)", key=widget_key("orbits"))
    pasted = "" if upload else st.text_area("Or paste them", key=widget_key("pasted"))
    if not upload and not pasted.strip():
        return
    with refusals_shown(of_a_file=True):
        content, name = (upload.getvalue(), upload.name) if upload else (pasted.encode(), "Pasted text")
        with st.spinner("Reading the orbits"):
            table = _orbit_table(content, name)
            reading = None if table else _parse_orbits(content, name, scenario)
        if table:
            reading = review_table(table, lambda each: orbits_from_table(each, scenario)).reading
        if reading is None:
            return
        catalogue = reading.satellites
        show_warnings((*(() if table else reading.notes), *reading.left_out()))
        overlaps = {each.norad_id for each in catalogue} & {each.norad_id for each in scenario.satellites}
        st.markdown(f"Read {counted(len(catalogue), 'orbit')}, of which {len(overlaps)} are in the scenario.")
        mode = st.radio("Use them to", [REFRESH, REPLACE, ADD, SPARES], 0 if overlaps else 1, horizontal=True)
        if mode == REFRESH:
            revision = refresh_orbits(scenario, catalogue)
            show_warnings(revision.notes)
            if pressed("Refresh the orbits", widget_key("refresh"), type="primary"):
                outcome = f"{counted(len(overlaps), 'orbit')} refreshed."
                take_import(scenario, revision.scenario, outcome, revision.notes, (content, name))
                st.rerun()
            return
        words = st.text_input("Only names that contain", placeholder="such as BEIDOU-3", width=320)
        picked = matching(catalogue, [f"*{words}*"])
        if mode == SPARES:
            _offer_as_spares(scenario, picked)
            return
        if mode == ADD:
            st.caption("The plan will replace these too. For satellites that only stand by, choose Take as spares.")
        proposed, assumptions = proposed_satellites(scenario, picked, extend=mode == ADD)
        show_warnings(assumptions)
        st.caption("Orbit classes and planes are inferred. Correct them, and tick the satellites and feeders you want.")
        draft = Draft("the orbit file", None, tuple(proposed))
        action = st.container()  # Above the long table, so that it is on the screen.
        satellites = _satellite_table(scenario, proposed, draft)
        with action:
            is_used = pressed(f"Use {counted(len(satellites), 'satellite')}", widget_key("use_orbits"), type="primary")
        if is_used and not draft.has_faults:
            source = Path(upload.name).stem if upload else "Pasted orbits"
            _adopt(scenario, satellites, source, draft, extend=mode == ADD, file=(content, name))


def _offer_as_spares(scenario: Scenario, picked: Sequence[Satellite]) -> None:
    known = {each.norad_id for each in scenario.fleet}
    new = [each for each in picked if each.norad_id not in known]
    chosen = st.multiselect("The spares", new, new, format_func=lambda each: f"{each.name} ({each.norad_id})")
    if not chosen:
        st.info("Choose the spares." if new else "The scenario already has all of these satellites.")
        return
    changed, notes = adopt_spares(scenario, chosen)
    show_warnings(notes)
    if pressed(f"Take {counted(len(chosen), 'spare')}", widget_key("take_spares"), type="primary"):
        switch_to(changed, f"The scenario now has {counted(len(changed.spares), 'spare')}.")


def add_walker_pattern(scenario: Scenario) -> None:
    draft = Draft("the pattern", None, None)
    values = field_inputs(Walker, SAMPLE_WALKER, draft)
    st.caption("A pattern has no launch dates. Its satellites have no known age, and there is no historical order.")
    with st.container(horizontal=True):
        added, replaced = pressed(ADD, f"{draft.key}_add", type="primary"), pressed(REPLACE, f"{draft.key}_replace")
    if added or replaced:
        with refusals_shown():
            satellites = Walker.parse(values).build(scenario.start_utc, scenario.satellites if added else ())
            _adopt(scenario, satellites, values["name"], draft, extend=added)


def _adopt(
    scenario: Scenario,
    satellites: Sequence[Satellite],
    source: str,
    draft: Draft,
    *,
    extend: bool,
    file: File | None = None,
) -> None:
    changed, notes = adopt_satellites(scenario, satellites, source, extend=extend)
    if not any(map(changed.feeder_links_of, changed.satellites)):
        notes += ("No satellite carries a feeder, so no laser network can form. Tick some under Satellites.",)
    take_import(
        scenario, changed, f"The scenario now has {counted(len(changed.satellites), 'satellite')}.", notes, file
    )
    draft.finish()


def _satellite_table(scenario: Scenario, satellites: Sequence[Satellite], draft: Draft) -> list[Satellite]:
    """The ticked satellites, as edited."""
    satellites = sorted(satellites, key=lambda each: natural_key(each.name))
    rows = [
        {"use": True} | each.model_dump(exclude={"elements"}) | {"feeder": scenario.feeder_links_of(each) > 0}
        for each in satellites
    ]
    config = st.column_config
    edited = draft.table(
        "satellites",
        pd.DataFrame(rows).astype({"laser_terminals": float, "launch_date": "datetime64[s]"}),
        disabled=["norad_id"],
        column_config={
            "use": "Use",
            "name": "Name",
            "norad_id": config.NumberColumn("NORAD id", format="%d"),
            "orbit": config.SelectboxColumn("Class", options=ORBIT_CLASSES, required=True),
            "plane": config.TextColumn("Plane", help="Only satellites of one class and plane share a launch."),
            "slot": "Slot",
            "launch_date": config.DateColumn("Launched", format="YYYY-MM-DD", help="When the present satellite flew."),
            "feeder": config.CheckboxColumn("Feeder", help="Its replacement has a high-rate link to the ground."),
            "laser_terminals": config.NumberColumn("Terminals", step=1, help="Empty: the scenario's."),
        },
    )
    chosen = []
    for satellite, before, row in zip(satellites, rows, records_of(edited), strict=True):
        if row.pop("use"):
            # An untouched tick goes on following the orbit class.
            row["feeder"] = satellite.feeder if row["feeder"] == before["feeder"] else row["feeder"]
            values = {name: cell for name, cell in row.items() if cell is not None} | {"elements": satellite.elements}
            chosen.append(Satellite.parse(values, satellite.name))
    return chosen
