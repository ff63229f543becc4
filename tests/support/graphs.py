"""Visibility graphs, drawn by hand or at random."""

import numpy as np

from core.planning import scoring
from core.subnetwork import Optima, StateGraphs, optima
from core.topologies import ranges_by_state


def drawn_graphs(satellites, laser, ground, *, terminals=3, station_links=2, thresholds=((1, 1),)):
    """One state. `ground` lists (satellite, station) pairs; those satellites carry a feeder."""
    feeders = sorted({satellite for satellite, _ in ground})
    stations = 1 + max((station for _, station in ground), default=0)
    laser_mask = np.zeros((1, satellites, satellites), dtype=bool)
    for a, b in laser:
        laser_mask[0, a, b] = laser_mask[0, b, a] = True
    ground_mask = np.zeros((1, len(feeders), stations), dtype=bool)
    for satellite, station in ground:
        ground_mask[0, feeders.index(satellite), station] = True
    return StateGraphs(
        laser=laser_mask,
        microwave_counts=np.zeros((1, satellites, satellites), dtype=np.uint8),
        ground=ground_mask,
        terminals=np.full(satellites, terminals),
        feeder_limit=np.isin(np.arange(satellites), feeders).astype(int),
        station_limit=np.full(stations, station_links),
        thresholds=thresholds,
    )


def random_graphs(seed, satellites=9, states=6, terminals=None):
    """States from sparse to dense, with uneven limits. Every tenth seed has no feeder, and every other failures."""
    rng = np.random.default_rng(seed)

    def symmetric(values):
        upper = np.triu(values, 1)
        return upper + upper.swapaxes(1, 2)

    shape = (states, satellites, satellites)
    feeder_limit = rng.choice([0, 0, 0, 1, 1, 2 if seed % 3 == 0 else 1], satellites) * (seed % 10 != 9)
    stations = rng.integers(1, 4)
    return StateGraphs(
        laser=symmetric(rng.random(shape) < rng.uniform(0.1, 0.9, (states, 1, 1))),
        microwave_counts=symmetric(rng.integers(0, 4, shape)).astype(np.uint8),
        ground=rng.random((states, np.count_nonzero(feeder_limit), stations)) < 0.6,
        terminals=np.full(satellites, terminals) if terminals else rng.integers(1, 5, satellites),
        feeder_limit=feeder_limit,
        station_limit=rng.integers(1, 3, stations),
        thresholds=((1, 1), (int(rng.integers(3, 6)), 2), (int(rng.integers(6, 10)), 3)),
        failed=tuple(np.flatnonzero(rng.random(satellites) < 0.4).tolist()) if seed % 2 else (),
    )


def everyone(graphs):
    return np.ones(graphs.satellites, dtype=bool)


def scattered(graphs, seed=0):
    """Ranges between random places."""
    rng = np.random.default_rng(seed)
    satellite_km = rng.normal(0, 20_000, (graphs.states, graphs.satellites, 3))
    return ranges_by_state(graphs, satellite_km, rng.normal(0, 4_000, (len(graphs.station_limit), 3)))


def leave_a_state_open(monkeypatch):
    """As if the solver had run out of time on the first state of every set."""
    monkeypatch.setattr(Optima, "open_states", [0])
    monkeypatch.setattr(Optima, "unproven_sizes", 1)
    for module in (optima, scoring):
        monkeypatch.setattr(module, "settle_open_states", lambda graphs, found, *_: found)
