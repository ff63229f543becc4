"""Walks through the window in blocks and records which links hold throughout each state."""

import math
from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache

import numpy as np

from ..base import Floats, Progress
from ..scenario import Satellite, Scenario
from ..scenario.constellation import EARTH_RADIUS_KM
from .geometry import above_mask, clears_earth, off_nadir_cosines, within_pointing_range
from .propagation import satellite_positions_km, station_frames
from .windows import WindowRecorder, Windows

# Values in one block of geometry: few enough to stay in the processor's cache.
BLOCK_VALUES = 60_000
# Positions in one call of SGP4: enough to hide its set-up.
PROPAGATED_POSITIONS = 400_000
LOW_ORBIT_REV_DAY = 6


def steps_per_state(scenario: Scenario) -> int:
    """Sampling steps in one microwave state."""
    low = any(each.elements.mean_motion_rev_day > LOW_ORBIT_REV_DAY for each in scenario.satellites)
    return math.ceil(scenario.time.microwave_state_s / (scenario.time.sample_s or (20 if low else 60)))


def sample_satellite_links(scenario: Scenario, progress: Progress) -> tuple[Windows, Windows]:
    """Laser windows in laser states, and microwave windows in microwave states.

    Link numbers follow `numpy.triu_indices`.
    """
    settings = [scenario.classes.of(satellite.orbit) for satellite in scenario.satellites]
    laser_deg = np.array([each.laser_pointing_deg for each in settings])
    microwave_deg = np.array([each.microwave_pointing_deg for each in settings])
    radius_km = EARTH_RADIUS_KM + scenario.links.grazing_margin_km
    pairs = np.flatnonzero(~np.tri(len(settings), dtype=bool))
    laser, microwave = WindowRecorder(len(pairs)), WindowRecorder(len(pairs))
    for samples in _sample_blocks(scenario, len(settings), "Links between satellites", progress):
        shape = (len(samples[0]), len(settings), len(settings))
        clear, widest = np.ones(shape, dtype=bool), np.full(shape, np.inf)
        for position_km in samples:
            cosines = off_nadir_cosines(position_km)
            clear &= clears_earth(position_km, cosines, radius_km)
            np.minimum(widest, cosines, out=widest)
        for recorder, half_angle_deg in ((laser, laser_deg), (microwave, microwave_deg)):
            visible = clear & within_pointing_range(widest, half_angle_deg)
            recorder.add(visible.reshape(len(visible), -1).take(pairs, axis=1))
    return laser.finish().coarsened(scenario.time.microwave_per_laser_state), microwave.finish()


def sample_ground_links(scenario: Scenario, progress: Progress) -> Windows:
    """Windows in microwave states. A link's number is satellite × stations + station."""
    station_km, zenith = station_frames(scenario.stations)
    mask_deg = np.array([scenario.mask_deg_of(station) for station in scenario.stations])
    ground = WindowRecorder(len(scenario.satellites) * len(mask_deg))
    for samples in _sample_blocks(scenario, len(mask_deg), "Links to the ground", progress):
        visible = np.logical_and.reduce([above_mask(each, station_km, zenith, mask_deg) for each in samples])
        ground.add(visible.reshape(len(visible), -1))
    return ground.finish()


@lru_cache(1)
def sampled_positions_km(
    satellites: tuple[Satellite, ...], start_utc: datetime, first_step: int, last_step: int, step_s: float
) -> Floats:
    """The last result is kept: SGP4 is most of the work of trying another station list."""
    return satellite_positions_km(satellites, start_utc, np.arange(first_step, last_step + 1) * step_s)


def _sample_blocks(scenario: Scenario, partners: int, task: str, progress: Progress) -> Iterator[list[Floats]]:
    """A few states at a time: positions (states, n, 3) at each sample of a state, both its ends included."""
    steps, states = steps_per_state(scenario), scenario.time.microwave_states
    step_s = scenario.time.microwave_state_s / steps
    positions_per_state = steps * len(scenario.satellites)
    stretch = max(1, PROPAGATED_POSITIONS // positions_per_state)
    block = max(1, BLOCK_VALUES // (len(scenario.satellites) * max(partners, 1)))
    for first in range(0, states, stretch):
        end = min(first + stretch, states)
        position_km = sampled_positions_km(scenario.satellites, scenario.start_utc, first * steps, end * steps, step_s)
        for state in range(0, end - first, block):
            progress(task, first + state, states)
            last = min(state + block, end - first) - 1
            yield [position_km[state * steps + step : last * steps + step + 1 : steps] for step in range(steps + 1)]
    progress(task, states, states)
