"""What the page's address names: the visitor's scenario, and the tab."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import streamlit as st

from core import InputError, Scenario, load_scenario
from core.advice import true_title
from core.base import _, message
from core.formats import (
    FLEET_EXAMPLE,
    KeptScenario,
    example_scenarios,
    id_of,
    keep_scenario,
    kept_scenarios,
    open_scenario,
    remove_kept,
    save_scenario,
)
from core.scenario import Strategy, describe_inherited

from .history import announce, done_outside_the_address, refuse, set_parameters
from .text import plain

STRATEGIES: dict[str | None, Strategy] = {"greedy": "greedy", "horizon": "horizon"}
# Bookmarks have them. A scenario that is saved holds both itself.
PART_OF_THE_SCENARIO = ("strategy", "inherited")


def opening_scenario() -> Scenario:
    """What a visit with no parameters shows."""
    return example_scenarios()[FLEET_EXAMPLE]


def current_scenario() -> Scenario:
    try:
        return scenario_in(st.query_params.to_dict())
    except InputError as error:
        st.error(plain(str(error)))
        st.page_link(
            "pages/sequence.py",
            label=_("Open the default scenario"),
            icon=":material/restart_alt:",
            query_params=in_this_language({}),
        )
        st.stop()


def scenario_in(address: Mapping[str, str]) -> Scenario:
    """With the address's strategy written into it, so that it alone gives the plan that is on the screen."""
    strategy = STRATEGIES.get(address.get("strategy"))
    if address.get("scenario"):
        scenario = open_scenario(address["scenario"])
    elif strategy:  # Old bookmarks name only a strategy or an order, and mean the paper's scenario.
        scenario = load_scenario()
    elif any(map(address.get, ("order", "waive", "previous"))):
        scenario = load_scenario().with_objective("balanced")
    else:
        scenario = opening_scenario()
    return (scenario.changed(inherited=True) if address.get("inherited") else scenario).planned_by(strategy)


def open_questions(scenario: Scenario) -> tuple[str, ...]:
    """What an import left for the planner to confirm. The advice and the briefing repeat it until then."""
    return (describe_inherited(scenario),) if scenario.inherited else ()


def address_with(**parameters: str) -> dict[str, str]:
    """The present address, with these set, or taken out if they are empty. It names its scenario."""
    named = {"scenario": st.query_params.get("scenario") or save_scenario(current_scenario())[0]}
    return {name: value for name, value in (st.query_params.to_dict() | named | parameters).items() if value}


def in_this_language(address: Mapping[str, str]) -> dict[str, str]:
    """For a link to another address."""
    return {name: value for name, value in {**address, "lang": st.query_params.get("lang", "")}.items() if value}


def current_name(scenario: Scenario) -> str:
    """The one under which it was kept, or else its own."""
    entries = [each for each in kept_scenarios()[0].values() if each.strategy == scenario.strategy]
    ids = {st.query_params.get("scenario"), id_of(scenario)} if entries else set()
    names = [each.name for each in entries if each.scenario_id in ids]
    if len(names) == 1:
        return names[0]
    with suppress(InputError):  # A calendar that contradicts itself must still open, to be mended.
        return true_title(scenario.name, scenario)
    return scenario.name


def address_of(entry: KeptScenario) -> dict[str, str]:
    address = {"scenario": entry.scenario_id, "strategy": entry.strategy, "order": entry.own_order}
    address["approved"] = entry.approval_id
    return {name: value for name, value in address.items() if value}


def keep_in_library(name: str) -> None:
    """For callbacks."""
    scenario, earlier = current_scenario(), kept_scenarios()[0]
    try:
        entry = keep_scenario(
            name, scenario, scenario.strategy, *(st.query_params.get(each, "") for each in ("order", "approved"))
        )
    except InputError as error:
        refuse(error)
        return
    if added := [key for key, each in kept_scenarios()[0].items() if each == entry and key not in earlier]:
        done_outside_the_address(
            message("Kept in the Library as {name}.", name=entry.name), lambda: remove_kept(added[0])
        )
    else:
        announce(message("The Library has it as {name}.", name=entry.name))


def previous_scenario() -> Scenario | None:
    """The scenario before the last change of stations, until something else is changed."""
    try:
        return open_scenario(st.query_params.get("previous", ""))
    except InputError:
        return None


def widget_key(name: str) -> str:
    """A key that changes with every applied change, which resets the widget and empties an uploader."""
    return f"{name}_{st.query_params.get('scenario', '')}_{st.session_state.get('changes', 0)}"


def view_in_address(name: str, choices: Mapping[str, Any], default: Any = None, key: str = "") -> dict[str, Any]:
    """The arguments that make a widget follow the parameter `name`. `choices` go by their text in the address."""
    key = key or name

    def remember() -> None:
        set_parameters({name: next((text for text, each in choices.items() if each == st.session_state[key]), "")})

    st.session_state[key] = choices.get(st.query_params.get(name, ""), default)
    return {"key": key, "on_change": remember}


def as_parameter(title: str) -> str:
    return re.sub(r"\W+", "-", title.lower()).strip("-")
