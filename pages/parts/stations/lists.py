"""Uploaded station lists, side by side with the current one: each with its map, its figures and its Adopt."""

from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from core import Comparison, InputError, Scenario, Station
from core.advice import FIGURE_NAMES, PLANNED_DIFFERENTLY, describe_coverage, describe_shortfall, figures_in_short
from core.base import Message, _, counted, distinct_name, message, sentences, speaking
from core.charts import station_map_chart
from core.formats import station_table, stations_from_table, table_of_stations
from core.options import Option, Ranking
from core.scenario import joined_stations, with_distinct_names
from core.studies import Unreadable, Variant
from pages.shell.clicks import pressed
from pages.shell.corrections import review_table
from pages.shell.frame import lead, note, say, show_map
from pages.shell.labels import without_flags
from pages.shell.station_files import File, ask_for_station_files, files_in_address, put_in_address
from pages.shell.tables import show_results
from pages.shell.text import plain

from .editor import adopt_stations

CURRENT, IN_ADDRESS = message("Current stations"), "lists"
ABREAST, MOST_ROWS = 4, 6


class StationList(NamedTuple):
    name: str
    stations: tuple[Station, ...]
    upload_id: str = ""
    fault: str = ""


class Card(NamedTuple):
    variant: Variant | Unreadable
    is_in_use: bool
    figure_slot: DeltaGenerator


def ask_for_lists() -> None:
    def add(files: list[File]) -> None:
        put_in_address(IN_ADDRESS, [*files_in_address(IN_ADDRESS).values(), *files])

    ask_for_station_files(_("Upload station lists, to compare or adopt them"), add, several=True)


def read_lists() -> list[StationList]:
    """Each shows how it was read, where it can be corrected."""
    read: list[StationList] = []
    for upload_id, (content, file_name) in files_in_address(IN_ADDRESS).items():
        name = distinct_name(file_name, [CURRENT, *(each.name for each in read)])
        try:
            read.append(StationList(name, _reviewed(content, file_name, upload_id), upload_id))
        except InputError as error:
            with speaking("en"):  # For the download.
                fault = Message.spelt(without_flags(str(error)), like=str(error))
            read.append(StationList(name, (), upload_id, fault))
    return read


def _reviewed(content: bytes, name: str, upload_id: str) -> tuple[Station, ...]:
    reading, fold = review_table(table_of_stations(content, name), stations_from_table, upload_id)
    if not reading:
        raise InputError(
            message("{file} cannot be read as it is. The cause is below, where you can correct it.", file=name)
        )
    with fold.expander(_("The stations, as they are read"), key=f"as_read_{upload_id}"):
        show_results(station_table(reading.stations), Station.model_fields, MOST_ROWS)
    return with_distinct_names(reading.stations)


def show_cards(scenario: Scenario, uploaded: list[StationList]) -> list[Card]:
    """There is none without an upload. The current stations have one, unless they are an uploaded list."""
    is_current_shown = not uploaded or any(each.stations == scenario.stations for each in uploaded if not each.fault)
    shown = uploaded if is_current_shown else [StationList(CURRENT, scenario.stations), *uploaded]
    cards = []
    for place, each in enumerate(shown):
        if place % ABREAST == 0:
            columns = st.columns(max(min(len(shown), ABREAST), 3), gap="xsmall")
        with columns[place % ABREAST], st.container(border=True, gap="xsmall", height="stretch"):
            cards.append(_show_card(scenario, each))
    return cards


def _show_card(scenario: Scenario, shown: StationList) -> Card:
    key = shown.upload_id or "current"
    with st.container(horizontal=True, wrap=False):
        st.markdown(f"**{plain(shown.name)}**")
        if shown.upload_id:
            st.button(_("Remove"), f"remove_{key}", on_click=_remove, args=(key,), type="tertiary", size="small")
    if shown.fault:
        st.error(plain(without_flags(shown.fault)))
        return Card(Unreadable(shown.name, shown.fault), False, st.empty())
    changed, is_in_use = scenario.changed(stations=shown.stations), shown.stations == scenario.stations
    show_map(station_map_chart(changed, has_names=False), key)
    with st.container(horizontal=True, gap="xsmall"):
        if is_in_use:
            st.button(_("In use"), f"in_use_{key}", icon=":material/check:", disabled=True)
        else:
            stations = counted(len(shown.stations), "station")
            meaning = _("Plans with these {stations}, in place of the current ones.", stations=stations)
            if pressed(_("Adopt"), f"adopt_{key}", help=meaning, type="primary"):
                adopt_stations(scenario, shown.stations)
                st.rerun()
            if pressed(_("Add"), f"add_{key}", help=_("Plans with these and the current stations together.")):
                adopt_stations(scenario, joined_stations(scenario.stations, shown.stations))
                st.rerun()
    # As whole sequences, since a round-by-round plan ranks nothing.
    return Card(Variant(shown.name, changed, "horizon"), is_in_use, st.empty())


def _remove(upload_id: str) -> None:
    put_in_address(IN_ADDRESS, [file for each, file in files_in_address(IN_ADDRESS).items() if each != upload_id])


def show_verdict(comparison: Comparison, cards: list[Card]) -> None:
    ranking, verdict = comparison.ranking, plain(comparison.verdict)
    best = [each.name for each in ranking.best if each.network] if ranking else []
    for variant, is_in_use, slot in cards:
        if is_in_use and variant.name in best:
            verdict = _("Keep the current stations: no other list does better.")
        if isinstance(variant, Variant):
            with slot.container(gap="xxsmall"):
                if option := comparison.options.get(variant.name):
                    _show_figures(option, ranking if best else None)
                else:
                    st.error(plain(comparison.errors[variant.name]))
    grounds = message(
        "Each list gets its own best order, and is judged by the plan's aim. In a tie, microwave relay decides."
    )
    is_greedy = any(each.scenario.strategy == "greedy" for each, *_unused in cards if isinstance(each, Variant))
    lead(verdict, sentences(grounds, PLANNED_DIFFERENTLY) if is_greedy else grounds)


def _show_figures(option: Option, ranking: Ranking | None) -> None:
    figures = {
        message("Stations"): f"{len(option.scenario.stations):,}",
        message("Share of the Earth in sight"): describe_coverage(option),
    }
    figures |= {FIGURE_NAMES[key]: value for key, value in figures_in_short(option).items()}
    lines = [_(":small[{name}: **{value}**]", name=name, value=value) for name, value in figures.items()]
    say("  \n".join(lines))
    if ranking and option.name in ranking.behind_on:
        note(describe_shortfall(option, ranking, message("This list")))
    elif ranking:
        st.badge(_("Does best"), icon=":material/star:")
