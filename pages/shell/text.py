"""Words that several pages use, and users' text made safe to show."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from core import Scenario
from core.base import LANGUAGE, Voice, _, counted, message, together, translated
from core.options import COLUMNS
from core.subnetwork import solver_name

WORD_JOINER, NO_BREAK_SPACE = "\u2060", "\u00a0"
# With or without Markdown's escapes.
DATE = re.compile(r"\b\d{4}(?:\\?-\d\d){1,2}\b", re.ASCII)
BOLD = re.compile(r"(?<!\\)\*\*((?:\\.|[^*\\])+)\*\*")
SPACE_BEFORE_UNIT = re.compile(r"(?<=\d) (?=\\?%|(?:s|km|days?|years?|points|satellites?|stations?|launch(?:es)?)\b)")


def plain(text: str) -> str:
    """Markdown that displays exactly this text, in the visitor's language."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", translated(text))
    # Streamlit finds links, emoji and icons after escapes are undone; a word joiner breaks them up.
    return unbroken(re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\\\.)", WORD_JOINER, escaped))


def unbroken(markdown: str) -> str:
    """In the visitor's language. No line then ends inside a date, or between a number and its unit."""
    joined = DATE.sub(lambda found: found[0].replace("-", f"-{WORD_JOINER}"), translated(markdown))
    if LANGUAGE.get() == "zh":  # Between punctuation and a letter, Markdown's stars would not count.
        joined = BOLD.sub(rf"**{WORD_JOINER}\1{WORD_JOINER}**", joined)
    return SPACE_BEFORE_UNIT.sub(NO_BREAK_SPACE, joined)


def outline_of(scenario: Scenario) -> str:
    spares = [counted(len(scenario.spares), "spare")] if scenario.spares else []
    parts = [counted(len(scenario.satellites), "satellite"), *spares, counted(len(scenario.stations), "station")]
    return translated(together(parts, ", "))


MARKDOWN = Voice(literal=plain, strong=lambda text: f"**{translated(text)}**")

NO_DATES = message(
    "There is no timeline and no time past design life, because no satellite has a launch date. See the Scenario page."
)

FEEDER_HELP = message(
    "A feeder link is a high-rate link from a satellite to a station. A larger laser network needs more of them: "
    "the thresholds are on the Scenario page."
)
LINKS_HELP = message(
    "Shortest paths takes the quickest links anew in every hour, as the published method does. Steady keeps a link "
    "for as long as it can, which gives a schedule that could be flown."
)


def meaning_of(*keys: str) -> str:
    """Of these columns, for a tooltip."""
    return translated(together(COLUMNS[key].meaning for key in keys))


def solver_help() -> str:
    return _("{solver} is a general optimiser. It works the result out again, the slow way.", solver=solver_name())


def labels_of(labels: Mapping[Any, str]) -> Callable[[Any], str]:
    """A widget's `format_func`. Streamlit also calls it between runs, so the language is that of now."""
    return {key: translated(label) for key, label in labels.items()}.__getitem__
