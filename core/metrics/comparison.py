"""Two evaluated orders, metric by metric. This gives no verdict on either as a whole."""

import math
from collections.abc import Callable, Sequence
from statistics import fmean
from typing import NamedTuple

from ..base import Table, message
from .evaluation import Evaluation

# Values this close count as equal: a planner would not act on the difference.
EQUAL_WITHIN = 0.002
STANDINGS = {1: message("▲ Ahead"), 0: message("About equal"), -1: message("▼ Behind"), None: message("Not comparable")}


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
    Metric(message("Connected satellite-rounds"), "mean_subnetwork_size", sum, True),
    Metric(message("Empty slot-days from ageing"), "empty_slot_days", sum, False, 0),
    Metric(message("Connected satellite-years"), "connected_satellite_years", sum, True),
    Metric(message("Longest past design life (days)"), "worst_overrun_days", max, False, 0),
    Metric(message("Mean microwave support"), "mean_microwave_support", fmean, True, 0),
    Metric(message("Satellites on microwave relay"), "a4", fmean, False, 2),
    Metric(message("Feeder links available"), "feeder_links_available", fmean, True, 2),
    Metric(message("Laser links per satellite"), "laser_links_per_satellite", fmean, True, 2),
    Metric(message("Mean laser delay (s)"), "mean_laser_delay_s", fmean, False, 2),
    Metric(message("Longest laser delay (s)"), "max_laser_delay_s", max, False, 2),
    Metric(message("Ranging links between satellites on relay"), "ranging_a4", fmean, False),
    Metric(message("Mean wait for a relay (s)"), "mean_wait_s", fmean, False),
    Metric(message("Longest wait for a relay (s)"), "max_wait_s", max, False, 0),
    Metric(message("Satellites that find no relay"), "a4_without_anchor", fmean, False, 2),
)


def metric_differences(ours: Evaluation, theirs: Evaluation) -> Table:
    """A row for each metric for which both orders have values.

    An order that stops early is set against as many launches of the other. Complete orders are
    never cut short, and if their numbers of launches differ, only their worst cases compare.
    """
    our_rows, their_rows = _rows(ours), _rows(theirs)
    both_complete = ours.plan.is_complete and theirs.plan.is_complete
    unlike = both_complete and len(our_rows) != len(their_rows)
    table: Table = []
    for metric in METRICS:
        our_values, their_values = _values(our_rows, metric), _values(their_rows, metric)
        # Ageing belongs to satellites, not to rounds, and the longest overruns are often among the last.
        if unlike or metric.column in ("empty_slot_days", "worst_overrun_days"):
            rounds, compares = [], both_complete and (metric.over_rounds is max or metric.column == "empty_slot_days")
        else:
            rounds, compares = [number for number in our_values if number in their_values], True
            our_values = {number: our_values[number] for number in rounds}
            their_values = {number: their_values[number] for number in rounds}
        if not (our_values and their_values):
            continue
        our_value, their_value = (metric.over_rounds([*values.values()]) for values in (our_values, their_values))
        advantage = metric.advantage(our_value, their_value) if compares else None
        worse = sum(metric.advantage(our_values[each], their_values[each]) < 0 for each in rounds)
        worse_rounds = message("{worse} of {rounds}", worse=worse, rounds=len(rounds))
        table.append(
            {
                "Metric": metric.label,
                "Recommended": round(our_value, metric.decimals),
                "Other": round(their_value, metric.decimals),
                "Difference": round(our_value - their_value, metric.decimals) + 0.0 if compares else None,
                "Recommended is": STANDINGS[advantage],
                "Worse in rounds": worse_rounds if rounds else None,
            }
        )
    return table


def _rows(evaluation: Evaluation) -> Table:
    return [row | more for row, more in zip(evaluation.plan.table(), evaluation.table()[1:], strict=True)]


def _values(rows: Table, metric: Metric) -> dict[int, float]:
    """By round, where it has one."""
    return {number: cell for number, row in enumerate(rows) if isinstance(cell := row[metric.column], int | float)}
