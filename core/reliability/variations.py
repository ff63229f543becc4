"""The lifetimes and the pace that studies and calendars start from."""

from ..base import message_in
from ..programme import Lifetime, standing_of
from ..scenario import Scenario

# Factors on the mean and the spread of the wear-out age.
LIFETIMES = {
    message_in("lifetimes", "short"): 0.8,
    message_in("lifetimes", "as set"): 1.0,
    message_in("lifetimes", "long"): 1.25,
}


def own_interval_days(scenario: Scenario) -> int | None:
    """The programme's own; failing that, the mean from the next launch on."""
    standing = standing_of(scenario)
    ahead = standing.dates_ahead
    if len(ahead) < 2 or standing.even_interval_days:
        return scenario.programme.interval_days
    return min(max(round((ahead[-1] - ahead[0]).days / (len(ahead) - 1)), 1), 3_650)


def with_lifetimes(scenario: Scenario, lifetimes: str) -> Scenario:
    scaled = Lifetime.of(scenario).scaled(LIFETIMES[lifetimes])
    values = {"wearout_mean_years": scaled.wearout_mean_years, "wearout_sd_years": scaled.wearout_sd_years}
    return scenario.model_copy(update={"risk": scenario.risk.model_copy(update=values)})
