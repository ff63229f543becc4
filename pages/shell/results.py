"""The library's results, as the pages ask for them."""

from contextlib import suppress
from datetime import date

from core import InputError, advice, briefing, metrics, options, planning, studies
from core.base import WorkError, catalogue_of
from core.reliability import find_single_losses, service_map as map_service, simulate as simulate_order
from core.topologies import check_state as check_one_state, network_after as network_after_launches

from .address import opening_scenario
from .work import Shared

today = date.today
planned = Shared(options.planned_option)
kept = Shared(options.kept_option)
advise = Shared(advice.advise)
cost_of_fixed = Shared(advice.describe_fixed)
rivals = Shared(advice.rivals_for)
firmness = Shared(advice.firmness_of)
moves = Shared(advice.moves_of)
proposals = Shared(options.proposals_for)
as_proposal = Shared(options.as_proposal)
funding_curve = Shared(options.funding_curve, needs_prices=True)
slack = Shared(options.slack_of)
explain_round = Shared(planning.explain_round)
check_with_solver = Shared(planning.check_with_solver, on_demand=True)
study = Shared(studies.study)
next_launch_study = Shared(studies.next_launch_study)
overrun_curve = Shared(studies.overrun_curve)
overrun_study = Shared(studies.overrun_study)
overrun_baselines = Shared(studies.overrun_baselines)
compare_variants = Shared(studies.compare_variants)
briefing_files = Shared(briefing.briefing_files, on_demand=True, needs_prices=True)
simulate = Shared(simulate_order)
single_losses = Shared(find_single_losses)
service_map = Shared(map_service)
ground_visibility = Shared(metrics.ground_visibility)
network_after = Shared(network_after_launches)
check_state = Shared(check_one_state, on_demand=True)
laser_evaluation = Shared(metrics.evaluate_lasers)
add_microwave_metrics = Shared(metrics.add_microwave_metrics)


def warm_up() -> None:
    """Work out what the default scenario's pages will ask for. A visitor who comes sooner joins in."""
    scenario = opening_scenario()
    catalogue_of("zh")
    with suppress(InputError, WorkError):  # The page that needs it will say what is wrong.
        ours = planned.unseen(scenario)
        advise.unseen(ours, (), today=today())
        slack.unseen(scenario, ours.order, today())
        firmness.unseen(ours.plan)
        laser_evaluation.unseen(scenario, ours.order)
