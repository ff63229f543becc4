"""What the programme fixes before any search: launch modes, the calendar, lifetimes and constraints."""

from .calendar import Calendar, calendar_of, overrun_is_known, round_dates, round_lengths_days
from .constraints import overrun_limits_days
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
    flown_order,
    laser_sets,
    launch_groups,
    nothing_launched,
    planned_rounds,
    refuse_too_many_candidates,
)
from .lifetimes import YEAR_DAYS, ends_of_life, overrun_days
from .timetable import Timetable

__all__ = [
    "YEAR_DAYS",
    "Calendar",
    "Candidates",
    "Group",
    "Launch",
    "Order",
    "Timetable",
    "after",
    "calendar_of",
    "candidate_launches",
    "checked_order",
    "count_of",
    "each_launch",
    "ends_of_life",
    "filtered",
    "flown_order",
    "laser_sets",
    "launch_groups",
    "nothing_launched",
    "overrun_days",
    "overrun_is_known",
    "overrun_limits_days",
    "planned_rounds",
    "refuse_too_many_candidates",
    "round_dates",
    "round_lengths_days",
]
