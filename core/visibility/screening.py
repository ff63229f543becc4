"""Decides most links from the ends of a segment of time, and lists the samples that the rest need.

A link holds while the cosine c of `motion.py` lies in a band. The radii are known only within
bounds, so there is a narrow band in which it surely holds and a wide one outside which it surely fails.
The band's *far* edge is the low cosine at which the Earth or the mask gets in the way. Its *near*
edge is the high one at which a terminal cannot point that far off nadir.

Invariant: every sample that could change a link's verdict for a segment is listed as a doubt.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints, Mask
from .motion import Motion

# Values in one pass: few enough to stay in the processor's cache.
BLOCK_VALUES = 200_000
# So far outside -1 to 1 that the bounds around a real cosine stay clear of it.
BEYOND_ANY_COSINE = 4.0


class Limit(NamedTuple):
    """One edge of the band, as a cosine for each link."""

    sure: Floats
    """On the inner side of this the link surely holds."""
    possible: Floats
    """On the outer side of this it surely fails."""


class Doubts(NamedTuple):
    """Samples that have to be looked at."""

    segment: Ints
    link: Ints
    step: Ints
    """From the start of the segment."""


def cosine_limit(sure_rad: Floats, possible_rad: Floats) -> Limit:
    """An angle below 0 or above π is no limit."""

    def cosine(angle_rad: Floats) -> Floats:
        inside = np.where(angle_rad >= np.pi, -BEYOND_ANY_COSINE, np.cos(angle_rad))
        return np.where(angle_rad <= 0, BEYOND_ANY_COSINE, inside).astype(np.float32)

    return Limit(cosine(sure_rad), cosine(possible_rad))


@dataclass(frozen=True, eq=False)
class Screen:
    """For links that share their far edge, and have a near edge for each kind of terminal."""

    far: Limit
    near: Sequence[Limit]
    pull: Floats
    """n_i² + n_j², times the square of the longest segment."""
    swerve: Floats
    """The bound on the rest of c'', times the same."""
    slack: Floats
    """How far c may be off its smooth path."""

    @classmethod
    def of(cls, far: Limit, near: Sequence[Limit], ends: tuple[Motion, Ints, Motion, Ints], gap_s: float) -> "Screen":
        """`ends` is (one, i, other, j): link l joins body i[l] of one motion to body j[l] of the other."""
        one, i, other, j = ends
        pull = (one.mean_rate_rad2_s2[i] + other.mean_rate_rad2_s2[j]) * gap_s**2
        crossing_rad2_s2 = 2 * one.most_rate_rad_s[i] * other.most_rate_rad_s[j]
        swerve = (crossing_rad2_s2 + one.unevenness_rad_s2[i] + other.unevenness_rad_s2[j]) * gap_s**2
        slack = one.slack_rad[i] + other.slack_rad[j]
        return cls(far, near, pull.astype(np.float32), swerve.astype(np.float32), slack.astype(np.float32))

    def judge(self, cosines: Floats, steps: Ints) -> tuple[list[Mask], Doubts]:
        """By kind, the links that hold in each segment unless a doubtful sample fails; and those samples.

        Shapes (segments + 1, links) and (segments,): c at the ends, and the sampling steps between them.
        """
        lowest, highest = np.minimum(cosines[:-1], cosines[1:]), np.maximum(cosines[:-1], cosines[1:])
        # The furthest that c can stray from the chord between its ends.
        bow = (self.pull + self.swerve) / 8 + self.slack
        in_sight = lowest >= self.far.possible - self.slack
        may_cross_far = lowest <= self.far.sure + bow
        holding, unsure = [], np.zeros_like(in_sight)
        for near in self.near:
            holds = in_sight & (highest <= near.possible + self.slack)
            may_cross_near = highest >= near.sure - bow
            unsure |= holds & (may_cross_far | may_cross_near)
            holding.append(holds)
        segment, link = np.divmod(np.flatnonzero(unsure), cosines.shape[1])
        size = max(1, BLOCK_VALUES // (int(steps.max()) + 1))
        parts = [
            self._doubts(segment[first : first + size], link[first : first + size], cosines, steps, holding)
            for first in range(0, max(len(link), 1), size)
        ]
        return holding, Doubts(*map(np.concatenate, zip(*parts, strict=True)))

    def _doubts(self, segment: Ints, link: Ints, cosines: Floats, steps: Ints, holding: list[Mask]) -> Doubts:
        """The samples at which the parabolas around the chord leave the sure band. A *case* is a (segment, link)."""
        start, end = cosines[segment, link], cosines[segment + 1, link]
        pull, swerve, slack = self.pull[link], self.swerve[link], self.slack[link]
        bow = (pull + swerve) / 8 + slack
        least_cosine = np.maximum(np.minimum(start, end) - bow, -1)
        most_cosine = np.minimum(np.maximum(start, end) + bow, 1)
        # c'' lies within `swerve` of -pull × c.
        most_bend = np.maximum(swerve - pull * least_cosine, 0)
        least_bend = np.minimum(-swerve - pull * most_cosine, 0)
        # A kind that has already failed needs no more samples.
        near_edges = [
            np.where(holds[segment, link], near.sure[link], BEYOND_ANY_COSINE)
            for holds, near in zip(holding, self.near, strict=True)
        ]

        # From here on, arrays are (steps, cases).
        share = np.arange(steps.max() + 1, dtype=np.float32)[:, None] / steps[segment].astype(np.float32)
        chord = start + share * (end - start)
        depth = share * (1 - share) / 2
        may_cross_far = chord - depth * most_bend <= self.far.sure[link] + slack
        may_cross_near = chord - depth * least_bend >= np.min(near_edges, axis=0) - slack
        in_segment = share <= 1
        step, case = np.nonzero((may_cross_far | may_cross_near) & in_segment)
        return Doubts(segment[case], link[case], step)
