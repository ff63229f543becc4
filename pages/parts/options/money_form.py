"""Prices and funding, in the planner's own unit."""

import re
import unicodedata
from typing import Any

import streamlit as st

from core import InputError, Scenario
from core.base import _, message, translated
from core.programme import standing_of
from core.scenario import ORBIT_CLASSES, Money
from pages.shell.changing import switch_to
from pages.shell.inputs import field_input, optional_number_input
from pages.shell.notices import refusals_shown

SINGLE_VALUES = ("unit", "rocket", "keeping_per_year")
BY_YEAR = {"funding": "2029: 35; 2032: 40", "other_costs": "2030: 2.5"}
NO_YEAR = message('{label}: "{entry}" has no year. Write it as in {example}.')
# A comma parts two entries only before a year, since it may also stand inside a number.
BETWEEN_ENTRIES = re.compile(r";|,\s*(?=\d{4}\s*[:=])")
GROUPED_DIGITS = re.compile(r"\d{1,3}(,\d{3})+(\.\d*)?")


def offer_prices(scenario: Scenario) -> None:
    key = f"money_{hash(scenario)}"
    with st.popover(_("Prices and funding"), icon=":material/payments:", key=key):
        refusal = st.container()
        with st.form(f"{key}_form", border=False, width=660):
            typed = _ask_for_single_values(scenario.money, key)
            typed["satellites"] = _ask_for_satellite_prices(scenario, key)
            typed |= _ask_for_amounts_by_year(scenario.money, key)
            is_applied = st.form_submit_button(_("Apply"), type="primary")
        if is_applied:
            with refusal, refusals_shown():
                _apply(scenario, typed)


def _ask_for_single_values(money: Money, key: str) -> dict[str, Any]:
    typed = {}
    for name, cell in zip(SINGLE_VALUES, st.columns(len(SINGLE_VALUES), vertical_alignment="bottom"), strict=True):
        with cell:
            typed[name] = field_input(Money.model_fields[name], getattr(money, name), {"key": f"{key}_{name}"})
    return typed


def _ask_for_satellite_prices(scenario: Scenario, key: str) -> dict[str, Any]:
    """The price of a class that is not in use stays."""
    classes = [each for each in ORBIT_CLASSES if any(satellite.orbit == each for satellite in scenario.satellites)]
    prices = dict[str, Any](scenario.money.satellites)
    for orbit, cell in zip(classes, st.columns(len(classes)), strict=True):
        label = _("One {orbit} satellite", orbit=orbit)
        with cell:
            prices[orbit] = optional_number_input(label, prices.get(orbit), key=f"{key}_{orbit}")
    return {orbit: price for orbit, price in prices.items() if price is not None}


def _ask_for_amounts_by_year(money: Money, key: str) -> dict[str, str]:
    typed = {}
    for (name, example), cell in zip(BY_YEAR.items(), st.columns(len(BY_YEAR)), strict=True):
        field = Money.model_fields[name]
        shown = "; ".join(f"{year}: {amount:.12g}" for year, amount in getattr(money, name))
        typed[name] = cell.text_input(
            translated(str(field.title)),
            shown,
            key=f"{key}_{name}",
            help=translated(field.description),
            placeholder=_("Such as {example}", example=example),
        )
    return typed


def _apply(scenario: Scenario, typed: dict[str, Any]) -> None:
    standing = standing_of(scenario)
    first_year = next(iter(standing.dates_ahead), standing.as_of).year
    by_year = {name: _amounts_by_year(name, typed[name], first_year) for name in BY_YEAR}
    changed = scenario.changed(money=Money.parse(typed | by_year, "money"))
    switch_to(changed, message("The prices and the funding are applied."))


def _amounts_by_year(name: str, text: str, first_year: int) -> dict[str, str]:
    """`Money` reads the numbers. An amount by itself is for the year of the next launch."""
    entries = [each.strip() for each in BETWEEN_ENTRIES.split(unicodedata.normalize("NFKC", text)) if each.strip()]
    label, amounts = Money.model_fields[name].title, {}
    for entry in entries:
        *year, amount = (each.strip() for each in re.split("[:=]", entry, maxsplit=1))
        if not year and len(entries) > 1:
            raise InputError(NO_YEAR.format(label=label, entry=entry, example=BY_YEAR[name]))
        if (key := year[0] if year else str(first_year)) in amounts:
            raise InputError(message("{label}: {year} is given twice.", label=label, year=key))
        amounts[key] = amount.replace(",", "") if GROUPED_DIGITS.fullmatch(amount) else amount
    return amounts
