"""The launch orders that a page can show. The planner's own order and the waiver live in the address."""

from typing import NamedTuple

import streamlit as st

from core import InputError, Scenario
from core.advice import with_all_free
from core.base import _, message, translated
from core.planning import OWN, RECOMMENDED, baselines_of, with_thresholds_waived
from core.programme import Order, breaches_of, checked_order

from . import results
from .address import as_parameter, view_in_address
from .text import plain

NO_BASELINE = message("There is no historical order to compare with, because not every satellite has a launch date.")


class ShownOrder(NamedTuple):
    """An order, and the rules by which it is scored."""

    scenario: Scenario
    order: Order

    def label(self, name: str) -> str:
        is_breach = breaches_of(self.scenario, self.order)
        return _("{order} (breaks the programme)", order=name) if is_breach else translated(name)


def available_orders(scenario: Scenario, *, may_waive: bool = True) -> dict[str, ShownOrder]:
    rules = with_all_free(scenario)
    if may_waive and st.query_params.get("waive"):
        rules = with_thresholds_waived(rules)
    others = baselines_of(scenario) | {OWN: own_order(scenario)}
    recommended = ShownOrder(scenario, results.planned(scenario).order)
    return {RECOMMENDED: recommended} | {name: ShownOrder(rules, order) for name, order in others.items() if order}


def own_order(scenario: Scenario) -> Order | None:
    if not (text := st.query_params.get("order")):
        return None
    launches = (
        (message("round {number}", number=number), cell.split("."))
        for number, cell in enumerate(text.split("_"), start=1)
    )
    try:
        return checked_order(scenario, launches)
    except InputError as error:
        st.warning(plain(message("Your own order does not fit this scenario, and is left out: {cause}", cause=error)))
        return None


def order_in_address(scenario: Scenario, order: Order) -> str:
    ids = ([str(scenario.satellites[index].norad_id) for index in launch] for launch in order)
    return "_".join(map(".".join, ids))


def choose_order(label: str, orders: dict[str, ShownOrder], width: int = 260) -> str:
    """The choice holds on every page that has one."""
    bound = view_in_address("shown", {as_parameter(each): each for each in orders}, RECOMMENDED)
    labels = {name: each.label(name) for name, each in orders.items()}
    name: str = st.selectbox(label, orders, format_func=labels.__getitem__, width=width, **bound)
    if orders[name].scenario.links != orders[RECOMMENDED].scenario.links:
        st.caption(_("One ground link serves any network size in this order, as set on the Comparison page."))
    return name
