"""Words that several pages use, and users' text made safe to show."""

import re

from core import Scenario
from core.base import Voice, counted


def plain(text: str) -> str:
    """Markdown that displays exactly this text."""
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", text)
    # Streamlit finds links, emoji and icons after escapes are undone; a word joiner breaks them up.
    return re.sub(r"(?<=[:@])(?=\S)|(?<=www)(?=\\\.)", "\u2060", escaped)


def outline_of(scenario: Scenario) -> str:
    spares = [counted(len(scenario.spares), "spare")] if scenario.spares else []
    return ", ".join(
        [counted(len(scenario.satellites), "satellite"), *spares, counted(len(scenario.stations), "station")]
    )


MARKDOWN = Voice(literal=plain, strong="**{}**".format)

NO_DATES = "There is no timeline and no overrun, because no satellite has a launch date. See the Scenario page."


GAIN_HELP = (
    "The satellites in the ground-connected laser network after each launch, added up over all launches. "
    "More means that more of the constellation has fast links sooner."
)
YEARS_HELP = "Satellite-years count each round by the time until the next launch."
EMPTY_SLOTS_HELP = (
    "Empty slot-days are the days for which a satellite has failed and is not yet replaced, added up over all "
    "slots that no spare covers. Here only old satellites and spares fail, and no launch slips; the Risk page "
    "adds the rest."
)
A4_HELP = (
    "Satellites outside the laser network and out of sight of a station, averaged over all rounds. "
    "They reach the ground by slower microwave relay."
)
