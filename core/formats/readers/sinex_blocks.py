"""What all SINEX files share: blocks of lines, each from "+TITLE" to "-TITLE"."""

import re
from collections.abc import Iterator

from ...base import message, sentences
from .text import CUT_OFF


def sinex_block(text: str, title: str) -> Iterator[tuple[int, str]]:
    """Its data lines, with their numbers."""
    is_inside = False
    for number, line in enumerate(text.split("\n"), start=1):
        if line.startswith(("+", "-", "%")):
            is_inside = line.startswith(f"+{title}")
        elif is_inside and line.strip() and not line.startswith("*"):
            yield number, line


def sinex_notes(text: str) -> tuple[str, ...]:
    marks = re.findall(r"(?m)^[-+%]\S*", text)
    return (
        (sentences(message("The block {block:.40} has no end.", block=marks[-1][1:]), CUT_OFF),)
        if marks and marks[-1][0] == "+"
        else ()
    )
