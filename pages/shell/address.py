"""The visitor's scenario. It is named by the page's address, and every edit saves a new one."""

from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from typing import NoReturn

import streamlit as st

from core import InputError, Scenario, load_scenario
from core.formats import KeptScenario, id_of, kept_scenarios, open_scenario, save_scenario
from core.planning import refuse_unplannable
from core.scenario import Strategy

from .text import plain

STRATEGIES: dict[str | None, Strategy] = {"greedy": "greedy", "horizon": "horizon"}


def opening_scenario() -> Scenario:
    """What a visit with no parameters shows."""
    return load_scenario().with_objective("balanced")


def current_scenario() -> Scenario:
    """With the address's strategy written into it, so that it alone gives the plan that is on the screen."""
    try:
        scenario = _scenario_at("scenario")
    except InputError as error:
        st.error(plain(str(error)))
        st.page_link("pages/sequence.py", label="Open the default scenario", icon=":material/restart_alt:")
        st.stop()
    strategy = STRATEGIES.get(st.query_params.get("strategy"))
    return (scenario or (load_scenario() if strategy else opening_scenario())).planned_by(strategy)


def current_name(scenario: Scenario) -> str:
    """The one under which it was kept, or else its own."""
    entries = [each for each in kept_scenarios()[0].values() if each.strategy == scenario.strategy]
    ids = {st.query_params.get("scenario"), id_of(scenario)} if entries else set()
    names = [each.name for each in entries if each.scenario_id in ids]
    return names[0] if len(names) == 1 else scenario.name


def address_of(entry: KeptScenario) -> dict[str, str]:
    address = {"scenario": entry.scenario_id, "strategy": entry.strategy, "order": entry.own_order}
    return {name: value for name, value in address.items() if value}


def previous_scenario() -> Scenario | None:
    """The scenario before the last change of stations, until something else is changed."""
    try:
        return _scenario_at("previous")
    except InputError:
        return None


def widget_key(name: str) -> str:
    """A key that changes with every applied change, which resets the widget and empties an uploader."""
    return f"{name}_{st.query_params.get('scenario', '')}_{st.session_state.get('changes', 0)}"


def form_key(form: str, shown: Hashable) -> str:
    """A key that changes only with what the form shows, so that applying one form keeps another's edits."""
    return f"{form}_{hash(shown)}_{st.session_state.get(f'resets_{form}', 0)}"


def reset_form(form: str) -> None:
    st.session_state[f"resets_{form}"] = st.session_state.get(f"resets_{form}", 0) + 1


def switch_to(
    scenario: Scenario,
    outcome: str,
    notes: Iterable[str] = (),
    *,
    previous: Scenario | None = None,
) -> NoReturn:
    """Raises InputError, and changes nothing, if the scenario could not be planned."""
    refuse_unplannable(scenario)
    scenario_id, warnings = save_scenario(scenario)
    address = st.query_params.to_dict() | {"scenario": scenario_id}
    for outdated in ("previous", "strategy"):  # The scenario holds its own strategy.
        address.pop(outdated, None)
    st.query_params.from_dict(address | ({"previous": save_scenario(previous)[0]} if previous else {}))
    announce(outcome, (*notes, *warnings))
    st.rerun()


@contextmanager
def refusals_shown() -> Iterator[None]:
    """Bad input ends the block with its message, and the rest of the page goes on."""
    try:
        yield
    except InputError as error:
        st.error(plain(str(error)))


def announce(outcome: str, notes: Iterable[str] = ()) -> None:
    """Shown once, at the top of the page that runs next."""
    st.session_state["announcement"] = (outcome, tuple(notes))
    st.session_state["changes"] = st.session_state.get("changes", 0) + 1


def show_announcement() -> None:
    if announcement := st.session_state.pop("announcement", None):
        outcome, notes = announcement
        st.toast(plain(outcome), icon=":material/check:", duration="long")
        for note in notes:
            st.warning(plain(note))


def _scenario_at(parameter: str) -> Scenario | None:
    return open_scenario(st.query_params[parameter]) if st.query_params.get(parameter) else None


def limit_overrun(scenario: Scenario, days: int | None) -> None:
    limit = "no limit on the overrun" if days is None else f"an overrun of at most {days} days"
    outcome = f"The whole sequence is now planned with {limit}."
    switch_to(scenario.with_programme(max_overrun_days=days).planned_by("horizon"), outcome)
