"""The steady topology: as large, as supportive and as dense as the paper's in every state, but seldom re-pointed.

Each state starts from the links that carry over. The missing ones are then added, and its paths shortened, in a few
scans that each lower one cost, counted in re-pointings. That is a heuristic: `fewest_repointings` says how far from
the least it can be.

Invariant: a state's topology has the size, the support and the number of laser links of its dense one. A rewiring
that ends incomplete is thrown away, and the last resort is the dense topology itself.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean
from typing import NamedTuple

import numpy as np

from ..base import Ints, Mask, Progress, message, silent
from ..subnetwork import Link, StateGraphs, Subnetwork
from ..subnetwork.matching import match_feeders, station_groups
from .lives import Lives, lives_by_state
from .ranges import StateRanges
from .rewiring import improved
from .wiring import Changeover, Pair, Prices, Wiring

TASK = message("Steadying the links")
# Any link that is lost within the window costs this much.
ENDING_COST = 0.25
# One that is about to be lost costs this too, halved for every few states that it has left.
SOON_ENDING_COST, HALF_LIFE_STATES = 2.0, 3
# For each satellite that is cut off at this changeover or the next.
CUT_OFF_COST = 0.7

# Raising the mean delay by the dense topology's own mean costs the *price of delay*, in re-pointings. The price rises
# while the mean is above the allowed multiple of the dense one, and falls while it is below.
DELAY_ALLOWANCE, PRICE_RESPONSE = 1.3, 0.3
FIRST_DELAY_PRICE, LOWEST_DELAY_PRICE, HIGHEST_DELAY_PRICE = 10.0, 1.0, 100.0

# Links that carry over were improved in earlier states, and need less work than the dense topology's.
SCANS_FROM_HELD, SCANS_FROM_DENSE = 6, 40


def steady_topologies(
    graphs: StateGraphs,
    lasers: Mask,
    dense: Sequence[Subnetwork],
    ranges: Callable[[int], StateRanges],
    progress: Progress = silent,
) -> list[Subnetwork]:
    """`dense` sets each state's size, support and number of laser links."""
    delays_s = [each for state, topology in enumerate(dense) for each in ranges(state).delays_s(topology).values()]
    if not delays_s:  # There is no network in any state.
        return list(dense)
    dense_delay_s, delay_price = fmean(delays_s), FIRST_DELAY_PRICE
    support = graphs.support(lasers)
    lives = zip(lives_by_state(graphs.laser), lives_by_state(graphs.ground), strict=True)
    topologies: list[Subnetwork] = []
    for state, (laser_lives, ground_lives) in enumerate(lives):
        topology = dense[state]
        if topology.satellites:
            topology = _StatePlanner(
                graphs=graphs,
                ranges=ranges(state),
                support=support[state],
                laser_lives=laser_lives,
                ground_lives=ground_lives,
                price_per_s=delay_price / dense_delay_s,
                before=topologies[-1] if topologies else Subnetwork(),
                dense=dense[state],
            ).plan()
            mean_delay_s = fmean(ranges(state).delays_s(topology).values())
            delay_price = _next_price(delay_price, mean_delay_s / (DELAY_ALLOWANCE * dense_delay_s))
        topologies.append(topology)
        progress(TASK, state + 1, len(dense))
    return topologies


def _next_price(price: float, share_of_allowance: float) -> float:
    wanted = price * np.exp(PRICE_RESPONSE * (share_of_allowance - 1))
    return float(np.clip(wanted, LOWEST_DELAY_PRICE, HIGHEST_DELAY_PRICE))


class _Start(NamedTuple):
    """Rewiring changes only the laser links."""

    members: Sequence[int]
    laser_links: Sequence[Link]
    feeder_links: Sequence[Link]


@dataclass(frozen=True, eq=False)
class _StatePlanner:
    graphs: StateGraphs
    ranges: StateRanges
    support: Ints  # (n,)
    laser_lives: Lives  # (n, n)
    ground_lives: Lives  # (feeders, stations)
    price_per_s: float
    before: Subnetwork
    """The steady topology of the state before; empty if there was no network."""
    dense: Subnetwork

    def plan(self) -> Subnetwork:
        for start in self._starts():
            if topology := self._rewired(start):
                return topology
        return self.dense

    def _starts(self) -> Iterator[_Start]:
        """From the one that keeps most of the state before, to the one that keeps nothing."""
        before, dense = self.before, self.dense
        if self._other_members_were_as_good():
            feeder_links = self._steady_feeder_links(before.satellites)
            if self._are_enough(feeder_links):
                yield _Start(before.satellites, self._held_links, feeder_links)

        feeder_links = self._steady_feeder_links(dense.satellites)
        if self._are_enough(feeder_links):
            if before.satellites:
                members = set(dense.satellites)
                held = [link for link in self._held_links if members.issuperset(link)]
                yield _Start(dense.satellites, held, feeder_links)
            yield _Start(dense.satellites, dense.laser_links, feeder_links)
        yield _Start(dense.satellites, dense.laser_links, dense.feeder_links)

    def _other_members_were_as_good(self) -> bool:
        """The optimum is seldom unique, and changing to an equal one would re-point for nothing."""
        old, new = list(self.before.satellites), list(self.dense.satellites)
        return len(old) == len(new) and set(old) != set(new) and self.support[old].sum() == self.support[new].sum()

    def _are_enough(self, feeder_links: Sequence[Link]) -> bool:
        return bool(len(feeder_links) >= self.graphs.rules.links_needed[len(self.dense.satellites)])

    @cached_property
    def _held_links(self) -> list[Link]:
        """The laser links of the state before that are still in view."""
        return [link for link in self.before.laser_links if self.laser_lives.states_left.item(link)]

    @cached_property
    def _ground_row(self) -> dict[int, int]:
        """Each feeder satellite's row in `ground_lives`."""
        return {satellite: row for row, satellite in enumerate(self.graphs.feeders.tolist())}

    def _steady_feeder_links(self, members: Sequence[int]) -> tuple[Link, ...]:
        """Those held, and as many more as fit beside them, the longest in view first."""
        in_view = self.ranges.stations
        held = [
            (satellite, station)
            for satellite, station in self.before.feeder_links
            if satellite in members and station in in_view.get(satellite, ())
        ]
        satellite_room, station_room = (limits.copy() for limits in self.graphs.feeder_links.limits)
        for satellite, station in held:
            satellite_room[satellite] -= 1
            station_room[station] -= 1

        with_room = [satellite for satellite in in_view.keys() & set(members) if satellite_room[satellite]]
        states_left = {each: self.ground_lives.states_left[self._ground_row[each]].tolist() for each in with_room}
        choices = {}
        for satellite in sorted(with_room, key=lambda each: max(states_left[each]), reverse=True):
            unlinked = [station for station in in_view[satellite] if (satellite, station) not in held]
            choices[satellite] = sorted(unlinked, key=states_left[satellite].__getitem__, reverse=True)
        return (*held, *match_feeders(choices, satellite_room, station_room))

    def _rewired(self, start: _Start) -> Subnetwork | None:
        """None if the links could not be completed. A wiring numbers its members from 0, as *nodes*."""
        members = sorted(start.members)
        node_of = {satellite: node for node, satellite in enumerate(members)}
        links_wanted = len(self.dense.laser_links)
        kept = [(node_of[one], node_of[other]) for one, other in start.laser_links[:links_wanted]]
        pairs = _paired_terminals(kept, links_wanted, self.graphs.terminals[members].tolist())
        if pairs is None:
            return None
        scans = SCANS_FROM_DENSE
        if set(start.laser_links) <= set(self._held_links):
            scans = SCANS_FROM_HELD + links_wanted - len(kept)
        wiring = improved(Wiring(self._prices(members, node_of, start.feeder_links), pairs), scans)
        if not wiring.is_complete:
            return None
        links = sorted((members[one], members[other]) for one, other in wiring.links)
        return Subnetwork(tuple(members), tuple(links), tuple(start.feeder_links), self.dense.proven)

    def _prices(self, members: list[int], node_of: dict[int, int], feeder_links: Sequence[Link]) -> Prices:
        among_members = np.ix_(members, members)
        lives = Lives(self.laser_lives.states_left[among_members], self.laser_lives.to_the_end[among_members])
        is_held = np.zeros((len(members), len(members)), dtype=bool)
        for one, other in self._held_links:
            if one in node_of and other in node_of:
                is_held[node_of[one], node_of[other]] = is_held[node_of[other], node_of[one]] = True

        ending_cost = ENDING_COST + SOON_ENDING_COST * 0.5 ** (lives.states_left / HALF_LIFE_STATES)
        holding_cost = np.where(lives.to_the_end, 0, ending_cost)
        if self.before.satellites:
            holding_cost[~is_held] += 1  # The re-pointing itself. With no network before, no choice avoids it.

        outlasts = self.ground_lives.outlasts_this_state
        into_this_state = Changeover(
            carries_over=is_held,
            grounded=[node_of[link[0]] for link in feeder_links if link in self.before.feeder_links],
            staying={node_of[satellite] for satellite in self.before.satellites if satellite in node_of},
        )
        out_of_it = Changeover(
            carries_over=lives.outlasts_this_state,
            grounded=[node_of[each] for each, station in feeder_links if outlasts[self._ground_row[each], station]],
            staying=set(node_of.values()),
        )

        price_per_s = self.price_per_s / len(members)  # The price is for the mean, and a wiring sums its paths.
        laser_s = np.array([self.ranges.laser_s[satellite] for satellite in members])[:, members]
        return Prices(
            visible=lives.visible,
            holding_cost=holding_cost,
            hop_cost=price_per_s * laser_s,
            feeder_cost={node_of[link[0]]: price_per_s * self.ranges.feeder_s[link] for link in feeder_links},
            station_links=[(node_of[one], node_of[other]) for one, other in station_groups(feeder_links).items()],
            changeovers=(into_this_state, out_of_it),
            cut_off_cost=CUT_OFF_COST,
        )


def _paired_terminals(kept: list[Link], links_wanted: int, terminals: list[int]) -> list[Pair] | None:
    """The kept links, any free terminals paired up for those still wanted, and the rest spare. None if too few."""
    in_use = Counter(node for link in kept for node in link)
    free = [node for node, count in enumerate(terminals) for _ in range(count - in_use[node])]
    missing = links_wanted - len(kept)
    if len(free) < 2 * missing:
        return None
    # Taken from both ends of the list, so that a satellite is seldom paired with itself.
    high_from = len(free) - missing
    low, spare, high = free[:missing], free[missing:high_from], free[high_from:]
    return [*kept, *zip(low, high, strict=True), *((node, None) for node in spare)]
