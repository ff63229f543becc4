"""What a fleet list declares, and what its words for a status mean."""

import re
from collections.abc import Sequence

from ....scenario import Status
from ...writers.tables import unguarded
from ..dates import are_dates
from ..spellings import as_one_word, meanings, spellings
from ..tables import Columns, Field, Kind, all_within, columns_by_heading

# CelesTrak's. Its P (partly working) and ? (unknown) need an answer from the planner.
CODES = dict.fromkeys("+X", Status.WORKING) | dict.fromkeys("-D", Status.FAILED) | dict.fromkeys("BS", Status.SPARE)
SAMPLED_CELLS = 200
AS_BEFORE = "the scenario's"


def _are_ids(cells: Sequence[str]) -> bool:
    return all_within(10_000, 999_999_999, whole=True)(cells[:SAMPLED_CELLS])


def _are_planes(cells: Sequence[str]) -> bool:
    return len(set(cells)) > 1 and all(re.fullmatch(r"[A-Z]|\d\d?", each) for each in cells[:SAMPLED_CELLS])


def _are_statuses(cells: Sequence[str]) -> bool:
    return any(as_one_word(each) in meanings("statuses") or each == "+" for each in cells[:SAMPLED_CELLS])


FIELDS = {
    "norad_id": Field("NORAD id", "the name", _are_ids),
    "name": Field("Name"),
    "launch_date": Field("Launch date", AS_BEFORE, are_dates, is_date=True),
    "plane": Field("Plane", AS_BEFORE, _are_planes),
    "slot": Field("Slot"),
    "status": Field("Status", AS_BEFORE, _are_statuses, has_signs=True),
    "decay_date": Field("Date of decay"),
}
IDENTITIES = {"norad_id", "name"}


def fleet_columns(headers: Sequence[str]) -> Columns:
    return columns_by_heading(headers, spellings("satellites", "fleet"))


def statuses_in(heading: str, cells: Sequence[str]) -> dict[str, Status | None]:
    """The meaning of each value, or None. A letter or a dash has one only among CelesTrak's codes."""
    values = set(map(unguarded, cells)) - {""}
    codes = CODES if "+" in values or as_one_word(heading) == "opsstatuscode" else {}
    words = {word: Status(status) for word, status in meanings("statuses").items()}
    return {value: words.get(as_one_word(value)) or codes.get(value.replace("−", "-")) for value in values}


def _is_header(cells: tuple[str, ...]) -> bool:
    # Nearly every row of data has a cell that starts with a digit, which is quicker to see.
    if any(cell[:1].isdigit() for cell in cells):
        return False
    columns = fleet_columns(cells)
    return len(columns) > 1 and not IDENTITIES.isdisjoint(columns)


# A whole catalogue may be brought.
FLEET = Kind(
    FIELDS,
    _is_header,
    lambda line: sum(map(bool, line.cells)) > 1,
    lambda heading: bool(fleet_columns([heading])),
    most_rows=200_000,
)
