"""One state's laser links as pairs of terminals, and what they cost.

Satellites are numbered from 0 to m - 1 among the network's members. Every cost is counted in re-pointings.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..base import Floats, Mask
from ..subnetwork import Link
from ..subnetwork.bitsets import joined_to
from .paths import cheapest_paths

Pair = tuple[int, int | None]
"""Two terminals that are meant for each other, by their satellites, the lower first; or a spare one and None.

Two terminals make a *hole*, not a link, if they cannot see each other, or if their satellites are linked already.
"""

# A search may start with holes, and with satellites astray. These weights have it mend holes first, then bring in
# the strays, and only then save re-pointings. They decide nothing else: see `Wiring.is_complete`.
HOLE_PENALTY, STRAY_PENALTY = 10_000.0, 100.0


class Changeover(NamedTuple):
    """The moment between two states, when only the links that carry over are up."""

    carries_over: Mask  # (m, m)
    grounded: Sequence[int]
    """The satellites whose feeder links carry over."""
    staying: set[int]
    """The satellites that are members on both sides."""

    def cut_off(self, links: list[Link]) -> set[int]:
        """Those that stay, but have no path to the ground at that moment."""
        return self.staying - joined_to(self.grounded, (link for link in links if self.carries_over.item(link)))


@dataclass(frozen=True, eq=False)
class Prices:
    """What makes one state's links good. A cost means nothing where the two are not `visible`."""

    visible: Mask  # (m, m)
    holding_cost: Floats  # (m, m): of having that link at all
    hop_cost: Floats  # (m, m): of the delay, for each satellite whose path runs over that link
    feeder_cost: Mapping[int, float]
    """The same for the feeder link, by the satellite that has it."""
    station_links: Sequence[Link]
    """Each feeder with one representative of those that stations join it to, perhaps itself."""
    changeovers: Sequence[Changeover]
    cut_off_cost: float
    """For each satellite that is cut off at each changeover."""

    @property
    def members(self) -> int:
        return len(self.visible)

    @cached_property
    def hop_cost_rows(self) -> list[list[float]]:
        """Plain lists, which a loop reads several times faster than an array."""
        rows: list[list[float]] = self.hop_cost.tolist()
        return rows


class Wiring:
    """One way to pair the terminals. The dearer parts of its cost are worked out only if asked for."""

    def __init__(self, prices: Prices, pairs: list[Pair]) -> None:
        self.prices, self.pairs = prices, pairs
        wanted = [(one, other) for one, other in pairs if other is not None]
        self.links = [link for link in dict.fromkeys(wanted) if prices.visible.item(link)]
        self.holes = len(wanted) - len(self.links)
        feeder_costs = ((cost, feeder) for feeder, cost in prices.feeder_cost.items())
        self.paths = cheapest_paths(feeder_costs, self.links, prices.hop_cost_rows)

    @property
    def is_complete(self) -> bool:
        return not self.holes and not self._outside_first_piece

    @cached_property
    def cost_floor(self) -> float:
        """The part of `cost` that is quick to find: links, holes and paths."""
        holding = sum(map(self.prices.holding_cost.item, self.links))
        without_path = self.prices.members - len(self.paths.cost)
        return holding + sum(self.paths.cost.values()) + HOLE_PENALTY * self.holes + STRAY_PENALTY * without_path

    @cached_property
    def cost(self) -> float:
        cut_off = sum(len(satellites) for satellites in self.cut_off)
        return self.cost_floor + STRAY_PENALTY * self._outside_first_piece + self.prices.cut_off_cost * cut_off

    @cached_property
    def cut_off(self) -> list[set[int]]:
        """At each changeover."""
        return [changeover.cut_off(self.links) for changeover in self.prices.changeovers]

    @cached_property
    def _outside_first_piece(self) -> int:
        """How many are not joined to the first feeder, by lasers or through stations. The network must be one piece."""
        first_feeder = list(self.prices.feeder_cost)[:1]
        return self.prices.members - len(joined_to(first_feeder, [*self.links, *self.prices.station_links]))
