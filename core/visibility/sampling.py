"""Walks through the window and records which links hold throughout each state.

A link holds if it does at every sample. Only the ends of *segments* of a few minutes are propagated
for all satellites; `screening.py` proves from those that most samples cannot change a link.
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

from ..base import Floats, Ints, Mask, Progress, usable_cores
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
        first, samples = self.knots[0], self.knots[-1] - self.knots[0] + 1
        wanted = np.zeros(len(self.scenario.satellites) * samples, dtype=bool)
        wanted[cells := satellite * samples + sample - first] = True
        which, offset = np.divmod(np.flatnonzero(wanted), samples)
        position_km = np.empty((len(wanted), 3))
        position_km[wanted] = scattered_positions_km(
            self.scenario.satellites, self.scenario.start_utc, which, (first + offset) * self.step_s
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
            return np.asarray(
                (direction[knots] @ transposed[knots]).reshape(-1, len(settings) ** 2).take(in_matrix, axis=1)
            )

        def look(link: Ints, sample: Ints) -> list[Mask]:
            ends = np.stack([i[link], j[link]])
            one_km, other_km = stretch.positions_km(ends, sample)
            return pairs_in_sight(one_km, other_km, radius_km, [each[ends.T] for each in cones_deg])

        laser, microwave = _holding(stretch, screen, cosines, look)
        if has_laser_limits(scenario.links):
            laser &= _within_laser_limits(stretch, in_matrix)
        return [laser, microwave]

    laser, microwave = _record(scenario, len(i), links_in, "Links between satellites", progress)
    return laser.coarsened(scenario.time.microwave_per_laser_state), microwave


def _within_laser_limits(stretch: Stretch, in_matrix: Ints) -> Mask:
    """(segments, links). These limits do not follow from the angle at the Earth's centre, so every sample is tried."""
    scenario, knots = stretch.scenario, stretch.knots - stretch.knots[0]
    offsets_s = np.arange(stretch.knots[0], stretch.knots[-1] + 1) * stretch.step_s
    position_km = inertial_positions_km(scenario.satellites, scenario.start_utc, offsets_s)
    sun, size = sun_directions(scenario.start_utc, offsets_s), max(1, BLOCK_VALUES // len(scenario.satellites) ** 2)
    allowed = np.ones((len(knots) - 1, len(in_matrix)), dtype=bool)
    for row, (start, end) in zip(allowed, pairwise(knots.tolist()), strict=True):
        for first in range(start, end + 1, size):
            samples = slice(first, min(first + size, end + 1))
            row &= within_laser_limits(position_km[samples], sun[samples], scenario.links).all(axis=0).take(in_matrix)
    return allowed


def sample_ground_links(scenario: Scenario, progress: Progress) -> Windows:
    """Windows in microwave states. A link's number is satellite × stations + station."""
    station_km, zenith = station_frames(scenario.stations)
    mask_deg = np.array([scenario.mask_deg_of(station) for station in scenario.stations])
    satellite, station = np.divmod(np.arange(len(scenario.satellites) * len(mask_deg)), len(mask_deg) or 1)
    stations, no_cone = ground_motion(np.linalg.norm(station_km, axis=1)), cosine_limit(*np.zeros((2, len(station))))

    def links_in(stretch: Stretch) -> list[Mask]:
        direction, motion = stretch.at_knots()
        far = elevation_limit(motion, station_km, zenith, mask_deg)
        screen = Screen.of(far, [no_cone], (motion, satellite, stations, station), stretch.gap_s)
        turned = to_earth_fixed(direction, earth_rotation_rad(scenario.start_utc, stretch.knots * stretch.step_s))

        def cosines(knots: slice) -> Floats:
            return np.asarray(
                (turned[knots].astype(np.float32) @ zenith.T.astype(np.float32)).reshape(len(turned[knots]), -1)
            )

        def look(link: Ints, sample: Ints) -> list[Mask]:
            samples, place = np.unique(sample, return_inverse=True)
            rotation_rad = earth_rotation_rad(scenario.start_utc, samples * stretch.step_s)[place]
            fixed_km = to_earth_fixed(stretch.positions_km(satellite[link], sample)[:, None], rotation_rad)[:, 0]
            return [stands_above_mask(fixed_km, *(each[station[link]] for each in (station_km, zenith, mask_deg)))]

        return _holding(stretch, screen, cosines, look)

    return _record(scenario, len(station), links_in, "Links to the ground", progress)[0]


def _holding(
    stretch: Stretch, screen: Screen, cosines: Callable[[slice], Floats], look: Callable[[Ints, Ints], list[Mask]]
) -> list[Mask]:
    """By kind, (segments, links). `look` tells whether links hold at single samples."""
    steps, links = np.diff(stretch.knots), len(screen.pull)
    holding = np.empty((len(screen.near), len(steps), links), dtype=bool)
    pending: list[Doubts] = []
    size = max(2, BLOCK_VALUES // max(links, 1))
    for first in range(0, len(steps), size):
        holding[:, first : first + size], doubts = screen.judge(
            cosines(slice(first, first + size + 1)), steps[first : first + size]
        )
        pending.append(doubts._replace(segment=doubts.segment + first))
        if first + size >= len(steps) or sum(len(each.link) for each in pending) > BLOCK_VALUES:
            segment, link, step = map(np.concatenate, zip(*pending, strict=True))
            pending.clear()
            for holds, held in zip(
                holding, look(link, stretch.knots[segment] + step) if len(link) else (), strict=False
            ):
                holds[segment[~held], link[~held]] = False
    return list(holding)


def _record(
    scenario: Scenario, links: int, links_in: Callable[[Stretch], list[Mask]], task: str, progress: Progress
) -> list[Windows]:
    """By kind, in microwave states."""
    time, steps = scenario.time, steps_per_state(scenario)
    per_state = min(steps, math.ceil(time.microwave_state_s / LONGEST_SEGMENT_S))
    segments = time.microwave_states * per_state
    size = max(
        1, min(STRETCH_VALUES // max(links, 1), STRETCH_POSITIONS * per_state // (steps * len(scenario.satellites)))
    )
    stretches = [
        Stretch(
            scenario,
            np.arange(first, min(first + size, segments) + 1) * steps // per_state,
            time.microwave_state_s / steps,
        )
        for first in range(0, segments, size)
    ]
    progress(task, 0, len(stretches))
    recorders: list[WindowRecorder] = []
    for done, by_kind in enumerate(_on_all_cores(lambda each: list(map(edges_of, links_in(each))), stretches), start=1):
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
