"""Walks through the window in blocks and records which links hold throughout each state."""

import math
from collections.abc import Iterator
from datetime import datetime
from functools import lru_cache

import numpy as np

from ..base import Floats, Progress
from ..scenario import Satellite, Scenario
from ..scenario.constellation import EARTH_RADIUS_KM
from .geometry import above_mask, clears_earth, off_nadir_cosines, throughout_states, within_pointing_range
from .propagation import satellite_positions_km, station_frames
from .windows import WindowRecorder, Windows

# Values in one block of geometry: few enough to stay in the processor's cache.
BLOCK_VALUES = 400_000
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
    steps = steps_per_state(scenario)
    low, high = np.triu_indices(len(settings), 1)
    laser, microwave = WindowRecorder(len(low)), WindowRecorder(len(low))
    for position_km in _position_blocks(scenario, len(settings), "Links between satellites", progress):
        cosines = off_nadir_cosines(position_km)
        clear = throughout_states(clears_earth(position_km, cosines, radius_km), steps)
        widest = throughout_states(cosines, steps)
        laser.add((clear & within_pointing_range(widest, laser_deg))[:, low, high])
        microwave.add((clear & within_pointing_range(widest, microwave_deg))[:, low, high])
    return laser.finish().coarsened(scenario.time.microwave_per_laser_state), microwave.finish()


def sample_ground_links(scenario: Scenario, progress: Progress) -> Windows:
    """Windows in microwave states. A link's number is satellite × stations + station."""
    station_km, zenith = station_frames(scenario.stations)
    mask_deg = np.array([scenario.mask_deg_of(station) for station in scenario.stations])
    steps = steps_per_state(scenario)
    ground = WindowRecorder(len(scenario.satellites) * len(mask_deg))
    for position_km in _position_blocks(scenario, len(mask_deg), "Links to the ground", progress):
        visible = throughout_states(above_mask(position_km, station_km, zenith, mask_deg), steps)
        ground.add(visible.reshape(len(visible), -1))
    return ground.finish()


@lru_cache(1)
def sampled_positions_km(
    satellites: tuple[Satellite, ...], start_utc: datetime, first_step: int, last_step: int, step_s: float
) -> Floats:
    """The last result is kept: SGP4 is most of the work of trying another station list."""
    return satellite_positions_km(satellites, start_utc, np.arange(first_step, last_step + 1) * step_s)


def _position_blocks(scenario: Scenario, partners: int, task: str, progress: Progress) -> Iterator[Floats]:
    """Positions at the samples of a few whole states at a time. Neighbouring blocks share a sample."""
    steps, states = steps_per_state(scenario), scenario.time.microwave_states
    step_s = scenario.time.microwave_state_s / steps
    positions_per_state = steps * len(scenario.satellites)
    stretch = max(1, PROPAGATED_POSITIONS // positions_per_state)
    block = max(1, BLOCK_VALUES // (positions_per_state * max(partners, 1)))
    for first in range(0, states, stretch):
        end = min(first + stretch, states)
        position_km = sampled_positions_km(scenario.satellites, scenario.start_utc, first * steps, end * steps, step_s)
        for state in range(0, end - first, block):
            progress(task, first + state, states)
            yield position_km[state * steps : (state + block) * steps + 1]
    progress(task, states, states)
