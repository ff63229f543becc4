"""From a scenario and some launches to their link schedule."""

from dataclasses import replace
from typing import NamedTuple, get_args

import numpy as np

from ..base import InputError, Mask, Progress, Topology, counted, message, silent
from ..planning import GivenOrder, effort_for_hard_states, known_scores, named_order
from ..programme import Order, after, nothing_launched
from ..scenario import Scenario
from ..subnetwork import Effort, Optima, Subnetwork, solve_problems, solve_states
from ..visibility import load_visibility, satellite_positions_km, station_frames
from .changes import fewest_repointings
from .dense import dense_topologies
from .ranges import ranges_by_state
from .schedule import Geometry, LinkSchedule, midpoints_s
from .steady import steady_topologies

MORE_MAY_FIT = message("In some states the search ran out of time or effort: more satellites or links may fit.")


class Network:
    """A scenario's visibility and geometry, which all launch orders share."""

    def __init__(self, scenario: Scenario, progress: Progress = silent) -> None:
        self.scenario = scenario
        self.visibility = load_visibility(scenario, progress)
        self.graphs = known_scores(scenario).graphs
        self.sees_station = self.visibility.sees_a_station()
        per_state = scenario.time.microwave_per_laser_state
        satellite_km = satellite_positions_km(scenario.satellites, scenario.start_utc, midpoints_s(scenario))
        station_km, _ = station_frames(scenario.stations)
        self.geometry = Geometry(scenario, satellite_km, station_km, self.sees_station[per_state // 2 :: per_state])
        self.ranges = ranges_by_state(self.graphs, satellite_km, station_km)

    def round_of(
        self,
        lasers: Mask,
        topology: Topology = "shortest",
        progress: Progress = silent,
        optima: Optima | None = None,
        effort: Effort | None = None,
    ) -> LinkSchedule:
        if topology not in get_args(Topology):
            raise InputError(f'Unknown topology "{topology}". Choose {" or ".join(get_args(Topology))}.')
        optima = optima or solve_states(self.graphs, lasers, progress=progress, effort=effort)
        states, fewest = dense_topologies(self.graphs, optima, self.ranges, progress, effort), None
        if topology == "steady":
            sizes = np.array([len(each.satellites) for each in states])
            link_counts = np.array([len(each.laser_links) for each in states])
            fewest = fewest_repointings(self.graphs, lasers, sizes, link_counts)
            states = steady_topologies(self.graphs, lasers, states, self.ranges, progress)
        warnings = self.visibility.warnings
        if optima.unproven_states or not all(each.proven for each in states):
            warnings += (MORE_MAY_FIT,)
        return LinkSchedule(self.geometry, lasers, tuple(states), fewest, warnings)


_last_network: list[Network] = []


def network_of(scenario: Scenario, progress: Progress = silent) -> Network:
    """Only the last one is kept, since one can take gigabytes. Orders and rounds are mostly asked for in a row."""
    network = next((kept for kept in _last_network if kept.scenario == scenario), None)
    if network is not None:
        return network
    _last_network.clear()  # First, so that two are never in memory at once.
    network = Network(scenario, progress)
    _last_network[:] = [network]
    return network


def network_after(
    scenario: Scenario, launches: Order, topology: Topology, progress: Progress = silent, *, exact: bool = True
) -> LinkSchedule:
    lasers, effort = after(nothing_launched(scenario), *launches), effort_for_hard_states(scenario, exact=exact)
    return network_of(scenario, progress).round_of(lasers, topology, progress, effort=effort)


def links(
    scenario: Scenario,
    order: GivenOrder = "recommended",
    *,
    round: int | None = None,
    topology: Topology = "steady",
    progress: Progress = silent,
) -> LinkSchedule:
    """The laser and feeder links over the window, after one round of an order.

    Args:
        scenario: The constellation and stations.
        order: "recommended", "historical", "oldest-first", a plan, or launches as lists of names or NORAD ids.
        round: The links are those after this launch. The default is the last.
        topology: Which links are held. "steady" re-points seldom; "shortest" is the paper's.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> scenario = load_scenario().changed(time={"days": 1})
        >>> contact = links(scenario, [["G3"]]).table()[0]
        >>> contact["kind"], contact["from"], contact["end_state"]
        ('feeder', 'G3', 24)
    """
    _, launches, warnings = named_order(scenario, order, progress)
    if round is not None and not 0 <= round <= len(launches):
        raise InputError(f"There is no round {round}: the order has {counted(len(launches), 'launch', 'launches')}.")
    schedule = network_after(scenario, launches[:round], topology, progress)
    return replace(schedule, warnings=tuple(dict.fromkeys((*warnings, *schedule.warnings))))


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
