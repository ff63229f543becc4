"""A chance of too few above the accepted one, and what would lower it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..base import Policy, Progress, silent
from ..programme import Order, Timetable, laser_sets, standing_of, with_next_launch
from ..reliability import Start, Starts, WorstChance, intervals_days, own_interval_days, worst_chance
from ..scenario import Scenario
from .findings import Reacting, Remedy, TooFewLikely
from .scorecard import Scorecard


def too_few_likely(scenario: Scenario, order: Order, worst: WorstChance | None) -> TooFewLikely | None:
    if worst is None or worst.chance <= scenario.risk.accepted_chance:
        return None
    standing = standing_of(scenario, len(order))
    slots, required = len(scenario.satellites), scenario.required_satellites
    after_each = list(zip(standing.calendar.dates, laser_sets(slots, order), strict=False))[len(standing.flown) :]
    enough_from = next(
        (day for day, replaced in after_each if standing.serving(standing.known_losses(replaced)).sum() >= required),
        None,
    )
    working = slots - len(standing.empty_slots)
    return TooFewLikely(worst, scenario.risk.accepted_chance, required, working, standing.as_of, enough_from, None)


def with_remedies(
    finding: TooFewLikely,
    scenario: Scenario,
    order: Order,
    policy: Policy = "keep",
    rivals: Sequence[Scorecard] = (),
    progress: Progress = silent,
) -> TooFewLikely:
    """Only what lowers the chance by more than its sampling error."""
    if finding.working < finding.required:
        return replace(finding, remedies=())
    progress("Seeking what lowers the chance", 0, 0)
    below = finding.worst.chance - finding.worst.error

    def helps(worst: WorstChance | None) -> bool:
        return worst is not None and (worst.chance < below or worst.chance <= finding.accepted_chance)

    remedies: list[Remedy] = []
    accepted = [each for each in rivals if each.too_few and each.too_few.chance <= finding.accepted_chance]
    remedies += [each for each in accepted if each.is_legal][:1]
    if policy == "keep" and (reacting := worst_chance(scenario, order, "react")) and helps(reacting):
        remedies.append(Reacting(reacting))
    remedies += [start for start in _calendars(scenario, order, policy) if helps(start.worst)]
    return replace(finding, remedies=tuple(remedies))


def _calendars(scenario: Scenario, order: Order, policy: Policy) -> Iterator[Start]:
    """Rows of the calendar study: an earlier start at the same pace, and the least faster pace that needs none.

    Where no pace will do without an earlier start, the second is the fastest. A start that would
    break the limit on the overrun is brought forward.
    """
    standing, starts = standing_of(scenario, len(order)), Starts(scenario, order, policy)
    planned, own_days = standing.dates_ahead[0], own_interval_days(scenario)
    slowest_first = [days for days in reversed(intervals_days(scenario)) if own_days is None or days <= own_days]
    if own_days is None or len(order) == len(standing.flown) + 1:
        slowest_first = slowest_first[:1]  # A single launch has no pace.
    for days in slowest_first:
        if not (latest := starts.latest_within_limit(days)):
            continue
        next_launch = latest.start.next_launch
        if scenario.has_dated_limits and not Timetable.is_possible(with_next_launch(scenario, next_launch, days)):
            continue  # It is too early for a limit by date, in any order.
        keeps_the_date = latest.is_accepted and next_launch >= planned
        is_fastest = days == slowest_first[-1]
        if keeps_the_date or is_fastest or (latest.is_accepted and days == own_days):
            yield latest.start
        if keeps_the_date:
            return
