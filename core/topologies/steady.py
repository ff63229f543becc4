"""The steady topology: as large, as supportive and as dense as the paper's in every state, but seldom re-pointed.

Each state starts from the links that carry over. Its gaps are then filled, and its paths
shortened, for as long as that lowers one cost, counted in re-pointings. That is a heuristic:
`fewest_repointings` says how far from the least it can be.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from statistics import fmean

import numpy as np

from ..base import Floats, Mask, Progress, silent
from ..subnetwork import Link, StateGraphs, Subnetwork
from ..subnetwork.matching import match_feeders, station_groups
from .ranges import StateRanges
from .rewiring import MISSING_LINK, Change, Rewiring, Terms

# Any link that ends within the window costs the first. One that is about to costs the second too, which halves
# for every few states that it has left.
ENDING_COST, SOON_ENDING_COST, HALF_LIFE_STATES = 0.25, 2.0, 3
# For each satellite that is cut off at this change or the next.
CUT_OFF_COST = 0.7
# The price of delay rises while the mean is above this multiple of the paper's topology's, and falls while below.
DELAY_ALLOWANCE = 1.3
# For the mean delay to grow by that of the paper's topology.
FIRST_DELAY_PRICE, DELAY_PRICES, PRICE_RESPONSE = 10.0, (1.0, 100.0), 0.3
FIRST_SCANS, SCANS = 40, 6


def steady_topologies(
    graphs: StateGraphs,
    lasers: Mask,
    dense: Sequence[Subnetwork],
    ranges: Callable[[int], StateRanges],
    progress: Progress = silent,
) -> list[Subnetwork]:
    """`dense` sets each state's size, support and number of laser links."""
    delays_s = [each for state, topology in enumerate(dense) for each in ranges(state).delays_s(topology).values()]
    usual_s, price = fmean(delays_s or [1]), FIRST_DELAY_PRICE
    support, topologies = graphs.support(lasers), [Subnetwork()]
    lives = zip(_lives(graphs.laser), _lives(graphs.ground), strict=True)
    for state, (model, (laser_life, ground_life)) in enumerate(zip(dense, lives, strict=True)):
        before, topology = topologies[-1], model
        if model.satellites:
            planner = _StatePlanner(graphs, state, ranges(state), laser_life, ground_life, price / usual_s, before)
            is_as_good = len(before.satellites) == len(model.satellites) and (
                support[state, list(before.satellites)].sum() == support[state, list(model.satellites)].sum()
            )
            topology = planner.plan(model, keep_members=is_as_good and set(before.satellites) != set(model.satellites))
            excess = fmean(ranges(state).delays_s(topology).values()) / (DELAY_ALLOWANCE * usual_s) - 1
            price = float(np.clip(price * np.exp(PRICE_RESPONSE * excess), *DELAY_PRICES))
        topologies.append(topology)
        progress("Steadying the links", state + 1, len(dense))
    return topologies[1:]


def _lives(visible: Mask) -> Iterator[Floats]:
    """State by state, for how many more states each link stays visible: 0 if it is not, infinite if to the end."""
    ends = np.zeros(visible.shape[1:])
    for state, now in enumerate(visible):
        if (new := now & (ends <= state)).any():
            future = visible[state:, new]
            ends[new] = np.where(future.all(axis=0), np.inf, state + future.argmin(axis=0))
        yield np.maximum(ends - state, 0)


class _StatePlanner:
    def __init__(
        self,
        graphs: StateGraphs,
        state: int,
        ranges: StateRanges,
        laser_life: Floats,
        ground_life: Floats,
        price_per_s: float,
        before: Subnetwork,
    ) -> None:
        self._graphs, self._ranges, self._price_per_s, self._before = graphs, ranges, price_per_s, before
        self._laser_life, self._ground_life = laser_life, dict(zip(graphs.feeders.tolist(), ground_life, strict=True))
        self._held = [link for link in before.laser_links if graphs.laser[state, *link]]

    def plan(self, model: Subnetwork, *, keep_members: bool) -> Subnetwork:
        """From the links that carry over; failing that, from the model's, which always serve."""
        for members in (self._before.satellites, model.satellites)[not keep_members :]:
            feeder_links = self._feeder_links(members)
            held = [link for link in self._held if link[0] in members and link[1] in members]
            is_grounded = len(feeder_links) >= self._graphs.rules.links_needed[len(members)]
            start = held if self._before.satellites else model.laser_links
            if is_grounded and (topology := self._rewired(members, start, feeder_links, model)):
                return topology
        retried = self._rewired(model.satellites, model.laser_links, feeder_links, model) if is_grounded else None
        return retried or self._rewired(model.satellites, model.laser_links, model.feeder_links, model) or model

    def _feeder_links(self, members: Sequence[int]) -> tuple[Link, ...]:
        """Those held, and as many more as fit beside them, the longest in view first."""
        stations, life = self._ranges.stations, self._ground_life
        held = [(a, b) for a, b in self._before.feeder_links if a in members and b in stations.get(a, ())]
        satellite_room, station_room = (limits.copy() for limits in self._graphs.feeder_links.limits)
        for satellite, station in held:
            satellite_room[satellite] -= 1
            station_room[station] -= 1
        in_view = {
            each: sorted((g for g in stations[each] if (each, g) not in held), key=(-life[each]).item)
            for each in sorted(stations.keys() & set(members), key=lambda each: -life[each].max())
            if satellite_room[each]
        }
        return (*held, *match_feeders(in_view, satellite_room, station_room))

    def _rewired(
        self, members: Sequence[int], start: Sequence[Link], feeder_links: Sequence[Link], model: Subnetwork
    ) -> Subnetwork | None:
        members = sorted(members)
        node_of = {satellite: node for node, satellite in enumerate(members)}
        pairs = [(node_of[a], node_of[b]) for a, b in start][: len(model.laser_links)]
        used = Counter(node for pair in pairs for node in pair)
        free = [
            node for node, each in enumerate(members) for _ in range(self._graphs.terminals.item(each) - used[node])
        ]
        missing = len(model.laser_links) - len(pairs)
        if len(free) < 2 * missing:
            return None
        pairs += [
            *zip(free[:missing], free[len(free) - missing :], strict=True),
            *((node, len(members)) for node in free[missing : len(free) - missing]),
        ]
        rewiring = Rewiring(self._terms(members, node_of, feeder_links), pairs)
        rewiring.improve(SCANS + missing if set(start) <= set(self._held) else FIRST_SCANS)
        if not rewiring.is_complete():
            return None
        links = tuple(sorted((members[a], members[b]) for a, b in rewiring.links))
        return Subnetwork(tuple(members), links, tuple(feeder_links), model.proven)

    def _terms(self, members: list[int], node_of: dict[int, int], feeder_links: Sequence[Link]) -> Terms:
        among, before, size = np.ix_(members, members), self._before, len(members)
        life, price = self._laser_life[among], self._price_per_s / size
        link_cost, delay_cost = np.zeros((2, size + 1, size + 1))
        ending = np.isfinite(life) * ENDING_COST + SOON_ENDING_COST * 0.5 ** (life / HALF_LIFE_STATES)
        held = np.zeros((size, size), dtype=bool)
        for a, b in self._held:
            if a in node_of and b in node_of:
                held[node_of[a], node_of[b]] = held[node_of[b], node_of[a]] = True
        link_cost[:-1, :-1] = np.where(life > 0, ending + (~held if before.satellites else 0), MISSING_LINK)
        delay_cost[:-1, :-1] = price * np.array([self._ranges.laser_s[each] for each in members])[:, members]
        staying = {node_of[each] for each in before.satellites if each in node_of}
        into = Change(held, [node_of[a] for a, b in feeder_links if (a, b) in before.feeder_links], staying)
        out_of = Change(
            life > 1, [node_of[a] for a, b in feeder_links if self._ground_life[a][b] > 1], set(range(size))
        )
        group = station_groups(feeder_links)
        return Terms(
            link_cost,
            delay_cost,
            ground_cost={node_of[link[0]]: price * self._ranges.feeder_s[link] for link in feeder_links},
            station_links=[(node_of[each], node_of[label]) for each, label in group.items()],
            changes=(into, out_of),
            cut_off_cost=CUT_OFF_COST,
        )
