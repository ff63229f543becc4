"""Walks through the window and records which links hold throughout each state.

A link holds if it does at every sample. Only the ends of *segments* of a few minutes are propagated
for all satellites; `screening.py` proves from those that most samples cannot change a link.
Those ends are the *knots*. Each *kind* of link, such as laser or microwave, has its own windows.
"""

import math
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..base import Floats, Ints, Mask, Progress, message, usable_cores
from ..scenario import Satellite, Scenario
from ..scenario.constellation import EARTH_RADIUS_KM
from .bands import cone_limit, earth_limit, elevation_limit
from .geometry import pairs_in_sight, stands_above_mask
from .motion import Motion, ground_motion, orbital_motion
from .propagation import (
    earth_rotation_rad,
    inertial_positions_km,
    inertial_states,
    scattered_positions_km,
    station_frames,
    to_earth_fixed,
)
from .screening import BLOCK_VALUES, Doubts, Screen, cosine_limit
from .sun import has_laser_limits, sun_directions, within_laser_limits
from .windows import Edges, WindowRecorder, Windows, edges_of

LOW_ORBIT_REV_DAY = 6
# A low orbit turns by about 18° in this time. Over more, the bounds would decide too little.
LONGEST_SEGMENT_S = 300
# Links × segments, and satellites × samples, in one stretch: these bound the memory and the time between reports.
STRETCH_VALUES, STRETCH_POSITIONS = 3_000_000, 1_000_000


def steps_per_state(scenario: Scenario) -> int:
    """Sampling steps in one microwave state."""
    return math.ceil(scenario.time.microwave_state_s / longest_step_s(scenario))


def longest_step_s(scenario: Scenario) -> int:
    low = any(each.elements.mean_motion_rev_day > LOW_ORBIT_REV_DAY for each in scenario.satellites)
    return scenario.time.sample_s or (20 if low else 60)


@dataclass(frozen=True, eq=False)
class Stretch:
    """Consecutive segments, between the samples numbered in `knots`."""

    scenario: Scenario
    knots: Ints
    step_s: float

    @property
    def gap_s(self) -> float:
        return float(np.diff(self.knots).max()) * self.step_s

    def at_knots(self) -> "Knots":
        return _at_knots(self.scenario.satellites, self.scenario.start_utc, tuple(self.knots.tolist()), self.step_s)

    def positions_km(self, satellite: Ints, sample: Ints) -> Floats:
        """In TEME, each propagated once. Shapes (...) -> (..., 3)."""
        first = self.knots[0]
        samples = self.knots[-1] - first + 1
        # Cells of a flat (satellites, samples) table.
        cells = satellite * samples + sample - first
        is_wanted = np.zeros(len(self.scenario.satellites) * samples, dtype=bool)
        is_wanted[cells] = True
        wanted_satellite, wanted_step = np.divmod(np.flatnonzero(is_wanted), samples)
        position_km = np.empty((len(is_wanted), 3))
        position_km[is_wanted] = scattered_positions_km(
            self.scenario.satellites, self.scenario.start_utc, wanted_satellite, (first + wanted_step) * self.step_s
        )
        return np.asarray(position_km[cells])


class Knots(NamedTuple):
    direction: Floats
    """(knots, n, 3): unit vectors in TEME."""
    motion: Motion


@lru_cache(4)
def _at_knots(satellites: tuple[Satellite, ...], start_utc: datetime, knots: tuple[int, ...], step_s: float) -> Knots:
    """The last few are kept: SGP4 is most of the work of trying another station list."""
    position_km, velocity_km_s = inertial_states(satellites, start_utc, np.array(knots) * step_s)
    direction = position_km / np.sqrt(np.einsum("tnx,tnx->tn", position_km, position_km))[..., None]
    motion = orbital_motion(position_km, velocity_km_s, float(np.diff(knots).max()) * step_s)
    return Knots(np.ascontiguousarray(direction, dtype=np.float32), motion)


def sample_satellite_links(scenario: Scenario, progress: Progress) -> tuple[Windows, Windows]:
    """Laser windows in laser states, and microwave windows in microwave states.

    Link numbers follow `numpy.triu_indices`.
    """
    settings = [scenario.classes.of(satellite.orbit) for satellite in scenario.satellites]
    cones_deg = np.array([(each.laser_pointing_deg, each.microwave_pointing_deg) for each in settings]).T
    radius_km = EARTH_RADIUS_KM + scenario.links.grazing_margin_km
    i, j = np.triu_indices(len(settings), 1)
    in_matrix = i * len(settings) + j

    def links_in(stretch: Stretch) -> list[Mask]:
        direction, motion = stretch.at_knots()
        near = [cone_limit(motion, i, j, each) for each in cones_deg]
        screen = Screen.of(earth_limit(motion, i, j, radius_km), near, (motion, i, motion, j), stretch.gap_s)
        transposed = direction.swapaxes(1, 2).copy()

        def cosines(knots: slice) -> Floats:
            matrices = direction[knots] @ transposed[knots]
            return np.asarray(matrices.reshape(len(matrices), -1).take(in_matrix, axis=1))

        def look(link: Ints, sample: Ints) -> list[Mask]:
            ends = np.stack([i[link], j[link]])
            one_km, other_km = stretch.positions_km(ends, sample)
            return pairs_in_sight(one_km, other_km, radius_km, [each[ends.T] for each in cones_deg])

        laser, microwave = _holding(stretch, screen, cosines, look)
        if has_laser_limits(scenario.links):
            laser &= _within_laser_limits(stretch, in_matrix)
        return [laser, microwave]

    laser, microwave = _record(scenario, len(i), links_in, message("Links between satellites"), progress)
    return laser.coarsened(scenario.time.microwave_per_laser_state), microwave


def _within_laser_limits(stretch: Stretch, in_matrix: Ints) -> Mask:
    """(segments, links). These limits do not follow from the angle at the Earth's centre, so every sample is tried."""
    scenario = stretch.scenario
    offsets_s = np.arange(stretch.knots[0], stretch.knots[-1] + 1) * stretch.step_s
    position_km = inertial_positions_km(scenario.satellites, scenario.start_utc, offsets_s)
    sun = sun_directions(scenario.start_utc, offsets_s)
    samples_at_once = max(1, BLOCK_VALUES // len(scenario.satellites) ** 2)
    knots = (stretch.knots - stretch.knots[0]).tolist()
    allowed = np.ones((len(knots) - 1, len(in_matrix)), dtype=bool)
    for segment, (start, end) in enumerate(pairwise(knots)):
        for first in range(start, end + 1, samples_at_once):
            samples = slice(first, min(first + samples_at_once, end + 1))
            matrices = within_laser_limits(position_km[samples], sun[samples], scenario.links)
            allowed[segment] &= matrices.all(axis=0).take(in_matrix)
    return allowed


def sample_ground_links(scenario: Scenario, progress: Progress) -> Windows:
    """Windows in microwave states. A link's number is satellite × stations + station."""
    station_km, zenith = station_frames(scenario.stations)
    mask_deg = np.array([scenario.mask_deg_of(station) for station in scenario.stations])
    satellite, station = np.divmod(np.arange(len(scenario.satellites) * len(mask_deg)), len(mask_deg) or 1)
    station_motion = ground_motion(np.linalg.norm(station_km, axis=1))
    no_cone = cosine_limit(np.zeros(len(station)), np.zeros(len(station)))

    def links_in(stretch: Stretch) -> list[Mask]:
        direction, motion = stretch.at_knots()
        far = elevation_limit(motion, station_km, zenith, mask_deg)
        screen = Screen.of(far, [no_cone], (motion, satellite, station_motion, station), stretch.gap_s)
        turned = to_earth_fixed(direction, earth_rotation_rad(scenario.start_utc, stretch.knots * stretch.step_s))

        def cosines(knots: slice) -> Floats:
            matrices = turned[knots].astype(np.float32) @ zenith.T.astype(np.float32)
            return np.asarray(matrices.reshape(len(matrices), -1))

        def look(link: Ints, sample: Ints) -> list[Mask]:
            samples, place = np.unique(sample, return_inverse=True)
            rotation_rad = earth_rotation_rad(scenario.start_utc, samples * stretch.step_s)[place]
            teme_km = stretch.positions_km(satellite[link], sample)
            fixed_km = to_earth_fixed(teme_km[:, None], rotation_rad)[:, 0]
            site = station[link]
            return [stands_above_mask(fixed_km, station_km[site], zenith[site], mask_deg[site])]

        return _holding(stretch, screen, cosines, look)

    return _record(scenario, len(station), links_in, message("Links to the ground"), progress)[0]


def _holding(
    stretch: Stretch, screen: Screen, cosines: Callable[[slice], Floats], look: Callable[[Ints, Ints], list[Mask]]
) -> list[Mask]:
    """By kind, (segments, links).

    `cosines` gives (knots, links) for some knots. `look` tells, by kind, whether links hold at single samples.
    """
    steps, links = np.diff(stretch.knots), len(screen.pull)
    holding = np.empty((len(screen.near), len(steps), links), dtype=bool)

    def settle(doubts: list[Doubts]) -> None:
        segment, link, step = map(np.concatenate, zip(*doubts, strict=True))
        if len(link):
            for kind, holds in enumerate(look(link, stretch.knots[segment] + step)):
                holding[kind, segment[~holds], link[~holds]] = False

    # Doubts are gathered, since each look has a fixed cost for every satellite.
    pending: list[Doubts] = []
    segments_at_once = max(2, BLOCK_VALUES // max(links, 1))
    for first in range(0, len(steps), segments_at_once):
        end = first + segments_at_once
        holding[:, first:end], doubts = screen.judge(cosines(slice(first, end + 1)), steps[first:end])
        pending.append(doubts._replace(segment=doubts.segment + first))
        if end >= len(steps) or sum(len(each.link) for each in pending) > BLOCK_VALUES:
            settle(pending)
            pending.clear()
    return list(holding)


def _segments_per_state(scenario: Scenario) -> int:
    return min(steps_per_state(scenario), math.ceil(scenario.time.microwave_state_s / LONGEST_SEGMENT_S))


def _stretches(scenario: Scenario, links: int) -> list[Stretch]:
    """The whole window. Each begins at the last knot of the one before."""
    steps, per_state = steps_per_state(scenario), _segments_per_state(scenario)
    segments = scenario.time.microwave_states * per_state
    knots = np.arange(segments + 1) * steps // per_state
    step_s = scenario.time.microwave_state_s / steps
    most_by_links = STRETCH_VALUES // max(links, 1)
    most_by_positions = STRETCH_POSITIONS * per_state // (steps * len(scenario.satellites))
    length = max(1, min(most_by_links, most_by_positions))
    return [Stretch(scenario, knots[first : first + length + 1], step_s) for first in range(0, segments, length)]


def _record(
    scenario: Scenario, links: int, links_in: Callable[[Stretch], list[Mask]], task: str, progress: Progress
) -> list[Windows]:
    """By kind, in microwave states."""

    def edges_in(stretch: Stretch) -> list[Edges]:
        return [edges_of(holding) for holding in links_in(stretch)]

    stretches, per_state = _stretches(scenario, links), _segments_per_state(scenario)
    progress(task, 0, len(stretches))
    recorders: list[WindowRecorder] = []
    for done, by_kind in enumerate(_on_all_cores(edges_in, stretches), start=1):
        recorders = recorders or [WindowRecorder(links) for _ in by_kind]
        for recorder, edges in zip(recorders, by_kind, strict=True):
            recorder.add(edges)
        progress(task, done, len(stretches))
    with ThreadPoolExecutor(usable_cores()) as pool:
        return list(pool.map(lambda recorder: recorder.finish().coarsened(per_state), recorders))


def _on_all_cores(work: Callable[[Stretch], list[Edges]], stretches: list[Stretch]) -> Iterator[list[Edges]]:
    """In order, and only a few ahead, so that stopping is quick. NumPy lets threads run side by side."""
    with ThreadPoolExecutor(usable_cores()) as pool:
        running: deque[Future[list[Edges]]] = deque()
        for stretch in stretches:
            running.append(pool.submit(work, stretch))
            if len(running) > usable_cores():
                yield running.popleft().result()
        for future in running:
            yield future.result()
