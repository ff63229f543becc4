"""Sets of satellites as rows of 64-bit words, and reachability over them."""

from collections.abc import Iterator
from functools import reduce

import numpy as np
from numpy.typing import NDArray

from ..base import Ints, Mask

Words = NDArray[np.uint64]


def pack(members: Mask) -> Words:
    """Shapes (..., n) -> (..., ceil(n / 64))."""
    packed = np.packbits(members, axis=-1, bitorder="little")
    padded = np.zeros((*members.shape[:-1], -(-members.shape[-1] // 64) * 8), dtype=np.uint8)
    padded[..., : packed.shape[-1]] = packed
    return padded.view(np.uint64)


def popcount(sets: Words) -> Ints:
    counts: Ints = np.einsum("...w->...", np.bitwise_count(sets), dtype=np.int32)
    return counts


def touching(neighbours: Words, members: Mask) -> Mask:
    """The satellites with a neighbour among `members`. Shapes (p, n, words), (p, n) -> (p, n)."""
    packed = pack(members)
    # Word by word, because NumPy reduces a short last axis slowly.
    shared = reduce(np.bitwise_or, (neighbours[..., w] & packed[:, w, None] for w in range(packed.shape[-1])))
    return np.asarray(shared != 0)


def spread(neighbours: Words, seeds: Mask, allowed: Mask) -> Mask:
    """All that the seeds reach through allowed satellites, the seeds included. Shapes as in `touching`."""
    reached = seeds
    while (waiting := allowed & ~reached).any():
        found = touching(neighbours, reached) & waiting
        if not found.any():
            break
        reached = reached | found
    return reached


def bits_of(bits: int) -> Iterator[int]:
    """The members of a set that is held in a plain int, the lowest first."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest
