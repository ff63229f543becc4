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

from ..base import Floats
from ..scenario import Scenario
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


class Survival:
    """Of the scenario's `fleet` and of new satellites, in days from `first_day` up to `span_days`."""

    def __init__(self, scenario: Scenario, first_day: date, span_days: int) -> None:
        self._span_days, self._lifetime = max(span_days, 1), Lifetime.of(scenario)
        self._grid_days = np.linspace(0, self._span_days, GRID_POINTS)
        self._failed = list(scenario.failed)
        # A satellite's own design life scales its wear-out in proportion.
        scales = [years / scenario.programme.design_life_years for years in design_lives_years(scenario)]
        scales += [1] * len(scenario.spares)
        ages_days = [max(0, (first_day - (each.launch_date or first_day)).days) for each in scenario.fleet]
        self._hazards = [
            _cumulative_hazard(self._lifetime.scaled(scale), age_days, self._span_days)
            for scale, age_days in zip(scales, ages_days, strict=True)
        ]
        for index, chance in scenario.degraded.items():
            self._hazards[index] = self._hazards[index] - math.log1p(-chance) * self._grid_days / YEAR_DAYS

    def chances_lost(self, days: Floats) -> Floats:
        """That each member of the fleet has failed by each day. Shapes (days,) -> (fleet, days)."""
        hazards = np.array([np.interp(days, self._grid_days, hazard) for hazard in self._hazards])
        chances: Floats = -np.expm1(-hazards)
        chances[self._failed] = 1
        return chances

    def failure_days(self, draws: Floats, last_day: int) -> Floats:
        """For standard exponential draws, shape (runs, fleet). One that outlasts `last_day` gets some later day."""
        by_member = zip(self._hazards, draws.T, strict=True)
        days = np.column_stack([self._day_of(hazard, own_draws, last_day) for hazard, own_draws in by_member])
        days[:, self._failed] = 0
        return days

    def days_lasted(self, age_days: int, draws: Floats, last_day: int) -> Floats:
        """The same for a new satellite, from a day on which it works and has this age."""
        return self._day_of(_cumulative_hazard(self._lifetime, age_days, self._span_days), draws, last_day)

    def _day_of(self, hazard: Floats, draws: Floats, last_day: int) -> Floats:
        days = np.full(draws.shape, self._span_days + 1.0)
        fails_in_time = draws <= np.interp(last_day + 1, self._grid_days, hazard)
        days[fails_in_time] = np.interp(draws[fails_in_time], hazard, self._grid_days)
        return days


def even_chance_day(scenario: Scenario, index: int, first_day: date) -> date | None:
    """Until when this member of the fleet lasts with a chance of one half. None if that is over forty years away."""
    draws = np.full((1, len(scenario.fleet)), math.log(2))
    days = Survival(scenario, first_day, SPAN_DAYS).failure_days(draws, SPAN_DAYS)[0, index]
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
