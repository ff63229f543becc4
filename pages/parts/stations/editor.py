"""Stations in an editable table, and the current ones on their map."""

from typing import Any

import pandas as pd
import streamlit as st

from core import InputError, Scenario, Station
from core.base import _, counted, message, message_in, translated
from core.charts import station_map_chart
from core.formats import save_scenario, station_table
from core.options import COLUMNS
from core.scenario import station_warnings, with_distinct_names
from core.visibility import coverage_of
from pages.shell.changing import change_at_once
from pages.shell.drafts import Draft
from pages.shell.frame import note, show_map, show_warnings
from pages.shell.inputs import records_of
from pages.shell.notices import refusals_shown
from pages.shell.text import meaning_of

NUMBER_COLUMNS = ("latitude_deg", "longitude_deg", "altitude_m", "min_elevation_deg", "max_links")


def adopt_stations(scenario: Scenario, stations: tuple[Station, ...]) -> None:
    """The address keeps the scenario before, to show what has changed."""
    if stations != scenario.stations:
        outcome = message(
            "The scenario now has {stations}. All pages use them.", stations=counted(len(stations), "station")
        )
        parameters = {"previous": save_scenario(scenario)[0]}
        change_at_once(lambda now: now.changed(stations=stations), outcome, parameters=parameters)


def edit_current_stations(scenario: Scenario) -> None:
    draft, picture, actions = Draft("the stations", "stations", scenario.stations), st.container(), st.container()
    rows = _edit_table(scenario.stations, draft)
    chosen: tuple[Station, ...] | None = None
    with actions:
        with refusals_shown():
            chosen = _ticked(rows) if (rows or scenario.stations) and not draft.has_faults else scenario.stations
        if chosen and chosen != scenario.stations:
            show_warnings(station_warnings(chosen))
        label = _("Apply: plan with {stations}", stations=counted(len(chosen), "station")) if chosen else _("Apply")
        if draft.apply_button(label, is_changed=chosen != scenario.stations) and chosen:
            adopt_stations(scenario, chosen)
            draft.finish()
    with picture:
        edited = scenario.changed(stations=chosen) if chosen else scenario
        show_map(station_map_chart(edited), "stations")
        note(coverage_of(edited).caption)


def _edit_table(stations: tuple[Station, ...], draft: Draft) -> list[dict[str, Any]]:
    all_ticked = len(stations) <= 10 or st.checkbox(_("Tick all"), True, **draft.widget("all"))
    table = pd.DataFrame(station_table(stations), columns=list(Station.model_fields))
    table = table.astype({"name": str} | dict.fromkeys(NUMBER_COLUMNS, float))
    table.insert(0, "use", all_ticked)
    edited = draft.table(
        f"stations_{all_ticked}",
        table,
        num_rows="dynamic",
        column_config={
            "use": st.column_config.CheckboxColumn(translated(message_in("tick", "Use")), default=True, width="small"),
            "name": _("Name"),
            **{
                key: st.column_config.NumberColumn(
                    translated(COLUMNS[key].heading), help=meaning_of(key), format="%.10g"
                )
                for key in NUMBER_COLUMNS
            },
        },
    )
    return records_of(edited)


def _ticked(rows: list[dict[str, Any]]) -> tuple[Station, ...]:
    ticked = []
    for number, row in enumerate(rows, 1):
        is_ticked = row.pop("use")
        values = {key: cell for key, cell in row.items() if cell is not None}
        if is_ticked and values:
            ticked.append(Station.parse(values, message("Table row {number}", number=number)))
    if not ticked:
        raise InputError(message("Please tick at least one station."))
    return with_distinct_names(ticked)
