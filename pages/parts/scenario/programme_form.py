"""The programme: calendar, lifetimes, and what is already flown or decided."""

from typing import Any

import pandas as pd
import streamlit as st

from core import InputError, Scenario
from core.formats import split_launch
from core.programme import Calendar, calendar_of, planned_rounds
from core.scenario import BY_SATELLITE, NAME_SEPARATOR, Programme
from pages.shell.address import form_key, refusals_shown, reset_form, switch_to
from pages.shell.frame import show_warnings
from pages.shell.inputs import field_inputs, records_of, satellite_names

SINGLE_VALUES = (
    "as_of",
    "first_launch",
    "interval_days",
    "objective",
    "service_weight",
    "batch",
    "max_overrun_days",
    "design_life_years",
)


def edit_programme(scenario: Scenario) -> None:
    form = form_key("programme", (scenario.programme, scenario.satellites, scenario.classes))
    with st.form("programme", border=False):
        values = field_inputs(Programme, {key: getattr(scenario.programme, key) for key in SINGLE_VALUES}, form)
        calendar = calendar_of(scenario)
        st.caption(
            f"**Dates in force.** {calendar.source} A calendar is a first launch and an interval; "
            "or dates for the first rounds below, which the rest follow at the interval."
        )
        show_warnings(calendar.warnings)
        left, right = st.columns([5, 4], gap="medium")
        with left:
            st.markdown("##### Rounds")
            rounds = _round_table(scenario, calendar, form)
        with right:
            st.markdown("##### Satellites")
            satellites = _satellite_table(scenario, form)
        with st.container(horizontal=True):
            applied = st.form_submit_button("Apply the programme", type="primary")
            lifted = st.form_submit_button("Lift the constraints", help="Dates, lives and flown launches stay.")
    with refusals_shown():
        if applied:
            by_satellite = {key: {r["name"]: r[key] for r in satellites if r[key] is not None} for key in BY_SATELLITE}
            changed = scenario.with_programme(**values, **_by_round(scenario, rounds), **by_satellite)
            if changed.programme.objective != scenario.programme.objective:
                changed = changed.with_objective(changed.programme.objective)
            switch_to(changed, "The programme is applied.")
        if lifted:
            reset_form("programme")
            switch_to(
                scenario.changed(programme=scenario.programme.without_choices()),
                "No pin, deadline, earliest round or overrun limit is left. Flown launches stay.",
            )


def _round_table(scenario: Scenario, calendar: Calendar, form: str) -> list[dict[str, Any]]:
    programme = scenario.programme
    launches = dict(programme.pinned) | dict(enumerate(programme.launched, start=1))
    dates = dict(enumerate(programme.launch_dates, start=1))
    rows = [
        {
            "round": n,
            "launch": NAME_SEPARATOR.join(launches.get(n, ())),
            "flown": n <= len(programme.launched),
            "in_force": calendar.dates[n - 1] if calendar.dates else None,
            "date": dates.get(n),
        }
        for n in range(1, 1 + planned_rounds(scenario))
    ]
    config = st.column_config
    columns = {
        "round": "Round",
        "launch": config.TextColumn("Fixed launch", help="Such as M1 + M2. Empty: the search chooses."),
        "flown": config.CheckboxColumn("Flown", help="Already launched. These are the first rounds."),
        "in_force": config.DateColumn("Date in force", format="YYYY-MM-DD", disabled=True),
        "date": config.DateColumn("Own date", format="YYYY-MM-DD", help="For any number of the first rounds."),
    }
    return _edited(
        pd.DataFrame(rows).astype(dict.fromkeys(["in_force", "date"], "datetime64[s]")), "round", columns, form
    )


def _satellite_table(scenario: Scenario, form: str) -> list[dict[str, Any]]:
    table = pd.DataFrame({"name": pd.Series(satellite_names(scenario))})
    for key in BY_SATELLITE:
        values = {scenario.index_of(name, key): value for name, value in getattr(scenario.programme, key)}
        table[key] = pd.Series(values, dtype=float)
    number = st.column_config.NumberColumn
    columns = {
        "name": "Satellite",
        "deadline_round": number("Deadline", step=1, help="The last round in which it can fly."),
        "earliest_round": number("Earliest", step=1, help="The first round in which it can fly."),
        "satellite_life_years": number("Life (years)", help="Its own design life."),
    }
    return _edited(table.reset_index(drop=True), "name", columns, form)


def _edited(table: pd.DataFrame, fixed: str, columns: dict[str, Any], form: str) -> list[dict[str, Any]]:
    key = f"{form}_by_{fixed}"
    return records_of(
        st.data_editor(table, key=key, hide_index=True, disabled=[fixed], placeholder="", column_config=columns)
    )


def _by_round(scenario: Scenario, rows: list[dict[str, Any]]) -> dict[str, Any]:
    launches = {row["round"]: split_launch(row["launch"], scenario) for row in rows if (row["launch"] or "").strip()}
    flown = [row["round"] for row in rows if row["flown"]]
    for expected, number in enumerate(flown, start=1):
        if number != expected:
            raise InputError(f"Round {number} is ticked as flown, but round {expected} is not.")
        if number not in launches:
            raise InputError(f"Round {number} is ticked as flown, but names no launch.")
    dated = [row for row in rows if row["date"] is not None]
    for expected, row in enumerate(dated, start=1):
        if row["round"] != expected:
            raise InputError(f"Round {row['round']} has a date of its own, but round {expected} has none.")
    return {
        "launched": [launches.pop(number) for number in flown],
        "pinned": launches,
        "launch_dates": [row["date"].date() for row in dated],
    }
