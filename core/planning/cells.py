"""The coarse picture that bounds a sequence: how many launches each plane has had, and what that could connect.

A *cell* is one count for each axis. Its value ignores which satellites of a plane have flown, and
that lasers need a line of sight. It assumes the largest launches and the best-placed feeders, so no
laser set in the cell connects more.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..base import Ints
from ..programme import Group
from ..subnetwork import StateGraphs, bound_states

# Cells times laser states. Past this, planes are lumped together, for a looser bound.
MAX_VALUES = 30_000_000
MAX_MATCHINGS = 20_000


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


class Cells:
    """The start is cell 0, and a launch on an axis moves on by that axis's stride."""

    def __init__(self, graphs: StateGraphs, groups: Sequence[Group]) -> None:
        self.axes = _finest_axes(graphs, groups)
        shape = tuple(axis.launches + 1 for axis in self.axes)
        self.strides = [math.prod(shape[number + 1 :]) for number in range(len(shape))]
        self.counts = np.indices(shape).reshape(len(shape), -1)
        self.round = self.counts.sum(axis=0)
        self.most_connected = _most_connected(graphs, self.axes, self.counts)
        self.stride_of = np.zeros(graphs.satellites, dtype=int)
        for axis, stride in zip(self.axes, self.strides, strict=True):
            self.stride_of[axis.members] = stride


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
        satellites += launched[count]
        if graphs.feeder_limit[axis.members].any():
            best_first = -np.sort(-graphs.feeder_links.usable[:, axis.members], axis=1)
            links += np.pad(best_first.cumsum(axis=1, dtype=np.int16), ((0, 0), (1, 0))).T[launched][count]
    cap = graphs.rules.size_cap(np.minimum(links, _links_that_stations_hold(graphs, axes, counts)))
    # More laser satellites never shrink the optimum, so the finished network bounds every earlier one.
    finished = bound_states(graphs, np.ones(graphs.satellites, dtype=bool)).target.sum(axis=1, dtype=np.int16)
    connected: Ints = np.minimum(np.minimum(cap, finished), satellites[:, None]).sum(axis=1, dtype=np.int64)
    return connected


def _links_that_stations_hold(graphs: StateGraphs, axes: list[Axis], counts: Ints) -> Ints:
    """(cells, k) or (k,): the largest feeder matching if every axis that has begun were complete."""
    feeding = [number for number, axis in enumerate(axes) if graphs.feeder_limit[axis.members].any()]
    unlike_states, like = np.unique(graphs.feeder_links.first_alike, return_inverse=True)
    if len(unlike_states) << len(feeding) > MAX_MATCHINGS:
        return graphs.most_links.astype(np.int16)
    begun = np.zeros((1 << len(feeding), graphs.satellites), dtype=bool)
    begun_in_cell = np.zeros(counts.shape[1], dtype=int)
    for bit, number in enumerate(feeding):
        begun[:, axes[number].members] = (np.arange(len(begun)) >> bit & 1)[:, None]
        begun_in_cell += (counts[number] > 0) << bit
    links = graphs.feeder_links.counts(np.tile(unlike_states, len(begun)), begun.repeat(len(unlike_states), axis=0))
    held: Ints = links.astype(np.int16).reshape(len(begun), -1)[:, like][begun_in_cell]
    return held
