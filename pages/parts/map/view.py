"""A snapshot in words and on the flat map, with its legend."""

from collections.abc import Sequence

import streamlit as st

from core.base import counted, listed, message, plural, sentences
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
    relayed, moment = snapshot.standings.count(Standing.RELAYED), geometry.state_start_utc(snapshot.state)
    if not new:
        return message("No new satellite has been launched yet."), plural(
            "At {moment:%H:%M UTC on %Y-%m-%d} of the simulated window, {count:,} satellite is on microwave relay.",
            "At {moment:%H:%M UTC on %Y-%m-%d} of the simulated window, {count:,} satellites are on microwave relay.",
            relayed,
            moment=moment,
        )
    if standing_of(scenario).is_flown(order, number):
        template = message("After launch {number} ({names}, flown), the laser network has {members} of {new}.")
    else:
        template = message("After launch {number} ({names}), the laser network has {members} of {new}.")
    names = plain(scenario.names(order[number - 1]))
    who = template.format(
        number=number, names=names, members=len(topology.satellites), new=counted(new, "new satellite")
    )
    how = plural(
        "At {moment:%H:%M UTC on %Y-%m-%d} of the simulated window, it has {links} to the ground, "
        "and {count:,} satellite is on microwave relay.",
        "At {moment:%H:%M UTC on %Y-%m-%d} of the simulated window, it has {links} to the ground, "
        "and {count:,} satellites are on microwave relay.",
        relayed,
        moment=moment,
        links=counted(len(topology.feeder_links), "link"),
    )
    left_out = plain(listed([scenario.satellites[index].name for index in snapshot.left_out], MOST_NAMED))
    return who, sentences(how, message("New, but left out: {names}.", names=left_out) if left_out else "")


def describe_path(snapshot: Snapshot) -> str:
    scenario = snapshot.schedule.geometry.scenario
    if snapshot.picked is None:
        return message(":gray[Click a satellite, or choose one under Orders, for its path to the ground.]")
    if snapshot.path is None:
        name = plain(scenario.satellites[snapshot.picked].name)
        return message("**{name}:** {standing}.", name=name, standing=snapshot.describe(snapshot.picked))
    names = [scenario.satellites[index].name for index in snapshot.path.satellites]
    names.append(scenario.stations[snapshot.path.station].name)
    path = " → ".join(map(plain, names))
    return message("{path}, with a delay of **{seconds:.2f} s**.", path=path, seconds=snapshot.path.delay_s)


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
        entries.append(("◯", MID_BLUE, message("New, but left out")))
    entries.append(("━", MID_BLUE, message("Laser link (bold: the way to the ground)")))
    entries.append(("━▲", DARK_ORANGE, message("Link to a station")))
    if has_coverage:
        entries.append(("■", f"{ORANGE}44", message("In sight")))
    show_legend(entries)
