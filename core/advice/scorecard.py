"""The figures by which any order is judged."""

from dataclasses import dataclass, replace
from threading import Lock

from cachetools import LRUCache, cached

from ..base import Progress, Row, silent
from ..metrics import mean_a4
from ..planning import Plan, baselines_of, plan, score_order
from ..reliability import WorstChance, worst_chance
from ..scenario import Scenario
from .choices import BALANCED

MOST_REMEMBERED = 8


@dataclass(frozen=True)
class Scorecard:
    name: str
    plan: Plan
    too_few: WorstChance | None
    """If the order is kept whatever fails. None without a calendar, or with no launch left."""
    mean_a4: float

    @property
    def network(self) -> float:
        """In satellite-years; without a calendar, in satellite-rounds."""
        years = self.plan.connected_satellite_years
        return self.plan.connected_satellite_rounds if years is None else years

    @property
    def network_unit(self) -> str:
        return "satellite-rounds" if self.plan.connected_satellite_years is None else "satellite-years"

    @property
    def is_legal(self) -> bool:
        return self.plan.breaches is None

    @property
    def is_cut_short(self) -> bool:
        """Whether the effort ran out, so that the order could be better, or its network figures higher."""
        return bool(self.plan.gap or self.plan.unproven_states)

    def row(self) -> Row:
        plan = self.plan
        return {
            "order": self.name,
            "next_launch": plan.next_launch,
            "network_share": plan.network_share,
            "connected_satellite_years": plan.connected_satellite_years,
            "connected_satellite_rounds": plan.connected_satellite_rounds,
            "empty_slot_days": plan.empty_slot_days,
            "worst_chance_too_few": self.too_few.chance if self.too_few else None,
            "worst_overrun_days": plan.worst_overrun_days,
            "a4": self.mean_a4,
            "breaks": plan.breaches,
            "proof": plan.proof,
        }


def scorecard_of(name: str, scored: Plan, progress: Progress = silent) -> Scorecard:
    return Scorecard(name, scored, worst_chance(scored.scenario, scored.order), mean_a4(scored, progress))


def remembered_scorecard(name: str, scenario: Scenario, progress: Progress) -> Scorecard:
    """Of the baseline of this name, or else of the scenario's plan. Both have counted effort.

    Only the balanced plan depends on the weight, so a move of that finds all the others still here.
    """
    card = _scorecard_named(name, scenario if name == BALANCED else scenario.with_programme(service_weight=0), progress)
    return replace(card, plan=replace(card.plan, scenario=scenario))


@cached(LRUCache(MOST_REMEMBERED), key=lambda name, scenario, _: (name, scenario), lock=Lock())
def _scorecard_named(name: str, scenario: Scenario, progress: Progress) -> Scorecard:
    order = baselines_of(scenario).get(name)
    if order:
        return scorecard_of(name, score_order(scenario, order, progress, exact=False), progress)
    return scorecard_of(name, plan(scenario, exact=False, progress=progress), progress)
