"""Sets as bits, and what they reach: many sets as rows of 64-bit words, and one set as a plain int."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from math import ceil

import numpy as np
from numpy.typing import NDArray

from ..base import Ints, Mask

Words = NDArray[np.uint64]


def pack(members: Mask) -> Words:
    """Shapes (..., n) -> (..., ceil(n / 64))."""
    words = ceil(members.shape[-1] / 64)
    padded = np.zeros((*members.shape[:-1], 64 * words), dtype=bool)
    padded[..., : members.shape[-1]] = members
    # In one piece, which is many times quicker than row by row.
    packed = np.packbits(padded, bitorder="little").view(np.uint64).reshape(*members.shape[:-1], words)
    # NumPy is slow along a short last axis, so in memory the words are the first.
    return packed if words == 1 else np.moveaxis(np.moveaxis(packed, -1, 0).copy(), 0, -1)


def popcount(sets: Words) -> Ints:
    counts: Ints = np.einsum("...w->...", np.bitwise_count(sets), dtype=np.int32)
    return counts


def touching(neighbours: Words, members: Mask) -> Mask:
    """The satellites with a neighbour among `members`. Shapes (..., n, words), (..., n) -> (..., n)."""
    member_bits = pack(members)[..., None, :]
    shared_by_word = (neighbours[..., word] & member_bits[..., word] for word in range(neighbours.shape[-1]))
    return np.asarray(reduce(np.bitwise_or, shared_by_word) != 0)


def spread(neighbours: Words, seeds: Mask, allowed: Mask) -> Mask:
    """All that the seeds reach through allowed satellites, the seeds included. Shapes as in `touching`."""
    newest, unreached = seeds, allowed & ~seeds
    while newest.any() and unreached.any():
        newest = touching(neighbours, newest) & unreached
        unreached &= ~newest
    return seeds | (allowed & ~unreached)


def bits_of(bits: int) -> Iterator[int]:
    """The members of a set that is held in a plain int, the lowest first."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def spread_one(neighbours: Sequence[int] | Mapping[int, int], seeds: int, allowed: int) -> int:
    """`spread` for a single graph, whose sets are plain ints."""
    reached = newest = seeds
    while newest:
        around = 0
        for node in bits_of(newest):
            around |= neighbours[node]
        newest = around & allowed & ~reached
        reached |= newest
    return reached


def joined_to(seeds: Iterable[int], links: Iterable[tuple[int, int]]) -> set[int]:
    """The same for a graph that is a list of links."""
    neighbours: dict[int, int] = defaultdict(int)
    for one, other in links:
        neighbours[one] |= 1 << other
        neighbours[other] |= 1 << one
    return set(bits_of(spread_one(neighbours, sum(1 << seed for seed in set(seeds)), allowed=~0)))


def lowest_bits(bits: int, count: int) -> int:
    """The `count` lowest members of such a set."""
    rest = bits
    for _ in range(count):
        rest &= rest - 1  # Drops the lowest.
    return bits ^ rest


def run_of_bits(first: int, count: int) -> int:
    """The set of `count` numbers from `first` on."""
    return ((1 << count) - 1) << first
