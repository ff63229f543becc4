"""Which option is better. Only this module says so.

Options are set against each other on one *ground* after another, and a later ground only tells apart those that tie on
the earlier ones. The score compares plans of one programme. It rewards a slow programme, so it never compares two.
"""

from collections.abc import Callable, Hashable, Sequence
from datetime import date
from enum import Enum
from typing import NamedTuple

from ..base import message
from ..planning import network_key
from ..programme import Lifetime, standing_of
from .option import Option, common_end

# Differences that a planner would not act on: in satellite-years or satellite-rounds, in slot-days, in the share of
# the fleet on laser, and in satellites on relay.
NETWORK_TIE, SLOT_DAYS_TIE, FLEET_TIE, RELAY_TIE = 0.05, 1.0, 0.001, 0.005
# A share of the least cost.
COST_TIE = 0.01
ROUNDING = 1e-9


class Ground(Enum):
    """On which an option falls behind."""

    BREAKS_THE_PROGRAMME = message("{name} breaks the programme.")
    BEATEN = message(
        "{name} is beaten: another order is as good on the laser network and on empty slots, and better on one."
    )
    SCORE = message("{name} does worse.")
    NO_NETWORK = message("{name} never has a laser network.")
    OVERSPENDS = message("{name} spends more than its funding.")
    LONGER_SHORTAGE = message("{name} has too few satellites in service for longer.")
    NOT_SAFE = message("{name} is above the accepted chance of too few.")
    HIGHER_CHANCE = message("{name} has a higher chance of too few.")
    LATE_FINISH = message("{name} is likely to finish too late.")
    FLEET_ON_LASER = message("{name} has less of the fleet on the laser network.")
    RELAY = message("{name} does as well on the laser network, but leaves more on microwave relay.")
    RELAY_AFTER_A_TIE = message(
        "{name} has as much of the fleet on laser up to the end date, but more on microwave relay."
    )


class Obstacle(Enum):
    UNLIKE_FLEETS = message("There is no verdict: they replace different numbers of satellites, which do not compare.")
    UNLIKE_FORTUNES = message(
        "There is no verdict: they assume different failures or lifetimes, or accept different risks."
    )
    UNLIKE_DAYS = message(
        "There is no verdict: they differ in the day from which they look ahead (as_of), or in flown dates."
    )
    NO_CALENDAR = message("There is no verdict: their programmes differ, and not all of them have launch dates.")
    ROUND_BY_ROUND = message(
        "There is no verdict: a round-by-round plan can dip by chance. Only whole sequences can be ranked."
    )
    UNPROVEN = message("There is no verdict: searches were cut short, and a longer search could change the result.")


class Ranking(NamedTuple):
    options: tuple[Option, ...]
    """The best first."""
    behind_on: dict[str, Ground]
    """By name, for each that is not as good as the first."""
    obstacle: Obstacle | None
    """Why the order is no verdict."""

    @property
    def best(self) -> tuple[Option, ...]:
        """Those that do equally well. There is none without a verdict."""
        return () if self.obstacle else tuple(each for each in self.options if each.name not in self.behind_on)


class _Yardstick(NamedTuple):
    ground: Ground
    merit: Callable[[Option], float]
    tie: float = 0

    def leaders_among(self, options: Sequence[Option]) -> list[Option]:
        merits = list(map(self.merit, options))
        least = max(merits) - self.tie
        return [each for each, merit in zip(options, merits, strict=True) if merit >= least]


def rank(options: Sequence[Option], end: date | None = None) -> Ranking:
    """Of one option or more, with distinct names. `end` is the common end date, if one is given."""
    yardsticks, obstacle = _yardsticks_for(options, common_end(options, end)), unlikeness(options)
    contenders, behind_on = list(options), dict[str, Ground]()
    for yardstick in yardsticks:
        leaders = yardstick.leaders_among(contenders)
        obstacle = obstacle or _doubt_about(yardstick.ground, contenders, leaders)
        behind_on |= {each.name: yardstick.ground for each in _without(contenders, leaders)}
        contenders = leaders
    return Ranking(tuple(_best_first(options, yardsticks)), behind_on, obstacle)


def nearest_to_safe(options: Sequence[Option]) -> Option:
    """By the grounds of safety alone. Of those that tie, it is the first."""
    for yardstick in _yardsticks_of_safety(options):
        options = yardstick.leaders_among(options)
    return options[0]


def cheapest_safe(options: Sequence[Option], costs: Sequence[float | None]) -> Option | None:
    """The first of those within a tie of the least cost. One of unknown cost comes after all whose cost is known."""
    safe = [(each, cost) for each, cost in zip(options, costs, strict=True) if each.is_safe]
    if not (known := [(each, cost) for each, cost in safe if cost is not None]):
        return safe[0][0] if safe else None
    most = (1 + COST_TIE) * min(cost for _, cost in known)
    return next(each for each, cost in known if cost <= most)


def _best_first(options: Sequence[Option], yardsticks: Sequence[_Yardstick]) -> list[Option]:
    if not yardsticks:
        return sorted(options, key=lambda each: each.on_relay)
    ranked = []
    while options:
        leaders = yardsticks[0].leaders_among(options)
        ranked += _best_first(leaders, yardsticks[1:])
        options = _without(options, leaders)
    return ranked


def _yardsticks_for(options: Sequence[Option], end: date | None) -> list[_Yardstick]:
    yardsticks = [_Yardstick(Ground.BREAKS_THE_PROGRAMME, lambda each: each.is_legal)]
    if _all_share(options, _programme_of) and _all_share(options, lambda each: network_key(each.scenario)):
        yardsticks.append(_Yardstick(Ground.BEATEN, lambda each: not any(_beats(other, each) for other in options)))
    by_relay = _Yardstick(Ground.RELAY, lambda each: -each.on_relay, RELAY_TIE)
    if _have_one_score(options):
        return [*yardsticks, _Yardstick(Ground.SCORE, lambda each: each.plan.objective_value, NETWORK_TIE), by_relay]
    return [
        *yardsticks,
        _Yardstick(Ground.NO_NETWORK, lambda each: each.plan.first_connected_round is not None),
        *_yardsticks_of_safety(options),
        _Yardstick(Ground.FLEET_ON_LASER, lambda each: each.fleet_on_laser(end) or 0, FLEET_TIE),
        by_relay._replace(ground=Ground.RELAY_AFTER_A_TIE),
    ]


def _yardsticks_of_safety(options: Sequence[Option]) -> list[_Yardstick]:
    errors = [each.forecast.avoidable.error for each in options if each.forecast and each.forecast.avoidable]
    return [
        _Yardstick(Ground.OVERSPENDS, lambda each: not each.overspent_year),
        _Yardstick(Ground.LONGER_SHORTAGE, lambda each: -each.enough_from.toordinal()),
        _Yardstick(Ground.NOT_SAFE, lambda each: not _excess_chance(each)),
        _Yardstick(Ground.HIGHER_CHANCE, lambda each: -_excess_chance(each), max(errors, default=0)),
        _Yardstick(Ground.LATE_FINISH, lambda each: -each.days_past_finish),
    ]


def _beats(theirs: Option, ours: Option) -> bool:
    """As good on both the network and the empty slot-days, and better on one."""
    more_network = theirs.network - ours.network
    fewer_empty_days = (ours.plan.empty_slot_days or 0) - (theirs.plan.empty_slot_days or 0)
    is_as_good = round(theirs.network, 2) >= round(ours.network, 2) and round(fewer_empty_days, 1) >= 0
    is_better = more_network > NETWORK_TIE or fewer_empty_days > SLOT_DAYS_TIE
    # A loss too small for the tables to show must not outweigh the gain, at the planner's own weight.
    is_worth_it = theirs.plan.balanced_value > ours.plan.balanced_value - ROUNDING
    return theirs.is_legal and is_as_good and is_better and is_worth_it


def _excess_chance(option: Option) -> float:
    """Above the accepted one. Options that come this far end any shortage on one day, so the periods are alike."""
    worst = option.forecast and option.forecast.avoidable
    return max(0, worst.chance - option.scenario.risk.accepted_chance) if worst else 0


def unlikeness(options: Sequence[Option]) -> Obstacle | None:
    if not _all_share(options, lambda each: len(each.scenario.satellites)):
        return Obstacle.UNLIKE_FLEETS
    if not _all_share(options, _fortune_of):
        return Obstacle.UNLIKE_FORTUNES
    if not _all_share(options, lambda each: (standing_of(each.scenario).as_of, standing_of(each.scenario).dates_flown)):
        return Obstacle.UNLIKE_DAYS
    if not (_have_one_score(options) or all(each.service_dates for each in options)):
        return Obstacle.NO_CALENDAR
    return None


def _doubt_about(ground: Ground, contenders: Sequence[Option], leaders: Sequence[Option]) -> Obstacle | None:
    """Whether a longer search could give this ground other leaders."""
    if len(contenders) == 1:
        return None
    if ground is Ground.FLEET_ON_LASER and any(each.plan.unproven_states for each in contenders):
        return Obstacle.UNPROVEN
    if ground is not Ground.SCORE:
        return None
    if any(each.plan.search and each.plan.gap is None for each in contenders):
        return Obstacle.ROUND_BY_ROUND
    most = max(each.plan.objective_value for each in leaders)
    could_catch_up = any(_upper_bound(each) >= most - NETWORK_TIE for each in _without(contenders, leaders))
    could_pull_ahead = len(leaders) > 1 and max(map(_upper_bound, leaders)) > most + NETWORK_TIE
    return Obstacle.UNPROVEN if could_catch_up or could_pull_ahead else None


def _upper_bound(option: Option) -> float:
    return option.plan.objective_value + (option.plan.gap or 0)


def _have_one_score(options: Sequence[Option]) -> bool:
    return _all_share(options, _programme_of) and _all_share(options, _aim_of)


def _programme_of(option: Option) -> Hashable:
    scenario = option.scenario
    dates = option.launch_dates, option.service_dates
    return len(option.order), dates, scenario.spares, scenario.programme.keep_replaced


def _aim_of(option: Option) -> Hashable:
    programme = option.scenario.programme
    weight = programme.service_weight if programme.objective == "balanced" else None
    return programme.objective, weight, programme.as_of


def _fortune_of(option: Option) -> Hashable:
    """What nobody can choose: what has failed, what is assumed of failures, and what is asked."""
    scenario, risk = option.scenario, option.scenario.risk
    failures = scenario.failed_satellites, risk.degraded, Lifetime.of(scenario), risk.launch_failure
    return *failures, risk.stand_down_days, scenario.required_satellites, risk.accepted_chance


def _all_share(options: Sequence[Option], key: Callable[[Option], Hashable]) -> bool:
    first = key(options[0])
    return all(key(each) == first for each in options[1:])


def _without(options: Sequence[Option], others: Sequence[Option]) -> list[Option]:
    names = {each.name for each in others}
    return [each for each in options if each.name not in names]
