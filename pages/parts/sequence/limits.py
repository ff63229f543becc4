"""The limits in force, each with its remove; and what they cost."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from core import Plan, Scenario
from core.advice import NOTICEABLE_SCORE, with_all_free
from core.base import _, message, plural
from core.options import Option
from core.programme import Limit, limits_of, pins_in_force, with_limit
from pages.shell import results
from pages.shell.changing import change_at_once
from pages.shell.frame import note, say
from pages.shell.text import meaning_of, plain

MOST_LISTED_FIXED = 3


def show_limits(scenario: Scenario) -> None:
    programme = scenario.programme
    if launches := programme.max_launches_per_year:
        description = plural("At most {count:,} launch a year", "At most {count:,} launches a year", launches)
        _offer_to_clear(description, "max_launches_per_year")
    if programme.earliest_launch:
        _offer_to_clear(message("Earliest launch {day}", day=programme.earliest_launch), "earliest_launch")
    if programme.finish_by:
        _offer_to_clear(message("Finish by {day}", day=programme.finish_by), "finish_by")
    limits, fixed = limits_of(scenario), len(pins_in_force(scenario))
    if fixed > MOST_LISTED_FIXED:
        limits = [each for each in limits if each.key != "pinned"]
    for limit in limits:
        _offer_to_lift(limit.description, partial(with_limit, limit=limit, value=None))


def show_fixed_launches(ours: Option) -> None:
    """So that the planner's own order is never taken for ours."""
    if fixed := len(pins_in_force(ours.scenario)):
        with st.container(horizontal=True, vertical_alignment="center", key="fixed"):
            say(plain(results.cost_of_fixed(ours)), meaning_of("points_lost"))
            label = _("Free all {count} fixed launches", count=fixed) if fixed > 1 else _("Free the fixed launch")
            outcome = message("No launch is fixed now.")
            st.button(label, on_click=change_at_once, args=(with_all_free, outcome), size="medium")


def _offer_to_clear(description: str, key: str) -> None:
    _offer_to_lift(description, partial(with_limit, limit=Limit(description, key), value=None))


def _offer_to_lift(description: str, lift: Callable[[Scenario], Scenario]) -> None:
    st.button(
        plain(description),
        icon=":material/close:",
        icon_position="right",
        help=_("A limit in force. Click to remove it."),
        on_click=change_at_once,
        args=(lift, message("Removed: {limit}.", limit=description)),
        size="medium",
    )


def show_cost(plan: Plan) -> None:
    """Only whole-sequence plans can be set against each other."""
    scenario = plan.scenario
    if plan.gap is None or not limits_of(scenario):
        return
    free = results.planned(scenario.changed(programme=scenario.programme.without_choices())).plan
    cost = free.objective_value - plan.objective_value
    points, is_unproven = free.describe_worth(cost), plan.gap or free.gap
    if cost > NOTICEABLE_SCORE and is_unproven:
        words = _("Your limits on satellites cost {points}, as far as the search went.", points=points)
    elif cost > NOTICEABLE_SCORE:
        words = _("Your limits on satellites cost {points}.", points=points)
    elif is_unproven:
        words = _("Your limits on satellites cost nothing, as far as the search went.")
    else:
        words = _("Your limits on satellites cost nothing.")
    note(words, meaning_of("points_lost"))
