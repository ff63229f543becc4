"""How well one round's laser network uses its terminals and feeder links, and how fast it is."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ..topologies import LinkSchedule, Network


@dataclass(frozen=True)
class LaserMetrics:
    """Means over all states. None where there is no laser satellite, or no network."""

    feeder_links_used: float
    feeder_links_available: float
    feeder_links_asked: float
    """What the thresholds ask to connect every laser satellite launched so far."""
    laser_links_per_satellite: float | None
    terminals_per_satellite: float | None
    mean_laser_delay_s: float | None
    max_laser_delay_s: float | None
    station_load: tuple[float, ...]


def laser_metrics(network: Network, launch_round: LinkSchedule) -> LaserMetrics:
    lasers, topologies = launch_round.lasers, launch_round.topologies
    graphs, states, launched = network.graphs, len(topologies), int(lasers.sum())
    delays_s = [
        delay_s
        for state, topology in enumerate(topologies)
        for delay_s in network.ranges(state).delays_s(topology).values()
    ]
    load = Counter(station for topology in topologies for _, station in topology.feeder_links)
    link_ends = 2 * sum(len(topology.laser_links) for topology in topologies)
    available = graphs.feeder_links.counts(np.arange(states), np.broadcast_to(lasers, (states, len(lasers))))
    return LaserMetrics(
        feeder_links_used=load.total() / states,
        feeder_links_available=float(available.mean()),
        feeder_links_asked=float(graphs.rules.links_asked[launched]),
        laser_links_per_satellite=link_ends / states / launched if launched else None,
        terminals_per_satellite=float(graphs.terminals[lasers].mean()) if launched else None,
        mean_laser_delay_s=sum(delays_s) / len(delays_s) if delays_s else None,
        max_laser_delay_s=max(delays_s, default=None),
        station_load=tuple(load[station] / states for station in range(len(graphs.station_limit))),
    )
