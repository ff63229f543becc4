"""When each round flies, and which orders are legal."""

import math
from collections import Counter
from datetime import date, timedelta

DAY = timedelta(1)


def plane_of(satellite):
    return satellite.orbit, satellite.plane


def flown_names(scenario):
    return [name for launch in scenario.programme.launched for name in launch]


def delivered_by(line, day):
    made = 0
    while line.first + timedelta(math.floor(made * 365.25 / line.per_year)) <= day:
        made += 1
    return line.stock + made


def used_up(scenario, line):
    """By flown and by lost launches."""
    orbit_of = {each.name: each.orbit for each in scenario.satellites}
    lost = [name for launch in scenario.programme.lost for name in launch.satellites]
    return sum(orbit_of[name] in line.orbits for name in flown_names(scenario) + lost)


def loads_ahead(scenario):
    """The class and size of each launch that is still to fly."""
    waiting = Counter(plane_of(each) for each in scenario.satellites if each.name not in flown_names(scenario))
    loads = []
    for (orbit, _), left in waiting.items():
        while left:
            size = min(left, getattr(scenario.classes, orbit).launch_size)
            loads.append((orbit, size))
            left -= size
    return loads


def launches_with_a_full_load(scenario, day):
    """Of those still to fly. Within a line, the largest are counted first."""
    loads = loads_ahead(scenario)
    count = len(loads)
    for line in scenario.deliveries:
        in_hand = delivered_by(line, day) - used_up(scenario, line)
        for size in sorted((size for orbit, size in loads if orbit in line.orbits), reverse=True):
            in_hand -= size
            count -= in_hand < 0
    return count


def planned_dates(scenario):
    programme = scenario.programme
    dates = list(programme.launch_dates or [programme.first_launch])
    rounds = len(programme.launched) + len(loads_ahead(scenario))
    while len(dates) < rounds:
        dates.append(dates[-1] + timedelta(programme.interval_days))
    return dates[:rounds]


def as_of(scenario):
    programme = scenario.programme
    past = planned_dates(scenario)[: len(programme.launched)] + [each.launch_date for each in programme.lost]
    return programme.as_of or max([scenario.start_utc.date(), *past])


def is_year_full(scenario, rockets, day):
    return sum(each.year == day.year for each in rockets) >= (scenario.programme.max_launches_per_year or math.inf)


def service_dates(scenario, dates):
    flown, lag = len(scenario.programme.launched), timedelta(scenario.programme.commissioning_days)
    return [*dates[:flown], *(day + lag for day in dates[flown:])]


def arrival_day(scenario, member):
    """From `as_of`: when a planned spare begins to stand in. All others are there on day 0."""
    days = (member.launch_date - as_of(scenario)).days if member in scenario.spares and member.launch_date else 0
    return days + scenario.programme.commissioning_days if days > 0 else 0


def launch_dates(scenario):
    """Each round waits, day by day, until nothing is in its way."""
    programme, planned = scenario.programme, planned_dates(scenario)
    flown = len(programme.launched)
    dates = planned[:flown]
    for place in range(flown, len(planned)):
        planned_gap = (planned[place] - planned[place - 1]).days if place else 30
        gap = min(30, planned_gap) if planned_gap >= 0 else 30
        gap = gap if programme.turnaround_days is None else programme.turnaround_days
        before = dates + [each.launch_date for each in programme.lost]
        failures = [each.launch_date for each in programme.lost if not each.in_orbit]
        rockets = dates + list({each.launch_date for each in programme.lost} - set(planned[:flown]))
        day = max(planned[place], as_of(scenario))
        while (
            day.month in programme.closed_months
            or is_year_full(scenario, rockets, day)
            or any((day - other).days < gap for other in before)
            or any((day - other).days < scenario.risk.stand_down_days for other in failures)
            or launches_with_a_full_load(scenario, day) <= place - flown
        ):
            day += DAY
        dates.append(day)
    return dates


def is_legal(scenario, order, dates=None):
    """For a complete order of full launches. Nothing binds what has flown."""
    programme, flown = scenario.programme, len(scenario.programme.launched)
    names = [{scenario.satellites[index].name for index in launch} for launch in order]
    if names[:flown] != list(map(set, programme.launched)):
        return False
    round_of = {name: number for number, launch in enumerate(names, start=1) for name in launch if number > flown}
    keeps_rounds = (
        all(names[n - 1] == set(pin) for n, pin in programme.pinned if n > flown and set(pin) <= set(round_of))
        and all(round_of.get(name, number) <= number for name, number in programme.deadline_round)
        and all(round_of.get(name, number) >= number for name, number in programme.earliest_round)
    )
    if not keeps_rounds or not (programme.launch_dates or programme.first_launch):
        return keeps_rounds
    dates = dates or launch_dates(scenario)
    if len(order) != len(dates):
        return False
    day_of = {name: dates[number - 1] for name, number in round_of.items()}
    return (
        all(day_of.get(name, date.min) <= day for name, day in programme.deadline)
        and all(day_of.get(name, date.max) >= day for name, day in programme.not_before)
        and _keeps_the_overrun(scenario, day_of)
        and all(_is_delivered(scenario, line, round_of, dates) for line in scenario.deliveries)
    )


def failed_names(scenario):
    """Of old satellites and spares."""
    retired = [name for each in scenario.programme.lost if each.in_orbit for name in each.satellites]
    return {*scenario.risk.out_of_service, *([] if scenario.programme.keep_replaced else retired)}


def _keeps_the_overrun(scenario, day_of):
    limit_days = scenario.programme.max_overrun_days
    working = [each for each in scenario.satellites if each.name in day_of and each.name not in failed_names(scenario)]
    ends = {each.name: each.launch_date.replace(year=each.launch_date.year + 10) for each in working}
    lag_days = scenario.programme.commissioning_days
    return limit_days is None or all((day_of[name] - end).days + lag_days <= limit_days for name, end in ends.items())


def _is_delivered(scenario, line, round_of, dates):
    rounds = [
        round_of[each.name] for each in scenario.satellites if each.orbit in line.orbits and each.name in round_of
    ]
    return all(
        used_up(scenario, line) + sum(other <= number for other in rounds) <= delivered_by(line, dates[number - 1])
        for number in rounds
    )
