"""The library's results, as the pages ask for them."""

from core import Evaluation, Scenario, metrics, planning
from core.base import Progress
from core.planning.launches import after, nothing_launched

from .work import remembered

plan = remembered(planning.plan)
score_order = remembered(planning.score_order)
explain_round = remembered(planning.explain_round, results=64)
reach_of = remembered(metrics.reach_of)
network = remembered(metrics.Network, results=4)
evaluate_lasers = remembered(metrics.evaluate_lasers)
add_microwave_metrics = remembered(metrics.add_microwave_metrics)


def laser_evaluation(scenario: Scenario, order: planning.Order) -> Evaluation:
    return evaluate_lasers(network(scenario), order)


@remembered
def network_after(network: metrics.Network, launches: planning.Order, progress: Progress) -> metrics.NetworkRound:
    return network.round_of(after(nothing_launched(network.scenario), *launches), progress)
