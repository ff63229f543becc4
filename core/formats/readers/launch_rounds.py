"""Which rows of a launch list fly together, and in which order: by round, else by date, else as listed."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from ...base import Remark, listed, message
from ...programme import launch_groups
from ...scenario import Scenario
from .periods import Period, can_be_in_order, readings_of_column
from .text import place_in_words, refusal

# As in "3", "Round 3", "3rd" or "第3批"; or as a spreadsheet writes it, "3.0" or "3.00E+00".
ROUND = re.compile(r"(?:[A-Za-z]+[ -]?|第 ?)?(\d{1,6}(?:[.,]0+)?|\d(?:\.\d+)?[eE]\+0?\d)(?:st|nd|rd|th| ?[批次轮]+)?")
# As in "#N/A" or "#DIV/0!", or a formula that was never worked out.
SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])|=.+")


class LaunchRow(NamedTuple):
    place: str
    satellites: list[int]
    round: str
    date: str
    short_place: str
    """Without the file's name."""


Launch = list[LaunchRow]
Numbered = list[tuple[int, LaunchRow]]


def numbered_rows(rows: Sequence[LaunchRow], scenario: Scenario, notes: list[str]) -> Numbered:
    """In order of flight, each with the number that it shares with the rows that fly with it."""
    if any(row.round for row in rows):
        return _by_round(rows, notes)
    if any(row.date for row in rows):
        return _by_date(rows, scenario, notes)
    return _as_listed(rows, scenario, notes)


def _by_round(rows: Sequence[LaunchRow], notes: list[str]) -> Numbered:
    numbered: Numbered = []
    for row in rows:
        if given := ROUND.fullmatch(row.round):
            number = round(float(given[1].replace(",", ".")))
        elif numbered and not row.round:  # A merged cell has its value in the first row only.
            number, above = numbered[-1]
            if row.date and above.date not in ("", row.date):
                raise refusal(row.place, message("the round is missing, and the date is not that of the row above."))
        elif row.round:
            raise refusal(row.place, message('the round "{round:.60}" is not a whole number.', round=row.round))
        else:
            raise refusal(row.place, message("the round is missing."))
        if number or row.satellites:  # `evaluate` writes a round 0 with no launch.
            numbered.append((number, row))
    ordered = sorted(numbered, key=lambda each: each[0])
    if ordered != numbered:
        notes.append(message("The rows are not in the order of their round numbers. The round numbers were followed."))
    if ordered and ordered[-1][0] != len({number for number, _ in ordered}):
        notes.append(message("Some round numbers are skipped. The launches were numbered anew, from 1."))
    readings = readings_of_column([row.date for _, row in ordered if row.date])
    if readings and not any(map(can_be_in_order, readings)):
        notes.append(message("The dates are not in the order of the round numbers. The round numbers were followed."))
    return ordered


def _by_date(rows: Sequence[LaunchRow], scenario: Scenario, notes: list[str]) -> Numbered:
    launches = _merged_cells_joined(rows, scenario)
    dated = [each for each in launches if readings_of_column([each[0].date])]
    undated = [each for each in launches if each not in dated]
    if not dated:
        example = next(row.date for row in rows if row.date)
        note = message(
            'No date, such as "{example:.40}", can be read, so the rows were flown as listed.', example=example
        )
        notes.append(note)
    elif undated:
        places = listed([place_in_words(each[0].short_place) for each in undated], 10)
        note = message("These have no date that can be read, and were put last, as listed: {places}.", places=places)
        notes.append(note)
    ranks = _ranks([each[0] for each in dated])
    if ranks != sorted(ranks):
        notes.append(Remark(message("The rows are not in the order of their dates. The dates were followed.")))
        texts = [each[0].date for each in dated]
        periods = dict(zip(texts, readings_of_column(texts)[0], strict=True))
        if rough := [text for text, each in periods.items() if any(map(each.encloses_a_start, periods.values()))]:
            note = message(
                "These periods were put in order by their first days, so check them: {rough}.", rough=listed(rough, 5)
            )
            notes.append(note)
    in_order = [launch for _, launch in sorted(zip(ranks, dated, strict=True), key=lambda each: each[0])]
    # Rows with one date, or with the same words for one such as "first batch", fly together while there is room.
    flights: list[Launch] = []
    rank_of: dict[str, int | str] = {launch[0].place: rank for rank, launch in zip(ranks, dated, strict=True)}
    for _, alike in groupby(in_order + undated, lambda launch: rank_of.get(launch[0].place, launch[0].date)):
        rockets = _in_rockets(alike, scenario)
        if len(rockets) > 1 and rockets[0][0].place in rank_of:
            note = message(
                'Several launches have the date "{date:.40}". They were flown as listed.', date=rockets[0][0].date
            )
            notes.append(note)
        flights += rockets
    return _numbered(flights)


def _merged_cells_joined(rows: Sequence[LaunchRow], scenario: Scenario) -> list[Launch]:
    """An undated row that fits into the rocket above it lies under a merged cell."""
    launches: list[Launch] = []
    for row in rows:
        if SPREADSHEET_ERROR.fullmatch(row.date):
            raise refusal(row.place, message('the date is "{date:.40}", a formula that has no value.', date=row.date))
        if launches and not row.date and _fit_one_rocket([*launches[-1], row], scenario):
            launches[-1].append(row)
        else:
            launches.append([row])
    return launches


def _in_rockets(launches: Iterable[Launch], scenario: Scenario) -> list[Launch]:
    """Each joins the first rocket that has room for it."""
    rockets: list[Launch] = []
    for launch in launches:
        with_room = (each for each in rockets if _fit_one_rocket([*each, *launch], scenario))
        if rocket := next(with_room, None):
            rocket += launch
        else:
            rockets.append(list(launch))
    return rockets


def _ranks(rows: Sequence[LaunchRow]) -> list[int]:
    """From 1, alike for equal dates. Day and month may stay open as long as the order does not depend on them."""

    def ranked(periods: list[Period]) -> tuple[int, ...]:
        if can_be_in_order(periods):  # A period then keeps its place.
            return tuple(rank for rank, (_, alike) in enumerate(groupby(periods), start=1) for _ in alike)
        rank_of = {period: rank for rank, period in enumerate(sorted(set(periods)), start=1)}
        return tuple(rank_of[each] for each in periods)

    rankings = set(map(ranked, readings_of_column([row.date for row in rows])))
    if len(rankings) != 1:
        unclear = next((row for row in rows if _has_several_meanings(row.date)), rows[0])
        cause = message(
            'the order depends on whether "{date:.40}" has the day or the month first. Write the dates as 2027-11-05.',
            date=unclear.date,
        )
        raise refusal(unclear.place, cause)
    return list(rankings.pop())


def _has_several_meanings(date: str) -> bool:
    return len({moment for (moment,) in readings_of_column([date])}) > 1


def _as_listed(rows: Sequence[LaunchRow], scenario: Scenario, notes: list[str]) -> Numbered:
    """In a list of single satellites, neighbours of one plane fly together while there is room."""
    are_single = all(len(row.satellites) == 1 for row in rows)
    launches: list[Launch] = []
    for row in rows:
        if are_single and launches and _fit_one_rocket([*launches[-1], row], scenario):
            launches[-1].append(row)
            note = message("The file has no round numbers, so neighbouring satellites of one plane share a launch.")
            notes.append(Remark(note))
        else:
            launches.append([row])
    return _numbered(launches)


def _numbered(launches: Iterable[Launch]) -> Numbered:
    return [(number, row) for number, launch in enumerate(launches, start=1) for row in launch]


def _fit_one_rocket(rows: Sequence[LaunchRow], scenario: Scenario) -> bool:
    together = [index for row in rows for index in row.satellites]
    return any(
        set(together) <= set(group.members) and len(together) <= group.launch_size for group in launch_groups(scenario)
    )
