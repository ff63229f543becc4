"""Words that several pages use, and users' text made safe to show."""

import re

from core import Scenario
from core.base import Voice, counted
from core.options import COLUMNS
from core.subnetwork import solver_name

WORD_JOINER, NO_BREAK_SPACE = "\u2060", "\u00a0"
# With or without Markdown's escapes.
DATE = re.compile(r"\b\d{4}(?:\\?-\d\d){1,2}\b")
SPACE_BEFORE_UNIT = re.compile(r"(?<=\d) (?=\\?%|(?:s|km|days?|years?|points|satellites?|stations?|launch(?:es)?)\b)")


def plain(text: str) -> str:
    """Markdown that displays exactly this text."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)
    # Streamlit finds links, emoji and icons after escapes are undone; a word joiner breaks them up.
    return unbroken(re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\\\.)", WORD_JOINER, escaped))


def unbroken(markdown: str) -> str:
    """No line then ends inside a date, or between a number and its unit."""
    joined = DATE.sub(lambda found: found[0].replace("-", f"-{WORD_JOINER}"), markdown)
    return SPACE_BEFORE_UNIT.sub(NO_BREAK_SPACE, joined)


def outline_of(scenario: Scenario) -> str:
    spares = [counted(len(scenario.spares), "spare")] if scenario.spares else []
    return ", ".join(
        [counted(len(scenario.satellites), "satellite"), *spares, counted(len(scenario.stations), "station")]
    )


MARKDOWN = Voice(literal=plain, strong="**{}**".format)

NO_DATES = (
    "There is no timeline and no time past design life, because no satellite has a launch date. See the Scenario page."
)

FEEDER_HELP = (
    "A feeder link is a high-rate link from a satellite to a station. A larger laser network needs more of them: "
    "the thresholds are on the Scenario page."
)
LINKS_HELP = (
    "Shortest paths takes the quickest links anew in every hour, as the published method does. Steady keeps a link "
    "for as long as it can, which gives a schedule that could be flown."
)


def meaning_of(*keys: str) -> str:
    """Of these columns, for a tooltip."""
    return " ".join(COLUMNS[key].meaning or "" for key in keys)


def solver_help() -> str:
    return f"{solver_name()} is a general optimiser. It works the result out again from scratch, the slow way."
