"""A station list on its way in: how the file was read, an editable table, a map, and the Apply button."""

import hashlib
from dataclasses import replace

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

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
from pages.shell.address import change_to
from pages.shell.drafts import Draft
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
    verdict, key = st.container(), hashlib.sha256(content).hexdigest()
    with st.expander("Correct the columns or the cells", expanded=not _is_readable(source, guess)):
        st.caption("A change here reads the file anew, which undoes any edit in the table below.")
        source = _correct_cells(source, key)
        columns = _choose_columns(source, guess, key)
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


def edit_and_apply(
    scenario: Scenario, stations: tuple[Station, ...], actions: DeltaGenerator, *, from_file: bool
) -> tuple[Station, ...]:
    """The list that Apply, which goes into `actions`, would set."""
    draft = Draft("the stations", None if from_file else "stations", stations)
    ticked = _edit_table(stations, draft)
    with actions, st.container(horizontal=True, vertical_alignment="center"):
        ways = ["Replace the current list", "Add to it"]
        is_added = from_file and st.radio("Use them to", ways, horizontal=True, label_visibility="collapsed") == ways[1]
        chosen = joined_stations(scenario.stations, ticked) if is_added else with_distinct_names(ticked)
        label = f"Apply: plan with {counted(len(chosen), 'station')}"
        if draft.apply_button(label, is_changed=chosen != scenario.stations, may_apply=bool(chosen)):
            outcome = f"The scenario now has {counted(len(chosen), 'station')}. All pages use them."
            change_to(scenario.changed(stations=chosen), outcome, previous=scenario)
            draft.finish()
    return chosen


def _is_readable(source: SourceTable, columns: ColumnMap) -> bool:
    try:
        to_stations(source, columns)
    except InputError:
        return False
    return True


def _correct_cells(source: SourceTable, key: str) -> SourceTable:
    headings = [f"{index + 1}: {header}" for index, header in enumerate(source.headers)]
    cells = pd.DataFrame(source.rows, source.places, headings, dtype=str)
    edited = st.data_editor(cells, key=f"cells_{key}", height=min(38 + 35 * len(cells), 250), disabled=["_index"])
    return replace(source, rows=tuple(map(tuple, edited.fillna("").to_numpy().tolist())))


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
    return ColumnMap(**chosen)


def _edit_table(stations: tuple[Station, ...], draft: Draft) -> list[Station]:
    all_ticked = len(stations) <= 10 or st.checkbox("Tick all", True, **draft.widget("all"))
    table = pd.DataFrame(station_table(stations), columns=list(Station.model_fields))
    table = table.astype({"name": str} | dict.fromkeys(NUMBER_COLUMNS, float))
    table.insert(0, "use", all_ticked)
    edited = draft.table(
        f"stations_{all_ticked}",
        table,
        num_rows="dynamic",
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
