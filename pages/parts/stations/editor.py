"""A station list on its way in: how the file was read, an editable table, a map, and the Apply button."""

import hashlib

import pandas as pd
import streamlit as st

from core import InputError, Scenario, Station
from core.base import Remark, counted
from core.charts import GREY, rgb
from core.formats.stations import (
    ROLES,
    ColumnMap,
    SourceTable,
    guess_columns,
    headed_columns,
    read_source,
    station_table,
    to_stations,
)
from core.scenario import joined_stations, with_distinct_names
from core.visibility import coverage_of
from pages.shell import earth
from pages.shell.address import switch_to, widget_key
from pages.shell.frame import show_warnings
from pages.shell.inputs import records_of
from pages.shell.text import plain

NUMBER_COLUMNS = {
    "latitude_deg": ("Latitude (°)", "North is positive."),
    "longitude_deg": ("Longitude (°)", "East is positive."),
    "altitude_m": ("Height (m)", "Empty: 0."),
    "min_elevation_deg": ("Elevation mask (°)", "Empty: the scenario's."),
    "max_links": ("Link limit", "Feeder links at once. Empty: the scenario's."),
}


def review_reading(content: bytes, name: str) -> tuple[Station, ...]:
    """Shows how the file is read, and lets the planner correct the columns."""
    source = read_source(content, name)
    try:
        guess, assumptions = guess_columns(source)
    except InputError as doubt:
        guess, assumptions = headed_columns(source), (f"{doubt} Or choose the columns here.",)
    verdict = st.container()
    with st.expander("Correct the columns", expanded=guess.latitude is None and guess.x is None):
        st.caption("A change here reads the file anew, which undoes any edit in the table below.")
        columns = _choose_columns(source, guess, hashlib.sha256(content).hexdigest())
    notes = [*source.notes, *(assumptions if columns == guess else ())]
    with verdict:
        if columns.used:
            st.markdown(plain(columns.describe(source)))
        try:
            stations, findings = to_stations(source, columns)
            notes += findings
        finally:
            if not all(isinstance(note, Remark) for note in notes):
                st.markdown("**Check before you apply**")
            show_warnings(notes)
    return stations


def edit_and_apply(scenario: Scenario, stations: tuple[Station, ...], *, from_file: bool) -> tuple[Station, ...]:
    """The list that Apply would set."""
    ticked = _edit_table(stations)
    adding = (
        from_file and st.radio("Use them to", ["Replace the current list", "Add to it"], horizontal=True) == "Add to it"
    )
    chosen = joined_stations(scenario.stations, ticked) if adding else with_distinct_names(ticked)
    label = f"Apply: plan with {counted(len(chosen), 'station')}"
    applied = st.button(label, type="primary", disabled=not chosen or chosen == scenario.stations)
    if applied:
        outcome = f"The scenario now has {counted(len(chosen), 'station')}. All pages use them."
        switch_to(scenario.changed(stations=chosen), outcome, previous=scenario)
    return chosen


def _choose_columns(source: SourceTable, guess: ColumnMap, key: str) -> ColumnMap:
    indices, row, chosen = range(len(source.headers)), st.columns(3), {}
    for place, (role, label) in enumerate(ROLES.items()):
        chosen[role] = row[place % 3].selectbox(
            label,
            [None, *indices],
            guess.used.get(role, -1) + 1,
            format_func=lambda index: (
                "(none)" if index is None else f"{index + 1}: {source.headers[index] or source.rows[0][index]}"
            ),
            key=f"{role}_{key}",
        )
    preview = pd.DataFrame(source.rows[:5], columns=[f"{index + 1}: {source.headers[index]}" for index in indices])
    st.dataframe(preview, hide_index=True)
    return ColumnMap(**chosen)


def _edit_table(stations: tuple[Station, ...]) -> list[Station]:
    key = widget_key(f"stations_{hash(stations)}")
    all_ticked = len(stations) <= 10 or st.checkbox("Tick all", True, key=f"all_{key}")
    table = pd.DataFrame(station_table(stations), columns=list(Station.model_fields))
    table = table.astype({"name": str} | dict.fromkeys(NUMBER_COLUMNS, float))
    table.insert(0, "use", all_ticked)
    edited = st.data_editor(
        table,
        key=f"{key}_{all_ticked}",
        hide_index=True,
        num_rows="dynamic",
        placeholder="",
        column_config={
            "use": st.column_config.CheckboxColumn("Use", default=True, width="small"),
            "name": "Name",
            **{
                name: st.column_config.NumberColumn(label, help=meaning, format="%.10g")
                for name, (label, meaning) in NUMBER_COLUMNS.items()
            },
        },
    )
    rows = [{key: cell for key, cell in row.items() if cell is not None} for row in records_of(edited)]
    return [
        Station.parse(row, f"Table row {number}") for number, row in enumerate(rows, 1) if row.pop("use", False) and row
    ]


def show_station_map(scenario: Scenario, chosen: tuple[Station, ...]) -> None:
    dots, staying = earth.station_dots(chosen), set(chosen)
    dropped = earth.station_dots([each for each in scenario.stations if each not in staying])
    planned = scenario.changed(stations=chosen)
    layers = [
        earth.coverage_layer(planned),
        earth.dot_layer("dropped", dropped, 4, get_fill_color=rgb(GREY)),
        earth.dot_layer("stations", dots, 5 if len(dots) <= earth.MOST_LABELS else 2.5),
        earth.label_layer("names", dots),
    ]
    earth.show_flat_map(layers, earth.FULL_WIDTH_PX, "stations")
    going = " Grey stations would go." if dropped else ""
    before = f" The current stations cover {coverage_of(scenario).share:.0%}." if planned != scenario else ""
    st.caption(f"{coverage_of(planned).caption}{before}{going}")
