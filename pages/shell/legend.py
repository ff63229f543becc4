"""Legends that several charts or maps share."""

from collections.abc import Sequence

import streamlit as st

from core.base import translated
from core.charts import CLASS_COLOURS


def show_legend(entries: Sequence[tuple[str, str, str]]) -> None:
    """Symbol, colour and meaning. Only our own words go in, never a user's."""
    item = '<span style="display:inline-block;margin-right:1.2em"><b style="color:{1}">{0}</b> {2}</span>'
    items = " ".join(item.format(*map(translated, each)) for each in entries)
    st.html(f'<div style="font-size:0.85rem;line-height:1.7">{items}</div>')


def class_legend() -> list[tuple[str, str, str]]:
    return [("●", hue, label) for label, hue in CLASS_COLOURS.items()]
