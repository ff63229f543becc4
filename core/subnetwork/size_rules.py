"""What the thresholds and the link limits ask of a subnetwork, by its size alone."""

import numpy as np

from ..base import Ints
from .problem import Thresholds, links_asked


class SizeRules:
    def __init__(self, thresholds: Thresholds, terminals: Ints, feeder_limit: Ints, station_limit: Ints) -> None:
        sizes = np.arange(len(terminals) + 1)
        self._most_station_links = int(station_limit.max(initial=1))
        to_connect = np.minimum(sizes, 1)
        if terminals.max() == 1:
            # Lasers then only make pairs, which the ground has to join.
            pairs_joined = self.pieces_joined(np.arange(2 * len(terminals) + 1))
            to_connect = np.maximum(to_connect, np.searchsorted(pairs_joined, _divided_up(sizes, 2)))

        self.links_asked: Ints = np.array([links_asked(thresholds, size) for size in sizes.tolist()])
        """By size: the feeder links that the thresholds ask."""
        self.links_needed: Ints = np.maximum(self.links_asked, to_connect)
        """By size: the feeder links without which it cannot exist."""
        self.feeders_needed: Ints = _divided_up(self.links_needed, feeder_limit.max(initial=1))
        """By size: the fewest satellites that can hold those links."""
        links = np.arange(feeder_limit.sum() + 1)
        self._cap_by_links = (np.searchsorted(self.links_needed, links, side="right") - 1).astype(np.int16)

    def size_cap(self, links: Ints) -> Ints:
        """The largest subnetwork that this many feeder links allow."""
        return self._cap_by_links.take(links, mode="clip")

    def pieces_joined(self, links: Ints) -> Ints:
        """The most separate pieces that m feeder links can join into one: m + 1 - (stations that they need)."""
        stations_needed = _divided_up(links, self._most_station_links)
        pieces: Ints = links + 1 - stations_needed
        return pieces


def _divided_up(values: Ints, divisor: int) -> Ints:
    """The quotient, rounded up."""
    return (values + divisor - 1) // divisor
