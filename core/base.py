"""What every layer shares: the input error, the progress callback, the names of types, and words for messages."""

import os
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime
from difflib import get_close_matches
from typing import Any

import numpy as np
from numpy.typing import NDArray

Mask = NDArray[np.bool_]
Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.floating[Any]]

Cell = str | int | float | bool | date | datetime | None
Row = dict[str, Cell]
Table = list[Row]

Progress = Callable[[str, int, int], None]
"""Called with what is being done, the steps finished and the steps in all."""


class InputError(ValueError):
    """Input that cannot be used. The message names the place and the cause."""


def silent(task: str, done: int, total: int) -> None:
    """The progress callback that shows nothing."""


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that proposes the nearest known word, with a leading space; empty if none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.5)
    return f' Did you mean "{by_folded[nearest[0]]}"?' if nearest else ""


def counted(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun: "1 round", "2 rounds"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(words: Sequence[str], most: int, separator: str = ", ") -> str:
    """The words in a row, and past `most` of them only a count of the rest."""
    return separator.join(words[:most]) + (f" and {len(words) - most:,} more" if len(words) > most else "")
