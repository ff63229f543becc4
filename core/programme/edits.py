"""Changes to the programme, in the terms in which planners make them."""

from datetime import date

from ..scenario import Scenario
from .standing import standing_of


def with_next_launch(scenario: Scenario, next_launch: date, interval_days: int | None) -> Scenario:
    """Flown rounds keep their dates. Without an interval, the later rounds keep their spacing."""
    standing = standing_of(scenario)
    flown, dates = len(standing.flown), standing.calendar.dates
    if interval_days and not flown:
        return scenario.with_programme(first_launch=next_launch, interval_days=interval_days, launch_dates=())
    past = dates[:flown] or (standing.as_of,) * flown
    ahead = (
        [next_launch] if interval_days or not dates else [day + (next_launch - dates[flown]) for day in dates[flown:]]
    )
    return scenario.with_programme(first_launch=None, interval_days=interval_days, launch_dates=[*past, *ahead])
