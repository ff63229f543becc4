"""Why new satellites are not on the laser network."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

import numpy as np

from ..base import message, sentences
from ..planning import Plan, Round, known_scores
from ..programme import laser_sets

# In satellites, averaged over time. Less would not show in a sentence.
FEW_LEFT_OUT = 0.1


class Bottleneck(Enum):
    NO_FEEDER_IN_SIGHT = message(
        "for some or all of the time, no station can link to a satellite with a feeder terminal"
    )
    FEW_FEEDER_LINKS = message("there are too few feeder links between the satellites and the ground stations")
    FEW_LASER_LINKS = message("the satellites have too few laser terminals, or can point them at too few others")


LeftOutBy = dict[Bottleneck, float]
"""The new satellites that each cause keeps off the network, on average."""


def left_out_by(plan: Plan, rounds: Sequence[Round]) -> LeftOutBy:
    """The thresholds cap the network by its feeder links. What is missing below that cap is put down to the lasers."""
    graphs = known_scores(plan.scenario).graphs
    sets, totals = laser_sets(graphs.satellites, plan.order), dict.fromkeys(Bottleneck, 0.0)
    for each in rounds:
        lasers = np.tile(sets[each.number - 1], (graphs.states, 1))
        links = graphs.feeder_links.counts(np.arange(graphs.states), lasers)
        cap = np.minimum(np.searchsorted(graphs.rules.links_asked, links, side="right") - 1, each.laser_satellites)
        totals[Bottleneck.NO_FEEDER_IN_SIGHT] += each.laser_satellites * np.count_nonzero(links == 0)
        totals[Bottleneck.FEW_FEEDER_LINKS] += (each.laser_satellites - cap)[links > 0].sum()
        totals[Bottleneck.FEW_LASER_LINKS] += (cap - each.members.sum(axis=1))[links > 0].sum()
    return {cause: float(total) / graphs.states / len(rounds) for cause, total in totals.items()}


class MainLimit(NamedTuple):
    cause: Bottleneck
    description: str


def main_limit(plan: Plan) -> MainLimit | None:
    """What keeps most new satellites off the network: after the last launch, or else on average."""
    at_the_end = message("After the last launch, {satellites:.1f} new satellites are off the network.")
    on_average = message("On average over all rounds, {satellites:.1f} new satellites are off the network.")
    for rounds, left_out in ((plan.rounds[-1:], at_the_end), (plan.rounds, on_average)):
        causes = left_out_by(plan, rounds)
        if (satellites := sum(causes.values())) >= FEW_LEFT_OUT:
            cause = max(causes, key=lambda each: causes[each])
            why = message("The main cause is that {cause}.", cause=cause.value)
            return MainLimit(cause, sentences(left_out.format(satellites=satellites), why))
    return None


def main_cause(worse: LeftOutBy, better: LeftOutBy) -> Bottleneck | None:
    """The cause that has grown most from `better` to `worse`, if any has."""
    cause = max(Bottleneck, key=lambda each: worse[each] - better[each])
    return cause if round(worse[cause] - better[cause], 2) > 0 else None
