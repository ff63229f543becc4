"""Brings satellites from an orbit file into a scenario: to refresh it, define it, extend it, or as its spares."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from fnmatch import fnmatchcase

from ..base import InputError, Remark, counted, listed, message, sentences, together
from .constellation import Elements, OrbitClass, Satellite
from .fleet import Facts, Revision, with_facts
from .limits import MAX_SATELLITES
from .planes import describe_planes, infer_planes
from .programme import Programme
from .risk import Risk
from .scenario import Scenario
from .spares import Spare, pool_of

MOST_NAMED = 8
ASSUMED_INTERVAL_DAYS = 90


def orbit_class_of(elements: Elements) -> OrbitClass:
    if 0.9 < elements.mean_motion_rev_day < 1.1:
        return "GEO" if elements.inclination_deg < 20 else "IGSO"
    # 11.25 revolutions a day is a height of 2,000 km.
    return "LEO" if elements.mean_motion_rev_day >= 11.25 else "MEO"


def refresh_orbits(scenario: Scenario, catalogue: Sequence[Satellite]) -> Revision:
    """New elements for the scenario's own satellites, matched by NORAD id; and any dates, planes and slots given."""
    scenario, of_facts = _with_facts_of(scenario, catalogue)
    elements = {each.norad_id: each.elements for each in catalogue}
    missing = [each for each in scenario.satellites if each.norad_id not in elements]
    if len(missing) == len(scenario.satellites):
        raise InputError(
            message(
                "The orbit file has none of the scenario's satellites, so there is nothing to refresh. To plan for "
                "the file's satellites, choose the mode replace or add (--orbits-mode)."
            )
        )
    own_ids = _ids(scenario.satellites)
    unused = [each for each in catalogue if each.norad_id not in own_ids]
    satellites = [
        each.model_copy(update={"elements": elements.get(each.norad_id, each.elements)}) for each in scenario.satellites
    ]
    notes = (
        [message("Missing from the orbit file, and kept as they were: {satellites}.", satellites=_listed(missing))]
        if missing
        else []
    )
    notes += (
        [
            message(
                "Unused, because they are none of the satellites to replace: {satellites}.", satellites=_listed(unused)
            )
        ]
        if unused
        else []
    )
    return Revision(scenario.changed(satellites=satellites), (*notes, *of_facts))


def _with_facts_of(scenario: Scenario, catalogue: Sequence[Satellite]) -> Revision:
    given = {each.norad_id: Facts(each.launch_date, each.plane, each.slot) for each in catalogue}
    facts = {index: given[each.norad_id] for index, each in enumerate(scenario.satellites) if each.norad_id in given}
    return with_facts(scenario, facts) if any(map(any, facts.values())) else Revision(scenario, ())


def fits(pattern: str, name: str, norad_id: str) -> bool:
    """In any case; * stands for any text."""
    return pattern == norad_id or fnmatchcase(name.casefold(), pattern.casefold().replace("[", "[[]"))


def matching(satellites: Sequence[Satellite], patterns: Iterable[str]) -> list[Satellite]:
    """Those whose name or NORAD id fits a pattern."""
    chosen: set[int] = set()
    for pattern in patterns:
        fitting = {each.norad_id for each in satellites if fits(pattern, each.name, str(each.norad_id))}
        if not fitting:
            raise InputError(
                message(
                    'No satellite fits "{pattern}". Use * for any text, as in "{start}*".',
                    pattern=pattern,
                    start=satellites[0].name[:4],
                )
            )
        chosen |= fitting
    return [each for each in satellites if each.norad_id in chosen]


def proposed_satellites(
    scenario: Scenario, catalogue: Sequence[Satellite], *, extend: bool, assume_feeders: bool = True
) -> tuple[list[Satellite], tuple[str, ...]]:
    """The catalogue with distinct names and inferred planes, and notes on the planes and the feeders.

    A satellite that the scenario already has keeps its name and equipment, and whatever the file does not give.
    """
    if len(catalogue) > MAX_SATELLITES:
        raise InputError(
            message(
                "{count:,} satellites is past the limit of {limit}. Pick fewer, by name.",
                count=len(catalogue),
                limit=MAX_SATELLITES,
            )
        )
    revised, of_facts = _with_facts_of(scenario, catalogue)
    known = {each.norad_id: each for each in revised.satellites}
    proposed = {
        each.norad_id: known.get(each.norad_id, each).model_copy(update={"elements": each.elements})
        for each in catalogue
    }
    staying = known if extend else {}
    proposed = {key: each for key, each in staying.items() if each not in scenario.satellites} | proposed
    everyone = list((staying | proposed).values())
    name_uses = Counter(each.name for each in everyone)
    planes = infer_planes(everyone)
    new_ids = proposed.keys() - known.keys()
    for norad_id in new_ids:
        name = proposed[norad_id].name
        distinct = name if name_uses[name] == 1 else f"{name} #{norad_id}"
        proposed[norad_id] = proposed[norad_id].model_copy(update={"plane": planes[norad_id], "name": distinct})
    notes = (*(describe_planes(list((staying | proposed).values()), everyone) if new_ids else ()), *of_facts)
    if renamed := [known[each.norad_id] for each in catalogue if known.get(each.norad_id, each).name != each.name]:
        notes += (Remark(message("The scenario's own names stay for {satellites}.", satellites=_listed(renamed))),)
    if not assume_feeders or any(map(scenario.feeder_links_of, everyone)):
        return list(proposed.values()), notes
    assumed = message("None of these satellites is of a class with feeder terminals, so all were given one.")
    return [each.model_copy(update={"feeder": True}) for each in proposed.values()], (assumed, *notes)


def adopt_satellites(scenario: Scenario, satellites: Iterable[Satellite], source: str, *, extend: bool) -> Revision:
    """With `extend` they join the constellation; otherwise they are the constellation, named after `source`."""
    by_id = {each.norad_id: each for each in (*(scenario.satellites if extend else ()), *satellites)}
    name = f"{scenario.name} and {source}" if extend else source

    def new_name(reference: str) -> str | None:
        successor = by_id.get(scenario.satellites[scenario.index_of(reference, "programme")].norad_id)
        return successor.name if successor else None

    programme, notes = _programme_for(scenario, by_id.values(), new_name)
    spares = _spares_that_stay(scenario, by_id)
    spare_names = {each.name for each in spares}
    gone = [each for each in scenario.spares if each.name not in spare_names]
    if promoted := [each.name for each in gone if each.norad_id in by_id]:
        notes.append(
            message(
                "These were spares, and are now satellites to replace: {names}.", names=listed(promoted, MOST_NAMED)
            )
        )
    if removed := [each.name for each in gone if each.name not in promoted]:
        notes.append(
            message(
                "These spares belong to the earlier satellites, and were removed: {names}.",
                names=listed(removed, MOST_NAMED),
            )
        )
    added = [each for each in by_id.values() if each.norad_id not in _ids(scenario.satellites)]
    if extend and added:
        advice = message("To have them only stand by, take them as spares.")
        notes.append(
            Remark(
                sentences(message("The plan will replace these too: {satellites}.", satellites=_listed(added)), advice)
            )
        )

    names_now = {each.name: new_name(each.name) for each in scenario.satellites} | {name: name for name in spare_names}
    risk = _risk_renamed(scenario, names_now)
    if (scenario.risk.required_satellites or 0) > len(by_id):
        risk = risk.model_copy(update={"required_satellites": None})
        notes.append(
            message("The number of satellites required is the default again, because there are now fewer in all.")
        )
    changes: dict[str, object] = {
        "satellites": list(by_id.values()),
        "spares": spares,
        "programme": programme,
        "risk": risk,
    }
    if scenario.deliveries and not _has_calendar(programme, by_id.values()):
        changes["deliveries"] = ()
        notes.append(message("The deliveries were dropped, because there is no calendar."))
    return Revision(scenario.changed(name=name[:200], **changes), tuple(notes))


def is_another_fleet(scenario: Scenario, earlier: Scenario) -> bool:
    return _ids(scenario.satellites).isdisjoint(_ids(earlier.satellites))


def describe_inherited(scenario: Scenario, *, has_own_stations: bool = False) -> str:
    """The warning for a scenario that has new satellites, but the settings of earlier ones."""
    programme, orbits = scenario.programme, dict.fromkeys(each.orbit for each in scenario.satellites)
    sizes = together(
        [message("{size} for {orbit}", size=scenario.classes.of(each).launch_size, orbit=each) for each in orbits], ", "
    )
    stations = listed([each.name for each in scenario.stations], 3)
    kept = [] if has_own_stations else [message("the stations ({names})", names=stations)]
    kept.append(message("the satellites a launch ({sizes})", sizes=sizes))
    kept.append(message("the design life ({years:g} years)", years=programme.design_life_years))
    if start := programme.own_start:
        kept.append(message("the calendar (from {start})", start=start))
    kept += [message("the factories")] if scenario.deliveries else []
    kept += [message("the closed months")] if programme.closed_months else []
    kept += [message("the prices")] if scenario.money.has_prices else []
    kept.append(
        message(
            "the satellites required ({required} of {total})",
            required=scenario.required_satellites,
            total=len(scenario.satellites),
        )
    )
    return message(
        "These settings are from before the import. Check that they fit the new satellites: {settings}.",
        settings=together(kept, ", "),
    )


def _programme_for(
    scenario: Scenario, satellites: Iterable[Satellite], new_name: Callable[[str], str | None]
) -> tuple[Programme, list[str]]:
    """As much of the scenario's programme as still makes sense for these satellites, and what was given up."""
    programme, notes = scenario.programme.renamed(new_name), []
    if gone := sorted({each for _, each in scenario.programme.references if not new_name(each)}):
        notes.append(
            message("Programme entries were dropped with their satellites: {names}.", names=listed(gone, MOST_NAMED))
        )
    has_ages = any(each.launch_date for each in satellites)
    if programme.max_overrun_days is not None and not has_ages:
        programme = programme.model_copy(update={"max_overrun_days": None})
        notes.append(message("The limit on ageing was dropped, because these satellites have no launch dates."))
    if programme.objective != "rounds" and not _has_calendar(programme, satellites):
        first_launch = date((programme.as_of or scenario.start_utc).year + 1, 1, 1)
        programme = programme.model_copy(update={"first_launch": first_launch, "interval_days": ASSUMED_INTERVAL_DAYS})
        notes.append(
            message(
                "This kind of plan needs dates, and these satellites have no ages to give any. We assumed a first "
                "launch on {day}, and then one every {days} days. Set your own calendar.",
                day=first_launch,
                days=ASSUMED_INTERVAL_DAYS,
            )
        )
    has_calendar = _has_calendar(programme, satellites)
    if (programme.deadline or programme.not_before) and not has_calendar:
        programme = programme.model_copy(update={"deadline": (), "not_before": ()})
        notes.append(message("The limits by date were dropped, because there is no calendar."))
    return programme, notes


def _has_calendar(programme: Programme, satellites: Iterable[Satellite]) -> bool:
    return bool(programme.own_start or any(each.launch_date for each in satellites))


def _risk_renamed(scenario: Scenario, names_now: Mapping[str, str | None]) -> Risk:
    """Of the satellites and spares that have failed or are degraded, those stay that have a name now."""
    degraded = {names_now.get(scenario.fleet[index].name): chance for index, chance in scenario.degraded.items()}
    degraded.pop(None, None)
    failed = list(filter(None, map(names_now.get, scenario.out_of_service)))
    return Risk.parse(scenario.risk.model_dump() | {"out_of_service": failed, "degraded": degraded})


def adopt_spares(scenario: Scenario, catalogue: Sequence[Satellite]) -> Revision:
    """They join the spares, each in the pool whose plane it shares. One that is a spare already stays as it is."""
    new = [each for each in catalogue if each.norad_id not in _ids(scenario.fleet)]
    if not new:
        raise InputError(message("The scenario already has all of these satellites, so none can become a spare."))
    proposed, _ = proposed_satellites(scenario, new, extend=True, assume_feeders=False)
    pools = set(filter(None, map(pool_of, scenario.satellites)))
    if strays := [each for each in proposed if pool_of(each) not in pools]:
        raise InputError(
            message(
                "In no pool: {satellites}. A spare must be geostationary beside a GEO satellite of the scenario, or "
                "share a plane with one of its other satellites. Pick only the spares, by name (--pick).",
                satellites=_listed(strays),
            )
        )
    spares = [Spare.parse(each.model_dump(include=set(Spare.model_fields))) for each in proposed]
    places = listed([message("{spare} in {pool}", spare=each.name, pool=pool_of(each)) for each in spares], MOST_NAMED)
    notes: list[str] = [Remark(message("Taken as spares: {places}.", places=places))]
    if known := [each for each in catalogue if each not in new]:
        notes.append(
            Remark(
                message(
                    "Left as they are, because the scenario already has them: {satellites}.", satellites=_listed(known)
                )
            )
        )
    return Revision(scenario.changed(spares=[*scenario.spares, *spares]), tuple(notes))


def with_spares(scenario: Scenario, spares: Sequence[Spare]) -> Scenario:
    """These spares in place of the scenario's. One that keeps its name stays failed or degraded."""
    names = [each.name for each in scenario.satellites] + [each.name for each in spares]
    return scenario.changed(spares=spares, risk=_risk_renamed(scenario, {name: name for name in names}))


def _spares_that_stay(scenario: Scenario, by_id: Mapping[int, Satellite]) -> list[Spare]:
    """A spare follows the satellites of its pool: another constellation's plane A is not the same plane."""
    names, staying = {each.name for each in by_id.values()}, []
    for spare in scenario.spares:
        mate_ids = [each.norad_id for each in scenario.satellites if pool_of(each) == pool_of(spare)]
        mates = [by_id[each] for each in mate_ids if each in by_id and pool_of(by_id[each])]
        if mates and spare.norad_id not in by_id and spare.name not in names:
            has_moved = pool_of(spare) not in map(pool_of, mates)
            new_pool = {"orbit": mates[0].orbit, "plane": mates[0].plane} if has_moved else {}
            staying.append(spare.model_copy(update=new_pool))
    return staying


def _ids(members: Iterable[Satellite | Spare]) -> set[int | None]:
    return {each.norad_id for each in members}


def _listed(satellites: Sequence[Satellite]) -> str:
    names = listed([each.name for each in satellites], MOST_NAMED)
    return message("{satellites} ({names})", satellites=counted(len(satellites), "satellite"), names=names)
