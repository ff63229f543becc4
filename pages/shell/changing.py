"""Changing the visitor's scenario. Every edit saves a new one, and puts that in the address."""

from collections.abc import Callable, Iterable, Mapping
from typing import NoReturn

import streamlit as st

from core import InputError, Scenario
from core.base import listed, message, together
from core.formats import save_scenario
from core.planning import refuse_unplannable
from core.programme import Timetable, limits_of, nearest_possible, with_limit

from .address import PART_OF_THE_SCENARIO, current_scenario
from .history import go_to, refuse


class ConflictError(InputError):
    """Limits that cannot all be kept, with the nearest scenarios that work, each under what it changes."""

    def __init__(self, cause: str, offers: dict[str, Scenario]) -> None:
        super().__init__(cause)
        self.offers = offers


def change_to(
    scenario: Scenario,
    outcome: str,
    notes: Iterable[str] = (),
    *,
    parameters: Mapping[str, str] | None = None,
    keeps_effort: bool = False,
) -> None:
    """Raises InputError, and changes nothing, if the scenario could not be planned. `parameters` go in the address."""
    current = current_scenario()
    is_an_edit = current != scenario and current.programme.search_effort == scenario.programme.search_effort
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
    outdated = dict.fromkeys([*PART_OF_THE_SCENARIO, *(["previous"] if scenario != current else [])], "")
    address = {**st.query_params.to_dict(), **outdated, **(parameters or {}), "scenario": scenario_id}
    go_to(address, outcome, (*notes, *warnings))


def switch_to(
    scenario: Scenario, outcome: str, notes: Iterable[str] = (), *, parameters: Mapping[str, str] | None = None
) -> NoReturn:
    """The same while a page runs."""
    change_to(scenario, outcome, notes, parameters=parameters)
    st.rerun()


def change_at_once(
    edit: Callable[[Scenario], Scenario],
    outcome: str = "",
    *,
    parameters: Mapping[str, str] | None = None,
    keeps_effort: bool = False,
) -> None:
    """For the callback of a control without an Apply. A refusal shows at the top of the page."""
    try:
        change_to(edit(current_scenario()), outcome, parameters=parameters, keeps_effort=keeps_effort)
    except InputError as error:
        refuse(error)


def change_from(shown: Scenario, changed: Scenario, outcome: str, *, keeps_effort: bool = False) -> None:
    """For a button that was worked out from `shown`. It can still be on the screen after another change, or its own."""

    def edit(now: Scenario) -> Scenario:
        if now not in (shown, changed):
            raise InputError(message("That choice was for the plan before your last change. Please choose again."))
        return changed

    change_at_once(edit, outcome, keeps_effort=keeps_effort)


def _ways_out(scenario: Scenario) -> dict[str, Scenario]:
    eased, changes = nearest_possible(scenario)
    tight = [each for each in limits_of(scenario) if each not in limits_of(eased)]
    lifted = scenario
    for limit in tight:
        lifted = with_limit(lifted, limit, None)
    offers: dict[str, Scenario] = {
        message("Use the nearest that works: {changes}", changes=together(changes, "; ")): eased
    }
    # A limit that can only just be kept leaves little choice, so lifting it is often the better way.
    if lifted != eased:
        limits = listed([each.description for each in tight], 3, "; ")
        offers[message("Go on without: {limits}", limits=limits)] = lifted
    return offers
