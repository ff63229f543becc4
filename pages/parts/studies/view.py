"""Each study's inputs and charts."""

from typing import Any

import streamlit as st

from core import Scenario, Study
from core.advice import remedy_with_stations
from core.base import Table, _, listed, message, translated
from core.charts import change_chart, launch_agreement_chart, overrun_chart
from core.formats import stations_from_table, table_of_stations
from core.options import KEY_FIGURES
from core.studies import StudyKind
from pages.shell import results
from pages.shell.corrections import review_table
from pages.shell.frame import link_to, note, say
from pages.shell.labels import with_labels
from pages.shell.notices import refusals_shown
from pages.shell.remedies import offer_remedy
from pages.shell.station_files import ask_for_station_files, files_in_address, put_in_address
from pages.shell.tables import show_results
from pages.shell.text import labels_of, plain

STUDIES: dict[StudyKind, tuple[str, str]] = {
    "overrun": (
        message("A limit on ageing"),
        message("What would it cost to limit the time that satellites fly past their design life?"),
    ),
    "station-loss": (message("A lost station"), message("What does the current order lose without each station?")),
    "sites": (message("New sites"), message("Which candidate sites add most, alone and together?")),
    "terminals": (message("Laser terminals"), message("What do two, three or four terminals a satellite give?")),
    "windows": (message("Other weeks"), message("Does the sequence depend on the week that was simulated?")),
}
TABS: dict[str, StudyKind] = {
    "a-limit-on-ageing": "overrun",
    "a-lost-station": "station-loss",
    "new-sites": "sites",
    "laser-terminals": "terminals",
    "other-weeks": "windows",
}
MAIN_COLUMNS = ("variant", *KEY_FIGURES, "mean_laser_delay_s", "same_launches", "proof")
PAPER_COLUMNS = (
    *("variant", "connected_satellite_rounds", "connected_satellite_years", "objective_value", "connected_change"),
    *("replanned_satellite_rounds", "a4_change", "gain_over_historical", "empty_slot_days"),
    *("laser_links_per_satellite", "max_laser_delay_s", "loss"),
)
FAULTS = {
    "breaks": message("**{names}.** Breaks: {fault}."),
    "error": message("**{names}.** Could not be planned: {fault}."),
}
MOST_CHARTED, MOST_NAMED = 15, 6


def ask_for_sites() -> dict[str, Any] | None:
    """The arguments of the sites study, once there is a readable list."""
    ask_for_station_files(_("Upload candidate sites"), lambda files: put_in_address("sites", files), several=False)
    for upload_id, file in files_in_address("sites").items():
        with refusals_shown(of_a_file=True):
            if reading := review_table(table_of_stations(*file), stations_from_table, upload_id).reading:
                label = _("Sites to choose together")
                together = st.selectbox(label, range(1, 11), 2, key="sites_together", placeholder="", width=200)
                return {"sites": reading.stations, "together": together}
    return None


def offer_station_options(scenario: Scenario, study: Study) -> None:
    by_name = {each.name: each for each in study.options}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        labels, key = labels_of({name: name for name in by_name}), f"station_option_{hash(tuple(by_name))}"
        option = by_name[st.selectbox(_("Look at"), by_name, format_func=labels, key=key, placeholder="", width=320)]
        remedy = remedy_with_stations(results.planned(scenario), option)
        offer_remedy(scenario, remedy, _("Adopt: {option}", option=remedy.action), f"adopt_{hash(scenario)}")
    say(plain(remedy.text))


def show_charts(kind: StudyKind, study: Study) -> None:
    table = study.table()
    if all(row["error"] for row in table):
        st.info(_("There is no chart, because every variant failed. The causes are below."))
    elif kind == "overrun" and all(row["worst_overrun_days"] is None for row in table):
        return
    elif kind == "overrun":
        left, right = st.columns(2, gap="medium")
        left.altair_chart(overrun_chart(table, "network_share", _("On the laser network")))
        right.altair_chart(overrun_chart(table, "worst_chance_too_few", _("Chance of too few")))
        link_to("sequence", _("To set a limit, go to the Sequence page"))
    elif kind == "windows":
        st.altair_chart(launch_agreement_chart(study.options))
    else:
        panels = {
            "network_share_change": (_("Change in the time on the laser network"), "+.1%"),
            "a4_change": (_("Change in satellites on microwave relay"), "+.2f"),
        }
        if kind == "terminals":
            panels = {
                "network_share": (_("On the laser network"), ".1%"),
                "mean_laser_delay_s": (_("Mean delay of the finished network (s)"), ".2f"),
            }
        shown = table if len(table) <= MOST_CHARTED else [*table[: MOST_CHARTED - 1], table[-1]]
        for column, (name, (title, style)) in zip(st.columns(2, gap="medium"), panels.items(), strict=True):
            if any(row[name] for row in shown):
                column.altair_chart(change_chart(shown, name, title, style))
            else:
                column.info(_("{figure}: none, in any of these variants.", figure=title))
        if len(shown) < len(table):
            st.caption(_("The charts show {shown} of the table's {rows} rows.", shown=len(shown), rows=len(table)))


def show_table(scenario: Scenario, study: Study) -> None:
    # The steps say all that the round limits do, but for why one is impossible.
    table = [row for row in study.table() if row.get("kind") != "limit"]
    table.sort(key=lambda row: row.get("kind") == "baseline")
    show_results(table, MAIN_COLUMNS)
    _list_faults(table)
    if impossible := [row for row in study.table() if row.get("kind") == "limit" and row["error"]]:
        cause = plain(with_labels(str(impossible[-1]["error"])))
        note(_("**Why not {variant}?** {cause}", variant=impossible[-1]["variant"], cause=cause))
    is_balanced = scenario.programme.objective == "balanced"
    with st.expander(_("In the paper's units"), key="paper_units"):
        # Unless balanced, the objective would repeat the rounds or the years.
        show_results(table, [each for each in PAPER_COLUMNS if is_balanced or each != "objective_value"])
    if any("replanned_satellite_rounds" in row for row in table):
        st.caption(_("The figures are for the current order, unless their heading says that it is planned anew."))


def _list_faults(table: Table) -> None:
    """Below the table, where a long text can be read whole."""
    for column, sentence in FAULTS.items():
        for fault in dict.fromkeys(filter(None, (row.get(column) for row in table))):
            names = listed([str(row["variant"]) for row in table if row.get(column) == fault], MOST_NAMED)
            note(sentence.format(names=plain(names), fault=plain(translated(str(fault)).rstrip(".。"))))
