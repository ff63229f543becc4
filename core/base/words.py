"""Words for messages."""

import math
import re
from collections.abc import Callable, Container, Iterable, Sequence
from difflib import get_close_matches
from itertools import chain, count
from typing import NamedTuple

from .messages import Message, message, plural, together

# Leaves room for a number within the limit on names.
LONGEST_STEM = 190


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that proposes the nearest known word; empty if none is near."""
    by_folded = {name.casefold(): name for name in known}
    nearest = get_close_matches(word.casefold(), by_folded, n=1, cutoff=0.5)
    return message('Did you mean "{word}"?', word=by_folded[nearest[0]]) if nearest else ""


def counted(number: int, noun: str, nouns: str = "") -> str:
    """A number with its noun: "1 round", "2 rounds". The nouns are literals. With a verb, use `plural`."""
    return plural("{count:,} " + noun, "{count:,} " + (nouns or noun + "s"), number)


def percent(share: float) -> str:
    """To a tenth. Only none reads as 0 %, and only all as 100 %."""
    if 0 < share < 0.0005:
        return message("under 0.1 %")
    if 0.9995 <= share < 1:
        return message("over 99.9 %")
    return message("{figure} %", figure=f"{100 * share:.{0 if share in (0, 1) else 1}f}")


def amount(value: float, unit: str = "") -> str:
    """Of money: to four figures, or to the whole unit where it has more."""
    figure = f"{value:,.{_places_of(value)}f}"
    figure = figure.rstrip("0").rstrip(".") if "." in figure else figure
    # "228 100 million yuan" would read as one number.
    if unit[:1].isdigit():
        return f"{figure} × {unit}"
    return message("{figure} {unit}", figure=figure, unit=unit) if unit else figure


def amount_that_suffices(value: float) -> float:
    """The least that is no smaller, and that `amount` writes exactly."""
    scale: int = 10 ** _places_of(value)
    return math.ceil(round(value * scale, 6)) / scale


def _places_of(value: float) -> int:
    return max(0, 3 - math.floor(math.log10(abs(value)))) if value else 0


def listed(words: Sequence[str], most: int, separator: str = ", ") -> str:
    """The words in a row, and past `most` of them only a count of the rest."""
    items = together(words[:most], separator)
    return message("{items} and {more:,} more", items=items, more=len(words) - most) if len(words) > most else items


def joined(words: Sequence[str], last_link: str = "and") -> str:
    """All of a few: "A, B and C"."""
    return together([together(words[:-1], ", "), *words[-1:]], f" {last_link} ")


def upper_first(text: str) -> str:
    """For a phrase at the start of an English sentence."""
    return Message.spelt(text[:1].upper() + text[1:], like=text)


def lower_first(text: str) -> str:
    """For a label inside an English sentence."""
    return Message.spelt(text[:1].lower() + text[1:], like=text)


def natural_key(name: str) -> list[tuple[str, int]]:
    """Sorts M2 before M10."""
    return [(text.casefold(), int(digits or -1)) for text, digits in re.findall(r"([^0-9]*)([0-9]*)", name)]


class Voice(NamedTuple):
    """How a sentence is marked up where it is shown. By default, not at all."""

    literal: Callable[[str], str] = str
    """For users' text."""
    strong: Callable[[str], str] = str


PLAIN = Voice()


def in_ranges(numbers: Iterable[int]) -> str:
    """Rising numbers, with runs taken together: "1 to 4, 7"."""
    runs: list[list[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    spans = (message("{first} to {last}", first=run[0], last=run[-1]) if run[1:] else str(run[0]) for run in runs)
    return together(spans, ", ")


def distinct_name(name: str, taken: Container[str]) -> str:
    """The name itself if it is free, or else with the first number that is: "Sanya (2)"."""
    numbered = (f"{name[:LONGEST_STEM]} ({number})" for number in count(2))
    return next(each for each in chain([name], numbered) if each not in taken)
