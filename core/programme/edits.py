"""Changes to the programme, in the terms in which planners make them."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from itertools import pairwise
from typing import Any, NamedTuple

from ..base import InputError, in_ranges, joined, message
from ..scenario import LAST_DAY, LostLaunch, Scenario
from .calendar import planned_dates
from .constraints import constraints_of, order_is_fixed, pins_in_force
from .delays import USUAL_TURNAROUND, Cause
from .launches import Launch, Order
from .limits import Relief, nearest_possible
from .standing import standing_of


class FlownLaunch(NamedTuple):
    names: tuple[str, ...]
    """The new satellites that reached their slots. None did, if the rocket was lost."""
    day: date | None
    """None where the programme has no calendar."""
    lost: tuple[str, ...] = ()


def with_next_launch(scenario: Scenario, next_launch: date, interval_days: int | None) -> Scenario:
    """Flown rounds keep their dates. Without an interval, the later rounds keep their spacing."""
    standing = standing_of(scenario)
    flown, dates = len(standing.flown), standing.calendar.dates
    if interval_days is not None and not flown:
        return scenario.with_programme(first_launch=next_launch, interval_days=interval_days, launch_dates=())
    ahead = [next_launch]
    if dates and not interval_days:
        # If the next launch was itself delayed, the planned spacing after it is no longer what the planner sees.
        planned = standing.calendar.planned
        spaced = planned if planned[flown] == dates[flown] else dates
        ahead = [day + (next_launch - spaced[flown]) for day in spaced[flown:]]
    return scenario.with_programme(
        first_launch=None, interval_days=interval_days, launch_dates=[*standing.dates_flown, *ahead]
    )


def refuse_forbidden_start(scenario: Scenario, next_launch: date) -> None:
    """A calendar would move such a launch, and with it the later ones, without being asked."""
    standing = standing_of(scenario)
    waits = {Cause.AS_OF: standing.as_of}
    if earliest_launch := scenario.programme.earliest_launch:
        waits[Cause.EARLIEST_LAUNCH] = earliest_launch
    (first,) = standing.rules.forward([next_launch], [waits])
    if first.causes:
        raise InputError(
            message(
                "The next launch cannot fly on {day}, because of {causes}. The next day that works is {first_day}.",
                day=next_launch,
                causes=joined([cause.label for cause in first.causes]),
                first_day=first.day,
            )
        )


def with_dates_ahead(scenario: Scenario, dates: Sequence[date]) -> Scenario:
    """A date for each launch still to fly. A slow factory can push dates past the last that can be stored."""
    stored = [*standing_of(scenario).dates_flown, *(min(day, LAST_DAY) for day in dates)]
    return scenario.with_programme(first_launch=None, interval_days=None, launch_dates=stored)


def with_own_dates(scenario: Scenario, own: Mapping[int, date]) -> Relief:
    """These rounds, by number, are planned for these days. A later round moves only as far as it must to follow."""
    if not own:
        return Relief(scenario, ())
    programme, planned = scenario.programme, planned_dates(scenario)
    dates: list[date] = []
    pushed: list[int] = []
    for number in range(1, max(len(planned), *own) + 1):
        if number > len(planned) and number not in own:
            raise InputError(
                message("Round {last} has a date, but round {number} has none.", last=max(own), number=number)
            )
        day = own.get(number) or planned[number - 1]
        follows_a_later_day = number > len(programme.launched) + 1 and dates[-1] >= day
        if follows_a_later_day and number not in own and dates[-1] > planned[number - 2]:
            day = dates[-1] + min(USUAL_TURNAROUND, planned[number - 1] - planned[number - 2])
            pushed.append(number)
        elif follows_a_later_day and number in own:
            raise InputError(
                message(
                    "Round {number} cannot fly on {day}. Give a day after round {previous} ({previous_day}).",
                    number=number,
                    day=day,
                    previous=number - 1,
                    previous_day=dates[-1],
                )
            )
        dates.append(day)
    if programme.interval_days:  # It goes on dating the rounds after those that are listed.
        dates = dates[: max(len(programme.launch_dates), max([*own, *pushed]) + 1)]
    note = message(
        "To stay in order, the planned dates of these rounds are now later: {numbers}.", numbers=in_ranges(pushed)
    )
    return Relief(scenario.with_programme(first_launch=None, launch_dates=dates), (note,) if pushed else ())


def with_fixed(scenario: Scenario, launches: Mapping[int, Launch]) -> Scenario:
    """These launches, by round, in place of those that were fixed."""
    names = {number: [scenario.satellites[index].name for index in launch] for number, launch in launches.items()}
    return scenario.with_programme(pinned=names)


def with_order(scenario: Scenario, order: Order) -> Scenario:
    """The scenario whose plan begins with this order, or is it."""
    flown = standing_of(scenario).flown
    for number, (fact, launch) in enumerate(zip(flown, order, strict=False), start=1):
        if launch != fact:
            raise InputError(
                message(
                    "Round {number} has {names}, but {flown} has flown.",
                    number=number,
                    names=scenario.names(launch),
                    flown=scenario.names(fact),
                )
            )
    return with_fixed(scenario, dict(enumerate(order[len(flown) :], start=len(flown) + 1)))


def without_own_order(scenario: Scenario) -> Scenario:
    """What other orders are judged by. An order of the planner's own is a choice, and no limit on its rivals."""
    return with_fixed(scenario, {}) if order_is_fixed(scenario) else scenario


def with_record(
    scenario: Scenario,
    today: date,
    launches: Sequence[FlownLaunch],
    failed: Sequence[str],
    failed_new: Sequence[str] = (),
) -> Relief:
    """The programme as it stands today, after these further launches.

    `failed` lists all old satellites and spares that are out of service, and `failed_new` the new satellites that
    have failed since the last record. No planned date is changed: the calendar moves those that cannot be kept.
    Facts are never refused for the sake of a limit: one that can no longer be kept gives way.
    """
    programme, planned = scenario.programme, planned_dates(scenario)
    _refuse_disorder([*planned[: len(programme.launched)], *(each.day for each in launches if each.day)], today)
    if not all(each.names or each.lost for each in launches):
        raise InputError(message("A launch that you record has no satellite. Choose those that it carried."))
    if (last_loss := max((each.launch_date for each in programme.lost), default=today)) > today:
        raise InputError(
            message(
                "Today's date ({today}) is before the lost launch of {day}. Give that day or a later one.",
                today=today,
                day=last_loss,
            )
        )
    flown = [each for each in launches if each.names]
    lost = [LostLaunch(launch_date=each.day or today, satellites=each.lost) for each in launches if each.lost]
    changes: dict[str, object] = {
        "as_of": today,
        "launched": [*programme.launched, *(each.names for each in flown)],
        "lost": [*programme.lost, *lost],
    }
    if planned and flown:
        flown_dates = [*planned[: len(programme.launched)], *(each.day or today for each in flown)]
        changes |= _listed(scenario, flown_dates)
        if programme.turnaround_days is None and _would_crowd(flown_dates[-1], planned[len(flown_dates) - 1 :]):
            changes["turnaround_days"] = USUAL_TURNAROUND.days
    recorded = scenario.with_programme(**changes).with_risk(out_of_service=failed)
    recorded, lifted = _without_outdated_pins(recorded)
    rounds_flown = len(recorded.programme.launched)
    for name in failed_new:
        recorded = _with_new_satellite_failed(recorded, recorded.index_of(name, "failed"))
    recorded, also_lifted = _without_outdated_pins(recorded)
    eased, changed = nearest_possible(recorded)
    notes = [
        message("A limit can no longer be kept: {change}.", change=each) for each in (*lifted, *also_lifted, *changed)
    ]
    if len(eased.programme.launched) < rounds_flown:
        notes.append(
            message("A launch with no working satellite no longer counts as a round, so the rounds have new numbers.")
        )
    return Relief(eased, tuple(notes))


def _refuse_disorder(days: list[date], today: date) -> None:
    for number, (day, following) in enumerate(zip(days, [*days[1:], today], strict=False), start=1):
        if day > following and number == len(days):
            raise InputError(
                message(
                    "Launch {number} is dated {day}, which is after today ({following}).",
                    number=number,
                    day=day,
                    following=following,
                )
            )
        if day > following:
            raise InputError(
                message(
                    "Launch {number} is dated {day}, which is after launch {next_number} ({following}).",
                    number=number,
                    day=day,
                    next_number=number + 1,
                    following=following,
                )
            )


def _would_crowd(flown_on: date, planned: Sequence[date]) -> bool:
    """Whether a late launch leaves a short gap to the next, which would be taken for a planned one.

    `planned` begins with that launch's own date. If all its gaps are long, the usual turnaround moves no other date.
    """
    gaps = [later - earlier for earlier, later in pairwise(planned)]
    return bool(gaps) and min(gaps) >= USUAL_TURNAROUND > planned[1] - flown_on >= timedelta(0)


def _listed(scenario: Scenario, flown_dates: list[date]) -> dict[str, object]:
    """The calendar's keys for these dates of the first rounds, and the planned dates of the others."""
    programme, ahead = scenario.programme, planned_dates(scenario)[len(flown_dates) :]
    if programme.interval_days:
        ahead = ahead[: max(1, len(programme.launch_dates) - len(flown_dates))]
    return {"launch_dates": [*flown_dates, *ahead], "first_launch": None}


def _with_new_satellite_failed(scenario: Scenario, index: int) -> Scenario:
    """It leaves its round. A round that is left empty goes, and the later ones keep their dates and limits."""
    programme, standing = scenario.programme, standing_of(scenario)
    name, dates = scenario.satellites[index].name, list(standing.calendar.planned)
    place = next((place for place, launch in enumerate(standing.flown) if index in launch), None)
    if place is None:
        raise InputError(message("{name} has no new satellite yet, so that cannot have failed.", name=name))
    lost = LostLaunch(launch_date=dates[place] if dates else standing.as_of, satellites=(name,), in_orbit=True)
    launched = [[scenario.satellites[each].name for each in launch if each != index] for launch in standing.flown]
    changes: dict[str, Any] = {"lost": [*programme.lost, lost], "launched": list(filter(None, launched))}
    if dates:
        changes |= _listed(scenario, dates[: len(launched)])
    if not launched[place]:
        if dates:
            del changes["launch_dates"][place]
            changes["launch_dates"] = changes["launch_dates"] or [standing.as_of]
        changes["pinned"] = {number - 1: names for number, names in programme.pinned if number > len(launched)}
        for key in ("deadline_round", "earliest_round"):
            changes[key] = {each: max(1, number - 1) for each, number in getattr(programme, key)}
    return scenario.with_programme(**changes)


def _without_outdated_pins(scenario: Scenario) -> Relief:
    """Those go that have flown, that the record has overtaken, or that no longer fill a rocket."""
    flown, kept, lifted = standing_of(scenario).flown, {}, []
    for number, names in scenario.programme.pinned:
        launch = tuple(sorted(scenario.index_of(name, "pinned") for name in names))
        if number in pins_in_force(scenario) and _is_a_launch(scenario.with_programme(pinned={number: names})):
            kept[number] = names
        elif launch not in flown:
            pin = message("{names} fixed in round {number}", names=scenario.names(launch), number=number)
            lifted.append(message('"{limit}" is lifted', limit=pin))
    return Relief(scenario.with_programme(pinned=kept), tuple(lifted))


def _is_a_launch(with_one_pin: Scenario) -> bool:
    try:
        constraints_of(with_one_pin)
    except InputError:
        return False
    return True
