"""Room for users' names. The briefing's charts are laid out with the server's fonts, which may lack Chinese."""

from collections.abc import Iterable
from unicodedata import east_asian_width

import altair as alt

FONT_PX, LONGEST_LABEL_PX = 12, 420


def width_in_letters(text: str) -> int:
    """A Chinese character is as wide as two Latin letters."""
    return sum(2 if east_asian_width(each) in "WF" else 1 for each in text)


def axis_of_names(names: Iterable[str]) -> alt.Axis:
    """Every name is shown, and those with wide characters get their room by count instead of by measure."""
    widths_px = [FONT_PX * (width_in_letters(each) / 2 + 1) for each in names if width_in_letters(each) > len(each)]
    room_px = min(max(widths_px, default=0), LONGEST_LABEL_PX)
    return alt.Axis(labelOverlap=False, labelLimit=LONGEST_LABEL_PX, minExtent=room_px, maxExtent=LONGEST_LABEL_PX + 20)
