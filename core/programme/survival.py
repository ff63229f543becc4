"""How long satellites last.

A satellite reaches the age a with the chance (1 - loss_10y)^((a / 10 years)^0.45) × (1 - Φ((a - mean) / sd)):
random losses, and wear-out. All chances here are conditional on its working on the first day. A degraded
one lasts t years from then with that chance × (1 - its further chance)^t.
"""

import math
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints
from ..scenario import Scenario, Spare
from .lifetimes import YEAR_DAYS, design_lives_years

WEIBULL_SHAPE = 0.45
MEAN_DESIGN_LIVES, SD_DESIGN_LIVES = 1.5, 0.3
GRID_POINTS, FAR_DEVIATIONS = 2_001, 35
# Forty years. The simulation tabulates whole spans, so that the same draw gives the same day on any calendar.
SPAN_DAYS = 14_610


class Lifetime(NamedTuple):
    loss_10y: float
    wearout_mean_years: float
    wearout_sd_years: float

    @classmethod
    def of(cls, scenario: Scenario) -> "Lifetime":
        risk, life_years = scenario.risk, scenario.programme.design_life_years
        mean_years = risk.wearout_mean_years or MEAN_DESIGN_LIVES * life_years
        return cls(risk.random_loss_10y, mean_years, risk.wearout_sd_years or SD_DESIGN_LIVES * life_years)

    def scaled(self, factor: float) -> "Lifetime":
        return Lifetime(self.loss_10y, factor * self.wearout_mean_years, factor * self.wearout_sd_years)


class Member(NamedTuple):
    """An old satellite or a spare, on the first day."""

    lifetime: Lifetime
    age_days: int
    further_chance: float
    """Of failing in a year, if it is degraded."""
    has_failed: bool
    arrival_day: int = 0
    """From which a planned spare stands in. It is new on that day. All others are there from the start."""


class Mortality(NamedTuple):
    """All that the failures of a fleet depend on. No launch date or order is part of it."""

    members: tuple[Member, ...]
    """As in `Scenario.fleet`."""
    new_lifetime: Lifetime

    @classmethod
    def of(cls, scenario: Scenario, first_day: date) -> "Mortality":
        lifetime, degraded, failed = Lifetime.of(scenario), scenario.degraded, scenario.failed
        # A satellite's own design life scales its wear-out in proportion.
        scales = [years / scenario.programme.design_life_years for years in design_lives_years(scenario)]
        scales += [1] * len(scenario.spares)
        members = []
        for index, (each, scale) in enumerate(zip(scenario.fleet, scales, strict=True)):
            age_days = max(0, (first_day - (each.launch_date or first_day)).days)
            member = Member(lifetime.scaled(scale), age_days, degraded.get(index, 0), index in failed)
            if isinstance(each, Spare) and each.launch_date and each.launch_date > first_day:
                launch_day = (each.launch_date - first_day).days
                member = member._replace(arrival_day=launch_day + scenario.programme.commissioning_days)
            members.append(member)
        return cls(tuple(members), lifetime)

    @property
    def arrival_days(self) -> Ints:
        return np.array([each.arrival_day for each in self.members])


class Survival:
    """Of a fleet and of new satellites, in days from the first day up to `span_days`."""

    def __init__(self, mortality: Mortality, span_days: int) -> None:
        self._span_days, self._new_lifetime = max(span_days, 1), mortality.new_lifetime
        self._grid_days = np.linspace(0, self._span_days, GRID_POINTS)
        self._has_failed = np.array([each.has_failed for each in mortality.members])
        self._arrival_days = mortality.arrival_days
        self._hazards = [
            _cumulative_hazard(each.lifetime, each.age_days, self._span_days)
            - math.log1p(-each.further_chance) * self._grid_days / YEAR_DAYS
            for each in mortality.members
        ]

    def chances_lost(self, days: Floats) -> Floats:
        """That each member of the fleet has failed by each day, or has not arrived. Shapes (days,) -> (fleet, days)."""
        days_there = days - self._arrival_days[:, None]
        by_member = zip(days_there, self._hazards, strict=True)
        chances: Floats = -np.expm1(-np.array([np.interp(own, self._grid_days, hazard) for own, hazard in by_member]))
        chances[self._has_failed[:, None] | (days_there < 0)] = 1
        return chances

    def failure_days(self, draws: Floats) -> Floats:
        """For standard exponential draws, shape (runs, fleet). One that outlasts the span gets the day after it."""
        by_member = zip(self._hazards, draws.T, strict=True)
        days = np.column_stack([self._day_of(hazard, own_draws) for hazard, own_draws in by_member])
        days += self._arrival_days
        days[:, self._has_failed] = 0
        return days

    def days_lasted(self, age_days: int, draws: Floats) -> Floats:
        """The same for a new satellite, from a day on which it works and has this age."""
        return self._day_of(_cumulative_hazard(self._new_lifetime, age_days, self._span_days), draws)

    def _day_of(self, hazard: Floats, draws: Floats) -> Floats:
        return np.asarray(np.interp(draws, hazard, self._grid_days, right=self._span_days + 1))


def even_chance_day(scenario: Scenario, index: int, first_day: date) -> date | None:
    """Until when this member of the fleet lasts with a chance of one half. None if that is over forty years away."""
    draws = np.full((1, len(scenario.fleet)), math.log(2))
    days = Survival(Mortality.of(scenario, first_day), SPAN_DAYS).failure_days(draws)[0, index]
    return first_day + timedelta(round(days)) if days <= SPAN_DAYS else None


@lru_cache(1_024)
def _cumulative_hazard(lifetime: Lifetime, age_days: int, span_days: int) -> Floats:
    """-ln of the chance to last from this age, at GRID_POINTS moments over the span."""
    ages_years = (age_days + np.linspace(0, span_days, GRID_POINTS)) / YEAR_DAYS
    deviations = (ages_years - lifetime.wearout_mean_years) / lifetime.wearout_sd_years
    wear = _minus_log_tail(deviations)
    random_loss = -math.log1p(-lifetime.loss_10y) * (ages_years / 10) ** WEIBULL_SHAPE
    hazard = wear + random_loss
    return np.asarray(hazard - hazard[0])


def _minus_log_tail(z: Floats) -> Floats:
    """-ln(1 - Φ(z)). Far out, where the tail underflows, by its asymptote."""
    near, far = np.minimum(z, FAR_DEVIATIONS), np.maximum(z, FAR_DEVIATIONS)
    tail = np.fromiter(map(math.erfc, (near / math.sqrt(2)).tolist()), float) / 2
    asymptote = far * far / 2 + np.log(far * math.sqrt(math.tau))
    return np.asarray(np.where(z < FAR_DEVIATIONS, -np.log(tail), asymptote))
