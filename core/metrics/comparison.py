"""Two evaluated orders, metric by metric."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple

from ..base import Cell, Table
from .evaluation import Evaluation

# Values this close count as equal: a planner would not act on the difference.
EQUAL_WITHIN = 0.002


class Metric(NamedTuple):
    label: str
    column: str
    over_rounds: Callable[[Sequence[float]], float]
    higher_is_better: bool
    decimals: int = 1
    """As many as the model can tell apart."""

    def advantage(self, ours: float, theirs: float) -> int:
        """1 where ours is better, -1 where it is worse, 0 where they are as good as equal."""
        if math.isclose(ours, theirs, rel_tol=EQUAL_WITHIN) or not round(ours - theirs, self.decimals):
            return 0
        return 1 if (ours > theirs) == self.higher_is_better else -1


METRICS = (
    Metric("Connected satellite-rounds", "mean_subnetwork_size", sum, True),
    Metric("Connected satellite-years", "connected_satellite_years", sum, True),
    Metric("Longest past design life (days)", "worst_overrun_days", max, False, 0),
    Metric("Mean microwave support", "mean_microwave_support", fmean, True, 0),
    Metric("Satellites on microwave relay", "a4", fmean, False, 2),
    Metric("Feeder links available", "feeder_links_available", fmean, True, 2),
    Metric("Laser links per satellite", "laser_links_per_satellite", fmean, True, 2),
    Metric("Mean laser delay (s)", "mean_laser_delay_s", fmean, False, 2),
    Metric("Longest laser delay (s)", "max_laser_delay_s", max, False, 2),
    Metric("Ranging links between satellites on relay", "ranging_a4", fmean, False),
    Metric("Mean wait for a relay (s)", "mean_wait_s", fmean, False),
    Metric("Longest wait for a relay (s)", "max_wait_s", max, False, 0),
    Metric("Satellites that find no relay", "a4_without_anchor", fmean, False, 2),
)


@dataclass(frozen=True)
class Difference:
    metric: Metric
    ours: float
    theirs: float
    rounds: int | None = None
    """The rounds that were set against each other. None where each order was taken whole."""
    worse_rounds: int = 0
    is_like_for_like: bool = True

    @property
    def advantage(self) -> int | None:
        """None where the two values do not measure the same thing."""
        return self.metric.advantage(self.ours, self.theirs) if self.is_like_for_like else None


def compare(ours: Evaluation, theirs: Evaluation) -> list[Difference]:
    """Each metric for which both orders have values.

    An order that stops early is set against as many launches of the other. Complete orders are
    never cut short, and if their numbers of launches differ, only their worst cases compare.
    """
    our_rows, their_rows = _rows(ours), _rows(theirs)
    both_complete = ours.plan.is_complete and theirs.plan.is_complete
    unlike = both_complete and len(our_rows) != len(their_rows)
    differences = []
    for metric in METRICS:
        our_cells, their_cells = ([row[metric.column] for row in rows] for rows in (our_rows, their_rows))
        # Overruns belong to satellites, not to rounds, and the longest are often among the last.
        if unlike or metric.column == "worst_overrun_days":
            difference = _taken_whole(metric, our_cells, their_cells, both_complete and metric.over_rounds is max)
        else:
            difference = _round_by_round(metric, our_cells, their_cells)
        if difference:
            differences.append(difference)
    return differences


def _rows(evaluation: Evaluation) -> Table:
    return [row | more for row, more in zip(evaluation.plan.table(), evaluation.table()[1:], strict=True)]


def _taken_whole(metric: Metric, ours: list[Cell], theirs: list[Cell], is_like_for_like: bool) -> Difference | None:
    our_values = [cell for cell in ours if isinstance(cell, int | float)]
    their_values = [cell for cell in theirs if isinstance(cell, int | float)]
    if not our_values or not their_values:
        return None
    our_value, their_value = metric.over_rounds(our_values), metric.over_rounds(their_values)
    return Difference(metric, our_value, their_value, is_like_for_like=is_like_for_like)


def _round_by_round(metric: Metric, ours: list[Cell], theirs: list[Cell]) -> Difference | None:
    cells = zip(ours, theirs, strict=False)
    pairs = [(a, b) for a, b in cells if isinstance(a, int | float) and isinstance(b, int | float)]
    if not pairs:
        return None
    our_values, their_values = zip(*pairs, strict=True)
    worse_rounds = sum(metric.advantage(*pair) < 0 for pair in pairs)
    return Difference(
        metric, metric.over_rounds(our_values), metric.over_rounds(their_values), len(pairs), worse_rounds
    )
