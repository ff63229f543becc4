"""What a kind of table declares, and the account that every reading gives of its columns."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ....base import Remark, listed, lower_first, message, sentences, together
from ..dates import settled
from ..grid import Line
from ..quantities import NO_VALUE, magnitude
from ..spellings import words_for
from ..text import listed_as, place_in_words, without_footnotes
from ..units import are_units
from .source import NESTED, SourceTable

MOST_NAMED = 12

Columns = Mapping[str, int]
"""For each field that the table has, its column, from 0."""
Evidence = Callable[[Sequence[str]], bool]


class Field(NamedTuple):
    label: str
    default: str | None = None
    """What stands in where no column gives it, in words. None if nothing does."""
    could_hold: Evidence | None = None
    """Whether a column's values could be this field's. It goes with a default."""
    unless: tuple[str, ...] = ()
    """The default does not apply where the table has one of these fields."""
    fills_blanks: bool = False
    """The default also stands in for an empty cell."""
    is_date: bool = False
    """Its column settles the order of day and month."""
    has_signs: bool = False
    """A dash, a question mark or "TBD" is a value here."""
    is_name: bool = False
    """What looks like a footnote mark may be part of it."""

    @property
    def in_a_sentence(self) -> str:
        return self.label if self.label[1].isupper() else lower_first(self.label)


class Kind(NamedTuple):
    fields: Mapping[str, Field]
    is_header: Callable[[tuple[str, ...]], bool]
    is_data: Callable[[Line], bool]
    """As opposed to a title or a footnote."""
    is_known: Callable[[str], bool]
    """Whether a heading has a meaning of its own, so that its column is not another field in disguise."""
    most_rows: int
    keeps_bad_rows: bool = False
    """A row with too many cells then refuses nothing by itself, since it may be of no concern."""
    is_complete: Callable[[tuple[str, ...]], bool] | None = None
    """Whether a header has all that is needed, where `is_header` asks for less. Such a sheet is preferred."""


class Mapped(NamedTuple):
    """A table, with the column of each field."""

    kind: Kind
    source: SourceTable
    columns: Columns
    guesses: tuple[str, ...] = ()
    """What was assumed in choosing the columns."""

    def records(self, notes: list[str], last_year: int | None = None) -> Iterator[tuple[str, dict[str, str]]]:
        """Each row's place, and by field its cells that have a value. A row without any is left out, with a note.

        `last_year` is as for `settled`.
        """
        source, fields = self.source, self.kind.fields
        columns = {}
        for key, index in self.columns.items():
            column = source.column(index) if fields[key].is_name else [*map(without_footnotes, source.column(index))]
            columns[key] = settled(column, last_year) if fields[key].is_date else column
        blanks = {key: {""} if fields[key].has_signs else NO_VALUE for key in columns}
        skipped = []
        for place, *row in zip(source.places, *columns.values(), strict=True):
            if cells := {
                key: cell for key, cell in zip(columns, row, strict=True) if cell.casefold() not in blanks[key]
            }:
                yield place, cells
            else:
                skipped.append(place)
        if skipped:
            note = message(
                "Skipped for having nothing in the columns that are used: {skipped}.",
                skipped=listed_as(place_in_words, skipped, MOST_NAMED),
            )
            notes.append(note)

    @property
    def description(self) -> str:
        """Which column gave what, and which defaults stand in."""
        fields, label = self.kind.fields, self.source.label
        used = [(fields[key].in_a_sentence, label(self.columns[key])) for key in fields if key in self.columns]
        uses = [message("{field} from {column}", field=field, column=column) for field, column in used]
        read = message("Read as {form}: {uses}.", form=self.source.form, uses=together(uses, "; "))
        default = message("{field}: {default}")
        defaults = [default.format(field=each.in_a_sentence, default=each.default) for each in self._defaulted()]
        assumed = message(
            "Assumed, because the file has no such column: {defaults}.", defaults=together(defaults, "; ")
        )
        return sentences(read, assumed if defaults else "", *self._blanks())

    @property
    def notes(self) -> tuple[str, ...]:
        """A default never stands in silently while an unused column could hold the value: that is a warning."""
        source = self.source
        free = (index for index in range(len(source.headers)) if index not in self.columns.values())
        unused = {index: cells for index in free if (cells := source.values(index))}
        unexplained = [index for index in unused if not self._is_explained(source.headers[index])]
        notes = [*source.notes, *self.guesses]
        if units := [source.label(index) for index in unused if are_units(unused[index])]:
            note = message(
                "{column} holds units, which were not applied. Put each in its heading or cell.", column=units[0]
            )
            notes.append(note)
        for field in self._defaulted():
            suspects = [source.label(i) for i in unexplained if field.could_hold and field.could_hold(unused[i])]
            if suspects:
                note = message(
                    "No column was taken for the {field}, so {default} stands in. Check that it is not {suspects}; "
                    "if it is, correct that heading.",
                    field=field.in_a_sentence,
                    default=field.default,
                    suspects=listed(suspects, MOST_NAMED, " or "),
                )
                notes.append(note)
        if unused:
            labels = listed([source.label(index) for index in unused], MOST_NAMED)
            notes.append(Remark(message("Not used: {items}.", items=labels)))
        return tuple(notes)

    def _is_explained(self, heading: str) -> bool:
        """A nested key such as antenna › height is some other height, but height › value may be ours."""
        *outer, last = heading.split(NESTED)
        if outer:
            return last.casefold() != "value" or not self.kind.is_known(outer[-1])
        return self.kind.is_known(heading)

    def _blanks(self) -> Iterator[str]:
        source = self.source
        for key, index in self.columns.items():
            field, cells = self.kind.fields[key], zip(source.places, source.column(index), strict=True)
            places = [place for place, cell in cells if cell.casefold() in NO_VALUE]
            if places and field.fills_blanks and self.columns.keys().isdisjoint(field.unless):
                yield message(
                    "{column} is empty in {places}, so {default} stands in.",
                    column=source.label(index),
                    places=listed_as(place_in_words, places, 5),
                    default=field.default,
                )

    def _defaulted(self) -> list[Field]:
        fields = self.kind.fields.items()
        return [each for key, each in fields if each.default and self.columns.keys().isdisjoint((key, *each.unless))]


def columns_by_heading(headers: Sequence[str], spellings: Mapping[str, Sequence[str]]) -> Columns:
    """Each field takes the free column with its most preferred word."""
    all_known = {word for known in spellings.values() for word in known}
    words = [next(filter(all_known.__contains__, words_for(cell)), "") for cell in headers]
    found: dict[str, int] = {}
    for key, known in spellings.items():
        headed = [words.index(word) for word in known if word in words]
        if free := [index for index in headed if index not in found.values()]:
            found[key] = free[0]
    return found


def all_within(low: float, high: float, *, whole: bool = False) -> Evidence:
    """A stray cell that is no number does not clear a column."""

    def holds(cells: Sequence[str]) -> bool:
        numbers = [number for number in map(magnitude, cells) if number is not None]
        is_in_range = all(low <= number <= high and (number.is_integer() or not whole) for number in numbers)
        return 2 * len(numbers) > len(cells) and is_in_range

    return holds


def unless_row_numbers(evidence: Evidence) -> Evidence:
    def holds(cells: Sequence[str]) -> bool:
        counts_up = any(list(cells) == [str(first + n) for n in range(len(cells))] for first in (0, 1))
        return evidence(cells) and not (counts_up and len(cells) > 5)

    return holds


def are_labels(cells: Sequence[str]) -> bool:
    """Whether they tell most rows apart, and are words or whole numbers."""
    return 2 * len(set(cells)) > len(cells) and all(
        number is None or number.is_integer() for number in map(magnitude, cells)
    )
