"""When satellites are ready, what is in stock, and which launches must wait."""

from datetime import date
from typing import Any

import streamlit as st

from core import Plan, Scenario
from core.base import _, message, translated
from core.programme import standing_of, supplies_of
from core.scenario import ORBIT_CLASSES, DeliveryLine
from pages.shell import results
from pages.shell.changing import change_to
from pages.shell.drafts import Draft
from pages.shell.frame import link_to, table_height_px
from pages.shell.inputs import field_input
from pages.shell.notices import refusals_shown
from pages.shell.tables import show_results

USUAL_PER_YEAR, MOST_ROWS = 4.0, 10


def edit_deliveries(scenario: Scenario) -> None:
    draft = Draft("the deliveries", "scenario", scenario.deliveries)
    actions = st.container()
    st.markdown(f"##### {_('Factories')}")
    st.caption(
        _(
            "A factory builds the classes that you choose for it. A class with no factory is always ready. Launches "
            "wait for their satellites, and the order is planned around that. No factory's capacity is published."
        )
    )
    orbits = [each for each in ORBIT_CLASSES if any(satellite.orbit == each for satellite in scenario.satellites)]
    given = [each.model_dump() for each in scenario.deliveries]
    blank = {
        "orbits": (),
        "first": max(results.today(), scenario.programme.as_of or scenario.start_utc.date()),
        "per_year": USUAL_PER_YEAR,
        "stock": 0,
    }
    rows = [*given, *[blank] * (len(orbits) - len(given))]
    entered = [_ask_for_line(number, row, orbits, draft) for number, row in enumerate(rows, start=1)]
    lines = [each for each in entered if each["orbits"]]
    with actions, refusals_shown():
        if draft.apply_button(_("Apply the deliveries"), is_changed=lines != given):
            checked = [
                DeliveryLine.parse(each, message("Factory {number}", number=number))
                for number, each in enumerate(lines, start=1)
            ]
            change_to(scenario.changed(deliveries=checked), message("The deliveries are applied."))
            draft.finish()
    link_to("sequence", _("Closed months are set on Sequence"))


def show_stock_and_waits(scenario: Scenario) -> None:
    if scenario.deliveries and (plan := results.planned(scenario).plan).rounds_ahead:
        stock, moves = st.columns(2, gap="medium")
        with stock:
            _show_stock(plan)
        with moves:
            _show_moved_dates(plan)


def _show_stock(plan: Plan) -> None:
    standing, rows = standing_of(plan.scenario), []
    launches, dates = plan.order[len(standing.flown) :], standing.dates_ahead
    for year in range(standing.as_of.year, dates[-1].year + 1):
        stocks = {
            translated(each.line.label): each.stock_on(date(year, 12, 31), launches, dates)
            for each in supplies_of(plan.scenario)
        }
        rows.append({_("Year"): year, **stocks})
    st.markdown(f"##### {_('In stock at the end of each year')}")
    st.dataframe(rows, hide_index=True, height=table_height_px(min(len(rows), MOST_ROWS)))
    st.caption(_("If no launch fails. A factory is taken to go on building after the last satellite that you need."))


def _show_moved_dates(plan: Plan) -> None:
    st.markdown(f"##### {_('Launches that fly later than planned')}")
    if moved := [row for row in plan.table() if row["moved_by"]]:
        show_results(moved, ["round", "planned_date", "launch_date", "moved_by"], MOST_ROWS)
    else:
        st.markdown(_("Every launch keeps its planned date."))


def _ask_for_line(number: int, line: dict[str, Any], orbits: list[Any], draft: Draft) -> dict[str, Any]:
    choices = [each for each in ORBIT_CLASSES if each in orbits or each in line["orbits"]]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = st.pills(
            _("Factory {number} builds", number=number),
            choices,
            selection_mode="multi",
            default=line["orbits"],
            width=230,
            **draft.widget(f"orbits_{number}"),
        )
        entered: dict[str, Any] = {"orbits": tuple(each for each in choices if each in chosen)}
        for key in ("per_year", "first", "stock"):
            widget = draft.widget(f"{key}_{number}") | {"disabled": not chosen, "width": 190}
            entered[key] = field_input(DeliveryLine.model_fields[key], line[key], widget)
    return entered
