"""Tables of results, under the headings that the briefing has too."""

import re
from collections.abc import Iterable
from typing import Any

import streamlit as st

from core.base import Cell, Table, _, translated
from core.options import Column, columns_with_values

from .frame import table_height_px

MOST_ROWS_SHOWN = 20


def show_results(table: Table, keys: Iterable[str], most_rows: int = MOST_ROWS_SHOWN, **selection: Any) -> None:
    """Those of these columns that have any value."""
    columns = columns_with_values(table, keys)
    rows = [{key: _as_shown(row.get(key), key, column) for key, column in columns.items()} for row in table]
    config = {key: _config_of(column) for key, column in columns.items()}
    height_px = table_height_px(min(len(table), most_rows))
    st.dataframe(rows, hide_index=True, column_config=config, placeholder="", height=height_px, **selection)


def _config_of(column: Column) -> Any:
    heading, meaning = translated(column.heading), translated(column.meaning)
    if column.places is None:
        return st.column_config.Column(heading, help=meaning)
    style = f"%.{column.places}f"
    if column.is_share:
        style = _("{figure} %", figure=style) + "%"  # To the table, "%%" is the sign itself.
    return st.column_config.NumberColumn(heading, format=style, help=meaning)


def _as_shown(cell: Cell, key: str, column: Column) -> Cell:
    if isinstance(cell, float):
        figure = 100 * cell if column.is_share else cell
        # The browser rounds a half upwards, and would then differ from our sentences.
        return figure if column.places is None else round(float(figure), column.places)
    if isinstance(cell, str) and key == "proof":
        return re.split("[:：]", translated(cell))[0]  # The download has the rest.
    return translated(cell)
