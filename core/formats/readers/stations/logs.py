"""A log of passes, or a track, has angles too. What tells it from a list of stations is a moment in every row."""

import re

from ....base import message
from ..tables import SourceTable
from ..text import refusal

MOMENT = re.compile(r"(\d{1,4}[-/. 年]\w{1,3}[-/. 月]\d{1,4}日?|\d [A-Z][a-z]{2})[T ,]+\d\d?:\d\d")
OF_A_PASS = re.compile(
    r"(?<![a-z])(aos|los|tca|az|azimuth|max[\W_]?(?:el|elevation|altitude)|pass|duration|start|end|rise|set|norad)(?![a-z])"
    r"|方位|[进出入过][站境]|最大仰角"
)
SAMPLED_ROWS = 50


def refuse_a_log(source: SourceTable, name_column: int | None, notes: list[str], *, has_headed_places: bool) -> None:
    """Where places are plainly headed, times may only say when each was surveyed. Then names must repeat too."""
    rows = [" ".join(row) for row in source.rows[:SAMPLED_ROWS]]
    has_moments = 2 * sum(bool(MOMENT.search(row)) for row in rows) > len(rows)
    has_clocks = all(re.search(r"\d:\d\d", row) for row in rows)
    of_a_pass = [each for heading in source.headers for each in OF_A_PASS.findall(heading.casefold())[:1]]
    has_pass_headings = len(of_a_pass) > 1 and (has_clocks or not {"start", "end"}.issuperset(of_a_pass))
    if not (has_moments or has_pass_headings):
        return
    names = [] if name_column is None else source.values(name_column)
    names_repeat = 0 < 2 * len(set(names)) <= len(names) or (has_pass_headings and len(set(names)) < len(names))
    if not has_headed_places or names_repeat:
        cause = message(
            "this looks like a log of passes or a track, and not like a list of stations. A list has one row "
            'for each station, with columns headed "latitude" and "longitude".'
        )
        raise refusal(source.file, cause)
    if not names and len(rows) > 1:
        note = message("Every row has a time, and none has a name. Check that these are stations, and not a track.")
        notes.append(note)
