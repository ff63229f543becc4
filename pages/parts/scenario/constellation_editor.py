"""The scenario's satellites: edited in a table, taken from an orbit file, or generated as a Walker pattern."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import pandas as pd
import streamlit as st

from core import Scenario
from core.base import Table, _, counted, message, message_in, natural_key, plural, translated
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
from pages.shell.text import labels_of

from .after_import import take_import

USES = REFRESH, REPLACE, ADD, SPARES = (
    message("Refresh the current satellites' orbits"),
    message("Replace the constellation"),
    message("Add to the constellation"),
    message("Take as spares"),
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
        if draft.apply_button(_("Apply the changes"), is_changed=set(satellites) != set(scenario.satellites)):
            _adopt(scenario, satellites, scenario.name, draft, extend=False)
    rows: Table = [each.model_dump(exclude={"elements"}) | each.elements.model_dump() for each in scenario.satellites]
    download_table(rows, "satellites.csv", _("Download the satellites (CSV)"))


def load_orbit_file(scenario: Scenario) -> None:
    upload = ask_for_file(_("Upload orbits (TLE, OMM, or a table of Keplerian elements)"), key=widget_key("orbits"))
    pasted = "" if upload else st.text_area(_("Or paste them"), key=widget_key("pasted"))
    if not upload and not pasted.strip():
        return
    with refusals_shown(of_a_file=True):
        content, name = (upload.getvalue(), upload.name) if upload else (pasted.encode(), message("Pasted text"))
        with st.spinner(_("Reading the orbits")):
            table = _orbit_table(content, name)
            reading = None if table else _parse_orbits(content, name, scenario)
        if table:
            reading = review_table(table, lambda each: orbits_from_table(each, scenario)).reading
        if reading is None:
            return
        catalogue = reading.satellites
        show_warnings((*(() if table else reading.notes), *reading.left_out()))
        overlaps = {each.norad_id for each in catalogue} & {each.norad_id for each in scenario.satellites}
        orbits = counted(len(catalogue), "orbit")
        st.markdown(_("Read {orbits}, of which {known} are in the scenario.", orbits=orbits, known=len(overlaps)))
        start, labels = 0 if overlaps else 1, labels_of({each: each for each in USES})
        mode = st.radio(_("Use them to"), USES, start, labels, key=f"orbits_use_{start}", horizontal=True)
        if mode == REFRESH:
            revision = refresh_orbits(scenario, catalogue)
            show_warnings(revision.notes)
            if pressed(_("Refresh the orbits"), widget_key("refresh"), type="primary"):
                outcome = plural("{count:,} orbit refreshed.", "{count:,} orbits refreshed.", len(overlaps))
                take_import(scenario, revision.scenario, outcome, revision.notes, (content, name))
                st.rerun()
            return
        words = st.text_input(
            _("Only names that contain"), key="orbits_named", placeholder=_("such as BEIDOU-3"), width=320
        )
        picked = matching(catalogue, [f"*{words}*"])
        if mode == SPARES:
            _offer_as_spares(scenario, picked)
            return
        if mode == ADD:
            st.caption(_("The plan will replace these too. For satellites that only stand by, choose Take as spares."))
        proposed, assumptions = proposed_satellites(scenario, picked, extend=mode == ADD)
        show_warnings(assumptions)
        st.caption(
            _("Orbit classes and planes are inferred. Correct them, and tick the satellites and feeders you want.")
        )
        draft = Draft("the orbit file", None, tuple(proposed))
        action = st.container()  # Above the long table, so that it is on the screen.
        satellites = _satellite_table(scenario, proposed, draft)
        with action:
            label = _("Use {satellites}", satellites=counted(len(satellites), "satellite"))
            is_used = pressed(label, widget_key("use_orbits"), type="primary")
        if is_used and not draft.has_faults:
            source = Path(upload.name).stem if upload else "Pasted orbits"
            _adopt(scenario, satellites, source, draft, extend=mode == ADD, file=(content, name))


def _offer_as_spares(scenario: Scenario, picked: Sequence[Satellite]) -> None:
    known = {each.norad_id for each in scenario.fleet}
    new = [each for each in picked if each.norad_id not in known]
    chosen = st.multiselect(
        _("The spares"),
        new,
        new,
        format_func=lambda each: f"{each.name} ({each.norad_id})",
        key=f"orbits_spares_{hash(tuple(new))}",
        placeholder=_("None"),
    )
    if not chosen:
        st.info(_("Choose the spares.") if new else _("The scenario already has all of these satellites."))
        return
    changed, notes = adopt_spares(scenario, chosen)
    show_warnings(notes)
    label = _("Take {spares}", spares=counted(len(chosen), "spare"))
    if pressed(label, widget_key("take_spares"), type="primary"):
        switch_to(changed, message("The scenario now has {spares}.", spares=counted(len(changed.spares), "spare")))


def add_walker_pattern(scenario: Scenario) -> None:
    draft = Draft("the pattern", None, None)
    values = field_inputs(Walker, SAMPLE_WALKER, draft)
    st.caption(_("A pattern has no launch dates. Its satellites have no known age, and there is no historical order."))
    with st.container(horizontal=True):
        added = pressed(translated(ADD), f"{draft.key}_add", type="primary")
        replaced = pressed(translated(REPLACE), f"{draft.key}_replace")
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
        notes += (message("No satellite carries a feeder, so no laser network can form. Tick some under Satellites."),)
    outcome = message("The scenario now has {satellites}.", satellites=counted(len(changed.satellites), "satellite"))
    take_import(scenario, changed, outcome, notes, file)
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
            "use": translated(message_in("tick", "Use")),
            "name": _("Name"),
            "norad_id": config.NumberColumn(_("NORAD id"), format="%d"),
            "orbit": config.SelectboxColumn(_("Class"), options=ORBIT_CLASSES, required=True),
            "plane": config.TextColumn(_("Plane"), help=_("Only satellites of one class and plane share a launch.")),
            "slot": _("Slot"),
            "launch_date": config.DateColumn(
                translated(message_in("date", "Launched")),
                format="YYYY-MM-DD",
                help=_("When the present satellite flew."),
            ),
            "feeder": config.CheckboxColumn(
                translated(message_in("has a feeder terminal", "Feeder")),
                help=_("Its replacement has a high-rate link to the ground."),
            ),
            "laser_terminals": config.NumberColumn(_("Terminals"), step=1, help=_("Empty: the scenario's.")),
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
