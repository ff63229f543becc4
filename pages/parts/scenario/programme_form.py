"""The programme's details: design lives, dates for single rounds, and corrections to what has been recorded."""

from datetime import date
from typing import Any

import pandas as pd
import streamlit as st

from core import InputError, Scenario
from core.base import _, message, message_in, together, translated
from core.formats import split_launch
from core.programme import calendar_of, planned_rounds, with_own_dates
from core.scenario import NAME_SEPARATOR, Programme
from pages.shell.changing import change_to
from pages.shell.drafts import Draft
from pages.shell.frame import link_to, note, show_warnings
from pages.shell.inputs import field_inputs, records_of, satellite_names
from pages.shell.notices import refusals_shown
from pages.shell.text import labels_of

SINGLE_VALUES = ("design_life_years", "as_of", "batch", "keep_replaced")


def edit_programme(scenario: Scenario) -> None:
    draft = Draft("the programme", "scenario", (scenario.programme, scenario.satellites, scenario.classes))
    link_to("sequence", _("Limits and new events go on Sequence"))
    actions, current = st.container(), {key: getattr(scenario.programme, key) for key in SINGLE_VALUES}
    values = field_inputs(Programme, current, draft, columns=4)
    rounds_now, lives_now, lost_now = _round_table(scenario), _life_table(scenario), _lost_table(scenario)
    config, (left, right) = st.column_config, st.columns([5, 2], gap="medium")
    with left:
        st.markdown(f"##### {_('Rounds')}")
        # The cells stay as they are in another language, or they would count as edits.
        causes = {each: each for each in rounds_now["moved_by"].dropna()}
        columns = {
            "round": _("Round"),
            "flown": config.TextColumn(_("Has flown"), help=_("To correct the record. Such as M1 + M2.")),
            "planned": config.DateColumn(
                _("Planned for"), format="YYYY-MM-DD", help=_("Type a launch's own date here.")
            ),
            "in_force": config.DateColumn(_("Flies on"), format="YYYY-MM-DD"),
            "moved_by": config.SelectboxColumn(_("Later because of"), options=causes, format_func=labels_of(causes)),
        }
        fixed = ["round", "in_force", "moved_by"]
        rounds = records_of(draft.table("rounds", rounds_now, disabled=fixed, column_config=columns))
        lost = _edit_lost(draft, lost_now) if scenario.programme.lost else []
    with right:
        st.markdown(f"##### {_('Satellites')}")
        columns = {"name": _("Satellite"), "years": config.NumberColumn(_("Own design life (years)"))}
        lives = records_of(draft.table("lives", lives_now, disabled=["name"], column_config=columns))
    is_changed = [values, rounds, lives, lost] != [current, *map(records_of, (rounds_now, lives_now, lost_now))]
    with actions, refusals_shown():
        if draft.apply_button(_("Apply the programme"), is_changed=is_changed):
            values["satellite_life_years"] = {row["name"]: row["years"] for row in lives if row["years"] is not None}
            values["launched"] = [split_launch(cell, scenario) for cell in _flown_cells(rounds)]
            values["lost"] = [_lost_launch(scenario, row) for row in lost if row["satellites"]]
            dated, notes = with_own_dates(scenario, _own_dates(rounds, records_of(rounds_now)))
            change_to(dated.with_programme(**values), message("The programme is applied."), notes)
            draft.finish()
    with refusals_shown():
        calendar = calendar_of(scenario)
        note(message("**Planned dates.** {source}", source=calendar.source))
        show_warnings(calendar.warnings)


def _round_table(scenario: Scenario) -> pd.DataFrame:
    programme, numbers = scenario.programme, range(planned_rounds(scenario))
    try:
        dates = calendar_of(scenario).launch_dates
    except InputError:  # This is the place to mend it.
        dates = ()
    moved_by = [together([cause.label for cause in each.causes], " and ") for each in dates]
    columns = {
        "flown": pd.Series(map(NAME_SEPARATOR.join, programme.launched), dtype=object),
        "planned": pd.Series([each.planned for each in dates] or programme.launch_dates, dtype="datetime64[s]"),
        "in_force": pd.Series([each.day for each in dates], dtype="datetime64[s]"),
        "moved_by": pd.Series(moved_by, dtype=object),
    }
    table = pd.DataFrame({"round": [each + 1 for each in numbers]}).assign(**columns)
    return table.assign(flown=table["flown"].fillna(""))


def _lost_table(scenario: Scenario) -> pd.DataFrame:
    rows = [(each.launch_date, NAME_SEPARATOR.join(each.satellites), each.in_orbit) for each in scenario.programme.lost]
    return pd.DataFrame(rows, columns=["launch_date", "satellites", "in_orbit"]).astype(
        {"launch_date": "datetime64[s]"}
    )


def _edit_lost(draft: Draft, table: pd.DataFrame) -> list[dict[str, Any]]:
    st.markdown(f"##### {_('Lost new satellites')}")
    config = st.column_config
    columns = {
        "launch_date": config.DateColumn(
            translated(message_in("date", "Launched")), format="YYYY-MM-DD", required=True
        ),
        "satellites": config.TextColumn(_("Satellites"), help=_("Empty it to take the entry back.")),
        "in_orbit": config.CheckboxColumn(_("Failed later, in orbit")),
    }
    return records_of(draft.table("lost", table, column_config=columns))


def _lost_launch(scenario: Scenario, row: dict[str, Any]) -> dict[str, Any]:
    return row | {
        "launch_date": row["launch_date"] and row["launch_date"].date(),
        "satellites": split_launch(row["satellites"], scenario),
    }


def _life_table(scenario: Scenario) -> pd.DataFrame:
    own = {
        scenario.index_of(name, "satellite_life_years"): years
        for name, years in scenario.programme.satellite_life_years
    }
    table = pd.DataFrame({"name": pd.Series(satellite_names(scenario))}).assign(years=pd.Series(own, dtype=float))
    return table.reset_index(drop=True)


def _own_dates(rows: list[dict[str, Any]], rows_before: list[dict[str, Any]]) -> dict[int, date]:
    """Those that were typed, by round."""
    pairs = zip(rows, rows_before, strict=True)
    return {row["round"]: row["planned"].date() for row, old in pairs if row["planned"] not in (None, old["planned"])}


def _flown_cells(rows: list[dict[str, Any]]) -> list[str]:
    flown = [row for row in rows if (row["flown"] or "").strip()]
    for expected, row in enumerate(flown, start=1):
        if row["round"] != expected:
            raise InputError(
                message("Round {later} has flown, but round {earlier} has not.", later=row["round"], earlier=expected)
            )
    return [row["flown"] for row in flown]
