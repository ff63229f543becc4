"""The two figures by which station lists are judged, without building any topology."""

from itertools import accumulate
from statistics import fmean
from typing import NamedTuple

import numpy as np

from ..base import Mask, Progress, silent
from ..planning import Order
from ..planning.launches import after, nothing_launched
from ..scenario import Scenario
from ..subnetwork import StateGraphs, solve_states
from ..visibility import load_visibility
from .classes import A4, satellite_classes


class Reach(NamedTuple):
    connected_satellite_rounds: float
    mean_a4: float
    """Satellites with no way to the ground, averaged over all states and all rounds from 1."""
    proven: bool


def laser_sets(scenario: Scenario, order: Order) -> list[Mask]:
    """The laser satellites after each launch."""
    return list(accumulate(order, after, initial=nothing_launched(scenario)))[1:]


def reach_of(scenario: Scenario, order: Order, progress: Progress = silent) -> Reach:
    visibility = load_visibility(scenario, progress)
    graphs, sees_station = StateGraphs.of(visibility), visibility.sees_a_station()
    size, a4_counts, proven = 0, [], True
    for number, lasers in enumerate(laser_sets(scenario, order), start=1):
        optima = solve_states(graphs, lasers, progress=progress)
        size += optima.value[0]
        a4_counts.append(np.count_nonzero(satellite_classes(optima.members, sees_station) == A4))
        proven &= not optima.unproven_states
        progress("Scoring the order", number, len(order))
    return Reach(size / graphs.states, fmean(a4_counts) / len(sees_station), proven)
