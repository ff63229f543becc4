"""A station list on its way in: how the file was read, an editable table, a map, and the Apply button."""

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import InputError, Scenario, Station
from core.base import counted
from core.charts import GREY, rgb
from core.formats import station_table, stations_from_table, table_of_stations
from core.scenario import joined_stations, with_distinct_names
from core.visibility import coverage_of
from pages.shell import earth
from pages.shell.address import change_to
from pages.shell.corrections import review_table
from pages.shell.drafts import Draft
from pages.shell.inputs import records_of
from pages.shell.station_files import forget_station_files
from pages.shell.text import plain

NUMBER_COLUMNS = {
    "latitude_deg": ("Latitude (°)", "North is positive."),
    "longitude_deg": ("Longitude (°)", "East is positive."),
    "altitude_m": ("Height (m)", "Empty: 0."),
    "min_elevation_deg": ("Elevation mask (°)", "Empty: the scenario's."),
    "max_links": ("Link limit", "Feeder links at once. Empty: the scenario's."),
}


def review_reading(content: bytes, name: str) -> tuple[Station, ...] | None:
    reading = review_table(table_of_stations(content, name), stations_from_table)
    return reading.stations if reading else None


def edit_and_apply(
    scenario: Scenario, stations: tuple[Station, ...], actions: DeltaGenerator, *, from_file: bool
) -> tuple[Station, ...]:
    """The list that Apply, which goes into `actions`, would set."""
    draft = Draft("the stations", None if from_file else "stations", stations)
    try:
        ticked = _edit_table(stations, draft)
    except InputError as error:
        with actions:
            st.error(plain(str(error).replace("_deg", "")))
            draft.apply_button("Apply", is_changed=True, may_apply=False)
        return scenario.stations
    with actions, st.container(horizontal=True, vertical_alignment="center"):
        ways = ["Replace the current list", "Add to it"]
        is_added = from_file and st.radio("Use them to", ways, horizontal=True, label_visibility="collapsed") == ways[1]
        chosen = joined_stations(scenario.stations, ticked) if is_added else with_distinct_names(ticked)
        label = f"Apply: plan with {counted(len(chosen), 'station')}"
        if draft.apply_button(label, is_changed=chosen != scenario.stations, may_apply=bool(chosen)):
            outcome = f"The scenario now has {counted(len(chosen), 'station')}. All pages use them."
            change_to(scenario.changed(stations=chosen), outcome, previous=scenario)
            forget_station_files()
            draft.finish()
    return chosen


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
    ticked = []
    for number, row in enumerate(records_of(edited), 1):
        is_ticked = row.pop("use")
        values = {key: cell for key, cell in row.items() if cell is not None}
        if is_ticked and values:
            ticked.append(Station.parse(values, f"Table row {number}"))
    return ticked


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
