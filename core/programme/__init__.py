"""What the programme fixes before any search: launch modes, the calendar, lifetimes and constraints."""

from .calendar import overrun_is_known, round_dates
from .launches import (
    Candidates,
    Group,
    Launch,
    Order,
    after,
    candidate_launches,
    checked_order,
    count_of,
    each_launch,
    filtered,
    laser_sets,
    launch_groups,
    nothing_launched,
    refuse_too_many_candidates,
)
from .lifetimes import YEAR_DAYS, ends_of_life, overrun_days
from .timetable import Timetable

__all__ = [
    "YEAR_DAYS",
    "Candidates",
    "Group",
    "Launch",
    "Order",
    "Timetable",
    "after",
    "candidate_launches",
    "checked_order",
    "count_of",
    "each_launch",
    "ends_of_life",
    "filtered",
    "laser_sets",
    "launch_groups",
    "nothing_launched",
    "overrun_days",
    "overrun_is_known",
    "refuse_too_many_candidates",
    "round_dates",
]
