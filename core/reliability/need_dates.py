"""The last day on which each launch can fly, with the chance of too few still accepted until it is in service.

The launches before it keep their dates. In each future, there would be too few from some day on if nothing more flew.
The need date is the last day that comes before that one in all but the accepted share of the futures, less the
commissioning. These are the futures of the forecast, so an order is within the accepted chance exactly if no launch
flies after its need date.
"""

import math
from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from itertools import accumulate

import numpy as np

from ..programme import Order
from ..scenario import Scenario
from .dice import shared_luck
from .forecast import usual_runs
from .futures import Futures
from .manifest import Manifest


def need_dates(scenario: Scenario, order: Order) -> tuple[date | None, ...]:
    """Of the launches ahead. None for one that is not needed within the decades that are simulated."""
    return _need_dates_from(usual_runs(scenario), scenario, order)


@lru_cache(16)  # The slack and all three calendars begin with those of the plan.
def _need_dates_from(runs: int, scenario: Scenario, order: Order) -> tuple[date | None, ...]:
    manifest = Manifest(scenario, order)
    accepted_runs = int((np.arange(1, runs + 1) / runs <= scenario.risk.accepted_chance).sum())
    if accepted_runs == runs or not scenario.required_satellites:
        return (None,) * len(manifest.attempts)
    # Each arrival of planned spares begins another stretch of time, which has all the spares so far.
    spares_by_stretch = list(accumulate((each.spares for each in manifest.arrivals), initial=tuple[int, ...]()))
    too_few_from = np.zeros((len(manifest.attempts), len(spares_by_stretch), runs), dtype=np.float32)
    for luck in shared_luck(odds := manifest.odds, runs):
        futures = Futures(manifest, "keep", luck)
        for attempt in manifest.attempts:
            for stretch, spares in enumerate(spares_by_stretch):
                too_few_from[attempt.number, stretch, luck.runs] = futures.too_few_from(spares)
            futures.attempt_launch(attempt)
    first_refused_days = np.partition(too_few_from, accepted_runs)[:, :, accepted_runs]
    stretch_ends = [*(each.day for each in manifest.arrivals if each.day < odds.span_days), odds.span_days]
    return tuple(_need_date(manifest, each, stretch_ends) for each in first_refused_days.tolist())


def _need_date(manifest: Manifest, first_refused_days: Sequence[float], stretch_ends: Sequence[int]) -> date | None:
    """The first stretch decides in which the chance passes the accepted one."""
    for first_refused_day, last_day in zip(first_refused_days, stretch_ends, strict=False):
        if first_refused_day <= last_day:
            return manifest.date_of(math.ceil(first_refused_day) - 1 - manifest.scenario.programme.commissioning_days)
    return None
