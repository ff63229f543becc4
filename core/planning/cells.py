"""The coarse picture that bounds a sequence: how many launches each plane has had, and what that could connect.

A *cell* is one count for each *axis*: mostly a plane, or a feeder that flies alone. A cell's value ignores
which satellites of a plane have flown, and line of sight enters only through the finished network's bound.
It assumes the largest launches and the best-placed feeders, so no laser set in the cell connects more.

Shapes are given in these letters: c cells, k states and n satellites.
"""

import math
from collections import defaultdict
from collections.abc import Hashable, Sequence
from itertools import accumulate, product
from typing import NamedTuple

import numpy as np

from ..base import Ints
from ..programme import Group
from ..subnetwork import StateGraphs, bound_states

# Cells times laser states. Past this, planes are lumped together, for a looser bound.
MAX_VALUES = 30_000_000
# Past this, the limits of the stations are taken for the whole constellation, and not cell by cell.
MAX_MATCHINGS = 20_000
# An axis with feeders, and no more satellites than this, is split in the fine grid.
FEW_FEEDERS = 4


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
        return list(accumulate(self._sizes(largest_first=True), initial=0))

    def fewest_satellites(self) -> list[int]:
        return list(accumulate(self._sizes(largest_first=False), initial=0))

    def _sizes(self, *, largest_first: bool) -> Sequence[int]:
        """Only a single group's launches come in a known order."""
        if len(self.groups) == 1:
            return self.groups[0].sizes
        return sorted((size for group in self.groups for size in group.sizes), reverse=largest_first)

    def one_by_one(self) -> list["Axis"]:
        return [
            Axis([Group(group.label, (member,), 1, line=group.line)])
            for group in self.groups
            for member in group.members
        ]

    def split_by(self, kind_of: Sequence[Hashable]) -> list["Axis"]:
        """An axis for each kind of satellite. For one group whose satellites fly alone."""
        members_by_kind = defaultdict(list)
        for member in self.members:
            members_by_kind[kind_of[member]].append(member)
        (group,) = self.groups
        return [Axis([Group(group.label, tuple(members), 1, line=group.line)]) for members in members_by_kind.values()]


class Grid(NamedTuple):
    """Every combination of counts."""

    axes: list[Axis]
    counts: Ints
    """(axes, c): the launches on each axis."""
    round: Ints
    """(c,)"""


class Cells:
    """The start is cell 0, and a launch on an axis moves on by that axis's stride.

    Cells are valued on a `fine` grid, which tells a few feeders apart even where they fly together, for the
    reason that `layouts` gives.
    """

    def __init__(self, graphs: StateGraphs, groups: Sequence[Group], ages: Sequence[Hashable]) -> None:
        """`ages` has a value for each satellite, the same for those that are equally old."""
        fitting = (axes for axes in layouts(graphs, groups, ages) if _fits(graphs, axes))
        self.axes = next(fitting, [Axis(groups)])
        self.counts = _all_counts(self.axes)
        self.round = self.counts.sum(axis=0)
        self.strides = [_cell_count(self.axes[number + 1 :]) for number in range(len(self.axes))]
        self.stride_of = np.zeros(graphs.satellites, dtype=int)
        """(n,): the stride of each satellite's axis."""
        for axis, stride in zip(self.axes, self.strides, strict=True):
            self.stride_of[axis.members] = stride
        self.fine, self._cell_of_fine = self._fine_grid(graphs)
        self.fine_most_connected = _most_connected(graphs, self.fine)
        self.most_connected = self.best_of_fine(self.fine_most_connected)
        """(c,): summed over the states."""

    def best_of_fine(self, values: Ints) -> Ints:
        """For each cell, the greatest value of its fine cells."""
        best = np.full(len(self.round), values.min())
        np.maximum.at(best, self._cell_of_fine, values)
        return best

    def _fine_grid(self, graphs: StateGraphs) -> tuple[Grid, Ints]:
        """Also the cell to which each fine cell belongs."""
        parts_by_axis = [
            axis.one_by_one() if len(axis.members) <= FEW_FEEDERS and _has_feeders(graphs, axis) else [axis]
            for axis in self.axes
        ]
        if not _fits(graphs, [part for parts in parts_by_axis for part in parts]):
            parts_by_axis = [[axis] for axis in self.axes]
        fine_axes = [part for parts in parts_by_axis for part in parts]
        fine_counts = _all_counts(fine_axes)
        rows, cell = iter(fine_counts), np.zeros(fine_counts.shape[1], dtype=int)
        for axis, parts, stride in zip(self.axes, parts_by_axis, self.strides, strict=True):
            # The fine cell's satellites on this axis, and then the fewest launches that carry them.
            satellites = sum(np.take(part.most_satellites(), next(rows)) for part in parts)
            cell += stride * np.searchsorted(axis.most_satellites(), satellites)
        return Grid(fine_axes, fine_counts, self.round[cell]), cell


def layouts(graphs: StateGraphs, groups: Sequence[Group], ages: Sequence[Hashable]) -> list[list[Axis]]:
    """Ways to choose the axes, the finest first.

    Feeders that fly alone stay apart where they can, if only by their ages. On one axis, the balanced
    objective credits a cell with one feeder's network and another's saving in empty slots.
    """
    by_group = [Axis([group]) for group in groups]
    lone_feeders = [axis for axis in by_group if _has_feeders(graphs, axis) and _fly_alone(axis.groups[0])]
    others = [axis for axis in by_group if axis not in lone_feeders]
    each_apart = [part for axis in by_group for part in (axis.one_by_one() if axis in lone_feeders else [axis])]
    apart_by_age = [part for axis in lone_feeders for part in axis.split_by(ages)]
    return [each_apart, by_group, apart_by_age + _lumped(graphs, others), _lumped(graphs, by_group)]


def _lumped(graphs: StateGraphs, axes: Sequence[Axis]) -> list[Axis]:
    """One axis for each launch size and delivery line, with feeders and without."""
    alike: dict[tuple[int, int | None, bool], list[Group]] = defaultdict(list)
    for axis in axes:
        alike[axis.groups[0].launch_size, axis.groups[0].line, _has_feeders(graphs, axis)] += axis.groups
    return [Axis(groups) for groups in alike.values()]


def _fly_alone(group: Group) -> bool:
    return group.launch_size == max(group.sizes) == 1


def _has_feeders(graphs: StateGraphs, axis: Axis) -> bool:
    return bool(graphs.feeder_limit[axis.members].any())


def _cell_count(axes: Sequence[Axis]) -> int:
    return math.prod(axis.launches + 1 for axis in axes)


def _fits(graphs: StateGraphs, axes: Sequence[Axis]) -> bool:
    return _cell_count(axes) * max(graphs.states, 80) <= MAX_VALUES


def _all_counts(axes: Sequence[Axis]) -> Ints:
    return np.indices([axis.launches + 1 for axis in axes]).reshape(len(axes), -1)


def _most_connected(graphs: StateGraphs, grid: Grid) -> Ints:
    """(c,), summed over the states: the satellites launched, or the cap that their feeders set."""
    satellites = np.zeros(len(grid.round), dtype=np.int16)
    links = np.zeros((len(grid.round), graphs.states), dtype=np.int16)
    for axis, launches in zip(grid.axes, grid.counts, strict=True):
        satellites_by_launches = np.array(axis.most_satellites(), dtype=np.int16)
        satellites += satellites_by_launches[launches]
        if _has_feeders(graphs, axis):
            links += _most_links_by_satellites(graphs, axis)[satellites_by_launches][launches]
    cap = graphs.rules.size_cap(np.minimum(links, _links_that_stations_hold(graphs, grid)))
    # More laser satellites never shrink the optimum, so the finished network bounds every earlier one.
    finished = bound_states(graphs, np.ones(graphs.satellites, dtype=bool)).target.sum(axis=1, dtype=np.int16)
    by_cell_and_state = np.minimum(np.minimum(cap, finished), satellites[:, None])
    connected: Ints = by_cell_and_state.sum(axis=1, dtype=np.int64)
    return connected


def _most_links_by_satellites(graphs: StateGraphs, axis: Axis) -> Ints:
    """Row m, shape (k,): the most feeder links that any m of the axis's satellites could hold."""
    by_satellite = graphs.feeder_links.usable[:, axis.members].T
    best_first = np.sort(by_satellite, axis=0)[::-1]
    return np.vstack([np.zeros(graphs.states, dtype=np.int16), best_first.cumsum(axis=0, dtype=np.int16)])


def _links_that_stations_hold(graphs: StateGraphs, grid: Grid) -> Ints:
    """(c, k), or (k,) for all alike: the most feeder links if every axis that has begun were complete."""
    feeding = [number for number, axis in enumerate(grid.axes) if _has_feeders(graphs, axis)]
    unlike_states, place_of_state = np.unique(graphs.feeder_links.first_alike, return_inverse=True)
    if len(unlike_states) * 2 ** len(feeding) > MAX_MATCHINGS:
        return graphs.most_links.astype(np.int16)
    links_by_choice = []
    for have_begun in product((False, True), repeat=len(feeding)):
        members = np.zeros((len(unlike_states), graphs.satellites), dtype=bool)
        for number, has_begun in zip(feeding, have_begun, strict=True):
            members[:, grid.axes[number].members] = has_begun
        links_by_choice.append(graphs.feeder_links.counts(unlike_states, members)[place_of_state])
    choice_of_cell = np.zeros(len(grid.round), dtype=int)
    for number in feeding:  # In the order of `product`, which counts in binary.
        choice_of_cell = 2 * choice_of_cell + (grid.counts[number] > 0)
    held: Ints = np.array(links_by_choice, dtype=np.int16)[choice_of_cell]
    return held
