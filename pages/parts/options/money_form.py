"""Prices and funding, in the planner's own unit."""

import re
import unicodedata
from typing import Any

import streamlit as st

from core import InputError, Scenario
from core.programme import standing_of
from core.scenario import ORBIT_CLASSES, Money
from pages.shell.address import refusals_shown, switch_to
from pages.shell.inputs import field_input, with_labels

BY_YEAR = {"funding": "2029: 35; 2032: 40", "other_costs": "2030: 2.5"}
# A comma parts two entries only before a year, since it may also stand inside a number.
BETWEEN_ENTRIES = re.compile(r";|,\s*(?=\d{4}\s*[:=])")
GROUPED_DIGITS = re.compile(r"\d{1,3}(,\d{3})+(\.\d*)?")


def offer_prices(scenario: Scenario) -> None:
    key, money, fields = f"money_{hash(scenario)}", scenario.money, Money.model_fields
    classes = [each for each in ORBIT_CLASSES if any(satellite.orbit == each for satellite in scenario.satellites)]
    with st.popover("Prices and funding", icon=":material/payments:", key=key):
        refusal, typed = st.container(), dict[str, Any]()
        with st.form(f"{key}_form", border=False, width=660):
            for name, cell in zip(
                ("unit", "rocket", "keeping_per_year"), st.columns(3, vertical_alignment="bottom"), strict=True
            ):
                with cell:
                    typed[name] = field_input(fields[name], getattr(money, name), {"key": f"{key}_{name}"})
            prices = dict[str, float | None](money.satellites)
            for orbit, cell in zip(classes, st.columns(len(classes)), strict=True):
                st.session_state.setdefault(f"{key}_{orbit}", prices.get(orbit))
                prices[orbit] = cell.number_input(
                    f"One {orbit} satellite", value=None, step=1.0, format="%g", key=f"{key}_{orbit}"
                )
            for (name, example), cell in zip(BY_YEAR.items(), st.columns(2), strict=True):
                shown = "; ".join(f"{year}: {amount:.12g}" for year, amount in getattr(money, name))
                label, meaning = str(fields[name].title), fields[name].description
                typed[name] = cell.text_input(
                    label, shown, key=f"{key}_{name}", help=meaning, placeholder=f"Such as {example}"
                )
            is_applied = st.form_submit_button("Apply", type="primary")
        if is_applied:
            with refusal, refusals_shown():
                _apply(
                    scenario,
                    typed | {"satellites": {orbit: each for orbit, each in prices.items() if each is not None}},
                )


def _apply(scenario: Scenario, typed: dict[str, Any]) -> None:
    standing = standing_of(scenario)
    first_year = next(iter(standing.dates_ahead), standing.as_of).year
    by_year = {name: _amounts_by_year(name, typed[name], first_year) for name in BY_YEAR}
    try:
        changed = scenario.changed(money=Money.parse(typed | by_year, "money"))
    except InputError as error:
        raise with_labels(error, Money, "money") from None
    switch_to(changed, "The prices and the funding are applied.")


def _amounts_by_year(name: str, text: str, first_year: int) -> dict[str, str]:
    """`Money` reads the numbers. An amount by itself is for the year of the next launch."""
    entries = [each.strip() for each in BETWEEN_ENTRIES.split(unicodedata.normalize("NFKC", text)) if each.strip()]
    label, amounts = Money.model_fields[name].title, {}
    for entry in entries:
        *year, amount = (each.strip() for each in re.split("[:=]", entry, maxsplit=1))
        if not year and len(entries) > 1:
            raise InputError(f'{label}: "{entry}" has no year. Write it as in {BY_YEAR[name]}.')
        if (key := year[0] if year else str(first_year)) in amounts:
            raise InputError(f"{label}: {key} is given twice.")
        amounts[key] = amount.replace(",", "") if GROUPED_DIGITS.fullmatch(amount) else amount
    return amounts
