"""Brings satellites from an orbit file into a scenario: to refresh it, define it or extend it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple

from ..base import InputError, counted, listed
from .constellation import Elements, OrbitClass, Satellite
from .limits import MAX_SATELLITES
from .planes import describe_planes, infer_planes
from .scenario import Scenario

MOST_NAMED = 8


class Revision(NamedTuple):
    scenario: Scenario
    notes: tuple[str, ...]


def orbit_class_of(elements: Elements) -> OrbitClass:
    if 0.9 < elements.mean_motion_rev_day < 1.1:
        return "GEO" if elements.inclination_deg < 20 else "IGSO"
    # 11.25 revolutions a day is a height of 2,000 km.
    return "LEO" if elements.mean_motion_rev_day >= 11.25 else "MEO"


def refresh_orbits(scenario: Scenario, catalogue: Sequence[Satellite]) -> Revision:
    """New elements for the scenario's own satellites, matched by NORAD id."""
    elements = {each.norad_id: each.elements for each in catalogue}
    missing = [each for each in scenario.satellites if each.norad_id not in elements]
    if len(missing) == len(scenario.satellites):
        raise InputError(
            "The orbit file has none of the scenario's satellites, so there is nothing to refresh. "
            "To plan for the file's satellites, choose the mode replace or add (--orbits-mode)."
        )
    own_ids = {each.norad_id for each in scenario.satellites}
    unused = [each for each in catalogue if each.norad_id not in own_ids]
    satellites = [
        each.model_copy(update={"elements": elements.get(each.norad_id, each.elements)}) for each in scenario.satellites
    ]
    notes = [f"Missing from the orbit file, and kept as they were: {_listed(missing)}."] if missing else []
    notes += [f"Unused, because they are not in the scenario: {_listed(unused)}."] if unused else []
    return Revision(scenario.changed(satellites=satellites), tuple(notes))


def fits(pattern: str, name: str, norad_id: str) -> bool:
    """In any case; * stands for any text."""
    return pattern == norad_id or fnmatchcase(name.casefold(), pattern.casefold().replace("[", "[[]"))


def matching(satellites: Sequence[Satellite], patterns: Iterable[str]) -> list[Satellite]:
    """Those whose name or NORAD id fits a pattern."""
    chosen: set[int] = set()
    for pattern in patterns:
        fitting = {each.norad_id for each in satellites if fits(pattern, each.name, str(each.norad_id))}
        if not fitting:
            raise InputError(f'No satellite fits "{pattern}". Use * for any text, as in "{satellites[0].name[:4]}*".')
        chosen |= fitting
    return [each for each in satellites if each.norad_id in chosen]


def proposed_satellites(
    scenario: Scenario, catalogue: Sequence[Satellite], *, extend: bool, assume_feeders: bool = True
) -> tuple[list[Satellite], tuple[str, ...]]:
    """The catalogue with distinct names and inferred planes, and notes on the planes and the feeders.

    Of a satellite that the scenario already has, only the elements change.
    """
    if len(catalogue) > MAX_SATELLITES:
        raise InputError(f"{len(catalogue):,} satellites is past the limit of {MAX_SATELLITES}. Pick fewer, by name.")
    known = {each.norad_id: each for each in scenario.satellites}
    listed = {
        each.norad_id: known.get(each.norad_id, each).model_copy(update={"elements": each.elements})
        for each in catalogue
    }
    everyone = list((known | listed if extend else listed).values())
    uses, planes = Counter(each.name for each in everyone), infer_planes(everyone)
    for norad_id in listed.keys() - known.keys():
        name = listed[norad_id].name
        distinct = name if uses[name] == 1 else f"{name} #{norad_id}"
        listed[norad_id] = listed[norad_id].model_copy(update={"plane": planes[norad_id], "name": distinct})
    notes = describe_planes([each for norad_id, each in listed.items() if norad_id not in known])
    if not assume_feeders or any(map(scenario.feeder_links_of, everyone)):
        return list(listed.values()), notes
    assumed = "None of these satellites is of a class with feeder terminals, so all were given one."
    return [each.model_copy(update={"feeder": True}) for each in listed.values()], (assumed, *notes)


def adopt_satellites(scenario: Scenario, satellites: Iterable[Satellite], source: str, *, extend: bool) -> Revision:
    """With `extend` they join the constellation; otherwise they are the constellation, named after `source`."""
    by_id = {each.norad_id: each for each in (*(scenario.satellites if extend else ()), *satellites)}
    name = f"{scenario.name} and {source}" if extend else source

    def new_name(reference: str) -> str | None:
        successor = by_id.get(scenario.satellites[scenario.index_of(reference, "programme")].norad_id)
        return successor.name if successor else None

    programme, notes = scenario.programme.renamed(new_name), []
    if gone := sorted({each for _, each in scenario.programme.references if not new_name(each)}):
        notes.append(f"Programme entries were dropped with their satellites: {listed(gone, MOST_NAMED)}.")
    if programme.max_overrun_days is not None and not any(each.launch_date for each in by_id.values()):
        programme = programme.model_copy(update={"max_overrun_days": None})
        notes.append("The overrun limit was dropped, because these satellites have no launch dates.")
    risk = scenario.risk.model_dump() | {
        "out_of_service": list(filter(None, map(new_name, scenario.risk.out_of_service)))
    }
    if (scenario.risk.required_satellites or 0) > len(by_id):
        risk["required_satellites"] = None
        notes.append("The number of satellites required is the default again, because there are now fewer in all.")
    has_calendar = programme.launch_dates or programme.first_launch or any(each.launch_date for each in by_id.values())
    if programme.objective == "days" and not has_calendar:
        programme = programme.model_copy(update={"objective": "rounds"})
        notes.append("The objective is satellite-rounds again, because there is no calendar.")
    return Revision(
        scenario.changed(name=name[:200], satellites=list(by_id.values()), programme=programme, risk=risk), tuple(notes)
    )


def _listed(satellites: Sequence[Satellite]) -> str:
    return f"{counted(len(satellites), 'satellite')} ({listed([each.name for each in satellites], MOST_NAMED)})"
