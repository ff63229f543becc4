"""Which column holds what: from the format or the headings where they tell, else from the values."""

import math
from collections.abc import Sequence

from ....base import listed, message, sentences
from ..quantities import hemisphere_named, parse_angle
from ..tables import Columns, Mapped, SourceTable
from ..text import place_in_words, refusal, within
from .angle_columns import angle_columns, doubts_about_angles
from .fields import FIELDS, SIDES, STATIONS
from .headers import LOOSE_RANK, Heading, read_heading, read_headings
from .logs import refuse_a_log
from .unheaded import coordinates_from_values, largest_in, numbers_in, unclear_coordinates

AGREEING_DEG = 0.02
ANGLES_DIFFER = message("{column} is {value} but {other} is {rival}. Remove or rename the wrong column.")
GEOMETRY_COUNTS = message("In {place}, {column} is {value} but {other} is {rival}. The point's own geometry was used.")
READ_AS_MASK = message("{column} has no unit, and was read as an elevation mask in degrees.")
READ_AS_HEIGHT = message("{column} has no unit, and was read as a height in metres, not an elevation mask.")


def headed_columns(source: SourceTable) -> Columns:
    """Only what the format and the headings say plainly."""
    return {role: index for role, index in _by_heading(source, read_headings(source.headers)).items() if role in FIELDS}


def guess_columns(source: SourceTable) -> Mapped:
    headings, notes = read_headings(source.headers), list[str]()
    found = _by_heading(source, headings)
    is_headed = SIDES.keys() <= found.keys() or {"x", "y"} <= found.keys() or "position" in found
    refuse_a_log(source, found.get("name"), notes, has_headed_places=is_headed)
    found |= _coordinates(source, found, notes)
    is_earth_fixed = {"x", "y", "z"} <= found.keys() and largest_in(source, found["x"], found["y"]) > 360
    if not is_earth_fixed:
        found = {role: index for role, index in found.items() if role not in ("x", "y", "z")}
    parts = angle_columns(source, headings, found, notes)
    if not parts:
        _check_repeated_angles(source, headings, found, notes)
    found |= parts
    if "elevation" in found:
        found |= _elevation(source, found, notes)
    found = {role: index for role, index in found.items() if role in FIELDS and role != "name"}
    if (name := _name(source, headings, set(found.values()), notes)) is not None:
        found["name"] = name
    return Mapped(STATIONS, source, found, (*notes, *doubts_about_angles(source, headings, found)))


def _by_heading(source: SourceTable, headings: Sequence[Heading]) -> dict[str, int]:
    """Among headings of one rank the text decides, so that the order of the columns does not."""
    found = dict(source.geometry)
    has_xyz = any(each.role == "x" and source.values(index) for index, each in enumerate(headings))
    for index in sorted(range(len(headings)), key=lambda index: (headings[index].rank, source.headers[index])):
        role, cells = headings[index].role, source.values(index)
        if not role or (source.geometry and role in ("x", "y", "z", "position")):
            continue
        is_letters = bool(cells) and role != "name" and all(map(hemisphere_named, cells))
        may_be_empty = role in SIDES and not has_xyz
        if (cells or may_be_empty) and not is_letters:
            found.setdefault(role, index)
    return found


def _coordinates(source: SourceTable, found: dict[str, int], notes: list[str]) -> dict[str, int]:
    if SIDES.keys() <= found.keys():
        return {}
    if {"x", "y"} <= found.keys():
        if largest_in(source, found["x"], found["y"]) > 360:
            if "z" not in found:
                cause = message(
                    "x and y are too large for degrees, and have no z. A map projection cannot be read: export "
                    "longitude and latitude."
                )
                raise refusal(source.file, cause)
            return {}
        notes.append(message("x and y are too small to be Earth-fixed, and were read as longitude and latitude."))
        axis_of = {"longitude": "x", "latitude": "y", "altitude": "z"}
        return {role: found[axis] for role, axis in axis_of.items() if axis in found}
    if "position" in found:
        note = message(
            "{column} was read as latitude, then longitude. Check the order.", column=source.label(found["position"])
        )
        notes.append(note)
        return dict.fromkeys(SIDES, found["position"])
    if SIDES.keys() & found.keys():
        raise unclear_coordinates(source)
    return coordinates_from_values(source, found.values(), notes)


def _check_repeated_angles(
    source: SourceTable, headings: Sequence[Heading], found: dict[str, int], notes: list[str]
) -> None:
    """A second latitude or longitude must agree with the first, unless the format says which one counts."""
    for index, heading in enumerate(headings):
        used = found.get(heading.role, index)
        if heading.role not in SIDES or used == index or heading.rank == LOOSE_RANK:
            continue
        if not (_is_plain_angle(headings[used]) and _is_plain_angle(heading)):
            continue
        for place, row in zip(source.places, source.rows, strict=True):
            try:
                used_deg, _ = parse_angle(row[used], headings[used].unit)
                repeated_deg, _ = parse_angle(row[index], heading.unit)
                if abs(math.remainder(used_deg - repeated_deg, 360)) <= AGREEING_DEG:
                    continue
            except ValueError:
                continue
            both = {"column": source.label(used), "value": row[used], "other": source.label(index), "rival": row[index]}
            if not source.geometry:
                raise refusal(within(source.file, place), ANGLES_DIFFER.format(**both))
            notes.append(GEOMETRY_COUNTS.format(place=place_in_words(place), **both))
            break


def _is_plain_angle(heading: Heading) -> bool:
    return heading.unit.kind in ("", "angle") and not heading.counts_south_or_west


def _elevation(source: SourceTable, found: dict[str, int], notes: list[str]) -> dict[str, int]:
    index = found["elevation"]
    unit, numbers = read_heading(source.headers[index]).unit, numbers_in(source, index)
    if unit.kind:
        role = "mask" if unit.kind == "angle" else "altitude"
    else:
        could_be_mask = all(-5 <= number < 90 for number in numbers)
        in_degrees = any("°" in cell for cell in source.column(index))
        role = "mask" if in_degrees or (could_be_mask and "altitude" in found) else "altitude"
        if role not in found:
            taken = (READ_AS_MASK if role == "mask" else READ_AS_HEIGHT).format(column=source.label(index))
            notes.append(sentences(taken, message('Head it "altitude_m" or "min_elevation_deg" to settle this.')))
    return {} if role in found else {role: index}


def _name(source: SourceTable, headings: Sequence[Heading], taken: set[int], notes: list[str]) -> int | None:
    """The column that tells the stations apart: the best-headed one that does, or else any column of words."""
    free = [index for index in range(len(headings)) if index not in taken and any(source.column(index))]
    distinct = {index: len(set(source.column(index)) - {""}) for index in free}
    headed = [index for index in free if headings[index].role == "name"]
    headed.sort(key=lambda index: (headings[index].rank, -distinct[index], source.headers[index]))
    if telling := [index for index in headed if 2 * distinct[index] > len(source.rows)]:
        return telling[0]
    if headed and (max(distinct[index] for index in headed) > 1 or len(source.rows) < 3):
        return max(headed, key=distinct.__getitem__)
    words = [index for index in free if _holds_words(source, index)]
    best = max(headed + words, key=distinct.__getitem__, default=None)
    if best is None or headed:
        return best
    if rivals := [index for index in words if index != best and distinct[index] == distinct[best]]:
        # A single row tells nothing apart. There, the words just before the numbers are the likeliest name.
        if len(source.rows) == 1:
            best = max((index for index in words if index < min(taken)), default=best)
        others = listed([source.label(index) for index in (words[0], *rivals) if index != best], 5, " or ")
        note = message(
            "The names were taken from {column}, though they could be in {others}.",
            column=source.label(best),
            others=others,
        )
        notes.append(note)
    return best


def _holds_words(source: SourceTable, index: int) -> bool:
    cells = source.values(index)
    return bool(cells) and not numbers_in(source, index) and not all(map(hemisphere_named, cells))
