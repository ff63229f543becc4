"""Dates and limits: the calendar, the rules for its dates and a limit for single satellites, in one form.

It is a real `st.form`, so that Apply and Enter both take what was typed, and a refusal leaves it all in place.
"""

from bisect import bisect_left
from datetime import date, timedelta
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import InputError, Scenario
from core.base import _, counted, message, sentences, translated
from core.programme import (
    USUAL_TURNAROUND,
    Limit,
    Timetable,
    planned_rounds,
    refuse_forbidden_start,
    standing_of,
    with_limit,
    with_next_launch,
)
from core.reliability import own_interval_days
from core.scenario import Programme
from pages.shell.changing import ConflictError, switch_to
from pages.shell.inputs import TypedDate, date_input, field_input, optional_number_input, satellite_names
from pages.shell.notices import refusals_shown

USUAL_INTERVAL_DAYS, COLUMNS = 90, 5
NUMBER_RULES = ("max_launches_per_year", "turnaround_days", "commissioning_days", "max_overrun_days")
DATE_RULES = ("earliest_launch", "finish_by")
PLACEHOLDERS = {"turnaround_days": message("{days} (assumed)", days=USUAL_TURNAROUND.days)}


class Start(NamedTuple):
    next_launch: date | None
    interval_days: int | None


def offer_dates_and_limits(scenario: Scenario) -> None:
    if (standing := standing_of(scenario)).replaced.all():
        return
    # With the scenario in its keys, the form closes and starts afresh exactly when a change is made.
    key = f"dates_{hash(scenario)}"
    shown = Start(next(iter(standing.dates_ahead), None), standing.even_interval_days)
    with st.popover(_("Dates and limits"), icon=":material/event:", key=key):
        refusal = st.container()
        with st.form(f"{key}_form", border=False, width=660):
            typed = _ask_for_calendar(scenario, shown, key)
            *cells, last_cell = st.columns(COLUMNS, vertical_alignment="bottom")
            satellites, limits = _ask_for_satellite_limits(scenario, key, cells)
            is_applied = last_cell.form_submit_button(_("Apply"), type="primary", width="stretch")
        if is_applied:
            with refusal, refusals_shown():
                rules = _read(typed)
                start = Start(rules.pop("next_launch"), rules.pop("interval_days"))
                _apply(_with_satellite_limits(scenario, satellites, _read(limits)), shown, start, rules)


def _ask_for_calendar(scenario: Scenario, shown: Start, key: str) -> dict[str, Any]:
    programme, fields, mean_days = scenario.programme, Programme.model_fields, own_interval_days(scenario)
    cells = iter([cell for _row in range(2) for cell in st.columns(COLUMNS, vertical_alignment="bottom")])
    meaning = sentences(_("The later launches move with it."), standing_of(scenario).calendar.source)
    typed: dict[str, Any] = {}
    typed["next_launch"] = _ask_for_date(next(cells), _("Next launch"), f"{key}_next", shown.next_launch, meaning)
    usual = _("about {days}", days=mean_days) if mean_days else None
    with next(cells):
        widget = {"key": f"{key}_every", "placeholder": usual}
        typed["interval_days"] = optional_number_input(_("Every (days)"), shown.interval_days, **widget)
    for name in DATE_RULES:
        label, meaning = translated(str(fields[name].title)), fields[name].description or ""
        typed[name] = _ask_for_date(next(cells), label, f"{key}_{name}", getattr(programme, name), meaning)
    # As numbers: the browser holds a choice by its label, and would lose a month's name in another language.
    typed["closed_months"] = next(cells).multiselect(
        translated(str(fields["closed_months"].title)),
        range(1, 13),
        programme.closed_months,
        key=f"{key}_closed",
        help=translated(fields["closed_months"].description),
        placeholder=_("None"),
    )
    for name in NUMBER_RULES:
        with next(cells):
            widget = {"key": f"{key}_{name}", "placeholder": translated(PLACEHOLDERS.get(name))}
            typed[name] = field_input(fields[name], getattr(programme, name), widget)
    return typed


def _ask_for_satellite_limits(
    scenario: Scenario, key: str, cells: list[DeltaGenerator]
) -> tuple[list[int], dict[str, Any]]:
    """By date, so that they hold on any calendar. Only without a calendar are they by round."""
    standing, (which, last, first, together) = standing_of(scenario), cells
    names = satellite_names(scenario, (index for index, is_new in enumerate(standing.replaced) if not is_new))
    chosen = which.multiselect(
        _("Add a limit for"), names, format_func=names.__getitem__, key=f"{key}_which", placeholder=_("Satellites")
    )
    limits: dict[str, Any] = {"pinned": _choose_round(together, _("Fixed together on"), f"{key}_pinned", scenario)}
    if standing.dates_ahead:
        limits["deadline"] = _ask_for_date(last, _("Launch by"), f"{key}_deadline")
        limits["not_before"] = _ask_for_date(first, _("Not before"), f"{key}_not_before")
    else:
        limits["deadline_round"] = _choose_round(last, _("Launch by"), f"{key}_deadline_round", scenario)
        limits["earliest_round"] = _choose_round(first, _("Not before"), f"{key}_earliest_round", scenario)
    return chosen, limits


def _ask_for_date(
    cell: DeltaGenerator, label: str, key: str, shown: date | None = None, meaning: str | None = None
) -> TypedDate:
    with cell:
        return date_input(label, shown, key=key, help=translated(meaning))


def _read(typed: dict[str, Any]) -> dict[str, Any]:
    return {name: value.read() if isinstance(value, TypedDate) else value for name, value in typed.items()}


def _choose_round(cell: DeltaGenerator, label: str, key: str, scenario: Scenario) -> int | None:
    dates, flown = standing_of(scenario).calendar.dates, len(scenario.programme.launched)
    ahead = range(flown + 1, planned_rounds(scenario) + 1)
    labels = {number: str(dates[number - 1]) if dates else _("Round {number}", number=number) for number in ahead}
    chosen: int | None = cell.selectbox(label, labels, None, labels.__getitem__, key, placeholder="")
    return chosen


def _with_satellite_limits(scenario: Scenario, satellites: list[int], limits: dict[str, Any]) -> Scenario:
    limits = {key: when for key, when in limits.items() if when}
    if bool(satellites) != bool(limits):
        raise InputError(
            message("A limit for satellites needs both the satellites and a date. Fill in both, or neither.")
        )
    for key, when in limits.items():
        if key == "pinned":
            names = [scenario.names([index]) for index in satellites]
            scenario = scenario.with_programme(pinned=dict(scenario.programme.pinned) | {when: names})
            continue
        for index in satellites:
            # An entry that the satellite already has may name it in another way.
            given = (name for name, _when in getattr(scenario.programme, key) if scenario.index_of(name, key) == index)
            scenario = with_limit(scenario, Limit("", key, next(given, scenario.names([index]))), when)
    return scenario


def _apply(scenario: Scenario, shown: Start, start: Start, rules: dict[str, Any]) -> None:
    try:
        switch_to(_changed(scenario, shown, start, rules), message("The dates and limits are applied."))
    except ConflictError as conflict:
        conflict.offers = _nearest_start(scenario, shown, start, rules) | conflict.offers
        raise


def _changed(scenario: Scenario, shown: Start, start: Start, rules: dict[str, Any]) -> Scenario:
    """The calendar comes first, since rules by date need one."""
    if start != shown:
        if not start.next_launch:
            raise InputError(message("Give the next launch a date."))
        if not isinstance(interval_days := start.interval_days, int | None):
            raise InputError(message('Every (days): "{text:.40}" is not a whole number.', text=str(interval_days)))
        if interval_days is None and not shown.next_launch:
            interval_days = USUAL_INTERVAL_DAYS
        scenario = with_next_launch(scenario, start.next_launch, interval_days)
    scenario = scenario.with_programme(**rules)
    if start.next_launch and start.next_launch != shown.next_launch:
        refuse_forbidden_start(scenario, start.next_launch)
    return scenario


def _nearest_start(scenario: Scenario, shown: Start, wanted: Start, rules: dict[str, Any]) -> dict[str, Scenario]:
    """The latest date, or the longest interval, that keeps the limits."""
    starts: dict[str, Start] = {}
    if shown.next_launch and wanted.next_launch and wanted.next_launch > shown.next_launch:
        days = (shown.next_launch + timedelta(each) for each in range(1, (wanted.next_launch - shown.next_launch).days))
        starts = {str(day): wanted._replace(next_launch=day) for day in days}
    elif wanted.interval_days and wanted.interval_days != shown.interval_days:
        starts = {counted(days, "day"): wanted._replace(interval_days=days) for days in range(1, wanted.interval_days)}

    def with_start(label: str) -> Scenario:
        day, interval_days = starts[label]
        return with_next_launch(scenario, day or date.min, interval_days).with_programme(**rules)

    labels = list(starts)
    possible = bisect_left(labels, True, key=lambda label: not Timetable.is_possible(with_start(label)))
    if not possible:
        return {}
    nearest = labels[possible - 1]
    return {message("Keep the limits, with {date_or_interval}", date_or_interval=nearest): with_start(nearest)}
