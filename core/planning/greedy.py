"""The paper's strategy: each round takes the launch that is best right after it."""

from ..scenario import Scenario
from .launches import after, candidate_launches, launch_groups, nothing_launched
from .scoring import Scorer
from .search import Choice, choose_launch


def search_round_by_round(scenario: Scenario, scorer: Scorer, *, exhaustive: bool = False) -> list[Choice]:
    groups, launched = launch_groups(scenario), nothing_launched(scenario)
    rounds = sum(group.launches for group in groups)
    choices: list[Choice] = []
    while candidates := candidate_launches(groups, launched):
        scorer.progress("Choosing launches", len(choices), rounds)
        choices.append(choose_launch(scorer, launched, candidates, exhaustive=exhaustive))
        launched = after(launched, choices[-1].launch)
    scorer.progress("Choosing launches", rounds, rounds)
    return choices
