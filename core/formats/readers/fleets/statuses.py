"""What a row says of its satellite's status. All its columns must agree, or else the planner is asked."""

import re
from collections.abc import Mapping
from datetime import date

from ....scenario import Status
from ...writers.tables import unguarded
from ..periods import readings_of_column
from ..spellings import as_one_word, meanings
from ..tables import Mapped

# CelesTrak's. Its P (partly working) and ? (unknown) need an answer from the planner.
CODES = dict.fromkeys("+X", Status.WORKING) | dict.fromkeys("-−D", Status.FAILED) | dict.fromkeys("BS", Status.SPARE)


class StatusReader:
    def __init__(self, table: Mapped, now: date) -> None:
        """An end that lies after `now` has not happened yet."""
        source, self._now = table.source, now
        self._headings = {key: source.headers[index] for key, index in table.columns.items()}
        # A letter or a dash has a meaning only among CelesTrak's codes.
        self._has_codes = "status" in table.columns and (
            as_one_word(self._headings["status"]) == "opsstatuscode"
            or "+" in map(unguarded, set(source.column(table.columns["status"])))
        )

    def of(self, cells: Mapping[str, str]) -> tuple[str, Status | None]:
        """The row's own words, and their meaning. Words without a meaning are a question."""
        claims = dict(self._claim(key, unguarded(cells[key])) for key in ("status", "health") if key in cells)
        if "ended" in cells:
            claims |= self._claim_of_an_end(cells["ended"])
        statuses = set(claims.values())
        if statuses == {Status.WORKING, Status.SPARE}:  # A spare works too.
            statuses = {Status.SPARE}
        return ", ".join(claims), statuses.pop() if len(statuses) == 1 else None

    def hints_at_failure(self, cells: Mapping[str, str]) -> bool:
        words, status = self.of(cells)
        return Status.FAILED in ([status] if status else map(status_named, re.findall(r"\w+", words)))

    def lies_ahead(self, end: str) -> bool:
        return min(_days_meant_by(end), default=date.min) > self._now

    def _claim(self, key: str, cell: str) -> tuple[str, Status | None]:
        heading = self._headings[key]
        if answer := status_named(heading) and _answer_in(cell):  # Such as "operational", over yes and no.
            return f"{heading}: {cell}", status_named(heading) if answer == "yes" else None
        return cell, status_named(cell) or (CODES.get(cell) if self._has_codes else None)

    def _claim_of_an_end(self, cell: str) -> dict[str, Status | None]:
        days, answer = _days_meant_by(cell), _answer_in(cell)
        if answer == "no" or self.lies_ahead(cell):
            return {}
        has_ended = answer == "yes" or (days and max(days) <= self._now)
        return {f"{self._headings['ended']}: {cell}": Status.FAILED if has_ended else None}


def status_named(text: str) -> Status | None:
    """Every word counts, so "active (failed in May)" is none."""
    word = meanings("statuses").get(_joined(text))
    return Status(word) if word else None


def _days_meant_by(cell: str) -> list[date]:
    return [period.first.date() for (period,) in readings_of_column([cell])]


def _answer_in(cell: str) -> str | None:
    return meanings("answers").get(_joined(cell))


def _joined(text: str) -> str:
    return re.sub(r"[-\s_.]", "", text[:100].casefold())
