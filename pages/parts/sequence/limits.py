"""The limits in force, each with its remove; the way to set one; and what they cost."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core import Plan, Scenario
from core.planning import objective_unit
from core.programme import limits_of, planned_rounds, standing_of, with_limit
from pages.shell import results
from pages.shell.address import change_at_once, current_name, keep_in_library, widget_key
from pages.shell.inputs import choose_satellite, satellite_names
from pages.shell.text import OVERRUN_HELP, plain

OVERRUN, DEADLINE, EARLIEST, FIXED = "Time past design life", "A deadline", "An earliest round", "A fixed launch"
SUGGESTED_LIMIT_DAYS = 180
NOTICEABLE = 0.005


def show_limits(scenario: Scenario) -> None:
    st.button(
        "Keep in the Library", icon=":material/bookmark_add:", on_click=keep_in_library, args=(current_name(scenario),)
    )
    if not standing_of(scenario).replaced.all():
        with st.popover("Set a limit", icon=":material/add:", key=widget_key("limit")):
            _ask_for_limit(scenario)
    for limit in limits_of(scenario):
        lift = partial(with_limit, limit=limit, value=None)
        st.button(
            plain(limit.description),
            icon=":material/close:",
            icon_position="right",
            help="A limit in force. Click to remove it.",
            on_click=change_at_once,
            args=(lift, f"Removed: {limit.description}."),
        )


def show_cost(plan: Plan) -> None:
    """Only whole-sequence plans can be set against each other."""
    scenario = plan.scenario
    if plan.gap is None or not limits_of(scenario):
        return
    free = results.recommended(scenario.changed(programme=scenario.programme.without_choices()))
    cost = free.objective_value - plan.objective_value
    price = f"{cost:.2f} of {free.objective_value:.2f} {objective_unit(scenario)}" if cost > NOTICEABLE else "nothing"
    st.caption(f"Your limits cost {price}{', as far as the search went' if plan.gap or free.gap else ''}.")


def _ask_for_limit(scenario: Scenario) -> None:
    kind = st.radio("What to limit", [OVERRUN, DEADLINE, EARLIEST, FIXED])
    edit: Callable[[Scenario], Scenario] | None
    if kind == OVERRUN:
        set_days = scenario.programme.max_overrun_days
        days = st.number_input(
            "At most (days)", 0, 36_500, SUGGESTED_LIMIT_DAYS if set_days is None else set_days, 30, help=OVERRUN_HELP
        )
        edit = partial(Scenario.with_programme, max_overrun_days=days)
    else:
        edit = _ask_for_rounds(scenario, kind)
    st.button("Set it", type="primary", disabled=not edit, on_click=change_at_once, args=(edit, "The limit is set."))


def _ask_for_rounds(scenario: Scenario, kind: str) -> Callable[[Scenario], Scenario] | None:
    standing, programme = standing_of(scenario), scenario.programme
    waiting = [index for index, is_replaced in enumerate(standing.replaced) if not is_replaced]
    if kind == FIXED:
        names = st.multiselect("The satellites of the launch", satellite_names(scenario, waiting).values())
    else:
        names = [scenario.names([choose_satellite("Satellite", scenario, waiting) or 0])]
    dates, rounds = standing.calendar.dates, range(len(standing.flown) + 1, planned_rounds(scenario) + 1)
    number = st.selectbox(
        {DEADLINE: "By round", EARLIEST: "Not before round", FIXED: "In round"}[kind],
        rounds,
        format_func=lambda each: f"{each} ({dates[each - 1]})" if dates else str(each),
    )
    if kind == FIXED:
        return partial(Scenario.with_programme, pinned=dict(programme.pinned) | {number: names}) if names else None
    key = "deadline_round" if kind == DEADLINE else "earliest_round"
    others = {
        name: each
        for name, each in getattr(programme, key)
        if scenario.names([scenario.index_of(name, key)]) != names[0]
    }
    return lambda now: now.with_programme(**{key: others | {names[0]: number}})
