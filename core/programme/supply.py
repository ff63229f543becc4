"""Deliveries as the searches see them: how many of a line's satellites can be up after each round."""

from collections.abc import Sequence
from datetime import date
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from ..base import InputError, Ints, Mask, message
from ..scenario import DeliveryLine, Scenario
from .launches import Order, launch_groups

# Well before the last year that a date can have, since failures add more launches.
LAST_YEAR = 6_500


class Supply(NamedTuple):
    """Of one delivery line."""

    line: DeliveryLine
    members: Mask
    """(n,): the slots whose new satellites it builds."""
    flown: int
    lost: int
    sizes_ahead: tuple[int, ...]
    """Of its launches that are still to fly."""

    def in_hand(self, day: date) -> int:
        """The satellites that are delivered by that day, and that no flown or lost launch has used."""
        return max(0, self.line.delivered_by(day) - self.flown - self.lost)

    def loading_days(self) -> list[date]:
        """The first day on which 1, 2, 3 ... more launches can have a full load, whichever of them fly first."""
        loads = accumulate(sorted(self.sizes_ahead, reverse=True))
        return [self.line.ready_on(self.flown + self.lost + satellites) for satellites in loads]

    def ready_days(self, launches: Order) -> list[date | None]:
        """The first day on which each of these launches has its satellites. None for one that takes none from here."""
        used, days = self.flown + self.lost, list[date | None]()
        for launch in launches:
            used += (load := int(self.members[list(launch)].sum()))
            days.append(self.line.ready_on(used) if load else None)
        return days

    def stock_on(self, day: date, launches: Order, dates: Sequence[date]) -> int:
        """What is left at the end of that day, if the launches ahead fly on these dates."""
        flying = [
            index for launch, launch_day in zip(launches, dates, strict=True) if launch_day <= day for index in launch
        ]
        return self.in_hand(day) - int(self.members[flying].sum())


class Quota(NamedTuple):
    """A supply on a calendar."""

    label: str
    members: Mask
    most_by_round: Ints
    """From round 0: the most members that may be up. Flown rounds are facts, and are not bound."""


def supplies_of(scenario: Scenario) -> list[Supply]:
    """In the order of the scenario's lines."""
    lost = [scenario.index_of(name, "lost") for launch in scenario.programme.lost for name in launch.satellites]
    supplies = []
    for number, line in enumerate(scenario.deliveries):
        groups = [group for group in launch_groups(scenario) if group.line == number]
        members = np.array([each.orbit in line.orbits for each in scenario.satellites])
        flown = sum(size for group in groups for size in group.flown_sizes)
        ahead = tuple(size for group in groups for size in group.sizes_ahead)
        supplies.append(supply := Supply(line, members, flown, int(members[lost].sum()), ahead))
        if line.first.year + (needed := flown + supply.lost + sum(ahead) - line.stock) / line.per_year > LAST_YEAR:
            raise InputError(
                message(
                    "deliveries: at {rate:g} a year, the {count:,} {line} satellites that are needed take {years:,.0f} "
                    "years to build. Check the rate, and the list of lost launches.",
                    rate=line.per_year,
                    count=needed,
                    line=line.label,
                    years=needed / line.per_year,
                )
            )
    return supplies


def quotas_of(scenario: Scenario, dates: Sequence[date]) -> list[Quota]:
    flown_rounds = len(scenario.programme.launched)
    quotas = []
    for supply in supplies_of(scenario):
        more = [0] * (flown_rounds + 1) + [supply.in_hand(day) for day in dates[flown_rounds:]]
        quotas.append(Quota(supply.line.label, supply.members, supply.flown + np.array(more)))
    return quotas
