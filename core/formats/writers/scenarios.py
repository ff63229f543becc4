"""A scenario as TOML. Its id is a hash of this text, so the text of a stored scenario must never change."""

from typing import Any

import tomli_w

from ...scenario import Input, Scenario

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

    def written(value: Any, dumped: Any) -> Any:
        if isinstance(value, Input):
            fields = type(value).model_fields
            kept = [key for key in dumped if key in always or getattr(value, key) != fields[key].default]
            return {key: written(getattr(value, key), dumped[key]) for key in kept}
        return list(map(written, value, dumped)) if isinstance(dumped, tuple) else dumped

    return tomli_w.dumps({"format": FORMAT, **written(scenario, scenario.model_dump(exclude_none=True))}).encode()
