"""How long satellites last, and the service that an order loses while old ones wait to be replaced."""

import math
from functools import lru_cache

import numpy as np

from ..base import Floats, Ints
from ..programme import YEAR_DAYS, Order, calendar_of
from ..scenario import Scenario

WEIBULL_SHAPE = 0.45
MEAN_DESIGN_LIVES, SD_DESIGN_LIVES = 1.5, 0.3
GRID_POINTS = 2_001


@lru_cache(1_024)
def cumulative_hazard(age_days: float, span_days: float, loss_10y: float, mean_years: float, sd_years: float) -> Floats:
    """-ln of the chance to last from this age, at GRID_POINTS moments over the span.

    Survival to age a is (1 - loss_10y)^((a / 10 years)^0.45) × (1 - Φ((a - mean) / sd)).
    """
    ages_years = (age_days + np.linspace(0, span_days, GRID_POINTS)) / YEAR_DAYS
    wear = [_minus_log_tail((age_years - mean_years) / sd_years) for age_years in ages_years.tolist()]
    hazard = -math.log1p(-loss_10y) * (ages_years / 10) ** WEIBULL_SHAPE + wear
    return np.asarray(hazard - hazard[0])


def _minus_log_tail(z: float) -> float:
    """-ln(1 - Φ(z)). Far out, where the tail underflows, by its asymptote."""
    return -math.log(math.erfc(z / math.sqrt(2)) / 2) if z < 35 else z * z / 2 + math.log(z * math.sqrt(math.tau))


def launch_days(scenario: Scenario, order: Order) -> Ints:
    """The order's calendar, in days from the window's start. Empty without a calendar."""
    start = scenario.start_utc.date()
    return np.array([(day - start).days for day in calendar_of(scenario, len(order)).dates[: len(order)]], dtype=int)


class Survival:
    """From the window's start until `span_days` later."""

    def __init__(self, scenario: Scenario, span_days: float) -> None:
        self._scenario, self._span_days = scenario, float(max(span_days, 1))
        self.grid_days = np.linspace(0, self._span_days, GRID_POINTS)
        programme, start = scenario.programme, scenario.start_utc.date()
        lives = {
            scenario.index_of(name, "satellite_life_years"): years for name, years in programme.satellite_life_years
        }
        self.old_hazard = [
            self.hazard(max(0, (start - (each.launch_date or start)).days), lives.get(index))
            for index, each in enumerate(scenario.satellites)
        ]
        self.has_failed = np.zeros(len(scenario.satellites), dtype=bool)
        self.has_failed[[scenario.index_of(name, "out_of_service") for name in scenario.risk.out_of_service]] = True

    def hazard(self, age_days: float, own_life_years: float | None = None) -> Floats:
        """A satellite's own design life scales its wear-out in proportion."""
        risk, life_years = self._scenario.risk, self._scenario.programme.design_life_years
        scale = (own_life_years or life_years) / life_years
        mean_years = risk.wearout_mean_years or MEAN_DESIGN_LIVES * life_years
        sd_years = risk.wearout_sd_years or SD_DESIGN_LIVES * life_years
        return cumulative_hazard(age_days, self._span_days, risk.random_loss_10y, scale * mean_years, scale * sd_years)

    def days_to_failure(self, hazard: Floats, draws: Floats) -> Floats:
        """For draws from the standard exponential distribution. Infinite beyond the span."""
        return np.asarray(np.interp(draws, hazard, self.grid_days, right=np.inf))


def expected_empty_slot_days(scenario: Scenario, order: Order) -> float | None:
    """In closed form, if only old satellites fail and no launch slips. None without a calendar."""
    days = launch_days(scenario, order)
    if not len(days):
        return None
    replaced_days = np.full(len(scenario.satellites), max(days[-1], 0))
    for launch, day in zip(order, days, strict=True):
        replaced_days[list(launch)] = max(day, 0)
    survival, total = Survival(scenario, days[-1]), 0.0
    for hazard, has_failed, until_days in zip(survival.old_hazard, survival.has_failed, replaced_days, strict=True):
        moments_days = np.linspace(0, until_days, GRID_POINTS)
        working = np.exp(-np.interp(moments_days, survival.grid_days, hazard)) * (not has_failed)
        total += float(np.trapezoid(1 - working, moments_days))
    return total
