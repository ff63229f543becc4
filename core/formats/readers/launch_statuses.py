"""Launches that a list has called off, in its status or in any other cell."""

import re

from ...base import listed, message
from .quantities import NO_VALUE
from .spellings import as_one_word, meanings
from .tables import Mapped
from .text import row_title

MOST_NAMED = 8
HINT = re.compile(r"(?i)cancel|called off|withdrawn|取消|撤销|作废")
CALLED_OFF = message("These launches are called off, and were left out: {rows}.")
IN_DOUBT = message("These launches were kept in the order, but check what the file says of them: {rows}.")


def without_called_off(table: Mapped, notes: list[str]) -> Mapped:
    source, statuses = table.source, meanings("launch_statuses")
    called_off, in_doubt = {}, {}
    for place, row in zip(source.places, source.rows, strict=True):
        status = row[table.columns["status"]] if "status" in table.columns else ""
        is_unknown = status.casefold() not in NO_VALUE and as_one_word(status) not in statuses
        title = row_title(place, row)
        if any(statuses.get(as_one_word(cell)) == "off" for cell in row):
            called_off[place] = title
        elif is_unknown or any(map(HINT.search, row)):
            in_doubt[place] = title
    for sentence, rows in ((CALLED_OFF, called_off), (IN_DOUBT, in_doubt)):
        notes += [sentence.format(rows=listed([*rows.values()], MOST_NAMED))] if rows else []
    return table._replace(source=source.without(called_off))
