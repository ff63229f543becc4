"""The links that a set of laser satellites holds, state by state."""

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property

import numpy as np

from ..base import Cell, Ints, Mask, Progress, Row, Table, silent
from ..scenario import Scenario
from ..subnetwork import Optima, StateGraphs, Subnetwork, dense_topologies, solve_states
from ..subnetwork.ranges import LIGHT_KM_S, ranges_by_state
from ..visibility import load_visibility
from ..visibility.propagation import satellite_positions_km, station_frames
from .classes import satellite_classes

LINK_COLUMNS = ("state", "start_utc", "end_utc", "kind", "from", "from_norad_id", "to", "to_norad_id", "range_km")


class Network:
    """A scenario's visibility and mid-state geometry, which all launch orders share."""

    def __init__(self, scenario: Scenario, progress: Progress = silent) -> None:
        self.scenario = scenario
        self.visibility = load_visibility(scenario, progress)
        self.graphs = StateGraphs.of(self.visibility)
        self.sees_station = self.visibility.sees_a_station()
        self.midpoints_s = (np.arange(self.graphs.states) + 0.5) * scenario.time.laser_state_s
        self.satellite_km = satellite_positions_km(scenario.satellites, scenario.start_utc, self.midpoints_s)
        self.station_km, _ = station_frames(scenario.stations)
        self.ranges = ranges_by_state(self.graphs, self.satellite_km, self.station_km)

    def state_start_utc(self, state: int) -> datetime:
        return self.scenario.start_utc + timedelta(seconds=state * self.scenario.time.laser_state_s)

    def round_of(self, lasers: Mask, progress: Progress = silent, optima: Optima | None = None) -> "NetworkRound":
        optima = optima or solve_states(self.graphs, lasers, progress=progress)
        topologies = dense_topologies(self.graphs, optima, self.ranges, progress)
        return NetworkRound(self, lasers, tuple(topologies))


@dataclass(frozen=True, eq=False)
class NetworkRound:
    network: Network
    lasers: Mask  # (n,)
    topologies: tuple[Subnetwork, ...]

    @cached_property
    def members(self) -> Mask:
        """(k, n): who is in the laser network."""
        members = np.zeros((len(self.topologies), len(self.lasers)), dtype=bool)
        for row, topology in zip(members, self.topologies, strict=True):
            row[list(topology.satellites)] = True
        return members

    def classes_at(self, state: int) -> Ints:
        """In the microwave state at the laser state's mid-point."""
        per_state = self.network.scenario.time.microwave_per_laser_state
        sees_station = self.network.sees_station[state * per_state + per_state // 2]
        classes: Ints = satellite_classes(self.members[state][None], sees_station[None])[0]
        return classes

    def solved_by_cbc(self, state: int, progress: Progress = silent) -> Subnetwork:
        """The state's ILP and then its DTopo-ILP, with no help from the fast path."""
        from ..subnetwork.cbc import solve_with_cbc

        problem = self.network.graphs.problem(self.lasers, state)
        progress("Solving the state, then its dense topology", 0, 2)
        (best,) = solve_with_cbc([problem])
        progress("Solving the state, then its dense topology", 1, 2)
        (dense,) = solve_with_cbc([problem], dense_at=[problem.value_of(best)])
        return replace(dense, proven=best.proven and dense.proven)

    def link_schedule(self) -> Table:
        """Every laser and feeder link of every state, with LINK_COLUMNS."""
        network, rows = self.network, list[Row]()
        satellites = [(each.name, each.norad_id) for each in network.scenario.satellites]
        stations = [(each.name, None) for each in network.scenario.stations]
        for state, topology in enumerate(self.topologies):
            ranges, period = network.ranges(state), (network.state_start_utc(state), network.state_start_utc(state + 1))
            links = [
                *(("laser", a, satellites[b], ranges.laser_s[a][b]) for a, b in sorted(topology.laser_links)),
                *(("feeder", a, stations[b], ranges.feeder_s[a, b]) for a, b in sorted(topology.feeder_links)),
            ]
            for kind, origin, end, delay_s in links:
                values: tuple[Cell, ...] = (
                    state,
                    *period,
                    kind,
                    *satellites[origin],
                    *end,
                    round(delay_s * LIGHT_KM_S),
                )
                rows.append(dict(zip(LINK_COLUMNS, values, strict=True)))
        return rows
