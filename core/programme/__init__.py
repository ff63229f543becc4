"""What the programme fixes before any search: where it stands, launch modes, the calendar and constraints."""

from .ageing import STAND_IN_SHARE, Stretch, ageing_before, stretches_of
from .breaches import breaches_of, dated_breaches
from .calendar import calendar_of, overrun_is_known, planned_dates, round_lengths_days
from .constraints import (
    deadlines_of,
    earliest_rounds_of,
    lapsed_pin_notes,
    order_is_fixed,
    overrun_limits_days,
    pins_in_force,
    worst_overrun_days,
)
from .date_bounds import earliest_dates, first_day_to_choose, latest_dates
from .dated_limits import Window
from .delays import LEAST_NOTICE, USUAL_TURNAROUND, Cause, LaunchDate, LaunchRules, first_of_month
from .edits import (
    FlownLaunch,
    refuse_forbidden_start,
    with_dates_ahead,
    with_fixed,
    with_next_launch,
    with_order,
    with_own_dates,
    with_record,
    without_own_order,
)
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
    still_failed,
)
from .lifetimes import YEAR_DAYS, ends_of_life, overrun_days
from .limits import Limit, checked_timetable, limits_of, nearest_possible, possible_limits_days, with_limit
from .spending import (
    Year,
    cost_ahead,
    funding_missing,
    kept_years,
    launch_cost,
    launch_costs_ahead,
    paid_since,
    spending_by_year,
)
from .standing import Pool, Standing, standing_of
from .supply import supplies_of
from .survival import SPAN_DAYS, Lifetime, Mortality, Survival, even_chance_day
from .timetable import Timetable
from .waiting import describe_waits, waits_of
