"""The plan, the weight and the calendar. Each replans at once."""

from bisect import bisect_left
from collections.abc import Callable
from datetime import date, timedelta
from typing import Any

import streamlit as st

from core import Scenario
from core.base import counted
from core.options import BALANCED, ROUND_BY_ROUND, plan_choices, plan_name
from core.programme import Timetable, standing_of, with_next_launch
from core.reliability import own_interval_days
from pages.shell.address import change_at_once, current_scenario
from pages.shell.inputs import LATEST

WEIGHTS = (0, 0.3, 1, 3, 10, 30, 100)
WEIGHT_ENDS: dict[float, str] = {WEIGHTS[0]: "0: network alone", WEIGHTS[-1]: "100: slots first"}
USUAL_INTERVAL_DAYS = 90
PLANS_HELP = (
    "**Balanced** weighs the laser network against slots left empty by failures. **Most network** looks at the laser "
    "network alone. **The paper's** is the published method: round by round, each launch is the best for the moment."
)
DELAYS_HELP = "A launch flies later if it must wait for deliveries, an open month or the end of a pause."
WEIGHT_HELP = (
    "For the balanced plan: a day of an empty slot counts as much as this many new satellites off the laser network "
    "for a day. Further right puts service to users first. The default, 3, is our assumption."
)


def choose_plan(scenario: Scenario) -> None:
    name, weight = plan_name(scenario), scenario.programme.service_weight
    st.segmented_control(
        "Plan",
        plan_choices(scenario),
        format_func=lambda each: "The paper's" if each == ROUND_BY_ROUND else each,
        help=PLANS_HELP,
        required=True,
        **_bound("plan", name, lambda now, chosen: plan_choices(now)[chosen]),
    )
    st.select_slider(
        "More network ↔ fewer empty slots",
        sorted({*map(float, WEIGHTS), weight}),
        format_func=lambda each: WEIGHT_ENDS.get(each, f"{each:g}"),
        help=WEIGHT_HELP,
        disabled=name != BALANCED,
        width=250,
        **_bound("weight", weight, lambda now, chosen: now.with_programme(service_weight=chosen)),
    )


def choose_calendar(scenario: Scenario) -> None:
    standing = standing_of(scenario)
    if standing.replaced.all():
        return
    ahead, interval_days = standing.dates_ahead, standing.even_interval_days
    mean_days = own_interval_days(scenario)
    kept_days = interval_days if ahead else USUAL_INTERVAL_DAYS
    st.date_input(
        "Next launch",
        "today" if ahead else None,  # Only a field that starts out empty has a button to empty it.
        standing.as_of,
        LATEST,
        format="YYYY-MM-DD",
        help=f"The later launches move with it. {standing.calendar.source} {DELAYS_HELP}",
        width=128,
        **_bound("next_launch", ahead[0] if ahead else None, lambda now, day: with_next_launch(now, day, kept_days)),
    )
    st.number_input(
        "Every (days)",
        1,
        3_650,
        None,
        placeholder=f"about {mean_days}" if mean_days else None,
        disabled=not ahead,
        width=100,
        **_bound("interval", interval_days, lambda now, days: with_next_launch(now, ahead[0], days)),
    )


def _bound(key: str, value: object, edit: Callable[[Scenario, Any], Scenario]) -> dict[str, Any]:
    """A widget that always shows the scenario's value, and keeps the focus while that changes."""

    def apply() -> None:
        if (entered := st.session_state[key]) is not None:
            change_at_once(lambda scenario: edit(scenario, entered), nearest=lambda: _nearest(value, entered, edit))

    st.session_state[key] = value
    return {"key": key, "on_change": apply}


def _nearest(now: object, wanted: object, edit: Callable[[Scenario, Any], Scenario]) -> dict[str, Scenario]:
    """The latest date, or the longest interval, that keeps the limits. Only a later launch can break one."""
    values: list[date] | list[int] = []
    if isinstance(now, date) and isinstance(wanted, date):
        values = [now + timedelta(days) for days in range(1, (wanted - now).days)]
    elif isinstance(wanted, int):
        values = list(range(1, wanted))
    scenario = current_scenario()
    possible = bisect_left(values, True, key=lambda each: not Timetable.is_possible(edit(scenario, each)))
    if not possible or (value := values[possible - 1]) == now:
        return {}
    label = counted(value, "day") if isinstance(value, int) else value
    return {f"Keep the limits, with {label}": edit(scenario, value)}
