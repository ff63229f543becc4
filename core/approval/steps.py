"""Why the chance of too few has moved, in four steps that add up to the change.

Invariant: each step's scenario is the one before it with one more kind of news, and is planned anew. The first step
starts from the stored chance, and the last ends on the present one. A step without news plans nothing.
"""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from ..base import InputError, Row, listed, lower_first, message, message_in, percent, together
from ..options import Option
from ..planning import refuse_unplannable
from ..programme import USUAL_TURNAROUND, FlownLaunch, planned_dates, standing_of, with_record
from ..scenario import Scenario
from ..studies import changed_inputs
from .record import Flight, Record
from .snapshot import Approval

MOST_FACTS = 3
CANNOT_BE_SPLIT = message(
    "The change cannot be split into its causes, because what is recorded does not fit the approved plan."
)


class StepKind(StrEnum):
    TIME = "time-passed"
    LAUNCHES = "launches"
    SATELLITES = "satellites"
    OTHER = "other-changes"


STEP_TITLES = {
    StepKind.TIME: message("Time passed"),
    StepKind.LAUNCHES: message_in("cause of a change", "Launches"),
    StepKind.SATELLITES: message_in("cause of a change", "Satellites"),
    StepKind.OTHER: message("Other changes"),
}
# By the direction, and whether the order has changed. A new order can make up for bad news, which must not hide it.
EFFECTS = {
    (1, False): message("That raised the chance to {chance}."),
    (0, False): message("That left the chance at {chance}."),
    (-1, False): message("That lowered the chance to {chance}."),
    (1, True): message("That changed the order, and raised the chance to {chance}."),
    (0, True): message("That changed the order, and with the new order the chance stays at {chance}."),
    (-1, True): message("That changed the order, and with the new order the chance falls to {chance}."),
}


class Step(NamedTuple):
    kind: StepKind
    before: float
    after: float
    facts: tuple[str, ...]
    has_new_order: bool

    @property
    def points(self) -> float:
        """In percentage points, between the chances as they are shown. So the steps add up on the page too."""
        return round(round(100 * self.after, 1) - round(100 * self.before, 1), 1)

    @property
    def signed_points(self) -> str:
        return f"{self.points:+.1f}".replace("-", "−") if self.points else "0"

    def row(self) -> Row:
        return {"step": self.kind.value, "worst_chance_too_few": self.after, "change": self.after - self.before}


def steps_since(approval: Approval, ours: Option, planned: Callable[[Scenario], Option]) -> tuple[Step, ...]:
    """There are none unless both plans have a calendar. A plan with no launch left has a chance of 0."""
    if not (approval.launch_dates and ours.launch_dates):
        return ()
    record, steps = Record(approval, ours.scenario), []
    scenario, order, chance = approval.scenario, approval.order, approval.figures.worst_chance_too_few or 0
    try:
        news, remark = _news_in(record), []
    except InputError:
        news, remark = {}, [CANNOT_BE_SPLIT]
    for kind in (StepKind.TIME, StepKind.LAUNCHES, StepKind.SATELLITES):
        changed, facts = news.get(kind, (scenario, []))
        if changed == scenario:
            steps.append(Step(kind, chance, chance, tuple(facts), has_new_order=False))
            continue
        option = ours if changed == ours.scenario else planned(changed)
        steps.append(Step(kind, chance, _chance_of(option), tuple(facts), option.order != order))
        scenario, order, chance = changed, option.order, _chance_of(option)
    facts = remark + _other_facts(scenario, ours.scenario, has_moved=chance != _chance_of(ours))
    return *steps, Step(StepKind.OTHER, chance, _chance_of(ours), tuple(facts), ours.order != order)


def has_new_record(before: Scenario, after: Scenario) -> bool:
    """Whether time has passed, or a launch or a failure has been recorded."""

    def record_of(scenario: Scenario) -> object:
        standing = standing_of(scenario)
        return standing.as_of, standing.flown, scenario.programme.lost, scenario.failed, scenario.degraded

    then, now = standing_of(before), standing_of(after)
    return then.as_of <= now.as_of and record_of(before) != record_of(after)


def describe_steps(steps: Sequence[Step]) -> str:
    """Each piece of news, and what it did."""
    told, more = [_describe_total(steps)], message("More launches differ from their plan.")
    for step in (each for each in steps if each.facts):
        has_many = step.kind is StepKind.LAUNCHES and len(step.facts) > MOST_FACTS + 1
        told += [*step.facts[:MOST_FACTS], more] if has_many else step.facts
        told.append(_describe_effect(step))
    return together(told)


def steps_in_short(steps: Sequence[Step]) -> str:
    before, after = percent(steps[0].before), percent(steps[-1].after)
    causes = (together([lower_first(STEP_TITLES[each.kind]), each.signed_points]) for each in steps if each.points)
    return message(
        "The chance of too few was {before} and is now {after} (in percentage points: {causes}).",
        before=before,
        after=after,
        causes=together(causes, ", "),
    )


def _describe_total(steps: Sequence[Step]) -> str:
    before, after = percent(steps[0].before), percent(steps[-1].after)
    if before == after:
        return message("The chance of too few is {chance}, as it was.", chance=after)
    return message("The chance of too few has gone from {before} to {after}.", before=before, after=after)


def _describe_effect(step: Step) -> str:
    before, after = percent(step.before), percent(step.after)
    if step.kind is StepKind.TIME and step.has_new_order:
        return message(
            "With all launches on time and no further failure, and a new order, the chance would now be {chance}.",
            chance=after,
        )
    if step.kind is StepKind.TIME:
        return message(
            "With all launches on time and no further failure, the chance would now be {chance}.", chance=after
        )
    direction = 0 if before == after else 1 if step.after > step.before else -1
    return EFFECTS[direction, step.has_new_order].format(chance=after)


def _chance_of(option: Option) -> float:
    return option.too_few.chance if option.too_few else 0


def _news_in(record: Record) -> dict[StepKind, tuple[Scenario, list[str]]]:
    if record.goes_back:
        return {}
    approved = record.approval.scenario
    on_time = _with_flights(approved, record.as_of, record.due)
    as_flown = _with_flights(_with_rules_of_the_record(record), record.as_of, record.flights)
    with_health = _with_health(as_flown, record) if record.health_facts() else as_flown
    for each in {on_time, as_flown, with_health} - {approved}:
        refuse_unplannable(each)
    time_passed = message("Time has passed, up to {day}.", day=record.as_of)
    return {
        StepKind.TIME: (on_time, [time_passed] if on_time != approved else []),
        # Beside other news, a launch on time would read as the cause of what that news did.
        StepKind.LAUNCHES: (as_flown, record.launch_facts(with_on_time=False) or record.launch_facts()),
        StepKind.SATELLITES: (with_health, record.health_facts()),
    }


def _with_rules_of_the_record(record: Record) -> Scenario:
    """Recording a loss sets the pause after it. A late launch can write down the turnaround that we assume."""
    scenario, present = record.approval.scenario, record.present
    if any(each.lost for each in record.flights):
        scenario = scenario.with_risk(stand_down_days=present.risk.stand_down_days)
    turnarounds_days = scenario.programme.turnaround_days, present.programme.turnaround_days
    if record.flights and turnarounds_days == (None, USUAL_TURNAROUND.days):
        scenario = scenario.with_programme(turnaround_days=USUAL_TURNAROUND.days)
    return scenario


def _with_flights(approved: Scenario, as_of: date, flights: Sequence[Flight]) -> Scenario:
    """As if they were recorded. No new satellite has failed in this scenario, so none flies a second time."""
    in_slots, launches = set(standing_of(approved).replaced.nonzero()[0].tolist()), []
    for day, arrived, lost in flights:
        names, lost_names = (_names(approved, set(each) - in_slots) for each in (arrived, lost))
        launches += [FlownLaunch(names, day, lost_names)] if names or lost_names else []
        in_slots.update(arrived)
    if not launches and as_of == standing_of(approved).as_of:
        return approved
    return with_record(approved, as_of, launches, approved.risk.out_of_service).scenario


def _with_health(as_flown: Scenario, record: Record) -> Scenario:
    """A spare that the approved plan does not have is left to the last step."""
    (failed, degraded), names = record.health_of(record.present), record.present_names(as_flown)
    own_name = {name: each.name for name, each in zip(names, as_flown.fleet, strict=True)}
    scenario = _with_failures_in_orbit(as_flown, record) if record.failed_new else as_flown
    scenario = scenario.with_risk(degraded={own_name[name]: degraded[name] for name in degraded if name in own_name})
    out_of_service = [own for name, own in own_name.items() if name in failed]
    return with_record(scenario, record.as_of, [], out_of_service).scenario


def _with_failures_in_orbit(as_flown: Scenario, record: Record) -> Scenario:
    """The present rounds and losses, and then the approved dates that no launch has used."""
    present, approved = record.present, record.approval.scenario
    facts = present.programme.renamed(lambda name: as_flown.satellites[present.index_of(name, "")].name)
    used = len(approved.programme.launched) + sum(bool(each.arrived) for each in record.flights)
    dates = [*standing_of(present).dates_flown, *(planned_dates(approved)[used:] or [record.as_of])]
    # Recording the failures gives the limits by round their new numbers.
    failed = with_record(
        as_flown, record.as_of, [], as_flown.risk.out_of_service, _names(as_flown, set(record.failed_new))
    )
    return failed.scenario.with_programme(
        launched=facts.launched, lost=facts.lost, launch_dates=dates, first_launch=None
    )


def _names(scenario: Scenario, indices: Iterable[int]) -> tuple[str, ...]:
    return tuple(scenario.satellites[index].name for index in sorted(indices))


def _other_facts(with_all_news: Scenario, present: Scenario, *, has_moved: bool) -> list[str]:
    if titles := changed_inputs(with_all_news, present):
        return [message("These inputs have changed: {inputs}.", inputs=listed(titles, 2 * MOST_FACTS, "; "))]
    return [message("No other input has changed, but the same inputs now give another figure.")] if has_moved else []
