"""Each study's inputs and charts."""

from typing import Any

import streamlit as st

from core import Scenario, Study
from core.base import Table
from core.charts import agreement_chart, change_chart, overrun_chart
from core.formats import stations_from_table, table_of_stations
from core.studies import StudyKind
from pages.shell import results
from pages.shell.address import refusals_shown
from pages.shell.corrections import review_table
from pages.shell.frame import link_to, table_height_px
from pages.shell.station_files import choose_station_files
from pages.shell.text import A4_HELP, CHANCE_HELP, EMPTY_SLOTS_HELP, GAIN_HELP, SHARE_HELP, YEARS_HELP

STUDIES: dict[StudyKind, tuple[str, str]] = {
    "overrun": (
        "A limit on ageing",
        "What would it cost to limit the time that satellites fly past their design life?",
    ),
    "station-loss": ("A lost station", "What does the current order lose without each station?"),
    "sites": ("New sites", "Which candidate sites add most, alone and together?"),
    "terminals": ("Laser terminals", "What do two, three or four terminals a satellite give?"),
    "windows": ("Other weeks", "Does the sequence depend on the week that was simulated?"),
}
HEADINGS = {
    "variant": "Variant",
    "network_share": "On laser network",
    "worst_chance_too_few": "Chance of too few",
    "a4": "On microwave relay",
    "worst_overrun_days": "Days past design life",
    "mean_laser_delay_s": "Mean delay (s)",
    "same_launches": "Same launches",
    "proof": "Proof",
    "breaks": "Breaks the programme",
    "error": "Why it failed",
}
# For readers of the paper.
FURTHER_HEADINGS = {
    "variant": "Variant",
    "connected_satellite_rounds": "Satellite-rounds",
    "connected_satellite_years": "Satellite-years",
    "objective_value": "Net of empty slots",
    "connected_change": "Change",
    "replanned_satellite_rounds": "If planned anew",
    "a4_change": "Change on relay",
    "gain_over_historical": "Gain on historical",
    "empty_slot_days": "Empty slot-days",
    "laser_links_per_satellite": "Links per satellite",
    "max_laser_delay_s": "Longest delay (s)",
    "loss": "Loss",
}
MEANINGS = {
    "network_share": SHARE_HELP,
    "worst_chance_too_few": CHANCE_HELP,
    "connected_satellite_rounds": GAIN_HELP,
    "connected_satellite_years": YEARS_HELP,
    "objective_value": "Satellite-years, less the weighted empty slots. The balanced plan maximises it.",
    "connected_change": "In satellite-rounds, with the current order kept.",
    "replanned_satellite_rounds": "In satellite-rounds.",
    "gain_over_historical": "In satellite-rounds.",
    "a4": A4_HELP,
    "empty_slot_days": EMPTY_SLOTS_HELP,
}
STYLES = {
    "network_share": ("percent", 0.001),
    "worst_chance_too_few": ("percent", 0.001),
    "empty_slot_days": ("%.0f", None),
}
MOST_CHARTED, MOST_LISTED = 15, 20


def ask_for_sites() -> dict[str, Any] | None:
    """The arguments of the sites study, once there is a readable list."""
    if not (files := choose_station_files("Upload candidate sites")):
        return None
    with refusals_shown():
        if reading := review_table(table_of_stations(*files[0]), stations_from_table):
            together = st.number_input("Sites to choose together", 1, 10, 3, width=200)
            return {"sites": reading.stations, "together": together}
    return None


def show_charts(kind: StudyKind, scenario: Scenario, study: Study) -> None:
    table = study.table()
    if all(row["error"] for row in table):
        st.info("There is no chart, because every variant failed. The table says why.")
    elif kind == "overrun" and all(row["worst_overrun_days"] is None for row in table):
        return
    elif kind == "overrun":
        left, right = st.columns(2, gap="medium")
        left.altair_chart(overrun_chart(table, "network_share", "On the laser network"))
        right.altair_chart(overrun_chart(table, "worst_chance_too_few", "Chance of too few"))
        link_to("sequence", "To set a limit, go to the Sequence page")
    elif kind == "windows":
        st.altair_chart(agreement_chart(table, results.recommended(scenario)))
    else:
        panels = {
            "network_share_change": ("Change in the time on the laser network", "+.1%"),
            "a4_change": ("Change in satellites on microwave relay", "+.2f"),
        }
        if kind == "terminals":
            panels = {
                "network_share": ("On the laser network", ".1%"),
                "mean_laser_delay_s": ("Mean delay of the finished network (s)", ".2f"),
            }
        shown = table if len(table) <= MOST_CHARTED else [*table[: MOST_CHARTED - 1], table[-1]]
        for column, (name, (title, style)) in zip(st.columns(2, gap="medium"), panels.items(), strict=True):
            if any(row[name] for row in shown):
                column.altair_chart(change_chart(shown, name, title, style))
            else:
                column.info(f"{title}: none, in any of these variants.")
        if len(shown) < len(table):
            st.caption(f"The charts show {len(shown)} of the table's {len(table)} rows.")


def show_table(scenario: Scenario, study: Study) -> None:
    # The steps say all that the round limits do, but for why one is impossible.
    table = [row for row in study.table() if row.get("kind") != "limit" or row["error"]]
    table.sort(key=lambda row: ("step", "baseline", "limit").index(str(row.get("kind", "step"))))
    _show_columns(table, HEADINGS)
    further = dict(FURTHER_HEADINGS)
    if scenario.programme.objective != "balanced":
        del further["objective_value"]  # It would repeat the rounds or the years.
    with st.expander("In the paper's units"):
        _show_columns(table, further)
    if "replanned_satellite_rounds" in table[0]:
        st.caption("The figures are for the current order, unless their heading says that it is planned anew.")


def _show_columns(table: Table, headings: dict[str, str]) -> None:
    filled = [column for column in headings if any(row.get(column) is not None for row in table)]
    config: dict[str, Any] = {name: headings[name] for name in filled}
    for name in filled:
        if any(isinstance(row[name], float) for row in table):
            style, step = STYLES.get(name, ("%.2f", None))
            config[name] = st.column_config.NumberColumn(
                headings[name], format=style, step=step, help=MEANINGS.get(name)
            )
    height_px = table_height_px(min(len(table), MOST_LISTED))
    st.dataframe(table, hide_index=True, column_order=filled, column_config=config, placeholder="", height=height_px)
