"""Edits that wait for an Apply. They outlast a visit to another page, and every page says that they are waiting.

`st.form` would not do: it sends nothing until it is submitted, so its edits are lost on leaving.
"""

from collections.abc import Hashable
from typing import Any, NoReturn

import pandas as pd
import streamlit as st

from core.base import LANGUAGE, _, message

from .clicks import pressed
from .text import plain
from .typed_cells import as_text, cell_from

NO_DATE = message('{heading}, row {row}: "{text}" is not a date. Write it as in 2035-12-31.')
NO_NUMBER = message('{heading}, row {row}: "{text}" is not a number. Write it as in -12.5.')
# By a draft's name: what other pages say while it waits.
REMINDERS = {
    "the programme": message("Your edits to the programme are not applied yet. Go back to them."),
    "the deliveries": message("Your edits to the deliveries are not applied yet. Go back to them."),
    "the satellites": message("Your edits to the satellites are not applied yet. Go back to them."),
    "the spares": message("Your edits to the spares are not applied yet. Go back to them."),
    "the parameters": message("Your edits to the parameters are not applied yet. Go back to them."),
    "the assumptions": message("Your edits to the assumptions are not applied yet. Go back to them."),
    "the stations": message("Your edits to the stations are not applied yet. Go back to them."),
    "your own order": message("Your edits to your own order are not applied yet. Go back to them."),
}


class Draft:
    def __init__(self, name: str, route: str | None, shown: Hashable) -> None:
        """`shown` is the part of the scenario that it edits, so that applying one draft keeps another's edits.

        Without a `route`, other pages do not point back to it.
        """
        self._name, self._route, self.has_faults = name, route, False
        self.key = f"{name}_{hash(shown)}_{st.session_state.get(f'discards_{name}', 0)}"

    def widget(self, name: str) -> dict[str, Any]:
        """The arguments that make a widget part of the draft."""
        return {"key": f"{self.key}_{name}", "on_change": self.begin, "persist_state": "session"}

    def table(self, name: str, data: pd.DataFrame, **options: Any) -> pd.DataFrame:
        """A cell that is no number or date where it should be gets a message, and nothing is applied until it is."""
        typed = data.select_dtypes(["number", "datetime"]).columns.difference(options.get("disabled", []))
        config = dict(options.pop("column_config", {}))
        for key in typed:
            given = config.get(key, key)
            look = {"label": given} if isinstance(given, str) else {each: given[each] for each in ("label", "help")}
            config[key] = st.column_config.TextColumn(**look, alignment="right")
        as_texts = data.assign(**{key: pd.Series(as_text(data[key]), data.index, dtype=str) for key in typed})
        edited = self._editor(name, as_texts, column_config=config, **options)
        for key in typed:
            is_date = pd.api.types.is_datetime64_any_dtype(data[key])
            cells = [self._cell(text, config[key]["label"], row, is_date) for row, text in enumerate(edited[key], 1)]
            edited[key] = pd.Series(cells, edited.index, dtype=object)
        return edited

    def _cell(self, text: object, heading: str, row: int, is_date: bool) -> object:
        try:
            return cell_from(text, is_date=is_date) if isinstance(text, str) else None
        except ValueError:
            self.has_faults = True
            st.error(plain((NO_DATE if is_date else NO_NUMBER).format(heading=heading, row=row, text=text)))
            return None

    def _editor(self, name: str, data: pd.DataFrame, **options: Any) -> pd.DataFrame:
        """An editor cannot persist, so on coming back or in another language it starts from the table as left."""
        key, editor_key = f"{self.key}_{name}", f"{self.key}_{name}_{LANGUAGE.get()}"
        tables = st.session_state.setdefault("draft_tables", {})
        last_key, last_start, as_left = tables.get((self._name, name), (None, None, None))
        if last_key != key:
            start = data
        elif editor_key in st.session_state:  # The editor still holds its edits, and applies them to its start.
            start = last_start
        else:
            start = as_left.assign(**{key: data[key].to_numpy() for key in options.get("disabled", [])})
        edited: pd.DataFrame = st.data_editor(
            start, key=editor_key, on_change=self.begin, hide_index=True, placeholder="", **options
        )
        tables[self._name, name] = key, start, edited.reset_index(drop=True)
        return edited.copy()

    def apply_button(self, label: str, *, is_changed: bool) -> bool:
        """It is never disabled: what has just been typed reaches the page only with the click."""
        if not (is_changed := is_changed or self.has_faults):
            self.end()
        with st.container(horizontal=True, vertical_alignment="center"):
            is_pressed = pressed(label, f"{self.key}_apply", type="primary" if is_changed else "secondary")
            if is_changed:
                st.button(_("Discard the edits"), key=f"discard_{self._name}", on_click=self.discard)
                st.caption(_("Not applied yet."))
            elif is_pressed:
                st.caption(_("Nothing has changed, so there is nothing to apply."))
            if is_pressed and self.has_faults:
                st.error(_("Nothing is applied. Please correct the cell that is named under the table."))
        return is_pressed and is_changed and not self.has_faults

    def end(self) -> None:
        st.session_state.get("drafts", {}).pop(self._name, None)

    def discard(self) -> None:
        """The widgets start afresh from the scenario."""
        self.end()
        st.session_state[f"discards_{self._name}"] = st.session_state.get(f"discards_{self._name}", 0) + 1

    def finish(self) -> NoReturn:
        """Once it is applied. Otherwise an undo would bring its edits back as unapplied ones."""
        self.discard()
        st.rerun()

    def begin(self) -> None:
        st.session_state.setdefault("drafts", {})[self._name] = self._route


def drafts_elsewhere(route: str) -> dict[str, str]:
    """Their reminders and routes."""
    drafts = st.session_state.get("drafts", {})
    return {REMINDERS[name]: home for name, home in drafts.items() if home not in (route, None)}
