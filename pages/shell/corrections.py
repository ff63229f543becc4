"""How an uploaded table was read, and the means to correct its columns and its cells."""

from collections.abc import Callable
from typing import Generic, NamedTuple, Protocol, TypeVar

import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import InputError
from core.base import Remark, _, message_in, translated
from core.formats import Corrections, Mapped, open_corrections, place_in_words, save_corrections

from .drafts import Draft
from .frame import show_warnings, table_height_px
from .history import set_parameters
from .notices import refusals_shown
from .text import plain

FEW_ROWS, MOST_EDITED_ROWS = 10, 2_000


class HasNotes(Protocol):
    @property
    def notes(self) -> tuple[str, ...]: ...


Reading = TypeVar("Reading", bound=HasNotes)


class Review(NamedTuple, Generic[Reading]):
    reading: Reading | None
    """None while the table, as corrected so far, cannot be read."""
    fold: DeltaGenerator
    """Where more about the file can go."""


def review_table(guess: Mapped, read: Callable[[Mapped], Reading], upload_id: str = "") -> Review[Reading]:
    """It is folded away, unless the file has a warning or a fault. A stored upload has its corrections stored too."""
    try:
        reading: Reading | None = read(guess)
    except InputError:
        reading = None
    needs_a_look = reading is None or not all(isinstance(each, Remark) for each in reading.notes)
    icon = ":material/warning:" if needs_a_look else ":material/check:"
    title = _("How {file} was read, and how to correct it", file=plain(guess.source.file))
    fold = st.expander(title, needs_a_look, icon=icon)
    account, table = fold.container(), guess
    with fold:
        corrections = _ask_for_corrections(guess, upload_id)
    with account:
        if reading is None or corrections != Corrections():
            reading = None
            with refusals_shown(of_a_file=True):
                reading = read(table := corrections.applied_to(guess))
        if table.columns:
            st.markdown(plain(table.description))
        notes = reading.notes if reading else table.notes
        show_warnings(note for note in notes if not note.startswith(table.description))
    return Review(reading, fold)


def corrections_parameter(upload_id: str) -> str:
    return f"corrected_{upload_id[:8]}"


def _ask_for_corrections(guess: Mapped, upload_id: str) -> Corrections:
    draft = Draft(f"the uploaded table {upload_id}", None, (guess.source.headers, guess.source.rows))
    state = f"corrections_{upload_id or hash(guess.source.rows)}"
    if state not in st.session_state:
        st.session_state[state] = Corrections()
        with refusals_shown():
            if saved := st.query_params.get(corrections_parameter(upload_id)):
                st.session_state[state] = open_corrections(saved)

    def start_afresh(**changes: object) -> None:
        st.session_state[state] = st.session_state[state].model_copy(update=changes)
        draft.discard()

    before: Corrections = st.session_state[state]
    cells, left_out = _edit_rows(guess, before, draft)
    with st.container(horizontal=True, gap="xsmall"):
        with st.popover(_("Choose the columns")):
            columns = _choose_columns(before.with_all_rows(guess), draft)
        chosen = None if columns == guess.columns else tuple(columns.items())
        now = st.session_state[state] = Corrections(cells=cells, left_out=left_out, columns=chosen)
        if len(guess.source.rows) > FEW_ROWS:
            others = () if left_out else guess.source.places[:MOST_EDITED_ROWS]
            label = _("Tick all") if left_out else _("Untick all")
            st.button(label, f"{state}_all", on_click=start_afresh, kwargs={"left_out": others})
        if now != Corrections():
            st.button(_("Take my corrections back"), f"{state}_back", on_click=start_afresh, kwargs=dict(Corrections()))
    if upload_id:
        set_parameters({corrections_parameter(upload_id): save_corrections(now) if now != Corrections() else ""})
    return now


def _edit_rows(
    guess: Mapped, start: Corrections, draft: Draft
) -> tuple[tuple[tuple[str, int, str], ...], tuple[str, ...]]:
    """The cells that differ from the file, and the rows that are not ticked."""
    source, places, left_out = guess.source, guess.source.places[:MOST_EDITED_ROWS], set(start.left_out)
    headings = [f"{index + 1}: {header}" for index, header in enumerate(source.headers)]
    shown = pd.DataFrame(start.with_all_rows(guess).source.rows[:MOST_EDITED_ROWS], columns=headings, dtype=str)
    shown.insert(0, "Use", [place not in left_out for place in places])
    shown.insert(1, "Place", [translated(place_in_words(place)) for place in places])
    labels = {"Use": translated(message_in("tick", "Use")), "Place": translated(message_in("in a file", "Place"))}
    edited = draft.table(
        "cells", shown, height=min(table_height_px(len(places)), 250), disabled=["Place"], column_config=labels
    )
    cells = tuple(
        (place, column, typed)
        for place, row, typed_row in zip(places, source.rows, edited[headings].fillna("").to_numpy(), strict=False)
        for column, typed in enumerate(typed_row)
        if typed != row[column]
    )
    return cells, tuple(place for place, is_used in zip(places, edited["Use"], strict=True) if not is_used)


def _choose_columns(table: Mapped, draft: Draft) -> dict[str, int]:
    source = table.source
    options = [None, *range(len(source.headers))]

    def title(index: int | None) -> str:
        if index is None:
            return _("(none)")
        first_cell = "".join(source.column(index)[:1])
        return f"{index + 1}: {source.headers[index] or first_cell}"

    slots = st.columns(3)
    columns = {}
    for place, (name, field) in enumerate(table.kind.fields.items()):
        start = options.index(table.columns.get(name))
        index = slots[place % 3].selectbox(translated(field.label), options, start, title, **draft.widget(name))
        if index is not None:
            columns[name] = index
    return columns
