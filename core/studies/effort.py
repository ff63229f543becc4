"""Rough estimates of how long plans will take, for pages that ask before they start."""

from ..scenario import Scenario, Strategy
from .results import StudyKind
from .terminals import TERMINALS
from .windows import WEEKS_AWAY

# In round-by-round plans of the default scenario, of which a laptop makes about three a second.
LONG_STUDY = 45
DEFAULT_SATELLITE_STATES = 30 * 168
TRADE_OFF_PLANS, WHOLE_SEQUENCE_PLANS, FEW_LINKS_FACTOR = 40, 4, 5
NARROW_CONE_DEG = 55


def is_long_study(kind: StudyKind, scenario: Scenario, strategy: Strategy, sites: int = 0) -> bool:
    variants = {
        "station-loss": len(scenario.stations),
        "sites": sites + 2,
        "terminals": 2 * len(TERMINALS),
        "windows": len(WEEKS_AWAY),
        "calendar": 6,
    }
    plans = (
        TRADE_OFF_PLANS
        if kind == "overrun"
        else variants[kind] * (WHOLE_SEQUENCE_PLANS if strategy == "horizon" else 1)
    )
    return plans * plan_effort(scenario) > LONG_STUDY


def is_quick_to_plan(scenario: Scenario) -> bool:
    return plan_effort(scenario) <= 2


def plan_effort(scenario: Scenario) -> float:
    size = len(scenario.satellites) * scenario.time.laser_states / DEFAULT_SATELLITE_STATES
    size *= max(1, len(scenario.satellites) / 30) * (1 + len(scenario.stations) / 100)
    has_few_links = any(
        scenario.terminals_of(each) < 3 or scenario.classes.of(each.orbit).laser_pointing_deg < NARROW_CONE_DEG
        for each in scenario.satellites
    )
    return max(size, 0.25) * (FEW_LINKS_FACTOR if has_few_links else 1) * scenario.programme.batch**2
