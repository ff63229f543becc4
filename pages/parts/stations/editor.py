"""Stations in an editable table, and the current ones on their map."""

import pandas as pd
import streamlit as st

from core import InputError, Scenario, Station
from core.base import counted
from core.charts import station_map_chart
from core.formats import station_table
from core.options import COLUMNS
from core.scenario import with_distinct_names
from core.visibility import coverage_of
from pages.shell.address import change_at_once
from pages.shell.drafts import Draft
from pages.shell.frame import note, show_map
from pages.shell.inputs import records_of
from pages.shell.text import plain

NUMBER_COLUMNS = ("latitude_deg", "longitude_deg", "altitude_m", "min_elevation_deg", "max_links")


def adopt_stations(stations: tuple[Station, ...]) -> None:
    """For callbacks."""
    outcome = f"The scenario now has {counted(len(stations), 'station')}. All pages use them."
    change_at_once(lambda now: now.changed(stations=stations), outcome, keeps_previous=True)


def edit_current_stations(scenario: Scenario) -> None:
    draft, picture, actions = Draft("the stations", "stations", scenario.stations), st.container(), st.container()
    try:
        chosen = with_distinct_names(edit_table(scenario.stations, draft))
    except InputError as error:
        chosen = scenario.stations
        with actions:
            st.error(plain(str(error).replace("_deg", "")))
            draft.apply_button("Apply", is_changed=True, may_apply=False)
    else:
        with actions:
            label = f"Apply: plan with {counted(len(chosen), 'station')}"
            if draft.apply_button(label, is_changed=chosen != scenario.stations, may_apply=bool(chosen)):
                adopt_stations(chosen)
                draft.finish()
    with picture:
        edited = scenario.changed(stations=chosen)
        show_map(station_map_chart(edited), "stations")
        note(coverage_of(edited).caption)


def edit_table(stations: tuple[Station, ...], draft: Draft) -> list[Station]:
    """Those that are ticked."""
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
                key: st.column_config.NumberColumn(COLUMNS[key].heading, help=COLUMNS[key].meaning, format="%.10g")
                for key in NUMBER_COLUMNS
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
