"""The limits in force, each with its remove; the way to set one; and what they cost."""

from collections.abc import Callable
from datetime import date
from functools import partial

import streamlit as st

from core import Plan, Scenario
from core.programme import Limit, limits_of, pins_in_force, planned_rounds, standing_of, with_fixed, with_limit
from pages.shell import results
from pages.shell.address import change_at_once, current_name, keep_in_library, widget_key
from pages.shell.frame import note
from pages.shell.inputs import LATEST, choose_satellite, satellite_names
from pages.shell.text import meaning_of, plain

OVERRUN, DEADLINE, EARLIEST, FIXED = "Time past design life", "A deadline", "Not before", "A fixed launch"
SUGGESTED_LIMIT_DAYS = 180
NOTICEABLE = 0.005
MOST_LISTED_FIXED = 3


def show_limits(scenario: Scenario) -> None:
    if not standing_of(scenario).replaced.all():
        with st.popover("Set a limit", icon=":material/add:", key=widget_key("limit")):
            _ask_for_limit(scenario)
    name = current_name(scenario)
    st.button("Keep in the Library", icon=":material/bookmark_add:", on_click=keep_in_library, args=(name,))
    limits, fixed = limits_of(scenario), len(pins_in_force(scenario))
    if fixed > MOST_LISTED_FIXED:
        limits = [each for each in limits if each.key != "pinned"]
        _offer_to_lift(f"{fixed} fixed launches", partial(with_fixed, launches={}))
    for limit in limits:
        _offer_to_lift(limit.description, partial(with_limit, limit=limit, value=None))


def _offer_to_lift(description: str, lift: Callable[[Scenario], Scenario]) -> None:
    st.button(
        plain(description),
        icon=":material/close:",
        icon_position="right",
        help="A limit in force. Click to remove it.",
        on_click=change_at_once,
        args=(lift, f"Removed: {description}."),
        size="medium",
    )


def show_cost(plan: Plan) -> None:
    """Only whole-sequence plans can be set against each other."""
    scenario = plan.scenario
    if plan.gap is None or not limits_of(scenario):
        return
    free = results.planned(scenario.changed(programme=scenario.programme.without_choices())).plan
    cost = free.objective_value - plan.objective_value
    price = free.describe_worth(cost) if cost > NOTICEABLE else "nothing"
    note(
        f"Your limits cost {price}{', as far as the search went' if plan.gap or free.gap else ''}.",
        meaning_of("points_lost"),
    )


def _ask_for_limit(scenario: Scenario) -> None:
    kind = st.radio("What to limit", [OVERRUN, DEADLINE, EARLIEST, FIXED], horizontal=True)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        edit = _ask_for_values(scenario, kind)
        st.button(
            "Set it", type="primary", disabled=not edit, on_click=change_at_once, args=(edit, "The limit is set.")
        )


def _ask_for_values(scenario: Scenario, kind: str) -> Callable[[Scenario], Scenario] | None:
    if kind == OVERRUN:
        set_days = scenario.programme.max_overrun_days
        days = st.number_input(
            "At most (days)",
            0,
            36_500,
            SUGGESTED_LIMIT_DAYS if set_days is None else set_days,
            30,
            help=meaning_of("worst_overrun_days"),
        )
        return partial(Scenario.with_programme, max_overrun_days=days)
    return _ask_for_fixed_launch(scenario) if kind == FIXED else _ask_for_bound(scenario, kind)


def _ask_for_fixed_launch(scenario: Scenario) -> Callable[[Scenario], Scenario] | None:
    names = st.multiselect("The satellites of the launch", satellite_names(scenario, _waiting(scenario)).values())
    pinned = dict(scenario.programme.pinned) | {_choose_round("When", scenario): names}
    return partial(Scenario.with_programme, pinned=pinned) if names else None


def _ask_for_bound(scenario: Scenario, kind: str) -> Callable[[Scenario], Scenario]:
    """By date, so that it holds on any calendar. Only without a calendar is it by round."""
    standing, index = standing_of(scenario), choose_satellite("Satellite", scenario, _waiting(scenario), width=160) or 0
    when: date | int
    if ahead := standing.dates_ahead:
        key, label = (
            ("deadline", "Replaced on or before") if kind == DEADLINE else ("not_before", "Not replaced before")
        )
        when = st.date_input(label, ahead[len(ahead) // 2], standing.as_of, LATEST, format="YYYY-MM-DD")
    else:
        key, label = ("deadline_round", "By") if kind == DEADLINE else ("earliest_round", "Not before")
        when = _choose_round(label, scenario)
    # An entry that the satellite already has may name it in another way.
    given = (name for name, _ in getattr(scenario.programme, key) if scenario.index_of(name, key) == index)
    return partial(with_limit, limit=Limit("", key, next(given, scenario.names([index]))), value=when)


def _choose_round(label: str, scenario: Scenario) -> int:
    standing = standing_of(scenario)
    dates, rounds = standing.calendar.dates, range(len(standing.flown) + 1, planned_rounds(scenario) + 1)
    return st.selectbox(
        label, rounds, format_func=lambda each: f"{dates[each - 1]} (round {each})" if dates else f"Round {each}"
    )


def _waiting(scenario: Scenario) -> list[int]:
    return [index for index, is_replaced in enumerate(standing_of(scenario).replaced) if not is_replaced]
