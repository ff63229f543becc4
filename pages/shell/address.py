"""The visitor's scenario. It is named by the page's address, and every edit saves a new one."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple, NoReturn

import streamlit as st

from core import InputError, Scenario, load_scenario
from core.advice import true_title
from core.base import listed
from core.formats import (
    FLEET_EXAMPLE,
    KeptScenario,
    example_scenarios,
    id_of,
    keep_scenario,
    kept_scenarios,
    open_scenario,
    save_scenario,
)
from core.planning import refuse_unplannable
from core.programme import Timetable, limits_of, nearest_possible, with_limit
from core.scenario import Strategy, describe_inherited

from .text import plain

STRATEGIES: dict[str | None, Strategy] = {"greedy": "greedy", "horizon": "horizon"}
IS_INHERITED = "inherited"
MOST_UNDONE = 50


class Change(NamedTuple):
    address_before: dict[str, str]
    reversals: list[Callable[[], object]]


def opening_scenario() -> Scenario:
    """What a visit with no parameters shows."""
    return example_scenarios()[FLEET_EXAMPLE]


def current_scenario() -> Scenario:
    """With the address's strategy written into it, so that it alone gives the plan that is on the screen."""
    try:
        scenario = _scenario_at("scenario")
    except InputError as error:
        st.error(plain(str(error)))
        st.page_link("pages/sequence.py", label="Open the default scenario", icon=":material/restart_alt:")
        st.stop()
    strategy = STRATEGIES.get(st.query_params.get("strategy"))
    return (scenario or _unnamed_scenario(strategy)).planned_by(strategy)


def _unnamed_scenario(strategy: Strategy | None) -> Scenario:
    """Old bookmarks name only a strategy or an order, and mean the paper's scenario."""
    if strategy:
        return load_scenario()
    if any(each in st.query_params for each in ("order", "waive", "previous")):
        return load_scenario().with_objective("balanced")
    return opening_scenario()


def open_questions(scenario: Scenario) -> tuple[str, ...]:
    """What an import left for the planner to confirm. The advice and the briefing repeat it until then."""
    return (describe_inherited(scenario),) if IS_INHERITED in st.query_params else ()


def address_with(**parameters: str) -> dict[str, str]:
    """The present address, with these set, or taken out if they are empty. It names its scenario."""
    named = {"scenario": st.query_params.get("scenario") or save_scenario(current_scenario())[0]}
    return {name: value for name, value in (st.query_params.to_dict() | named | parameters).items() if value}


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
    scenario = current_scenario()
    try:
        entry = keep_scenario(
            name, scenario, scenario.strategy, *(st.query_params.get(each, "") for each in ("order", "approved"))
        )
    except InputError as error:
        st.session_state["refusal"] = error
    else:
        announce(f"Kept in the Library as {entry.name}.")


def previous_scenario() -> Scenario | None:
    """The scenario before the last change of stations, until something else is changed."""
    try:
        return _scenario_at("previous")
    except InputError:
        return None


def widget_key(name: str) -> str:
    """A key that changes with every applied change, which resets the widget and empties an uploader."""
    return f"{name}_{st.query_params.get('scenario', '')}_{st.session_state.get('changes', 0)}"


class ConflictError(InputError):
    """Limits that cannot all be kept, with the nearest scenarios that work, each under what it changes."""

    def __init__(self, message: str, offers: dict[str, Scenario]) -> None:
        super().__init__(message)
        self.offers = offers


def change_to(
    scenario: Scenario,
    outcome: str,
    notes: Iterable[str] = (),
    *,
    previous: Scenario | None = None,
    keeps_effort: bool = False,
) -> None:
    """For callbacks. Raises InputError, and changes nothing, if the scenario could not be planned."""
    current = _scenario_at("scenario")
    is_an_edit = current and current != scenario and current.programme.search_effort == scenario.programme.search_effort
    if is_an_edit and not keeps_effort:
        # A longer search is asked for one plan. Every edit after it is answered at once again.
        scenario = scenario.with_programme(search_effort=1)
    try:
        refuse_unplannable(scenario)
    except InputError as error:
        if Timetable.is_possible(scenario):
            raise
        raise ConflictError(str(error), _ways_out(scenario)) from None
    scenario_id, warnings = save_scenario(scenario)
    address = st.query_params.to_dict() | {"scenario": scenario_id}
    for outdated in ("previous", "strategy"):  # The scenario holds its own strategy.
        address.pop(outdated, None)
    if previous:
        address["previous"], _ = save_scenario(previous)
    go_to(address, outcome, (*notes, *warnings))


def switch_to(scenario: Scenario, outcome: str, notes: Iterable[str] = ()) -> NoReturn:
    """The same while a page runs."""
    change_to(scenario, outcome, notes)
    st.rerun()


def change_at_once(
    edit: Callable[[Scenario], Scenario],
    outcome: str = "",
    *,
    keeps_previous: bool = False,
    keeps_effort: bool = False,
) -> None:
    """For the callback of a control without an Apply. A refusal shows at the top of the page."""
    try:
        now = current_scenario()
        change_to(edit(now), outcome, previous=now if keeps_previous else None, keeps_effort=keeps_effort)
    except InputError as error:
        st.session_state["refusal"] = error
        announce("")


def change_from(shown: Scenario, changed: Scenario, outcome: str, *, keeps_effort: bool = False) -> None:
    """For a button that was worked out from `shown`. It can still be on the screen after another change."""

    def edit(now: Scenario) -> Scenario:
        if now != shown:
            raise InputError("That choice was for the plan before your last change. Please choose again.")
        return changed

    change_at_once(edit, outcome, keeps_effort=keeps_effort)


def go_to(address: Mapping[str, str], outcome: str, notes: Iterable[str] = ()) -> None:
    """Every change comes through here, and so can be undone."""
    change = Change(st.query_params.to_dict(), [])
    st.session_state["history"] = [*st.session_state.get("history", ()), change][-MOST_UNDONE:]
    _set_address(address)
    announce(outcome, notes)


def when_undone(reversal: Callable[[], object]) -> None:
    """For what the last change did outside the address."""
    st.session_state["history"][-1].reversals.append(reversal)


def _set_address(address: Mapping[str, str]) -> None:
    """The visitor stays on the same tab."""
    parameters = {**address, "tab": st.query_params.get("tab", "")}
    st.query_params.from_dict({name: value for name, value in parameters.items() if value})


def tab_in_address(titles: Sequence[str], key: str, default: str | None = None) -> dict[str, Any]:
    """The arguments that make a page's tabs, or a control in their place, follow the address."""

    def as_parameter(title: str) -> str:
        return re.sub(r"\W+", "-", title.lower()).strip("-")

    def remember() -> None:
        st.query_params["tab"] = as_parameter(st.session_state[key])

    named = (each for each in titles if as_parameter(each) == st.query_params.get("tab"))
    st.session_state[key] = next(named, default or titles[0])
    return {"key": key, "on_change": remember}


def can_undo() -> bool:
    return bool(st.session_state.get("history"))


def undo() -> None:
    if can_undo():
        address, reversals = st.session_state["history"].pop()
        for reversal in reversals:
            reversal()
        _set_address(address)
        announce("The last change is undone.")


@contextmanager
def refusals_shown() -> Iterator[None]:
    """Bad input ends the block with its message, and the rest of the page goes on."""
    try:
        yield
    except InputError as error:
        _show_refusal(error)


def announce(outcome: str, notes: Iterable[str] = ()) -> None:
    """Shown once, at the top of the page that runs next."""
    st.session_state["announcement"] = (outcome, tuple(notes))
    st.session_state["changes"] = st.session_state.get("changes", 0) + 1


def show_announcement() -> None:
    outcome, notes = st.session_state.pop("announcement", ("", ()))
    if outcome:
        st.toast(plain(outcome), icon=":material/check:")
    for note in notes:
        st.warning(plain(note))
    if refusal := st.session_state.pop("refusal", None):
        _show_refusal(refusal)


def _show_refusal(error: InputError) -> None:
    if not isinstance(error, ConflictError):
        st.error(plain(str(error)))
        return
    st.error("**Nothing has changed**, since no order could keep your limits.")
    st.caption(plain(str(error)))
    with st.container(horizontal=True):
        for offer, scenario in error.offers.items():
            key = f"offer_{hash((offer, scenario))}"
            st.button(plain(offer), key, on_click=change_to, args=(scenario, ""), wrap=True)


def _ways_out(scenario: Scenario) -> dict[str, Scenario]:
    eased, changes = nearest_possible(scenario)
    tight = [each for each in limits_of(scenario) if each not in limits_of(eased)]
    lifted = scenario
    for limit in tight:
        lifted = with_limit(lifted, limit, None)
    offers = {f"Use the nearest that works: {'; '.join(changes)}": eased}
    # A limit that can only just be kept leaves little choice, so lifting it is often the better way.
    if lifted != eased:
        offers[f"Go on without: {listed([each.description for each in tight], 3, '; ')}"] = lifted
    return offers


def _scenario_at(parameter: str) -> Scenario | None:
    return open_scenario(st.query_params[parameter]) if st.query_params.get(parameter) else None
