"""Tables of results. A column has one heading, format and explanation on every page."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import streamlit as st

from core.base import Row, Table

from .frame import table_height_px
from .text import A4_HELP, CHANCE_HELP, EMPTY_SLOTS_HELP, GAIN_HELP, OVERRUN_HELP, POINTS_HELP, SHARE_HELP, YEARS_HELP

PERCENT, WHOLE, TENTHS, HUNDREDTHS = "%.1f %%", "%.0f", "%.1f", "%.2f"
MOST_ROWS_SHOWN = 20


class Column(NamedTuple):
    heading: str
    style: str | None = None
    """None for text."""
    meaning: str | None = None


COLUMNS = {
    "order": Column("Order"),
    "variant": Column("Variant"),
    "next_launch": Column("Next launch"),
    "points_lost": Column("Points lost", TENTHS, POINTS_HELP),
    "network_share": Column("On laser network", PERCENT, SHARE_HELP),
    "worst_chance_too_few": Column("Chance of too few", PERCENT, CHANCE_HELP),
    "a4": Column("On relay", HUNDREDTHS, A4_HELP),
    "worst_overrun_days": Column("Days past life", WHOLE, OVERRUN_HELP),
    "proof": Column("Proof"),
    "same_launches": Column(
        "Same launches", WHOLE, "Rounds with the same launch as in the current order, or in the first row."
    ),
    "empty_slot_days": Column("Empty slot-days", WHOLE, EMPTY_SLOTS_HELP),
    "connected_satellite_years": Column("Satellite-years", HUNDREDTHS, YEARS_HELP),
    "connected_satellite_rounds": Column("Satellite-rounds", HUNDREDTHS, GAIN_HELP),
    "objective_value": Column("Net of empty slots", HUNDREDTHS, "Satellite-years, less the weighted empty slots."),
    "connected_change": Column("Change", HUNDREDTHS, "In satellite-rounds, with the current order kept."),
    "replanned_satellite_rounds": Column("If planned anew", HUNDREDTHS, "In satellite-rounds."),
    "gain_over_historical": Column("Gain on historical", HUNDREDTHS, "In satellite-rounds."),
    "loss": Column("Loss", HUNDREDTHS, "In satellite-rounds."),
    "a4_change": Column("Change on relay", HUNDREDTHS),
    "laser_links_per_satellite": Column("Links per satellite", HUNDREDTHS),
    "mean_laser_delay_s": Column("Mean delay (s)", HUNDREDTHS),
    "max_laser_delay_s": Column("Longest delay (s)", HUNDREDTHS),
}
KEY_FIGURES = ("network_share", "worst_chance_too_few", "a4", "worst_overrun_days")


def show_results(table: Table, names: Iterable[str]) -> None:
    """Those of these columns that have any value."""
    columns = {name: COLUMNS[name] for name in names if any(row.get(name) is not None for row in table)}
    config: dict[str, Any] = {
        name: st.column_config.NumberColumn(heading, format=style, help=meaning) if style else heading
        for name, (heading, style, meaning) in columns.items()
    }
    rows, height_px = [_as_shown(row, columns) for row in table], table_height_px(min(len(table), MOST_ROWS_SHOWN))
    st.dataframe(rows, hide_index=True, column_config=config, placeholder="", height=height_px)


def _as_shown(row: Row, columns: Mapping[str, Column]) -> Row:
    shown = {name: row.get(name) for name in columns}
    for name, cell in shown.items():
        if isinstance(cell, float) and columns[name].style == PERCENT:
            shown[name] = 100 * cell
        elif isinstance(cell, str) and name == "proof":
            shown[name] = cell.partition(":")[0]  # The download has the rest.
    return shown
