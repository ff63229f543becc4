"""A snapshot in words and on the flat map, with its legend."""

from collections.abc import Sequence

import streamlit as st

from core.base import counted, listed
from core.charts import DARK_ORANGE, MID_BLUE, ORANGE, PICKED, Snapshot, Standing, network_map_chart
from core.programme import Order, standing_of
from pages.shell.frame import show_map
from pages.shell.history import set_parameters
from pages.shell.legend import show_legend
from pages.shell.text import plain

MOST_NAMED = 8
SATELLITE = "satellite"


def describe(snapshot: Snapshot, order: Order, number: int) -> tuple[str, str]:
    """Who is on the network; and how it reaches the ground, and who does not."""
    geometry, topology, new = snapshot.schedule.geometry, snapshot.topology, int(snapshot.schedule.lasers.sum())
    scenario, number = geometry.scenario, min(number, len(order))
    relayed = counted(snapshot.standings.count(Standing.RELAYED), "satellite is", "satellites are")
    moment = f"At {geometry.state_start_utc(snapshot.state):%H:%M UTC on %Y-%m-%d} of the simulated window"
    if not new:
        return "No new satellite has been launched yet.", f"{moment}, {relayed} on microwave relay."
    flown = ", flown" if standing_of(scenario).is_flown(order, number) else ""
    launch = f"After launch {number} ({plain(scenario.names(order[number - 1]))}{flown})"
    links = counted(len(topology.feeder_links), "link")
    names = listed([scenario.satellites[index].name for index in snapshot.left_out], MOST_NAMED)
    left_out = f" New, but left out: {plain(names)}." if names else ""
    return (
        f"{launch}, the laser network has {len(topology.satellites)} of {counted(new, 'new satellite')}.",
        f"{moment}, it has {links} to the ground, and {relayed} on microwave relay.{left_out}",
    )


def describe_path(snapshot: Snapshot) -> str:
    scenario = snapshot.schedule.geometry.scenario
    if snapshot.picked is None:
        return ":gray[Click a satellite, or choose one under Orders, for its path to the ground.]"
    if snapshot.path is None:
        return f"**{plain(scenario.satellites[snapshot.picked].name)}:** {snapshot.describe(snapshot.picked)}."
    names = [scenario.satellites[index].name for index in snapshot.path.satellites]
    names.append(scenario.stations[snapshot.path.station].name)
    return f"{' → '.join(map(plain, names))}, with a delay of **{snapshot.path.delay_s:.2f} s**."


def pick_satellite(snapshot: Snapshot, index: int | None) -> None:
    satellites = snapshot.schedule.geometry.scenario.satellites
    set_parameters({SATELLITE: "" if index is None else str(satellites[index].norad_id)})


def show_flat_map(snapshot: Snapshot, name: str, *, is_narrow: bool) -> None:
    key = f"ground_{name}"

    def pick() -> None:
        points = st.session_state[key].selection.get(PICKED, ())
        pick_satellite(snapshot, next((each.get("index") for each in points), None))

    show_map(network_map_chart(snapshot, is_narrow=is_narrow), key, pick)


def show_map_legend(snapshots: Sequence[Snapshot], *, has_coverage: bool) -> None:
    """Only what is on show."""
    entries = [("●", each.hue, each.words) for each in Standing if any(each in one.standings for one in snapshots)]
    if any(each.left_out for each in snapshots):
        entries.append(("◯", MID_BLUE, "New, but left out"))
    entries.append(("━", MID_BLUE, "Laser link (bold: the way to the ground)"))
    entries.append(("━▲", DARK_ORANGE, "Link to a station"))
    if has_coverage:
        entries.append(("■", f"{ORANGE}44", "In sight"))
    show_legend(entries)
