"""Rough estimates of how long studies will take, for pages that ask before they start."""

from ..planning import plan_effort
from ..scenario import Scenario, Strategy
from .results import StudyKind
from .terminals import TERMINALS
from .windows import WEEKS_AWAY

# In round-by-round plans of the default scenario, of which a laptop makes about three a second.
LONG_STUDY = 45
TRADE_OFF_PLANS, WHOLE_SEQUENCE_PLANS, FEW_VARIANTS = 40, 4, 2


def is_long_study(kind: StudyKind, scenario: Scenario, strategy: Strategy, sites: int = 0) -> bool:
    variants = {
        "station-loss": len(scenario.stations),
        "sites": sites + 2,
        "terminals": 2 * len(TERMINALS),
        "windows": len(WEEKS_AWAY),
    }
    plans_a_variant = WHOLE_SEQUENCE_PLANS if strategy == "horizon" else 1
    plans = TRADE_OFF_PLANS if kind == "overrun" else variants.get(kind, FEW_VARIANTS) * plans_a_variant
    return plans * plan_effort(scenario) > LONG_STUDY
