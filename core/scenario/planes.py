"""Which satellites share an orbital plane, and so can share a launch.

Real planes spread as their satellites age: those of GPS by up to 20° of node, which is more than the
whole spacing of a dense constellation. So no fixed width serves, and the gaps between the nodes decide.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import combinations, count, pairwise, product
from string import ascii_uppercase

from ..base import Remark, listed, message, sentences
from .constellation import Elements, Satellite

# Any chain of satellites this alike is one shell.
SAME_INCLINATION_DEG, SAME_MEAN_MOTION = 3.0, 0.03
# A smaller gap never parts two planes, and no plane is wider.
LEAST_GAP_DEG, WIDEST_PLANE_DEG = 5.0, 25.0
# Gaps outside this range say no more than its ends do.
TELLING_GAPS_DEG = (2.0, 60.0)
MOST_NAMED = 30


def plane_labels() -> Iterator[str]:
    """A to Z, then AA, AB and so on."""
    return ("".join(letters) for length in count(1) for letters in product(ascii_uppercase, repeat=length))


def infer_planes(satellites: Sequence[Satellite]) -> dict[int, str]:
    """By NORAD id. A plane that is named stays. Geosynchronous satellites get none: each is placed on its own."""
    planes = {each.norad_id: each.plane for each in satellites}
    for orbit in ("MEO", "LEO"):
        members = [each for each in satellites if each.orbit == orbit]
        taken = {each.plane for each in members}
        free_labels = (label for label in plane_labels() if label not in taken)
        found = [plane for shell in _shells(members) for plane in _split_at_gaps(shell)]
        for plane in sorted(found, key=lambda plane: min(each.elements.raan_deg for each in plane)):
            label = next((each.plane for each in plane if each.plane), None) or next(free_labels)
            planes |= {each.norad_id: each.plane or label for each in plane}
    return planes


def describe_planes(satellites: Sequence[Satellite], as_given: Sequence[Satellite]) -> tuple[str, ...]:
    """`as_given` has them before any plane was inferred."""
    planes = defaultdict(list)
    for each in satellites:
        if each.plane:  # The length sorts Z before AA.
            planes[each.orbit, len(each.plane), each.plane].append(each.elements.raan_deg % 360)
    words = [
        message(
            "{orbit} {plane} ({count} near node {node:.0f}°)",
            orbit=orbit,
            plane=label,
            count=len(nodes),
            node=sorted(nodes)[len(nodes) // 2],
        )
        for (orbit, _, label), nodes in sorted(planes.items())
    ]
    note = message(
        "Planes found: {count}. Only satellites of one plane share a launch: {planes}.",
        count=len(words),
        planes=listed(words, MOST_NAMED),
    )
    if {each.plane for each in satellites} - {each.plane for each in as_given}:
        note = sentences(
            note,
            message("The letters of inferred planes are our own, and not the operator's. A fleet list can give those."),
        )
    return (Remark(note),) if words else ()


def is_too_wide(plane: Sequence[Satellite]) -> bool:
    """Whether their nodes lie further apart than those of any one plane. Geosynchronous ones never do."""
    inclined = [each.elements for each in plane if each.orbit in ("MEO", "LEO") and each.elements.inclination_deg >= 1]
    nodes_deg = [_node_deg_at(each, inclined[0].epoch_utc) for each in inclined]
    return any(abs((one - other + 180) % 360 - 180) > WIDEST_PLANE_DEG for one, other in combinations(nodes_deg, 2))


def _shells(satellites: Sequence[Satellite]) -> Iterator[list[Satellite]]:
    def are_alike(one: Satellite, other: Satellite) -> bool:
        a, b = one.elements, other.elements
        return abs(a.inclination_deg - b.inclination_deg) < SAME_INCLINATION_DEG and math.isclose(
            a.mean_motion_rev_day, b.mean_motion_rev_day, rel_tol=SAME_MEAN_MOTION
        )

    waiting = list(satellites)
    while waiting:
        shell = [waiting.pop(0)]
        for member in shell:  # It grows meanwhile, so that chains are followed.
            shell += [each for each in waiting if are_alike(member, each)]
            waiting = [each for each in waiting if not are_alike(member, each)]
        yield shell


def _split_at_gaps(shell: list[Satellite]) -> list[list[Satellite]]:
    """At the size of gap that stands out most from the next smaller one."""
    if all(each.elements.inclination_deg < 1 for each in shell):  # Equatorial orbits have no node.
        return [shell]
    epoch = max(each.elements.epoch_utc for each in shell)
    nodes_deg = [_node_deg_at(each.elements, epoch) for each in shell]
    # The circle is opened at its widest gap, which says nothing about the spacing: planes may fill only part of it.
    ordered = sorted(nodes_deg)
    _, start_deg = max((after - before, after % 360) for before, after in pairwise([ordered[-1] - 360, *ordered]))
    offsets_deg = [(node_deg - start_deg) % 360 for node_deg in nodes_deg]
    order = sorted(range(len(shell)), key=offsets_deg.__getitem__)
    along_deg = sorted(offsets_deg)
    inside_deg = _widest_gap_inside_deg(along_deg)
    if inside_deg is None:
        return [shell]
    return [[shell[order[place]] for place in plane] for plane in _runs(along_deg, inside_deg)]


def _node_deg_at(elements: Elements, epoch_utc: datetime) -> float:
    days = (epoch_utc - elements.epoch_utc) / timedelta(days=1)
    return (elements.raan_deg + elements.node_drift_deg_day * days) % 360


def _widest_gap_inside_deg(along_deg: list[float]) -> float | None:
    """The widest gap between these sorted nodes that still lies inside a plane. None if all are one plane."""
    gaps_deg = sorted({after - before for before, after in pairwise(along_deg)} | {0.0})
    least_deg, most_deg = TELLING_GAPS_DEG
    contrast = {
        inside_deg: min(between_deg, most_deg) / max(inside_deg, least_deg)
        for inside_deg, between_deg in pairwise(gaps_deg)
        if between_deg >= LEAST_GAP_DEG
    }
    if not contrast:
        return None
    tightest_deg, *looser_deg = contrast
    # Tight groups with no strays between them have not spread.
    if tightest_deg <= least_deg and all(len(plane) > 2 for plane in _runs(along_deg, tightest_deg)):
        return tightest_deg

    def leaves_planes_narrow(gap_deg: float) -> bool:
        widths_deg = (along_deg[plane[-1]] - along_deg[plane[0]] for plane in _runs(along_deg, gap_deg))
        return max(widths_deg) <= WIDEST_PLANE_DEG

    choices_deg = [tightest_deg, *filter(leaves_planes_narrow, looser_deg)]
    return max(choices_deg, key=lambda gap_deg: (contrast[gap_deg], gap_deg))


def _runs(along_deg: list[float], gap_deg: float) -> list[range]:
    """The places in these sorted nodes, cut at every gap that is wider than this."""
    cuts = [place for place in range(1, len(along_deg)) if along_deg[place] - along_deg[place - 1] > gap_deg]
    return [range(start, end) for start, end in pairwise([0, *cuts, len(along_deg)])]
