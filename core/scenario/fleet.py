"""Brings what a file knows of the satellites in hand into a scenario: launch dates, planes, slots and status."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date, timedelta
from enum import StrEnum
from typing import Any, NamedTuple

from ..base import Remark, counted, listed, message, message_in
from .constellation import Satellite
from .planes import is_too_wide, plane_labels
from .scenario import Scenario
from .spares import Spare, pool_of

MOST_NAMED = 8
Member = Satellite | Spare


class Revision(NamedTuple):
    scenario: Scenario
    notes: tuple[str, ...]


class Status(StrEnum):
    WORKING = "working"
    FAILED = "failed"
    SPARE = "spare"

    @property
    def label(self) -> str:
        return {
            Status.WORKING: message_in("status", "Working"),
            Status.FAILED: message_in("status", "Failed"),
            Status.SPARE: message_in("status", "Spare"),
        }[self]


class Facts(NamedTuple):
    """What is not given stays as it is."""

    launch_date: date | None = None
    plane: str = ""
    slot: str = ""
    status: Status | None = None


def with_facts(scenario: Scenario, facts: Mapping[int, Facts]) -> Revision:
    """`facts` go by the index in `Scenario.fleet`. The notes say all that changes, and are empty if nothing does."""
    before, planes = scenario.fleet, _planes(scenario.fleet, facts)
    after = [_updated(each, facts.get(index, Facts()), planes[index]) for index, each in enumerate(before)]
    notes: list[str] = [*map(Remark, _changes(before, after)), *_doubts(before, after, facts)]
    statuses = {before[index].name: each.status for index, each in facts.items() if each.status}
    satellites, spares = _with_new_spares(scenario, after, statuses, notes)
    failed = _failed(scenario, statuses, notes)
    changed = scenario.changed(satellites=satellites, spares=spares)
    return Revision(changed if failed is None else changed.with_risk(out_of_service=failed), tuple(notes))


def _updated(member: Member, facts: Facts, plane: str) -> Member:
    values: dict[str, Any] = {"launch_date": facts.launch_date or member.launch_date, "plane": plane}
    if isinstance(member, Satellite):
        values["slot"] = facts.slot or member.slot
    return member.parse(member.model_dump() | values, member.name)


def _planes(fleet: Sequence[Member], facts: Mapping[int, Facts]) -> list[str]:
    """One that the file leaves out follows most of its old plane, so that two ways of lettering never mix."""
    spelling = {each.plane.casefold(): each.plane for each in fleet}
    given = {
        index: spelling.setdefault(each.plane.casefold(), each.plane)
        for index, each in facts.items()
        if each.plane and fleet[index].orbit != "GEO"
    }
    votes: dict[str | None, Counter[str]] = defaultdict(Counter)
    for index, plane in given.items():
        votes[pool_of(fleet[index])][plane] += 1
    taken = {(fleet[index].orbit, plane) for index, plane in given.items()}
    in_use = {*given.values(), *(each.plane for each in fleet)}
    free = (label for label in plane_labels() if label not in in_use)
    successor: dict[str | None, str] = {}
    for pool, member in {pool_of(each): each for each in fleet if pool_of(each)}.items():
        if count := votes[pool]:
            is_tied_with_own = count[member.plane] == max(count.values())
            successor[pool] = member.plane if is_tied_with_own else count.most_common(1)[0][0]
        elif (member.orbit, member.plane) in taken:  # Its letter is now another plane's.
            successor[pool] = next(free)
    return [given.get(index) or successor.get(pool_of(each), each.plane) for index, each in enumerate(fleet)]


def _changes(before: Sequence[Member], after: Sequence[Member]) -> Iterator[str]:
    pairs = list(zip(before, after, strict=True))
    for key in ("launch_date", "slot"):
        values = [(new.name, getattr(old, key, ""), getattr(new, key, "")) for old, new in pairs]
        if added := [f"{name} {new}" for name, old, new in values if new and not old]:
            yield message("Took {facts}: {values}.", facts=_counted_facts(key, added), values=listed(added, 3))
        if changed := [
            message("{name} from {old} to {new}", name=name, old=old, new=new)
            for name, old, new in values
            if old and new != old
        ]:
            changes = listed(changed, MOST_NAMED)
            yield message("Changed {facts}: {changes}.", facts=_counted_facts(key, changed), changes=changes)
    moved = defaultdict(list)
    for old, new in pairs:
        if old.plane != new.plane:
            moved[_move(old, new)].append(new.name)
    moves = [message("{move} ({names})", move=move, names=listed(names, 2)) for move, names in sorted(moved.items())]
    if moves:
        yield message("Changed planes: {moves}.", moves=listed(moves, 2 * MOST_NAMED, "; "))


def _counted_facts(key: str, facts: Sequence[str]) -> str:
    return counted(len(facts), "slot") if key == "slot" else counted(len(facts), "launch date")


def _move(old: Member, new: Member) -> str:
    if old.plane:
        return message("{orbit} {old} to {new}", orbit=old.orbit, old=old.plane, new=new.plane)
    return message("{orbit} without a plane to {new}", orbit=old.orbit, new=new.plane)


def _doubts(before: Sequence[Member], after: Sequence[Member], facts: Mapping[int, Facts]) -> Iterator[str]:
    """The changes that a mistake in the file would cause too."""
    pairs = list(zip(before, after, strict=True))
    if redated := [
        new
        for old, new in pairs
        if old.launch_date and new.launch_date and abs(new.launch_date - old.launch_date) > timedelta(366)
    ]:
        yield message(
            "The launch date changes by more than a year, so check that these are meant: {names}.",
            names=_named(redated),
        )
    unlisted = [
        new for index, (old, new) in enumerate(pairs) if old.plane != new.plane and not facts.get(index, Facts()).plane
    ]
    if unlisted:
        yield message(
            "The file gives no plane for these, but their letters change to agree with it: {names}.",
            names=_named(unlisted),
        )
    satellites = [each for each in after if isinstance(each, Satellite)]
    changed_pools = {pool_of(new) for old, new in pairs if old.plane != new.plane}
    for pool in sorted(filter(None, changed_pools)):
        if is_too_wide([each for each in satellites if pool_of(each) == pool]):
            yield message(
                "By their orbits, the satellites of {pool} do not lie in one plane. Check the planes in the file.",
                pool=pool,
            )


def _with_new_spares(
    scenario: Scenario, fleet: Sequence[Member], statuses: Mapping[str, Status], notes: list[str]
) -> tuple[list[Member], list[Member]]:
    """The satellites and the spares."""
    satellites, spares = list(fleet[: len(scenario.satellites)]), list(fleet[len(scenario.satellites) :])
    in_programme = {scenario.names([scenario.index_of(name, key)]) for key, name in scenario.programme.references}
    listed_as_spare = [each for each in satellites if statuses.get(each.name) is Status.SPARE]
    working = [each for each in spares if statuses.get(each.name) is Status.WORKING]
    for spare in list(working):
        if resting := next((each for each in listed_as_spare if pool_of(each) == pool_of(spare)), None):
            notes.append(
                Remark(
                    message(
                        "{spare} works in the place of {resting}. Their slot is still to be replaced.",
                        spare=spare.name,
                        resting=resting.name,
                    )
                )
            )
            working.remove(spare)
            listed_as_spare.remove(resting)
    pools = {pool_of(each) for each in satellites if each not in listed_as_spare} - {None}
    leaving = [each for each in listed_as_spare if pool_of(each) in pools and each.name not in in_programme]
    if leaving:
        left = counted(len(satellites) - len(leaving), "satellite")
        notes.append(
            Remark(
                message(
                    "Now spares, which are not replaced: {names}. That leaves {left} to replace.",
                    names=_named(leaving),
                    left=left,
                )
            )
        )
    if staying := [each for each in listed_as_spare if each not in leaving]:
        notes.append(
            message(
                "Listed as spares, but still to be replaced, because the programme names them, or they have no other "
                "satellite to stand in for: {names}.",
                names=_named(staying),
            )
        )
    if working:
        notes.append(Remark(message("Listed as working, and left as spares: {names}.", names=_named(working))))
    spares += [Spare.parse(each.model_dump(include=set(Spare.model_fields))) for each in leaving]
    return [each for each in satellites if each not in leaving], spares


def _failed(scenario: Scenario, statuses: Mapping[str, Status], notes: list[str]) -> list[str] | None:
    """All that are out of service. None if that does not change."""
    before = scenario.out_of_service
    newly = [name for name, status in statuses.items() if status is Status.FAILED and name not in before]
    back = [name for name in before if statuses.get(name, Status.FAILED) is not Status.FAILED]
    if newly:
        notes.append(Remark(message("Now out of service: {names}.", names=listed(newly, MOST_NAMED))))
    if back:
        notes.append(
            message(
                "Recorded as failed before, but working again by this list: {names}.", names=listed(back, MOST_NAMED)
            )
        )
    return [*(name for name in before if name not in back), *newly] if newly or back else None


def _named(members: Sequence[Member]) -> str:
    return listed([each.name for each in members], MOST_NAMED)
