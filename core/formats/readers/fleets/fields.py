"""What a fleet list declares."""

import re
from collections.abc import Sequence

from ....base import message, message_in
from ..periods import are_dates
from ..spellings import as_one_word, meanings, spellings
from ..tables import Columns, Field, Kind, all_within, columns_by_heading
from .statuses import status_named

SAMPLED_CELLS = 200
AS_BEFORE = message_in("default", "the scenario's")


def _are_ids(cells: Sequence[str]) -> bool:
    return all_within(10_000, 999_999_999, whole=True)(cells[:SAMPLED_CELLS])


def _are_planes(cells: Sequence[str]) -> bool:
    return len(set(cells)) > 1 and all(re.fullmatch(r"[A-Z]|\d\d?", each) for each in cells[:SAMPLED_CELLS])


def _are_statuses(cells: Sequence[str]) -> bool:
    return any(status_named(each) or each == "+" for each in cells[:SAMPLED_CELLS])


FIELDS = {
    "norad_id": Field(message("NORAD id"), message_in("default", "the name"), _are_ids),
    "name": Field(message_in("field", "Name"), is_name=True),
    "launch_date": Field(message("Launch date"), AS_BEFORE, are_dates, is_date=True),
    "plane": Field(message_in("field", "Plane"), AS_BEFORE, _are_planes),
    "slot": Field(message_in("field", "Slot")),
    "status": Field(message_in("field", "Status"), AS_BEFORE, _are_statuses, unless=("health",), has_signs=True),
    "health": Field(message_in("field", "Health")),
    "ended": Field(message("End of service"), is_date=True),
}
IDENTITIES = {"norad_id", "name"}


def fleet_columns(headers: Sequence[str]) -> Columns:
    return columns_by_heading(headers, spellings("satellites", "fleet"))


def _is_header(cells: tuple[str, ...]) -> bool:
    # Nearly every row of data has a cell that starts with a digit, which is quicker to see.
    if any(cell[:1].isdigit() for cell in cells):
        return False
    columns = fleet_columns(cells)
    if len(columns) < len(cells):  # "operational" may then be a value.
        columns = {key: index for key, index in columns.items() if not status_named(cells[index])}
    return len(columns) > 1 and not IDENTITIES.isdisjoint(columns)


# A whole catalogue may be brought.
FLEET = Kind(
    FIELDS,
    _is_header,
    lambda line: sum(map(bool, line.cells)) > 1,
    lambda heading: bool(fleet_columns([heading])) or as_one_word(heading) in meanings("passed_over"),
    most_rows=1_000_000,
    keeps_bad_rows=True,
)
