"""A rough estimate of how long a scenario takes to plan, in round-by-round plans of the default one."""

from ..scenario import Scenario

DEFAULT_SATELLITE_STATES = 30 * 168
FEW_LINKS_FACTOR, NARROW_CONE_DEG = 5, 55


def is_quick_to_plan(scenario: Scenario) -> bool:
    return plan_effort(scenario) <= 2


def plan_effort(scenario: Scenario) -> float:
    size = len(scenario.satellites) * scenario.time.laser_states / DEFAULT_SATELLITE_STATES
    size *= max(1, len(scenario.satellites) / 30) * (1 + len(scenario.stations) / 100)
    narrowest_cone_deg = min(scenario.classes.of(each.orbit).laser_pointing_deg for each in scenario.satellites)
    has_few_links = scenario.has_few_terminals or narrowest_cone_deg < NARROW_CONE_DEG
    return max(size, 0.25) * (FEW_LINKS_FACTOR if has_few_links else 1) * scenario.programme.batch**2
