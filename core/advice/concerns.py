"""What needs a decision in a plan by itself, whatever other plans there are."""

from collections.abc import Iterator
from datetime import date

from ..planning import Plan
from ..programme import standing_of
from ..scenario import Scenario
from .bottlenecks import FEW_LEFT_OUT, left_out_by
from .findings import DatePassed, Finding, LeftOut, LikelySlip

LIKELY_SLIP = 0.2


def concerns_about(plan: Plan, slip_chance: float, today: date | None) -> Iterator[Finding]:
    if passed := date_passed(plan.scenario, today):
        yield passed
    if left_out := _left_out(plan):
        yield left_out
    if slip_chance >= LIKELY_SLIP:
        yield LikelySlip(slip_chance)


def date_passed(scenario: Scenario, today: date | None) -> DatePassed | None:
    ahead = standing_of(scenario).dates_ahead
    return DatePassed(ahead[0], today) if today and ahead and ahead[0] < today else None


def _left_out(plan: Plan) -> LeftOut | None:
    """A network that never forms is a finding of its own."""
    finished, satellites = plan.rounds[-1], len(plan.scenario.satellites)
    if plan.first_connected_round is None or satellites - finished.mean_subnetwork_size < FEW_LEFT_OUT:
        return None
    causes = left_out_by(plan, [finished])
    cause = max(causes, key=lambda each: causes[each])
    return LeftOut(finished.mean_subnetwork_size, satellites, cause, is_proven=not finished.open_states)
