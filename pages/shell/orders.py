"""The launch orders that a page can show. The planner's own order and the waiver live in the address."""

from typing import NamedTuple

import streamlit as st

from core import InputError, Scenario
from core.planning import OWN, RECOMMENDED, baselines_of, with_thresholds_waived
from core.programme import Order, breaches_of, checked_order

from . import results
from .text import plain

NO_BASELINE = "There is no historical order to compare with, because not every satellite has a launch date."


class ShownOrder(NamedTuple):
    """An order, and the rules by which it is scored."""

    scenario: Scenario
    order: Order

    def label(self, name: str) -> str:
        return f"{name} (breaks the programme)" if breaches_of(self.scenario, self.order) else name


def available_orders(scenario: Scenario) -> dict[str, ShownOrder]:
    rules = with_thresholds_waived(scenario) if st.query_params.get("waive") else scenario
    others = baselines_of(scenario) | {OWN: own_order(scenario)}
    recommended = ShownOrder(scenario, results.recommended(scenario).order)
    return {RECOMMENDED: recommended} | {name: ShownOrder(rules, order) for name, order in others.items() if order}


def own_order(scenario: Scenario) -> Order | None:
    if not (text := st.query_params.get("order")):
        return None
    launches = ((f"round {number}", cell.split(".")) for number, cell in enumerate(text.split("_"), start=1))
    try:
        return checked_order(scenario, launches)
    except InputError as error:
        st.warning(plain(f"Your own order does not fit this scenario, and is left out: {error}"))
        return None


def keep_own_order(scenario: Scenario, order: Order) -> None:
    ids = ([str(scenario.satellites[index].norad_id) for index in launch] for launch in order)
    st.query_params["order"] = "_".join(map(".".join, ids))


def waiver_switch(orders: dict[str, ShownOrder]) -> None:
    if len(orders) == 1:
        st.caption(NO_BASELINE)
        return
    meaning = (
        "A larger laser network normally needs more feeder links to the ground. With this on, one link serves "
        "any size in every order but the recommended one, as the paper's baseline seems to assume."
    )
    waived = bool(st.query_params.get("waive"))
    if st.toggle("Waive the feeder thresholds for baselines", waived, help=meaning) != waived:
        st.query_params.pop("waive") if waived else st.query_params.update(waive="1")
        st.rerun()


def choose_order(label: str, orders: dict[str, ShownOrder], width: int = 260) -> str:
    return st.selectbox(label, orders, format_func=lambda each: orders[each].label(each), width=width)
