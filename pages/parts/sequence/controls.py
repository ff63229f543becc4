"""What planners seldom need, under More: the kind of plan and its weight, which replan at once, and the Library."""

from collections.abc import Callable
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Scenario
from core.base import _, message, translated
from core.options import BALANCED, ROUND_BY_ROUND, plan_choices, plan_name
from pages.shell.address import current_name, keep_in_library
from pages.shell.changing import change_at_once
from pages.shell.notices import refusals_shown
from pages.shell.text import labels_of, unbroken

WEIGHTS = (0, 0.3, 1, 3, 10, 30, 100)
WEIGHT_ENDS: dict[float, str] = {WEIGHTS[0]: message("0: network alone"), WEIGHTS[-1]: message("100: slots first")}
PLANS_HELP = message(
    "**Balanced** weighs the laser network against slots left empty by failures. **Most network** looks at the laser "
    "network alone. **The paper's** is the published method: round by round, each launch is the best for the moment."
)
WEIGHT_HELP = message(
    "For the balanced plan: a day of an empty slot counts as much as this many new satellites off the laser network "
    "for a day. Further right puts service to users first. The default, 3, is our assumption."
)


def _choose_plan(scenario: Scenario) -> None:
    name, weight = plan_name(scenario), scenario.programme.service_weight
    plans = {each: _("The paper's") if each == ROUND_BY_ROUND else each for each in plan_choices(scenario)}
    weights = {each: WEIGHT_ENDS.get(each, f"{each:g}") for each in sorted({*map(float, WEIGHTS), weight})}
    st.segmented_control(
        _("Plan"),
        plans,
        format_func=labels_of(plans),
        help=unbroken(PLANS_HELP),
        required=True,
        **_bound("plan", name, lambda now, chosen: plan_choices(now)[chosen]),
    )
    st.select_slider(
        _("More network ↔ fewer empty slots"),
        list(weights),
        format_func=labels_of(weights),
        help=translated(WEIGHT_HELP),
        disabled=name != BALANCED,
        width=360,
        **_bound("weight", weight, lambda now, chosen: now.with_programme(service_weight=chosen)),
    )


def offer_more(scenario: Scenario) -> DeltaGenerator:
    """Gives the place for what needs the plan."""
    with st.popover(_("More"), icon=":material/more_horiz:", key="more"):
        with refusals_shown():
            _choose_plan(scenario)
        name = translated(current_name(scenario))
        st.button(_("Keep in the Library"), icon=":material/bookmark_add:", on_click=keep_in_library, args=(name,))
        return st.container(gap="xsmall")


def _bound(key: str, value: object, edit: Callable[[Scenario, Any], Scenario]) -> dict[str, Any]:
    """A widget that always shows the scenario's value, and keeps the focus while that changes."""

    def apply() -> None:
        change_at_once(lambda scenario: edit(scenario, st.session_state[key]))

    st.session_state[key] = value
    return {"key": key, "on_change": apply}
