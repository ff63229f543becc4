"""The programme's details: design lives, dates for single rounds, and corrections to what has been recorded."""

from typing import Any

import pandas as pd
import streamlit as st

from core import InputError, Scenario
from core.formats import split_launch
from core.programme import calendar_of, planned_rounds
from core.scenario import NAME_SEPARATOR, Programme
from pages.shell.address import change_to, refusals_shown
from pages.shell.drafts import Draft
from pages.shell.frame import link_to, show_warnings
from pages.shell.inputs import field_inputs, records_of, satellite_names

SINGLE_VALUES = ("design_life_years", "as_of", "batch")


def edit_programme(scenario: Scenario) -> None:
    draft = Draft("the programme", "scenario", (scenario.programme, scenario.satellites, scenario.classes))
    link_to(
        "sequence", "The plan, its calendar and its limits are set on the Sequence page, and new events recorded there"
    )
    actions, current = st.container(), {key: getattr(scenario.programme, key) for key in SINGLE_VALUES}
    values = field_inputs(Programme, current, draft)
    rounds_now, lives_now = _round_table(scenario), _life_table(scenario)
    config, (left, right) = st.column_config, st.columns([2, 1], gap="medium")
    with left:
        st.markdown("##### Rounds")
        columns = {
            "round": "Round",
            "flown": config.TextColumn("Has flown", help="To correct the record. Such as M1 + M2."),
            "in_force": config.DateColumn("Date in force", format="YYYY-MM-DD"),
            "date": config.DateColumn("Own date", format="YYYY-MM-DD", help="For any number of the first rounds."),
        }
        rounds = records_of(draft.table("rounds", rounds_now, disabled=["round", "in_force"], column_config=columns))
    with right:
        st.markdown("##### Satellites")
        columns = {"name": "Satellite", "years": config.NumberColumn("Own design life (years)")}
        lives = records_of(draft.table("lives", lives_now, disabled=["name"], column_config=columns))
    is_changed = (values, rounds, lives) != (current, records_of(rounds_now), records_of(lives_now))
    with actions, refusals_shown():
        if draft.apply_button("Apply the programme", is_changed=is_changed):
            values["satellite_life_years"] = {row["name"]: row["years"] for row in lives if row["years"] is not None}
            change_to(scenario.with_programme(**values, **_by_round(scenario, rounds)), "The programme is applied.")
            draft.finish()
    with refusals_shown():
        calendar = calendar_of(scenario)
        st.caption(f"**Dates in force.** {calendar.source}")
        show_warnings(calendar.warnings)


def _round_table(scenario: Scenario) -> pd.DataFrame:
    programme, numbers = scenario.programme, range(planned_rounds(scenario))
    try:
        in_force = calendar_of(scenario).dates
    except InputError:  # This is the place to mend it.
        in_force = ()
    columns = {
        "flown": pd.Series(map(NAME_SEPARATOR.join, programme.launched), dtype=object),
        "in_force": pd.Series(in_force, dtype="datetime64[s]"),
        "date": pd.Series(programme.launch_dates, dtype="datetime64[s]"),
    }
    table = pd.DataFrame({"round": [each + 1 for each in numbers]}).assign(**columns)
    return table.assign(flown=table["flown"].fillna(""))


def _life_table(scenario: Scenario) -> pd.DataFrame:
    own = {
        scenario.index_of(name, "satellite_life_years"): years
        for name, years in scenario.programme.satellite_life_years
    }
    table = pd.DataFrame({"name": pd.Series(satellite_names(scenario))}).assign(years=pd.Series(own, dtype=float))
    return table.reset_index(drop=True)


def _by_round(scenario: Scenario, rows: list[dict[str, Any]]) -> dict[str, Any]:
    flown, dated = _first_rounds(rows, "flown", "has flown"), _first_rounds(rows, "date", "has a date of its own")
    values: dict[str, Any] = {"launched": [split_launch(cell, scenario) for cell in flown]}
    if dated:  # They take the place of a first launch, and the rest follow at the interval.
        return values | {"launch_dates": [each.date() for each in dated], "first_launch": None}
    return values | ({"launch_dates": [], "interval_days": None} if scenario.programme.launch_dates else {})


def _first_rounds(rows: list[dict[str, Any]], column: str, fact: str) -> list[Any]:
    """A column's cells, which must be those of the first rounds."""
    filled = [row for row in rows if str(row[column] or "").strip()]
    for expected, row in enumerate(filled, start=1):
        if row["round"] != expected:
            raise InputError(f"Round {row['round']} {fact}, but round {expected} has not.")
    return [row[column] for row in filled]
