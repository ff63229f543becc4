"""Changes of the page's address, what they announce, and Undo."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

import streamlit as st

from core import InputError
from core.base import message

MOST_UNDONE = 50
VIEWS = {"tab", "lang"}


class Change(NamedTuple):
    """It holds only the parameters that it changed. An empty value is one that is absent."""

    outcome: str
    before: dict[str, str]
    after: dict[str, str]
    reversals: list[Callable[[], object]]

    @property
    def is_in_force(self) -> bool:
        """The browser's Back can have taken it back already."""
        return all(st.query_params.get(name, "") == value for name, value in self.after.items())


def go_to(address: Mapping[str, str], outcome: str, notes: Iterable[str] = ()) -> None:
    """Every change of the address comes through here, and so can be undone. The tab and the language stay."""
    now = st.query_params.to_dict()
    differing = [name for name in {*now, *address} - VIEWS if now.get(name, "") != address.get(name, "")]
    if differing:
        before, after = ({name: each.get(name, "") for name in differing} for each in (now, address))
        _record(Change(outcome, before, after, []))
        set_parameters(after)
    announce(outcome, notes)


def done_outside_the_address(outcome: str, reversal: Callable[[], object]) -> None:
    _record(Change(outcome, {}, {}, [reversal]))
    announce(outcome)


def when_undone(reversal: Callable[[], object]) -> None:
    """For what the last change also did outside the address."""
    if change := undoable():
        change.reversals.append(reversal)


def set_parameters(values: Mapping[str, str]) -> None:
    """An empty value takes its parameter out. By itself, this is for a view, which Undo leaves alone."""
    now = st.query_params.to_dict()
    if (address := {name: value for name, value in {**now, **values}.items() if value}) != now:
        st.query_params.from_dict(address)


def undoable() -> Change | None:
    return next((each for each in reversed(st.session_state.get("history", ())) if each.is_in_force), None)


def undo() -> None:
    if not (change := undoable()):
        return
    try:
        for reversal in change.reversals:
            reversal()
    except InputError as error:
        refuse(error)
        return
    st.session_state["history"] = [each for each in st.session_state["history"] if each is not change]
    set_parameters(change.before)
    undone = message('Undone: "{change}"', change=change.outcome)
    announce(undone if change.outcome else message("The last change is undone."))


def announce(outcome: str, notes: Iterable[str] = ()) -> None:
    """Shown once, at the top of the page that runs next."""
    st.session_state["announcement"] = (outcome, tuple(notes))
    st.session_state["changes"] = st.session_state.get("changes", 0) + 1


def refuse(error: InputError) -> None:
    """The same for a change that was not made."""
    st.session_state["refusal"] = error
    announce("")


def _record(change: Change) -> None:
    st.session_state["history"] = [*st.session_state.get("history", ()), change][-MOST_UNDONE:]
