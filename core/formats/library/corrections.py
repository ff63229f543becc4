"""A planner's corrections to an uploaded table. They are stored beside the upload, so that they outlast a reload."""

from dataclasses import replace
from typing import Literal

from pydantic import NonNegativeInt, ValidationError

from ...base import InputError, message
from ...scenario import Input
from ..readers.tables import Mapped
from ..readers.text import tidy
from .store import open_upload, save_upload


class Corrections(Input):
    """A row is known by its place in the file, and a column by its number from 0."""

    format: Literal[1] = 1
    cells: tuple[tuple[str, NonNegativeInt, str], ...] = ()
    left_out: tuple[str, ...] = ()
    columns: tuple[tuple[str, NonNegativeInt], ...] | None = None
    """Each field's column, where the planner has chosen others than we guessed."""

    def with_all_rows(self, table: Mapped) -> Mapped:
        source, typed = table.source, {(place, column): text for place, column, text in self.cells}
        if typed:
            rows = tuple(
                tuple(tidy(typed.get((place, column), cell)) for column, cell in enumerate(row))
                for place, row in zip(source.places, source.rows, strict=True)
            )
            table = table._replace(source=replace(source, rows=rows))
        if self.columns is None:
            return table
        columns = {
            key: index for key, index in self.columns if key in table.kind.fields and index < len(source.headers)
        }
        return table._replace(columns=columns, guesses=())

    def applied_to(self, table: Mapped) -> Mapped:
        table = self.with_all_rows(table)
        source = table.source.without(set(self.left_out))
        if table.source.rows and not source.rows:
            raise InputError(message("No row of {file} is ticked.", file=source.file))
        return table._replace(source=source)


def save_corrections(corrections: Corrections) -> str:
    return save_upload(corrections.model_dump_json().encode(), "corrections.json")


def open_corrections(corrections_id: str) -> Corrections:
    try:
        return Corrections.model_validate_json(open_upload(corrections_id)[0])
    except (InputError, ValidationError):
        raise InputError(
            message("This server cannot read the corrections that the address names, so none is made.")
        ) from None
