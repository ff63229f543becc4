"""Two evaluated orders, metric by metric."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from .evaluation import Evaluation

# Values this close count as equal: a planner would not act on the difference.
EQUAL_WITHIN = 0.002


class Metric(NamedTuple):
    label: str
    column: str
    over_rounds: Callable[[Sequence[float]], float]
    higher_is_better: bool

    def advantage(self, ours: float, theirs: float) -> int:
        """1 where ours is better, -1 where it is worse, 0 where they are as good as equal."""
        if math.isclose(ours, theirs, rel_tol=EQUAL_WITHIN):
            return 0
        return 1 if (ours > theirs) == self.higher_is_better else -1


METRICS = (
    Metric("Connected satellite-rounds", "mean_subnetwork_size", sum, True),
    Metric("Worst overrun of design life (days)", "worst_overrun_days", max, False),
    Metric("Mean microwave support", "mean_microwave_support", fmean, True),
    Metric("Satellites with no way to the ground (A4)", "a4", fmean, False),
    Metric("Feeder links available", "feeder_links_available", fmean, True),
    Metric("Laser links per satellite", "laser_links_per_satellite", fmean, True),
    Metric("Mean laser delay (s)", "mean_laser_delay_s", fmean, False),
    Metric("Longest laser delay (s)", "max_laser_delay_s", max, False),
    Metric("Ranging links between A4 satellites", "ranging_a4", fmean, False),
    Metric("Mean wait for an anchor (s)", "mean_wait_s", fmean, False),
    Metric("Longest wait for an anchor (s)", "max_wait_s", max, False),
    Metric("A4 satellites that meet no anchor", "a4_without_anchor", fmean, False),
)


@dataclass(frozen=True)
class Difference:
    metric: Metric
    ours: float
    theirs: float
    rounds: int
    worse_rounds: int

    @property
    def advantage(self) -> int:
        return self.metric.advantage(self.ours, self.theirs)


def compare(ours: Evaluation, theirs: Evaluation) -> list[Difference]:
    """Each metric over the launches that both orders have, and in which both have a value for it."""
    rounds = list(zip(ours.table()[1:], theirs.table()[1:], strict=False))
    differences = []
    for metric in METRICS:
        cells = [(left[metric.column], right[metric.column]) for left, right in rounds]
        pairs = [(a, b) for a, b in cells if isinstance(a, int | float) and isinstance(b, int | float)]
        if pairs:
            our_value, their_value = map(metric.over_rounds, zip(*pairs, strict=True))
            worse_rounds = sum(metric.advantage(*pair) < 0 for pair in pairs)
            differences.append(Difference(metric, our_value, their_value, len(pairs), worse_rounds))
    return differences
