"""A scenario as TOML. Its id is a hash of this text, so the text of a stored scenario must never change."""

from typing import Any

import tomli_w

from ...scenario import Scenario

FORMAT = 1
# The first release wrote these keys even at their defaults. Any other key is written only if it differs from its
# default, so a new field changes no id. Never add to this set.
ALWAYS_WRITTEN = {
    *("programme", "launched", "pinned", "deadline_round", "earliest_round", "design_life_years"),
    *("satellite_life_years", "batch", "objective", "launch_dates"),
    *("risk", "launch_failure", "random_loss_10y", "user_mask_deg", "pdop_limit", "out_of_service"),
    *("plane", "slot", "bstar"),
}


def scenario_to_toml(scenario: Scenario) -> bytes:
    """Self-contained: it names no other file."""
    # The balanced objective came with its weight, and was always stored with it.
    always = ALWAYS_WRITTEN | ({"service_weight"} if scenario.programme.objective == "balanced" else set())

    def written(value: Any, without_defaults: Any) -> Any:
        if isinstance(value, tuple) and without_defaults:
            return list(map(written, value, without_defaults))
        if isinstance(value, dict):
            kept = [key for key in value if key in without_defaults or key in always]
            return {key: written(value[key], without_defaults.get(key, {})) for key in kept}
        return value

    values = written(scenario.model_dump(exclude_none=True), scenario.model_dump(exclude_defaults=True))
    return tomli_w.dumps({"format": FORMAT, **values}).encode()
