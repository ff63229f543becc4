"""A scenario as TOML."""

import tomli_w

from ...scenario import Programme, Risk, Scenario

FORMAT = 1


def scenario_to_toml(scenario: Scenario) -> bytes:
    """Self-contained: it spells out every value in force, and names no other file."""
    values = scenario.model_dump(exclude_none=True)
    # Keys that format 1 gained later are left out while unused, so that a stored scenario keeps its id.
    if not scenario.spares:
        del values["spares"]
    if scenario.programme.objective != "balanced" and scenario.programme.service_weight == Programme().service_weight:
        del values["programme"]["service_weight"]
    if scenario.programme.search_effort == Programme().search_effort:
        del values["programme"]["search_effort"]
    if scenario.risk.accepted_chance == Risk().accepted_chance:
        del values["risk"]["accepted_chance"]
    return tomli_w.dumps({"format": FORMAT, **values}).encode()
