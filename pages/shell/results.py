"""The library's results, as the pages ask for them."""

from core import Evaluation, Plan, Scenario, metrics, planning, studies
from core.base import Progress
from core.programme import Order, after, nothing_launched

from .address import current_strategy
from .work import remembered

_plan = remembered(planning.plan)
score_order = remembered(planning.score_order)
better_plans = remembered(planning.better_plans)
explain_round = remembered(planning.explain_round, results=64)
study = remembered(studies.study)
mean_a4 = remembered(metrics.mean_a4)
network = remembered(metrics.Network, results=4)
evaluate_lasers = remembered(metrics.evaluate_lasers)
add_microwave_metrics = remembered(metrics.add_microwave_metrics)


def recommended(scenario: Scenario) -> Plan:
    """By the strategy that the visitor has chosen."""
    return _plan(scenario, strategy=current_strategy(scenario))


def laser_evaluation(scenario: Scenario, order: Order) -> Evaluation:
    return evaluate_lasers(network(scenario), order)


@remembered
def network_after(network: metrics.Network, launches: Order, progress: Progress) -> metrics.NetworkRound:
    return network.round_of(after(nothing_launched(network.scenario), *launches), progress)
