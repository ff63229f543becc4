"""The controls that limit an order's overrun, and what the constraints cost."""

import streamlit as st

from core import Plan
from core.planning import objective_unit
from pages.shell import results
from pages.shell.address import limit_overrun, refusals_shown, switch_to, widget_key

SUGGESTED_LIMIT_DAYS = 180


def overrun_controls(plan: Plan) -> None:
    if plan.worst_overrun_days is None:
        return
    limit_days = plan.scenario.programme.max_overrun_days
    days = st.number_input(
        "Longest overrun (days)",
        0,
        value=SUGGESTED_LIMIT_DAYS if limit_days is None else limit_days,
        step=30,
        key=widget_key("limit"),
        width=170,
    )
    limited = st.button("Limit the overrun", type="primary", help="Plans the whole sequence within this limit.")
    if limit_days is not None and st.button("Lift the limit"):
        switch_to(plan.scenario.with_programme(max_overrun_days=None), "The overrun is no longer limited.")
    if limited:
        with refusals_shown():
            limit_overrun(plan.scenario, days)


def show_constraint_cost(plan: Plan) -> None:
    programme = plan.scenario.programme
    if programme == programme.without_choices():
        return
    free = results.recommended(plan.scenario.changed(programme=programme.without_choices()))
    cost, unit = free.objective_value - plan.objective_value, objective_unit(plan.scenario)
    price = f"cost **{cost:.2f}** {unit}" if cost > 1e-9 else "cost **nothing**"
    overrun = "" if free.worst_overrun_days is None else f" with a worst overrun of {free.worst_overrun_days} days"
    st.markdown(
        f"Your constraints {price}: the free plan reaches {free.objective_value:.2f}{overrun}. "
        "They are on the Scenario page, under Programme."
    )
