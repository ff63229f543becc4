"""The links that one round's network holds, state by state, and the same as contacts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base import Cell, Floats, Mask, Row, Table, counted, message, sentences
from ..scenario import Scenario
from ..subnetwork import Link, Subnetwork
from ..visibility import satellite_positions_km
from .changes import Changes, changes_of
from .paths import cheapest_paths
from .ranges import LIGHT_KM_S

LINK_COLUMNS = ("state", "start_utc", "end_utc", "kind", "from", "from_norad_id", "to", "to_norad_id", "range_km")
CONTACT_COLUMNS = (
    "kind",
    "from",
    "from_norad_id",
    "to",
    "to_norad_id",
    "first_state",
    "end_state",
    "start_utc",
    "end_utc",
    "max_range_km",
)
TRACK_STEP_S = 300


class Contact(NamedTuple):
    """From `first_state` up to, but not in, `end_state`. For a feeder link, `other` is a station."""

    first_state: int
    kind: str
    one: int
    other: int
    end_state: int
    max_range_km: float


class GroundPath(NamedTuple):
    satellites: tuple[int, ...]
    """From the one asked about to the one with the feeder link."""
    station: int
    delay_s: float


@dataclass(frozen=True, eq=False)
class Geometry:
    """Where everything is at the mid-point of each laser state, in Earth-fixed km."""

    scenario: Scenario
    satellite_km: Floats  # (k, n, 3)
    station_km: Floats  # (g, 3)
    sees_station: Mask  # (k, n), in the microwave state at the mid-point

    def state_start_utc(self, state: int) -> datetime:
        return self.scenario.start_utc + timedelta(seconds=state * self.scenario.time.laser_state_s)

    def tracks_km(self, offsets_s: Floats) -> Floats:
        return satellite_positions_km(self.scenario.satellites, self.scenario.start_utc, offsets_s)

    def laser_km(self, state: int, link: Link) -> float:
        return math.dist(self.satellite_km[state, link[0]], self.satellite_km[state, link[1]])

    def feeder_km(self, state: int, link: Link) -> float:
        return math.dist(self.satellite_km[state, link[0]], self.station_km[link[1]])


def track_times_s(scenario: Scenario) -> tuple[Floats, int]:
    """Moments at most five minutes apart that include the ends of every state, and the steps in a state."""
    steps = math.ceil(scenario.time.laser_state_s / TRACK_STEP_S)
    return np.arange(scenario.time.laser_states * steps + 1) * (scenario.time.laser_state_s / steps), steps


def midpoints_s(scenario: Scenario) -> Floats:
    return (np.arange(scenario.time.laser_states) + 0.5) * scenario.time.laser_state_s


@dataclass(frozen=True, eq=False)
class LinkSchedule:
    geometry: Geometry
    lasers: Mask  # (n,)
    topologies: tuple[Subnetwork, ...]
    fewest_repointings: int | None
    """No schedule with as many links in every state has fewer. Only the steady topology works it out."""
    warnings: tuple[str, ...]

    @cached_property
    def members(self) -> Mask:
        """(k, n): who is in the laser network."""
        members = np.zeros((len(self.topologies), len(self.lasers)), dtype=bool)
        for row, topology in zip(members, self.topologies, strict=True):
            row[list(topology.satellites)] = True
        return members

    @cached_property
    def changes(self) -> Changes:
        return changes_of(self.topologies)

    @property
    def summary(self) -> str:
        repointings, handovers, cut_off = self.changes
        counts = {
            "repointings": counted(repointings, "re-pointing"),
            "handovers": counted(handovers, "feeder handover"),
        }
        if self.fewest_repointings is None:
            totals = message("{repointings}, and {handovers}.", **counts)
        elif self.fewest_repointings == repointings:
            totals = message("{repointings}, which is proven to be the fewest, and {handovers}.", **counts)
        else:
            totals = message(
                "{repointings} (no schedule can have fewer than {fewest:,}), and {handovers}.",
                fewest=self.fewest_repointings,
                **counts,
            )
        if cut_off is None:
            return totals
        return sentences(totals, message("On average, {mean:.2f} satellites are cut off at a change.", mean=cut_off))

    @cached_property
    def contacts(self) -> list[Contact]:
        """Each run of states in which a link is held, by its start."""
        offsets_s, steps = track_times_s(self.geometry.scenario)
        satellite_km = self.geometry.tracks_km(offsets_s)
        held = {
            "laser": [topology.laser_links for topology in self.topologies],
            "feeder": [topology.feeder_links for topology in self.topologies],
        }
        contacts = []
        for kind, links_by_state in held.items():
            for (one, other), first, end in _runs(links_by_state):
                track_km = satellite_km[first * steps : end * steps + 1]
                other_km = track_km[:, other] if kind == "laser" else self.geometry.station_km[other]
                longest_km = float(np.linalg.norm(track_km[:, one] - other_km, axis=1).max())
                contacts.append(Contact(first, kind, one, other, end, longest_km))
        return sorted(contacts)

    def table(self) -> Table:
        """One row a contact, with CONTACT_COLUMNS, as `launchorder links` prints."""
        rows = []
        for first, kind, one, other, end, longest_km in self.contacts:
            period = self.geometry.state_start_utc(first), self.geometry.state_start_utc(end)
            values: tuple[Cell, ...] = (kind, *self._ends(kind, (one, other)), first, end, *period, round(longest_km))
            rows.append(dict(zip(CONTACT_COLUMNS, values, strict=True)))
        return rows

    def path_to_ground(self, state: int, satellite: int) -> GroundPath | None:
        """The shortest over the state's links; None outside the network."""
        return self.paths_to_ground(state).get(satellite)

    def paths_to_ground(self, state: int) -> dict[int, GroundPath]:
        """The same, for each satellite of the network."""
        geometry, topology = self.geometry, self.topologies[state]
        position_km = geometry.satellite_km[state]
        laser_km = np.linalg.norm(position_km[:, None] - position_km, axis=2).tolist()
        feeders_km = [(geometry.feeder_km(state, link), link[0]) for link in topology.feeder_links]
        cheapest, paths = cheapest_paths(feeders_km, topology.laser_links, laser_km), {}
        for satellite, length_km in cheapest.cost.items():
            hops = [satellite]
            while hops[-1] in cheapest.next_hop:
                hops.append(cheapest.next_hop[hops[-1]])
            last_links = [link for link in topology.feeder_links if link[0] == hops[-1]]
            _, station = min(last_links, key=lambda link: geometry.feeder_km(state, link))
            paths[satellite] = GroundPath(tuple(hops), station, length_km / LIGHT_KM_S)
        return paths

    def hourly_table(self) -> Table:
        """Every laser and feeder link of every state, with LINK_COLUMNS."""
        geometry, rows = self.geometry, list[Row]()
        for state, topology in enumerate(self.topologies):
            period = geometry.state_start_utc(state), geometry.state_start_utc(state + 1)
            links = [("laser", link, geometry.laser_km(state, link)) for link in sorted(topology.laser_links)]
            links += [("feeder", link, geometry.feeder_km(state, link)) for link in sorted(topology.feeder_links)]
            for kind, link, range_km in links:
                values: tuple[Cell, ...] = (state, *period, kind, *self._ends(kind, link), round(range_km))
                rows.append(dict(zip(LINK_COLUMNS, values, strict=True)))
        return rows

    def _ends(self, kind: str, link: Link) -> tuple[str, int, str, int | None]:
        """The name and NORAD id of each."""
        scenario = self.geometry.scenario
        one = scenario.satellites[link[0]]
        if kind == "feeder":
            return one.name, one.norad_id, scenario.stations[link[1]].name, None
        return one.name, one.norad_id, scenario.satellites[link[1]].name, scenario.satellites[link[1]].norad_id


def _runs(links_by_state: Sequence[Sequence[Link]]) -> Iterator[tuple[Link, int, int]]:
    """Each link with the state in which it is taken up, and the first in which it is no longer held."""
    held_since: dict[Link, int] = {}
    for state, links in enumerate(links_by_state):
        for link in held_since.keys() - links:
            yield link, held_since.pop(link), state
        for link in links:
            held_since.setdefault(link, state)
    for link, first in held_since.items():
        yield link, first, len(links_by_state)
