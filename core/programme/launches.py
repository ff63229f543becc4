"""Launch modes: which satellites can share a rocket, and so which launches a round can choose from."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, chain, combinations

import numpy as np

from ..base import InputError, Ints, Mask, counted
from ..scenario import Scenario
from ..scenario.limits import MAX_CANDIDATES

Launch = tuple[int, ...]
"""Indices into `Scenario.satellites`, ascending."""

Order = tuple[Launch, ...]

Candidates = dict[int, Ints]
"""The paper's comparison classes: launches of h satellites as an array (launches, h), largest h first."""


@dataclass(frozen=True)
class Group:
    """Satellites that may fly together: one plane, or a whole class whose satellites fly alone."""

    label: str
    members: tuple[int, ...]
    launch_size: int

    @property
    def launches(self) -> int:
        return math.ceil(len(self.members) / self.launch_size)

    @property
    def ways_by_launches(self) -> list[int]:
        """The sets of its satellites that can be up after 0, 1, 2 ... launches."""
        size = len(self.members)
        return [math.comb(size, min(size, launches * self.launch_size)) for launches in range(self.launches + 1)]

    def left(self, launched: Mask) -> tuple[int, ...]:
        return tuple(member for member in self.members if not launched[member])


def launch_groups(scenario: Scenario) -> tuple[Group, ...]:
    members = defaultdict(list)
    for index, satellite in enumerate(scenario.satellites):
        size = scenario.classes.of(satellite.orbit).launch_size
        plane = f" plane {satellite.plane}" if size > 1 and satellite.plane else ""
        members[satellite.orbit + plane, size].append(index)
    return tuple(Group(label, tuple(indices), size) for (label, size), indices in members.items())


def planned_rounds(scenario: Scenario) -> int:
    return sum(group.launches for group in launch_groups(scenario))


def flown_order(scenario: Scenario) -> Order:
    """The launches that the programme lists as flown."""
    launched = enumerate(scenario.programme.launched, start=1)
    return checked_order(scenario, ((f"launched, round {number}", names) for number, names in launched))


def candidate_launches(groups: Iterable[Group], launched: Mask) -> Candidates:
    """When a plane has fewer satellites left than a launch carries, those fly together."""
    by_size = defaultdict(list)
    for group in groups:
        if left := group.left(launched):
            size = min(group.launch_size, len(left))
            by_size[size].append(_combinations(left, size))
    return {size: np.concatenate(by_size[size]) for size in sorted(by_size, reverse=True)}


def refuse_too_many_candidates(groups: Iterable[Group], batch: int) -> None:
    ways = [1] + [0] * batch  # By number of launches, over the groups so far.
    for group in groups:
        own = group.ways_by_launches
        ways = [sum(count * ways[total - n] for n, count in enumerate(own[: total + 1])) for total in range(batch + 1)]
    if max(ways) > MAX_CANDIDATES:
        raise InputError(
            f"A round would have {max(ways):,} candidate launches, past the limit of {MAX_CANDIDATES:,}. "
            f"Use {'a smaller batch' if batch > 1 else 'smaller launches or more planes'}."
        )


def launch_fault(scenario: Scenario, launched: Mask, launch: Launch) -> str | None:
    """Why these satellites cannot be the next launch, or None if they can."""
    for place, index in enumerate(launch):
        if launched[index] or index in launch[:place]:
            return f"{scenario.satellites[index].name} is launched twice."
    groups = [group for group in launch_groups(scenario) if set(launch) & set(group.members)]
    if len(groups) != 1:
        spanned = " and ".join(group.label for group in groups)
        return f"{scenario.names(launch)} cannot share a launch ({spanned})." if groups else "the launch is empty."
    size = min(groups[0].launch_size, len(groups[0].left(launched)))
    if len(launch) != size:
        return f"a launch to {groups[0].label} carries {counted(size, 'satellite')}, not {len(launch)}."
    return None


def checked_order(scenario: Scenario, launches: Iterable[tuple[str, Iterable[str | int]]]) -> Order:
    """An order from (place for messages, names or NORAD ids) pairs. It need not be complete."""
    order: list[Launch] = []
    for place, references in launches:
        launch = tuple(sorted(scenario.index_of(reference, place) for reference in references))
        if fault := launch_fault(scenario, after(nothing_launched(scenario), *order), launch):
            raise InputError(f"{place}: {fault}")
        order.append(launch)
    return tuple(order)


def each_launch(candidates: Candidates) -> list[Launch]:
    return [tuple(row) for launches in candidates.values() for row in launches.tolist()]


def count_of(candidates: Candidates) -> int:
    return sum(map(len, candidates.values()))


def filtered(candidates: Candidates, keep: Callable[[Ints], Mask]) -> Candidates:
    kept = {size: launches[keep(launches)] for size, launches in candidates.items()}
    return {size: launches for size, launches in kept.items() if len(launches)}


def after(launched: Mask, *launches: Launch) -> Mask:
    """The laser satellites once these launches have flown too."""
    lasers = launched.copy()
    lasers[list(chain(*launches))] = True
    return lasers


def laser_sets(satellites: int, order: Order) -> list[Mask]:
    """The laser satellites after each launch."""
    return list(accumulate(order, after, initial=np.zeros(satellites, dtype=bool)))[1:]


def nothing_launched(scenario: Scenario) -> Mask:
    return np.zeros(len(scenario.satellites), dtype=bool)


def still_failed(scenario: Scenario, lasers: Mask) -> Mask:
    """The satellites that are out of service, and that these lasers do not replace."""
    return after(nothing_launched(scenario), scenario.failed_satellites) & ~lasers


@lru_cache(maxsize=64)
def _combinations(members: tuple[int, ...], size: int) -> Ints:
    return np.fromiter(chain.from_iterable(combinations(members, size)), dtype=np.intp).reshape(-1, size)
