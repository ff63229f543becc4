"""Lowers the cost of a wiring by exchanges: two pairs of terminals swap partners.

Invariant: every terminal is in exactly one pair, and the number of pairs with two terminals never changes. So no
satellite exceeds its terminals, and a wiring without holes has exactly the links that were asked for. The one kind of
move fills holes, brings spare terminals into use and shortens paths.

Estimates only choose which exchanges to try. One is kept if the exact cost falls, so a poor estimate does no harm.
"""

from typing import NamedTuple

import numpy as np

from ..base import Floats
from .wiring import HOLE_PENALTY, STRAY_PENALTY, Pair, Wiring

# A scan tries this many exchanges, and two more for each that it keeps.
TRIALS_A_SCAN = 6
EXCHANGES_LISTED_A_PAIR = 20
# A smaller gain is rounding.
LEAST_GAIN = 1e-6


class Exchange(NamedTuple):
    """Pairs (a, b) and (c, d) become (a, c) and (b, d); or, crossed, (a, d) and (b, c)."""

    one: int
    other: int
    """Both are places in the list of pairs."""
    is_crossed: bool

    def applied_to(self, pairs: list[Pair]) -> list[Pair]:
        (a, b), (c, d) = pairs[self.one], pairs[self.other]
        exchanged = pairs.copy()
        if self.is_crossed:
            exchanged[self.one], exchanged[self.other] = _pair(a, d), _pair(b, c)
        else:
            exchanged[self.one], exchanged[self.other] = _pair(a, c), _pair(b, d)
        return exchanged


def improved(wiring: Wiring, most_scans: int) -> Wiring:
    """Scans until one gains nothing, or all are used. The result may still be incomplete."""
    for _ in range(most_scans):
        scanned = _after_one_scan(wiring)
        if scanned is wiring:
            break
        wiring = scanned
    return wiring


def _after_one_scan(wiring: Wiring) -> Wiring:
    changed_places: set[int] = set()
    trials = 0
    for one, other, is_crossed in _promising_exchanges(wiring):
        if trials >= TRIALS_A_SCAN + len(changed_places):
            break
        if one in changed_places or other in changed_places:
            continue  # The estimate was for pairs that are no longer there.
        trials += 1
        trial = Wiring(wiring.prices, Exchange(one, other, is_crossed).applied_to(wiring.pairs))
        to_beat = wiring.cost - LEAST_GAIN
        if trial.cost_floor < to_beat and trial.cost < to_beat:
            wiring = trial
            changed_places |= {one, other}
    return wiring


def _pair(one: int | None, other: int | None) -> Pair:
    """At least one of them is a terminal."""
    lower, *higher = sorted(each for each in (one, other) if each is not None)
    return (lower, higher[0]) if higher else (lower, None)


def _promising_exchanges(wiring: Wiring) -> list[tuple[int, int, bool]]:
    """The fields of each `Exchange` that looks like a gain, the largest first. Each link is judged on its own."""
    pairs, load = wiring.pairs, _loads(wiring)
    adding, dropping = _cost_of_adding(wiring, load), _saving_by_dropping(wiring, load)
    has_second = np.array([second is not None for _, second in pairs], dtype=bool)
    firsts = np.array([first for first, _ in pairs], dtype=int)
    seconds = np.array([second for _, second in pairs if second is not None], dtype=int)

    # Each is (p, p): [i, j] is the cost of linking that end of pair i to that end of pair j.
    # Where an end is absent no link is made, and the terminal that is left spare costs nothing.
    first_to_first = adding[firsts][:, firsts]
    first_to_second, second_to_first, second_to_second = np.zeros((3, len(pairs), len(pairs)))
    first_to_second[:, has_second] = adding[firsts][:, seconds]
    second_to_first[has_second] = adding[seconds][:, firsts]
    second_to_second[np.ix_(has_second, has_second)] = adding[seconds][:, seconds]

    added = np.stack([first_to_first + second_to_second, first_to_second + second_to_first], axis=2)
    dropped = dropping[:, None] + dropping
    change = added - dropped[:, :, None]  # (p, p, 2): one, other, is_crossed
    one, other, is_crossed = np.nonzero(change < -LEAST_GAIN)
    # Each exchange is listed once. Two spare terminals may not pair up, which would break the invariant.
    allowed = (one < other) & (has_second[one] | has_second[other])
    one, other, is_crossed = one[allowed], other[allowed], is_crossed[allowed]
    best = np.argsort(change[one, other, is_crossed], kind="stable")[: EXCHANGES_LISTED_A_PAIR * len(pairs)]
    return list(zip(one[best].tolist(), other[best].tolist(), is_crossed[best].astype(bool).tolist(), strict=True))


def _loads(wiring: Wiring) -> list[int]:
    """How many satellites' paths run through each, its own included."""
    paths = wiring.paths
    load = [1] * wiring.prices.members
    for satellite in reversed(paths.cost):
        if satellite in paths.next_hop:
            load[paths.next_hop[satellite]] += load[satellite]
    return load


def _cost_of_adding(wiring: Wiring, load: list[int]) -> Floats:
    """(m, m): what a new pair of those two would cost, less what it would save in delay and at changeovers."""
    prices = wiring.prices
    path_cost = np.array([wiring.paths.cost.get(satellite, STRAY_PENALTY) for satellite in range(prices.members)])
    # [i, j]: what j and those behind it would save by going by way of i.
    by_way_of = path_cost[:, None] + prices.hop_cost
    saving = np.maximum(path_cost - by_way_of, 0) * load
    for changeover, cut_off in zip(prices.changeovers, wiring.cut_off, strict=True):
        if cut_off:
            # Hopefully: one lasting link from a satellite that is not cut off rescues all that are.
            exposed = list(cut_off)
            rescues = changeover.carries_over[:, exposed]
            rescues[exposed] = False
            saving[:, exposed] += prices.cut_off_cost * len(exposed) * rescues

    is_free_to_link = prices.visible.copy()
    one, other = np.array(wiring.links, dtype=int).reshape(-1, 2).T
    is_free_to_link[one, other] = is_free_to_link[other, one] = False
    return np.where(is_free_to_link, prices.holding_cost - saving - saving.T, HOLE_PENALTY)


def _saving_by_dropping(wiring: Wiring, load: list[int]) -> Floats:
    """(p,): what each pair costs now, less the detour that paths over it would have to make."""
    prices, next_hop = wiring.prices, wiring.paths.next_hop
    unclaimed_links = set(wiring.links)
    savings = []
    for one, other in wiring.pairs:
        if other is None:
            savings.append(0.0)
        elif (one, other) not in unclaimed_links:
            savings.append(HOLE_PENALTY)
        else:
            unclaimed_links.remove((one, other))
            paths_over_it = 0
            if next_hop.get(other) == one:
                paths_over_it = load[other]
            elif next_hop.get(one) == other:
                paths_over_it = load[one]
            # They would go about half a hop further.
            detour = prices.hop_cost_rows[one][other] / 2 * paths_over_it
            savings.append(prices.holding_cost.item(one, other) - detour)
    return np.array(savings)
