"""Launch modes: which satellites can share a rocket, and so which launches a round can choose from."""

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import accumulate, chain, combinations

import numpy as np

from ..base import InputError, Ints, Mask, counted, message, sentences, together
from ..scenario import Scenario
from ..scenario.limits import MAX_CANDIDATES
from ..scenario.spares import plane_name

Launch = tuple[int, ...]
"""Indices into `Scenario.satellites`, ascending."""

Order = tuple[Launch, ...]

NamedLaunches = Iterable[tuple[str, Iterable[str | int]]]
"""Each is its place, for messages, and its names or NORAD ids."""

Candidates = dict[int, Ints]
"""The paper's comparison classes: launches of h satellites as an array (launches, h), largest h first."""


@dataclass(frozen=True)
class Group:
    """Satellites that may fly together: one plane, or a whole class whose satellites fly alone."""

    label: str
    members: tuple[int, ...]
    launch_size: int
    flown_sizes: tuple[int, ...] = ()
    """Of its launches that have flown. Those may have any size."""
    line: int | None = None
    """The delivery line that builds them, if any."""

    @cached_property
    def sizes(self) -> tuple[int, ...]:
        """Of all its launches, in order. Those still to fly are full, but for the last."""
        waiting = len(self.members) - sum(self.flown_sizes)
        return self.flown_sizes + tuple(min(self.launch_size, left) for left in range(waiting, 0, -self.launch_size))

    @property
    def sizes_ahead(self) -> tuple[int, ...]:
        return self.sizes[len(self.flown_sizes) :]

    @property
    def launches(self) -> int:
        return len(self.sizes)

    @cached_property
    def satellites_by_launches(self) -> list[int]:
        """How many are up after 0, 1, 2 ... launches."""
        return list(accumulate(self.sizes, initial=0))

    @property
    def ways_by_launches(self) -> list[int]:
        """The sets of its satellites that can be up after 0, 1, 2 ... launches."""
        return [math.comb(len(self.members), satellites) for satellites in self.satellites_by_launches]

    def left(self, launched: Mask) -> tuple[int, ...]:
        return tuple(member for member in self.members if not launched[member])

    def launches_for(self, satellites: int) -> int:
        """The fewest that carry this many."""
        return bisect_left(self.satellites_by_launches, satellites)

    def next_size(self, left: int) -> int:
        """Of the next launch, with this many satellites left."""
        return self.sizes[bisect_right(self.satellites_by_launches, len(self.members) - left) - 1]


@lru_cache(maxsize=32)
def launch_groups(scenario: Scenario) -> tuple[Group, ...]:
    line_of = {orbit: number for number, line in enumerate(scenario.deliveries) for orbit in line.orbits}
    members = defaultdict(list)
    for index, satellite in enumerate(scenario.satellites):
        members[_label_of(scenario, index), satellite.orbit].append(index)
    flown = flown_order(scenario)
    return tuple(
        Group(
            label=label,
            members=tuple(indices),
            launch_size=scenario.classes.of(orbit).launch_size,
            flown_sizes=tuple(len(launch) for launch in flown if launch[0] in indices),
            line=line_of.get(orbit),
        )
        for (label, orbit), indices in members.items()
    )


def _label_of(scenario: Scenario, index: int) -> str:
    satellite = scenario.satellites[index]
    shares_rockets = scenario.classes.of(satellite.orbit).launch_size > 1
    return plane_name(satellite.orbit, satellite.plane) if shares_rockets and satellite.plane else satellite.orbit


def planned_rounds(scenario: Scenario) -> int:
    return sum(group.launches for group in launch_groups(scenario))


def flown_order(scenario: Scenario) -> Order:
    """The launches that the programme lists as flown."""
    launched = enumerate(scenario.programme.launched, start=1)
    launches = [(message("launched, round {number}", number=number), names) for number, names in launched]
    return _read_order(scenario, launches, _seating_fault)


def candidate_launches(groups: Iterable[Group], launched: Mask) -> Candidates:
    """When a plane has fewer satellites left than a launch carries, those fly together."""
    by_size = defaultdict(list)
    for group in groups:
        if left := group.left(launched):
            size = group.next_size(len(left))
            by_size[size].append(_combinations(left, size))
    return {size: np.concatenate(by_size[size]) for size in sorted(by_size, reverse=True)}


def refuse_too_many_candidates(groups: Iterable[Group], batch: int) -> None:
    ways = [1] + [0] * batch  # By number of launches, over the groups so far.
    for group in groups:
        own = group.ways_by_launches
        ways = [sum(count * ways[total - n] for n, count in enumerate(own[: total + 1])) for total in range(batch + 1)]
    if max(ways) > MAX_CANDIDATES:
        excess = message(
            "A round would have {count:,} candidate launches, past the limit of {limit:,}.",
            count=max(ways),
            limit=MAX_CANDIDATES,
        )
        advice = message("Use a smaller batch.") if batch > 1 else message("Use smaller launches or more planes.")
        raise InputError(sentences(excess, advice))


def launch_fault(scenario: Scenario, launched: Mask, launch: Launch) -> str | None:
    """Why these satellites cannot be the next launch, without a full stop. None if they can."""
    if fault := _seating_fault(scenario, launched, launch):
        return fault
    group = next(group for group in launch_groups(scenario) if launch[0] in group.members)
    left = len(group.left(launched))
    size = min(group.launch_size, left)
    if len(launch) not in (size, group.next_size(left)):
        return message(
            "a launch to {plane} carries {satellites}, not {count}",
            plane=group.label,
            satellites=counted(size, "satellite"),
            count=len(launch),
        )
    return None


def _fault_with_remedy(scenario: Scenario, launched: Mask, launch: Launch) -> str | None:
    fault = launch_fault(scenario, launched, launch)
    if not fault or _seating_fault(scenario, launched, launch):
        return fault
    orbit = scenario.satellites[launch[0]].orbit
    return message(
        "{fault}. For another size, set launch_size for {orbit} (Satellites a launch, under Scenario → Parameters)",
        fault=fault,
        orbit=orbit,
    )


def _seating_fault(scenario: Scenario, launched: Mask, launch: Launch) -> str | None:
    """The same, for a launch that may have any size."""
    for place, index in enumerate(launch):
        if launched[index] or index in launch[:place]:
            return message("{name} is launched twice", name=scenario.satellites[index].name)
    labels = list(dict.fromkeys(_label_of(scenario, index) for index in launch))
    if len(labels) > 1:
        return message(
            "{names} cannot share a launch ({planes})", names=scenario.names(launch), planes=together(labels, " and ")
        )
    return None if labels else message("the launch is empty")


def checked_order(scenario: Scenario, launches: NamedLaunches) -> Order:
    """It need not be complete."""
    return _read_order(scenario, launches, _fault_with_remedy)


def _read_order(
    scenario: Scenario, launches: NamedLaunches, fault_of: Callable[[Scenario, Mask, Launch], str | None]
) -> Order:
    order: list[Launch] = []
    for place, references in launches:
        launch = tuple(sorted(scenario.index_of(reference, place) for reference in references))
        if fault := fault_of(scenario, after(nothing_launched(scenario), *order), launch):
            raise InputError(message("{place}: {cause}.", place=place, cause=fault))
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
