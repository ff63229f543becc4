"""Several scenarios in one table and one chart."""

from typing import Any

import streamlit as st

from core import Comparison
from core.charts import launch_agreement_chart

from .frame import download_table, show_warnings
from .text import A4_HELP, CHANCE_HELP, EMPTY_SLOTS_HELP, GAIN_HELP, OVERRUN_HELP, SHARE_HELP, YEARS_HELP, plain


def show_alternatives(comparison: Comparison) -> None:
    table, number = comparison.table(), st.column_config.NumberColumn
    columns: dict[str, Any] = {
        "variant": st.column_config.TextColumn("Alternative", pinned=True),
        "stations": "Stations",
        "network_share": number("On laser network", format="percent", help=SHARE_HELP),
        "worst_chance_too_few": number("Chance of too few", format="percent", help=CHANCE_HELP),
        "a4": number("On relay", format="%.2f", help=A4_HELP),
        "empty_slot_days": number("Empty slot-days", format="%.0f", help=EMPTY_SLOTS_HELP),
        "connected_satellite_years": number("Satellite-years", format="%.2f", help=YEARS_HELP),
        "connected_satellite_rounds": number("Satellite-rounds", format="%.1f", help=GAIN_HELP),
        "worst_overrun_days": number("Days past life", help=OVERRUN_HELP),
        "next_launch": "Next launch",
        "same_launches": number("Same launches", help="Rounds with the same launch as in the first row."),
        "error": "Why it failed",
    }
    filled = [name for name in columns if any(row[name] is not None for row in table)]
    st.dataframe(table, hide_index=True, column_order=filled, column_config=columns, placeholder="")
    # Below the table, where a long text can be read whole.
    for row in table:
        if row["error"]:
            st.error(plain(str(row["error"])))
        elif row["differs_in"]:
            st.caption(f"**{plain(str(row['variant']))}** differs from the first. {plain(str(row['differs_in']))}.")
    if len(comparison.outcomes) > 1:
        st.altair_chart(launch_agreement_chart(comparison))
    show_warnings(comparison.warnings)
    download_table(table, "alternatives.csv", "Download the comparison (CSV)")
