"""Runs the library's long work with a progress bar, and remembers the results for all visitors."""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import TypeVar

import streamlit as st

from core import InputError
from core.base import Progress

from .text import plain

Result = TypeVar("Result")
REDRAW_INTERVAL_S = 0.15


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Quick work shows no bar. Bad input ends the page with its message."""
    slot = st.empty()
    drawn_s = time.monotonic()

    def draw(task: str, done: int, total: int) -> None:
        nonlocal drawn_s
        if time.monotonic() - drawn_s >= REDRAW_INTERVAL_S:
            drawn_s = time.monotonic()
            slot.progress(done / max(total, 1), f"{task}: {done:,} of {total:,}")

    try:
        yield draw
    except InputError as error:
        slot.error(plain(str(error)))
        st.stop()
    slot.empty()


def remembered(work: Callable[..., Result], *, results: int = 16) -> Callable[..., Result]:
    """`work` with its `progress` argument supplied, and its last results kept.

    Arguments and results are immutable, so sharing them between visitors is safe. Streamlit's own
    caches would record the progress bar and replay it.
    """

    @lru_cache(results)
    def box_for(arguments: Hashable) -> list[Result]:
        return []

    def run(*arguments: Hashable, **options: Hashable) -> Result:
        box = box_for((arguments, *options.items()))
        with progress_bar() as progress:
            if not box:
                box.append(work(*arguments, **options, progress=progress))
        return box[0]

    return run
