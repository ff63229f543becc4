"""The present plan against the approved one: each satellite's date, the finish and the cost."""

import math
from dataclasses import dataclass
from datetime import date
from functools import cached_property, partial
from pathlib import Path

from ..advice import safety_findings
from ..base import (
    Cell,
    InputError,
    Progress,
    Row,
    Table,
    amount,
    counted,
    message,
    message_in,
    percent,
    plural,
    sentences,
    silent,
    together,
)
from ..options import Option, planned_option
from ..programme import paid_since, standing_of
from ..scenario import Scenario, Strategy
from ..studies import Study
from .files import read_approval
from .record import Record
from .snapshot import Approval, option_as_planned, refuse_another_constellation
from .steps import MOST_FACTS, Step, describe_steps, steps_in_short, steps_since

UNCHANGED = message("The order and all dates are as approved.")
NO_CHANGE = message_in("change", "none")
FLOWN, LOST = message_in("launch status", "flown"), message_in("launch status", "lost")
PLANNED = message_in("launch status", "planned")
NOTICEABLE_SHARE = 0.01


@dataclass(frozen=True)
class Changes:
    """Both plans are for one constellation."""

    approval: Approval
    ours: Option
    steps: tuple[Step, ...] = ()
    """None until they are worked out, or where there is no chance to explain."""

    def satellite_table(self) -> Table:
        """In the present order."""
        scenario, approved_dates, rows = self.ours.scenario, self.approval.launch_dates, []
        lost = {scenario.index_of(name, "lost") for each in scenario.programme.lost for name in each.satellites}
        for each in self.ours.plan.rounds:
            for index in each.launch:
                then, now = approved_dates.get(index), each.launch_date
                row: Row = {"satellite": scenario.names([index]), "approved_date": then, "launch_date": now}
                status = FLOWN if each.is_flown else LOST if index in lost else PLANNED
                rows.append(row | {"days_later": _days_between(then, now), "status": status})
        return rows

    def figure_table(self) -> Table:
        """In words. The cost counts from the approval in both."""
        then, ours = self.approval.figures, self.ours
        last_launch = self.approval.launches[-1].launch_date
        rows: dict[str, tuple[Cell, Cell, str | None]] = {
            message("Last launch"): (last_launch, ours.last_launch, _later_by(last_launch, ours.last_launch)),
            message("Likely finish"): (
                then.likely_finish,
                ours.likely_finish,
                _later_by(then.likely_finish, ours.likely_finish),
            ),
            message("Cost from the approval on"): self._cost_cells(),
            message("On the laser network"): _share_cells(then.network_share, ours.plan.network_share),
        }
        if then.worst_chance_too_few is not None and ours.too_few:
            rows[message("Chance of too few")] = _share_cells(then.worst_chance_too_few, ours.too_few.chance)
        return [
            {"figure": figure, "as_approved": _text(approved), "at_present": _text(now), "change": change}
            for figure, (approved, now, change) in rows.items()
            if approved or now or change
        ]

    @property
    def in_short(self) -> str:
        """The worst news of the launches and of the satellites; the chance with its causes; a new finish or cost."""
        news = [*self._launch_facts(with_on_time=False)[:2], *self._health_facts()[:1]]
        if news and self.steps and self.steps[-1].points:
            news.append(message("Other inputs have changed too."))
        chance = [steps_in_short(self.steps)] if self.has_a_moved_chance else []
        moved = self._finish_facts() if self.approval.figures.likely_finish != self.ours.likely_finish else []
        moved += self._cost_facts()[:1] if (costs := self._costs()) and not math.isclose(*costs) else []
        return together([*(news or self._ahead_facts()[:1]), *chance, *moved])

    @property
    def has_a_moved_chance(self) -> bool:
        """In some step, even if the steps cancel out."""
        return bool(self.ours.too_few) and any(each.points for each in self.steps)

    @property
    def of_the_dates(self) -> str:
        """With the finish, the cost and the network. Where the steps tell the news, this does not."""
        news = [] if self.of_the_chance else [self.news]
        facts = [*news, *self._ahead_facts(), *self._finish_facts(), *self._cost_facts(), *self._network_facts()]
        return together(facts)

    @property
    def news(self) -> str:
        """Without what it did to the chance."""
        return together([*self._launch_facts()[:MOST_FACTS], *self._health_facts()])

    @property
    def of_the_chance(self) -> str:
        return describe_steps(self.steps) if self.steps and self.ours.too_few else ""

    @cached_property
    def _record(self) -> Record:
        return Record(self.approval, self.ours.scenario)

    def _launch_facts(self, *, with_on_time: bool = True) -> list[str]:
        record = self._record
        if record.goes_back:
            return [
                message(
                    "This scenario looks ahead from {day}, which is earlier than the approved plan does.",
                    day=record.as_of,
                )
            ]
        return record.launch_facts(with_on_time=with_on_time)

    def _health_facts(self) -> list[str]:
        return [] if self._record.goes_back else self._record.health_facts()

    def _ahead_facts(self) -> list[str]:
        plan, dates = self.ours.plan, self.approval.launch_dates
        if not plan.rounds_ahead:
            return [message("All launches have flown.")]
        days = [
            _days_between(dates.get(index), each.launch_date) or 0
            for each in plan.rounds_ahead
            for index in each.launch
        ]
        facts, later, earlier = [], [each for each in days if each > 0], [-each for each in days if each < 0]
        if later:
            facts.append(
                plural(
                    "{count:,} satellite flies later, by {days}.",
                    "{count:,} satellites fly later, by {days}.",
                    len(later),
                    days=_up_to(later),
                )
            )
        if earlier:
            facts.append(
                plural(
                    "{count:,} satellite flies earlier, by {days}.",
                    "{count:,} satellites fly earlier, by {days}.",
                    len(earlier),
                    days=_up_to(earlier),
                )
            )
        ahead = [each.launch for each in plan.rounds_ahead]
        to_fly = {index for launch in ahead for index in launch}
        if ahead != [launch for launch in self.approval.order if to_fly.intersection(launch)]:
            facts.append(message("The order ahead is not the approved one."))
        if bool(dates) != bool(self.ours.launch_dates):
            facts.append(message("Only one of the two plans has dates."))
        as_approved = message("The launches ahead are as approved.") if self._launch_facts() else UNCHANGED
        return facts or [as_approved if dates else message("The order ahead is as approved.")]

    def _finish_facts(self) -> list[str]:
        then, now = self.approval.figures.likely_finish, self.ours.likely_finish
        if (days := _days_between(then, now)) is None:
            return []
        span = counted(abs(days), "day")
        if days > 0:
            return [message("The likely finish is {day}, which is {days} later.", day=now, days=span)]
        if days < 0:
            return [message("The likely finish is {day}, which is {days} earlier.", day=now, days=span)]
        return [message("The likely finish stays {day}.", day=now)]

    def _network_facts(self) -> list[str]:
        then, now = self.approval.figures.network_share, self.ours.plan.network_share
        if abs(now - then) < NOTICEABLE_SHARE:
            return []
        fact = message(
            "New satellites' time on the laser network has gone from {before} to {after}.",
            before=percent(then),
            after=percent(now),
        )
        return [fact]

    def _cost_facts(self) -> list[str]:
        if not (costs := self._costs()):
            return [
                message("The costs cannot be compared, because a price is missing or the prices have another unit.")
            ]
        (then, now), money = costs, self.ours.scenario.money
        if math.isclose(then, now):
            return [message("The cost stays the same.")]
        if money.has_prices:
            before, after = amount(then), amount(now, money.unit)
            fact = message(
                "The cost from the approval on has gone from {before} to {after}.", before=before, after=after
            )
        elif now > then:
            share = percent((now - then) / (then or now))
            fact = message("At our assumed prices, the cost has risen by {share}.", share=share)
        else:
            share = percent((then - now) / then)
            fact = message("At our assumed prices, the cost has fallen by {share}.", share=share)
        if self.ours.scenario.programme.keep_replaced:
            return [fact, message("It includes keeping replaced satellites, for as long as each is expected to last.")]
        return [fact]

    def _cost_cells(self) -> tuple[Cell, Cell, str | None]:
        if not (costs := self._costs()):
            return None, None, None
        (then, now), money = costs, self.ours.scenario.money
        if math.isclose(then, now):
            change = NO_CHANGE
        elif money.has_prices:
            change = ("+" if now > then else "−") + amount(abs(now - then), money.unit)
        else:
            change = message("{change:+.1f} % at our assumed prices", change=100 * (now - then) / (then or now))
        return (amount(then, money.unit), amount(now, money.unit), change) if money.has_prices else (None, None, change)

    def _costs(self) -> tuple[float, float] | None:
        """The present one has what was paid since the approval, or every launch would read as a saving."""
        then, approved, present = self.approval.figures, self.approval.scenario, self.ours.scenario
        ahead = self.ours.cost(then.end_date)
        is_alike = (approved.money.has_prices, approved.prices.unit) == (present.money.has_prices, present.prices.unit)
        if then.cost is None or ahead is None or not is_alike:
            return None
        return then.cost, ahead + paid_since(standing_of(approved), standing_of(present), then.end_date)


def changes(
    scenario: Scenario,
    approved: Approval | str | Path,
    *,
    why: bool = False,
    strategy: Strategy | None = None,
    progress: Progress = silent,
) -> Study:
    """Hold a scenario's plan against an approved one. The table has a row for each satellite.

    Args:
        scenario: The programme as it stands. Its plan is the one that `plan` gives.
        approved: The result of `approve`, or its file.
        why: Give instead a row for each of the four steps by which the chance of too few has moved.
        strategy: As for `plan`.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> scenario = load_scenario().changed(time={"days": 1})
        >>> {row["days_later"] for row in changes(scenario, approve(scenario)).table()}
        {0}
    """
    approval = read_approval(approved)
    refuse_another_constellation(approval, scenario)
    ours = option_as_planned(scenario, strategy, progress)
    steps = steps_since(approval, ours, partial(planned_option, progress=progress)) if why else ()
    if why and not steps:
        raise InputError(message("The chance of too few is unknown, because one of the two plans has no launch dates."))
    found = Changes(approval, ours, steps)
    lead = message('Against "{name}", approved on {day}.', name=approval.name, day=approval.approved_on)
    summary = sentences(lead, found.of_the_chance, found.of_the_dates)
    rows = [each.row() for each in steps] or found.satellite_table()
    unsafe = (each.text for each in safety_findings(ours))
    return Study(tuple(rows), summary, (*approval.warnings, *unsafe, *ours.plan.warnings))


def _days_between(then: date | None, now: date | None) -> int | None:
    return (now - then).days if then and now else None


def _share_cells(then: float, now: float) -> tuple[str, str, str]:
    points = round(100 * now, 1) - round(100 * then, 1)
    change = message("{points:+.1f} percentage points", points=points) if points else NO_CHANGE
    return percent(then), percent(now), change


def _later_by(then: date | None, now: date | None) -> str | None:
    if (days := _days_between(then, now)) is None:
        return None
    if days:
        span = counted(abs(days), "day")
        return message("{days} later", days=span) if days > 0 else message("{days} earlier", days=span)
    return NO_CHANGE


def _up_to(days: list[int]) -> str:
    most = counted(max(days), "day")
    return most if min(days) == max(days) else message("up to {days}", days=most)


def _text(cell: Cell) -> str | None:
    return None if cell is None else str(cell)
