"""An upper bound on the connected satellites that the rounds still to come can add.

The bound forgets which satellites of a plane have flown, and that lasers need a line of sight. It
keeps how many launches each plane has had, the deadlines, the thresholds, and which feeders see a
station in each state. Dynamic programming then gives the best that any continuation could reach.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..base import Ints
from ..programme import Group, Timetable
from ..subnetwork import StateGraphs

# Cells of the table times laser states. Past this, planes are lumped together, for a looser bound.
MAX_VALUES = 30_000_000
IMPOSSIBLE = -(2**40)


class Axis(NamedTuple):
    """Groups whose launches are counted together."""

    groups: Sequence[Group]

    @property
    def launches(self) -> int:
        return sum(group.launches for group in self.groups)

    @property
    def members(self) -> list[int]:
        return [member for group in self.groups for member in group.members]

    def most_satellites(self) -> list[int]:
        """After 0, 1, 2 ... launches."""
        sizes = [
            min(group.launch_size, left)
            for group in self.groups
            for left in range(len(group.members), 0, -group.launch_size)
        ]
        return list(accumulate(sorted(sizes, reverse=True), initial=0))


class Ceiling:
    """`future[cell]` is the bound. A launch moves from a cell by `step[satellite]`; the start is cell 0."""

    def __init__(self, graphs: StateGraphs, timetable: Timetable) -> None:
        axes = _finest_axes(graphs, timetable.groups)
        shape = tuple(axis.launches + 1 for axis in axes)
        counts = np.indices(shape).reshape(len(axes), -1)
        strides = [math.prod(shape[number + 1 :]) for number in range(len(axes))]
        rounds = counts.sum(axis=0)
        value = _most_connected(graphs, axes, counts)
        for axis, count in zip(axes, counts, strict=True):
            fewest, most = _launches_allowed(axis, timetable)
            value[(count < fewest[rounds]) | (count > most[rounds])] = IMPOSSIBLE

        self.future = np.where(rounds == timetable.rounds, 0, IMPOSSIBLE)
        for number in reversed(range(timetable.rounds)):
            cells = np.flatnonzero(rounds == number)
            for axis, count, stride in zip(axes, counts, strides, strict=True):
                here = cells[count[cells] < axis.launches]
                self.future[here] = np.maximum(self.future[here], value[here + stride] + self.future[here + stride])
        self.step = np.zeros(graphs.satellites, dtype=int)
        for axis, stride in zip(axes, strides, strict=True):
            self.step[axis.members] = stride


def _finest_axes(graphs: StateGraphs, groups: Sequence[Group]) -> list[Axis]:
    def apart(group: Group) -> list[Group]:
        alone = group.launch_size == 1 and graphs.feeder_limit[list(group.members)].any()
        return [Group(group.label, (member,), 1) for member in group.members] if alone else [group]

    alike = defaultdict(list)
    for group in groups:
        alike[group.launch_size, graphs.feeder_limit[list(group.members)].any()].append(group)
    choices = [
        [Axis([part]) for group in groups for part in apart(group)],
        [Axis([group]) for group in groups],
        [Axis(lumped) for lumped in alike.values()],
    ]
    fitting = (
        axes for axes in choices if math.prod(a.launches + 1 for a in axes) * max(graphs.states, 100) <= MAX_VALUES
    )
    return next(fitting, [Axis(groups)])


def _most_connected(graphs: StateGraphs, axes: list[Axis], counts: Ints) -> Ints:
    """Per cell, summed over the states: the satellites launched, or the cap that their feeders set."""
    satellites, links = np.zeros(counts.shape[1], dtype=np.int16), np.zeros((counts.shape[1], graphs.states), np.int16)
    for axis, count in zip(axes, counts, strict=True):
        launched = np.array(axis.most_satellites(), dtype=np.int16)
        best_first = -np.sort(-graphs.usable_links[:, axis.members], axis=1)
        satellites += launched[count]
        links += np.pad(best_first.cumsum(axis=1, dtype=np.int16), ((0, 0), (1, 0))).T[launched][count]
    cap = graphs.size_cap(np.minimum(links, graphs.most_links.astype(np.int16)))
    connected: Ints = np.minimum(cap, satellites[:, None]).sum(axis=1, dtype=np.int64)
    return connected


def _launches_allowed(axis: Axis, timetable: Timetable) -> tuple[Ints, Ints]:
    """By round, from 0: the fewest launches that the deadlines need, and the most that could be ready."""
    rounds = np.arange(timetable.rounds + 1)[:, None]

    def launches_for(round_of: Ints) -> Ints:
        per_group = [-(-(round_of[list(g.members)] <= rounds).sum(axis=1) // g.launch_size) for g in axis.groups]
        total: Ints = np.sum(per_group, axis=0)
        return total

    return launches_for(timetable.latest), launches_for(timetable.earliest)
