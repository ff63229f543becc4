"""Which of several scenarios does best, where that can be said at all."""

from collections.abc import Hashable, Sequence
from enum import Enum
from typing import NamedTuple

from ..planning import Plan, objective_unit
from ..programme import Lifetime, calendar_of, round_lengths_days
from .rules import NETWORK_TIE

# In satellites.
A4_TIE = 0.005


class Result(NamedTuple):
    """As much of a plan as ranking needs."""

    value: float
    unit: str
    gap: float | None
    """None for a round-by-round plan."""
    calendar: Hashable
    aim: Hashable
    satellites: int
    fortune: Hashable
    """What has failed, and where the value rests on them, the lifetimes."""

    @classmethod
    def of(cls, plan: Plan) -> "Result":
        scenario, programme = plan.scenario, plan.scenario.programme
        calendar = calendar_of(scenario)
        is_balanced = programme.objective == "balanced"
        return cls(
            value=plan.objective_value,
            unit=objective_unit(scenario),
            gap=plan.gap,
            calendar=(len(plan.rounds), calendar.dates, tuple(round_lengths_days(scenario))),
            aim=(
                programme.objective,
                (programme.service_weight, programme.keep_replaced, calendar.as_of) if is_balanced else None,
            ),
            satellites=len(scenario.satellites),
            fortune=(
                scenario.failed_satellites,
                (Lifetime.of(scenario), scenario.risk.degraded) if is_balanced else None,
            ),
        )


class Entry(NamedTuple):
    name: str
    result: Result
    mean_a4: float


class Obstacle(Enum):
    ROUND_BY_ROUND = "a round-by-round plan can dip by chance, and only whole-sequence plans can be ranked"
    UNLIKE_FLEETS = "they replace different numbers of satellites, so their totals do not compare"
    UNLIKE_AIMS = "they pursue different objectives, so their totals do not compare"
    UNLIKE_CALENDARS = "they fly on different calendars, so their totals do not compare"
    UNLIKE_FORTUNES = "they assume different failures or lifetimes, which nobody can choose"
    UNPROVEN = "searches were cut short, and the differences are within their gaps"


class Ranking(NamedTuple):
    obstacle: Obstacle | None = None
    ends: tuple[Entry, ...] = ()
    """Those that tie for the place asked for. The one that A4 puts furthest that way is first."""
    rest: tuple[Entry, ...] = ()
    """The nearest first."""


def best_of(entries: Sequence[Entry]) -> Ranking:
    if obstacle := _obstacle(entries):
        return Ranking(obstacle)
    most = max(each.result.value for each in entries)
    tied = [each for each in entries if each.result.value >= most - NETWORK_TIE]
    rest = sorted((each for each in entries if each not in tied), key=lambda each: -each.result.value)
    could_catch_up = any(_upper_bound(each) >= most - NETWORK_TIE for each in rest)
    if could_catch_up or (len(tied) > 1 and max(map(_upper_bound, tied)) > most + NETWORK_TIE):
        return Ranking(Obstacle.UNPROVEN)
    return Ranking(None, tuple(sorted(tied, key=lambda each: each.mean_a4)), tuple(rest))


def worst_of(entries: Sequence[Entry]) -> Ranking:
    """The best of the same entries turned upside down, with each value at its upper bound."""
    inverted = {
        Entry(each.name, each.result._replace(value=-_upper_bound(each)), -each.mean_a4): each for each in entries
    }
    obstacle, ends, rest = best_of(list(inverted))
    return Ranking(obstacle, tuple(inverted[each] for each in ends), tuple(inverted[each] for each in rest))


def _upper_bound(entry: Entry) -> float:
    return entry.result.value + (entry.result.gap or 0)


def _obstacle(entries: Sequence[Entry]) -> Obstacle | None:
    results = [each.result for each in entries]
    faults = {
        Obstacle.UNLIKE_FLEETS: len({each.satellites for each in results}) > 1,
        Obstacle.UNLIKE_CALENDARS: len({each.calendar for each in results}) > 1,
        Obstacle.UNLIKE_AIMS: len({each.aim for each in results}) > 1,
        Obstacle.UNLIKE_FORTUNES: len({each.fortune for each in results}) > 1,
        Obstacle.ROUND_BY_ROUND: any(each.gap is None for each in results),
    }
    return next((obstacle for obstacle, is_there in faults.items() if is_there), None)
