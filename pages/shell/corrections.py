"""How an uploaded table was read, and the means to correct its columns and its cells."""

from collections.abc import Callable
from dataclasses import replace
from typing import Generic, NamedTuple, Protocol, TypeVar

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import InputError
from core.base import Remark
from core.formats import Mapped

from .address import refusals_shown
from .drafts import Draft
from .frame import show_warnings, table_height_px
from .text import plain

MOST_EDITED_ROWS = 2_000


class HasNotes(Protocol):
    @property
    def notes(self) -> tuple[str, ...]: ...


Reading = TypeVar("Reading", bound=HasNotes)


class Review(NamedTuple, Generic[Reading]):
    reading: Reading | None
    """None while the table, as corrected so far, cannot be read."""
    fold: DeltaGenerator
    """Where more about the file can go."""


def review_table(guess: Mapped, read: Callable[[Mapped], Reading], key: str = "") -> Review[Reading]:
    """It is folded away, unless the file has a warning or a fault. `key` tells several files apart."""
    try:
        reading: Reading | None = read(guess)
    except InputError:
        reading = None
    needs_a_look = reading is None or not all(isinstance(each, Remark) for each in reading.notes)
    icon = ":material/warning:" if needs_a_look else ":material/check:"
    fold = st.expander(f"How {plain(guess.source.file)} was read", needs_a_look, icon=icon)
    account, draft = fold.container(), Draft(f"the uploaded table {key}", None, repr(guess.source))
    with fold.expander("Correct the columns or the cells", expanded=reading is None):
        table = _with_edited_cells(guess, draft)
        with st.popover("Choose the columns"):
            table = _with_chosen_columns(table, draft)
    with account:
        if reading is None or table != guess:
            reading = None
            with refusals_shown():
                reading = read(table)
        if table.columns:
            st.markdown(plain(table.description))
        notes = reading.notes if reading else table.notes
        show_warnings(note for note in notes if not note.startswith(table.description))
    return Review(reading, fold)


def _with_edited_cells(table: Mapped, draft: Draft) -> Mapped:
    source = table.source
    headings = [f"{index + 1}: {header}" for index, header in enumerate(source.headers)]
    cells = pd.DataFrame(source.rows[:MOST_EDITED_ROWS], source.places[:MOST_EDITED_ROWS], headings, dtype=str)
    height_px = min(table_height_px(len(cells)), 250)
    edited = draft.table("cells", cells.reset_index(names="Place"), height=height_px, disabled=["Place"])
    rows = (*map(tuple, edited[headings].fillna("").to_numpy().tolist()), *source.rows[MOST_EDITED_ROWS:])
    return table._replace(source=replace(source, rows=rows))


def _with_chosen_columns(table: Mapped, draft: Draft) -> Mapped:
    source = table.source
    options = [None, *range(len(source.headers))]

    def title(index: int | None) -> str:
        if index is None:
            return "(none)"
        first_cell = "".join(source.column(index)[:1])
        return f"{index + 1}: {source.headers[index] or first_cell}"

    slots = st.columns(3)
    columns = {}
    for place, (name, field) in enumerate(table.kind.fields.items()):
        start = options.index(table.columns.get(name))
        index = slots[place % 3].selectbox(field.label, options, start, title, **draft.widget(name))
        if index is not None:
            columns[name] = index
    return table if columns == table.columns else table._replace(columns=columns, guesses=())
