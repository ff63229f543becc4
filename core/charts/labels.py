"""Tooltips, and room for labels. The briefing is laid out with the server's fonts, which may lack Chinese."""

from collections.abc import Iterable, Mapping
from unicodedata import east_asian_width

import altair as alt

from ..base import translated

FONT_PX, LONGEST_LABEL_PX = 12, 420


def width_in_letters(text: str) -> int:
    """A Chinese character is as wide as two Latin letters."""
    return sum(2 if east_asian_width(each) in "WF" else 1 for each in text)


def room_px_for(labels: Iterable[str]) -> float:
    """Labels with wide characters get their room by count instead of by measure. Others ask for none."""
    letters = [width_in_letters(each) for each in map(translated, labels) if width_in_letters(each) > len(each)]
    return min(FONT_PX * (max(letters) / 2 + 1), LONGEST_LABEL_PX) if letters else 0


def axis_of_names(names: Iterable[str]) -> alt.Axis:
    """Every name is shown."""
    room_px = room_px_for(names)
    return alt.Axis(labelOverlap=False, labelLimit=LONGEST_LABEL_PX, minExtent=room_px, maxExtent=LONGEST_LABEL_PX + 20)


def tips(titles: Mapping[str, str]) -> list[alt.Tooltip]:
    """By field. Without a title, a tooltip would show the field's key."""
    return [alt.Tooltip(field, title=title) for field, title in titles.items()]
