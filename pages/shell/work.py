"""The one way in which a page runs long work: in another process, shared, with progress and a Stop button."""

import inspect
import logging
from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import Generic, NoReturn, Protocol, TypeVar, cast, runtime_checkable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import InputError, Plan, Scenario
from core.base import WorkError, _, message, translated
from core.options import Option
from core.scenario import Money
from core.work import Board, Request, Task

from .labels import with_labels
from .text import plain

Result = TypeVar("Result")
# Work that is done sooner shows no bar.
QUIET_S, REDRAW_INTERVAL_S = 0.4, 0.2

_board = Board()


@runtime_checkable
class Priced(Protocol):
    def with_money(self, money: Money) -> Hashable: ...


@dataclass(frozen=True)
class Shared(Generic[Result]):
    """`work` with its `progress` argument supplied, and its results kept for all visitors.

    Nothing may stall a page, so work that can be `exact` gets counted effort instead.
    Unless there is funding, the work is done without prices. So a new price only reprices a result that is kept.
    """

    work: Callable[..., Result]
    on_demand: bool = False
    """Started by a button, so that after Stop the page simply goes on without it."""
    needs_prices: bool = False

    def __call__(self, *arguments: Hashable, **options: Hashable) -> Result:
        """Bad input, a failure or Stop ends the page with a message."""
        request, slot = self._request(arguments, options), st.empty()
        if st.session_state.get("stopped") == hash(request):
            _end_as_stopped(slot)
        # Streamlit interrupts a script by raising from its next drawing call, which ends the watch.
        with _board.watching(request) as task:
            if not task.finished.wait(QUIET_S):
                _show_progress(slot, task, None if self.on_demand else hash(request), f"stop_{hash(request)}")
        try:
            result: Result = task.result()
        except (InputError, WorkError) as error:
            if isinstance(error, WorkError):
                logging.getLogger(__name__).exception("%s failed", self.work.__name__)
            slot.error(
                plain(
                    with_labels(str(error))
                    if isinstance(error, InputError)
                    else message("The work failed. {cause}", cause=error)
                )
            )
            st.stop()
        money = next(filter(None, map(_prices_in, arguments)), None)
        return cast(Result, result.with_money(money)) if money and isinstance(result, Priced) else result

    def is_ready(self, *arguments: Hashable, **options: Hashable) -> bool:
        return _board.has_result(self._request(arguments, options))

    def start(self, *arguments: Hashable, **options: Hashable) -> None:
        """Begin work that the page will ask for further down, so that it runs while the page is drawn."""
        with self.begun(*arguments, **options):
            pass

    def begun(self, *arguments: Hashable, **options: Hashable) -> AbstractContextManager[object]:
        """The same, for as long as a block lasts, however long the page takes to get to it."""
        request = self._request(arguments, options)
        return nullcontext() if st.session_state.get("stopped") == hash(request) else _board.watching(request)

    def unseen(self, *arguments: Hashable, **options: Hashable) -> Result:
        """The same outside a page."""
        with _board.watching(self._request(arguments, options)) as task:
            result: Result = task.result()
        return result

    def _request(self, arguments: tuple[Hashable, ...], options: dict[str, Hashable]) -> Request:
        counted_effort = {"exact": False} if "exact" in inspect.signature(self.work).parameters else {}
        if not self.needs_prices:
            arguments = tuple(
                cast(Priced, each).with_money(Money()) if _prices_in(each) else each for each in arguments
            )
        return Request(self.work, arguments, tuple((counted_effort | options).items()))


def _prices_in(argument: object) -> Money | None:
    """Those that no work depends on."""
    scenario = argument.scenario if isinstance(argument, Plan | Option) else argument
    if isinstance(scenario, Scenario) and scenario.money != Money() and not scenario.money.funding:
        return scenario.money
    return None


def _show_progress(slot: DeltaGenerator, task: Task, mark: int | None, key: str) -> None:
    left, right = slot.columns([6, 1], vertical_alignment="center")
    bar = left.empty()
    right.button(_("Stop"), key=key, icon=":material/stop:", on_click=st.session_state.update, kwargs={"stopped": mark})
    while not task.finished.is_set():
        what, done, total = task.progress
        bar.progress(
            done / max(total, 1),
            _("{task}: {done:,} of {total:,}", task=what, done=done, total=total) if total else translated(what),
        )
        task.finished.wait(REDRAW_INTERVAL_S)
    slot.empty()


def _end_as_stopped(slot: DeltaGenerator) -> NoReturn:
    left, right = slot.columns([6, 1], vertical_alignment="center")
    left.info(_("Stopped. Nothing is being worked out for this page."))
    right.button(_("Resume"), icon=":material/play_arrow:", on_click=st.session_state.update, kwargs={"stopped": None})
    st.stop()
