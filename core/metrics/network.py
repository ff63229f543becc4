"""The links that a set of laser satellites holds, state by state."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base import Cell, Floats, Ints, Mask, Progress, Row, Table, silent
from ..links import dense_topologies, ranges_by_state
from ..programme import Order, after, nothing_launched
from ..scenario import Scenario
from ..subnetwork import Link, Optima, StateGraphs, Subnetwork, solve_problems, solve_states
from ..visibility import load_visibility, satellite_positions_km, station_frames
from .classes import satellite_classes

LINK_COLUMNS = ("state", "start_utc", "end_utc", "kind", "from", "from_norad_id", "to", "to_norad_id", "range_km")


@dataclass(frozen=True, eq=False)
class Geometry:
    """Where everything is at the mid-point of each laser state, in Earth-fixed km."""

    scenario: Scenario
    satellite_km: Floats  # (k, n, 3)
    station_km: Floats  # (g, 3)
    sees_station: Mask  # (k, n), in the microwave state at the mid-point

    def state_start_utc(self, state: int) -> datetime:
        return self.scenario.start_utc + timedelta(seconds=state * self.scenario.time.laser_state_s)

    def laser_km(self, state: int, link: Link) -> float:
        return math.dist(self.satellite_km[state, link[0]], self.satellite_km[state, link[1]])

    def feeder_km(self, state: int, link: Link) -> float:
        return math.dist(self.satellite_km[state, link[0]], self.station_km[link[1]])


def midpoints_s(scenario: Scenario) -> Floats:
    return (np.arange(scenario.time.laser_states) + 0.5) * scenario.time.laser_state_s


class Network:
    """A scenario's visibility and geometry, which all launch orders share."""

    def __init__(self, scenario: Scenario, progress: Progress = silent) -> None:
        self.scenario = scenario
        self.visibility = load_visibility(scenario, progress)
        self.graphs = StateGraphs.of(self.visibility)
        self.sees_station = self.visibility.sees_a_station()
        per_state = scenario.time.microwave_per_laser_state
        satellite_km = satellite_positions_km(scenario.satellites, scenario.start_utc, midpoints_s(scenario))
        station_km, _ = station_frames(scenario.stations)
        self.geometry = Geometry(scenario, satellite_km, station_km, self.sees_station[per_state // 2 :: per_state])
        self.ranges = ranges_by_state(self.graphs, satellite_km, station_km)

    def round_of(self, lasers: Mask, progress: Progress = silent, optima: Optima | None = None) -> "NetworkRound":
        optima = optima or solve_states(self.graphs, lasers, progress=progress)
        topologies = dense_topologies(self.graphs, optima, self.ranges, progress)
        return NetworkRound(self.geometry, lasers, tuple(topologies), self.visibility.warnings)


_last_network: list[Network] = []


def network_of(scenario: Scenario, progress: Progress = silent) -> Network:
    """Only the last one is kept, since one can take gigabytes. Orders and rounds are mostly asked for in a row."""
    if not (network := next((each for each in _last_network if each.scenario == scenario), None)):
        _last_network.clear()
        _last_network.append(network := Network(scenario, progress))
    return network


def network_after(scenario: Scenario, launches: Order, progress: Progress = silent) -> "NetworkRound":
    return network_of(scenario, progress).round_of(after(nothing_launched(scenario), *launches), progress)


class StateCheck(NamedTuple):
    """Size, support and laser links: of a topology, and of the solver's own."""

    ours: tuple[int, int, int]
    solved: tuple[int, int, int]
    proven: bool


def check_state(
    scenario: Scenario, launches: Order, state: int, topology: Subnetwork, progress: Progress = silent
) -> StateCheck:
    """Solve the state's ILP and then its DTopo-ILP, with no help from the fast path."""
    problem = network_of(scenario, progress).graphs.problem(after(nothing_launched(scenario), *launches), state)
    (best,) = solve_problems([problem], progress)
    (dense,) = solve_problems([problem], progress, dense_at=[problem.value_of(best)])
    ours, solved = ((*problem.value_of(each), len(each.laser_links)) for each in (topology, dense))
    return StateCheck(ours, solved, best.proven and dense.proven)


@dataclass(frozen=True, eq=False)
class NetworkRound:
    geometry: Geometry
    lasers: Mask  # (n,)
    topologies: tuple[Subnetwork, ...]
    warnings: tuple[str, ...]

    @cached_property
    def members(self) -> Mask:
        """(k, n): who is in the laser network."""
        members = np.zeros((len(self.topologies), len(self.lasers)), dtype=bool)
        for row, topology in zip(members, self.topologies, strict=True):
            row[list(topology.satellites)] = True
        return members

    def classes_at(self, state: int) -> Ints:
        """In the microwave state at the laser state's mid-point."""
        classes: Ints = satellite_classes(self.members[state][None], self.geometry.sees_station[state][None])[0]
        return classes

    def link_schedule(self) -> Table:
        """Every laser and feeder link of every state, with LINK_COLUMNS."""
        geometry, rows = self.geometry, list[Row]()
        satellites = [(each.name, each.norad_id) for each in geometry.scenario.satellites]
        stations = [(each.name, None) for each in geometry.scenario.stations]
        for state, topology in enumerate(self.topologies):
            period = geometry.state_start_utc(state), geometry.state_start_utc(state + 1)
            links = [
                *(
                    ("laser", a, satellites[b], geometry.laser_km(state, (a, b)))
                    for a, b in sorted(topology.laser_links)
                ),
                *(
                    ("feeder", a, stations[b], geometry.feeder_km(state, (a, b)))
                    for a, b in sorted(topology.feeder_links)
                ),
            ]
            for kind, origin, end, range_km in links:
                values: tuple[Cell, ...] = (state, *period, kind, *satellites[origin], *end, round(range_km))
                rows.append(dict(zip(LINK_COLUMNS, values, strict=True)))
        return rows
