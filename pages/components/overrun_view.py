"""Ageing: the timeline of an order, and the controls that limit its overrun."""

import altair as alt
import streamlit as st

from core import Plan, Scenario
from core.base import Row
from core.planning.dates import ends_of_life

from . import results
from .charts import chart_of
from .current import refusals_shown, switch_to, widget_key
from .palette import SKY, VERMILION, colour

SPANS = {"Flies past its design life": VERMILION, "Replaced in time": SKY}
MOST_NAMED_SATELLITES = 70
SUGGESTED_LIMIT_DAYS = 180
NO_DATES = "There is no timeline and no overrun, because launch dates are missing. Set them on the Scenario page."


def timeline_chart(plan: Plan) -> alt.LayerChart:
    """A bar for each satellite, from the end of its design life to the launch that replaces it."""
    ends = ends_of_life(plan.scenario)
    rows: list[Row] = [
        {
            "satellite": satellite.name,
            "round": each.number,
            "end of design life": f"{ends[index]}T12:00:00",
            "replaced": f"{each.launch_date}T12:00:00",
            "overrun (days)": days,
            "span": list(SPANS)[days == 0],
        }
        for each in plan.rounds
        for index, satellite, days in zip(each.launch, each.satellites, each.overrun_days, strict=True)
        if days is not None
    ]
    named = len(rows) <= MOST_NAMED_SATELLITES
    days_shown = [alt.Tooltip(f"{name}:T", format="%Y-%m-%d") for name in ("end of design life", "replaced")]
    base = chart_of(rows, 130 + 15 * min(len(rows), MOST_NAMED_SATELLITES)).encode(
        alt.X("replaced:T", title="Date (a dot marks the replacement)").axis(format="%Y-%m", grid=True, tickCount=6),
        alt.Y("satellite:N", title=None, sort=None).axis(
            labels=named, labelOverlap=False, labelFlush=False, labelFontSize=11
        ),
        colour("span", SPANS),
        tooltip=["satellite:N", "round:O", *days_shown, "overrun (days):Q"],
    )
    bars = base.mark_rule(strokeWidth=5, opacity=0.55).encode(alt.X2("end of design life:T"))
    return alt.LayerChart(layer=[bars, base.mark_circle(size=55, opacity=1)])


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


def limit_overrun(scenario: Scenario, days: int | None) -> None:
    limit = "no limit on the overrun" if days is None else f"an overrun of at most {days} days"
    outcome = f"The whole sequence is now planned with {limit}."
    switch_to(scenario.with_programme(max_overrun_days=days), outcome, strategy="horizon")


def show_constraint_cost(plan: Plan) -> None:
    programme = plan.scenario.programme
    if programme == programme.without_choices():
        return
    free = results.recommended(plan.scenario.changed(programme=programme.without_choices()))
    cost = free.connected_satellite_rounds - plan.connected_satellite_rounds
    share = f" ({cost / free.connected_satellite_rounds:.1%})" if cost > 0 else ""
    price = f"cost **{cost:.2f}** connected satellite-rounds{share}" if cost > 0 else "cost **nothing**"
    overrun = "" if free.worst_overrun_days is None else f" with a worst overrun of {free.worst_overrun_days} days"
    st.markdown(
        f"Your constraints {price}: the free plan reaches {free.connected_satellite_rounds:.2f}{overrun}. "
        "They are on the Scenario page, under Programme."
    )
