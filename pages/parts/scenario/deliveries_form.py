"""When satellites are ready, and when rockets can fly."""

from calendar import month_abbr
from typing import Any

import streamlit as st

from core import Scenario
from core.scenario import MOST_DELIVERIES_A_YEAR, ORBIT_CLASSES, DeliveryLine, Programme
from pages.shell.address import change_to, refusals_shown
from pages.shell.drafts import Draft
from pages.shell.inputs import EARLIEST, LATEST, field_inputs

USUAL_PER_YEAR = 4.0


def edit_deliveries(scenario: Scenario) -> None:
    programme = scenario.programme
    current = {"closed_months": programme.closed_months, "turnaround_days": programme.turnaround_days}
    draft = Draft("the deliveries", "scenario", (scenario.deliveries, *current.values()))
    actions = st.container()
    st.markdown("##### Factories")
    st.caption(
        "A factory builds the classes that you choose for it. A class with no factory is always ready. Launches wait "
        "for their satellites, and the order is planned around that. No factory's capacity is published."
    )
    orbits = [each for each in ORBIT_CLASSES if any(satellite.orbit == each for satellite in scenario.satellites)]
    given = [each.model_dump() for each in scenario.deliveries]
    blank = {
        "orbits": (),
        "first": programme.as_of or scenario.start_utc.date(),
        "per_year": USUAL_PER_YEAR,
        "stock": 0,
    }
    rows = [*given, *[blank] * (len(orbits) - len(given))]
    entered = [_ask_for_line(number, row, orbits, draft) for number, row in enumerate(rows, start=1)]
    lines = [each for each in entered if each["orbits"]]

    st.markdown("##### The launch site")
    field = Programme.model_fields["closed_months"]
    closed = st.pills(
        str(field.title),
        range(1, 13),
        selection_mode="multi",
        default=programme.closed_months,
        format_func=month_abbr.__getitem__,
        help=field.description,
        **draft.widget("closed"),
    )
    values = {"closed_months": tuple(sorted(closed))}
    values |= field_inputs(Programme, {"turnaround_days": programme.turnaround_days}, draft)
    with actions, refusals_shown():
        if draft.apply_button("Apply the deliveries", is_changed=(lines, values) != (given, current)):
            checked = [DeliveryLine.parse(each, f"Factory {number}") for number, each in enumerate(lines, start=1)]
            change_to(scenario.changed(deliveries=checked).with_programme(**values), "The deliveries are applied.")
            draft.finish()


def _ask_for_line(number: int, line: dict[str, Any], orbits: list[Any], draft: Draft) -> dict[str, Any]:
    choices = [each for each in ORBIT_CLASSES if each in orbits or each in line["orbits"]]
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = st.pills(
            f"Factory {number} builds",
            choices,
            selection_mode="multi",
            default=line["orbits"],
            width=230,
            **draft.widget(f"orbits_{number}"),
        )
        shared: dict[str, Any] = {"disabled": not chosen, "width": 190}
        per_year = st.number_input(
            "Satellites a year",
            0.1,
            float(MOST_DELIVERIES_A_YEAR),
            line["per_year"],
            1.0,
            "%g",
            **shared,
            **draft.widget(f"rate_{number}"),
        )
        first = st.date_input(
            "The first is ready on",
            line["first"],
            EARLIEST,
            LATEST,
            format="YYYY-MM-DD",
            **shared,
            **draft.widget(f"first_{number}"),
        )
        stock = st.number_input(
            "In stock before that",
            0,
            10_000,
            line["stock"],
            **shared,
            **draft.widget(f"stock_{number}"),
            help="Launches that have flown, or were lost, count against the stock and the deliveries.",
        )
    in_order = tuple(each for each in choices if each in chosen)
    return {"orbits": in_order, "first": first, "per_year": per_year, "stock": stock}
