"""The library's results, as the pages ask for them."""

from contextlib import suppress
from datetime import date

from core import InputError, advice, briefing, metrics, planning, studies
from core.base import WorkError
from core.reliability import find_single_losses, service_map as map_service, simulate as simulate_order
from core.topologies import check_state as check_one_state, network_after as network_after_launches

from .address import opening_scenario
from .work import Shared

today = date.today
recommended = Shared(planning.plan)
score_order = Shared(planning.score_order)
verdict = Shared(advice.verdict_on)
advise = Shared(advice.advise)
scorecard = Shared(advice.scorecard_of)
firmness = Shared(advice.firmness_of)
moves = Shared(advice.moves_of)
with_remedies = Shared(advice.with_remedies)
explain_round = Shared(planning.explain_round)
check_with_solver = Shared(planning.check_with_solver, on_demand=True)
study = Shared(studies.study)
next_launch_study = Shared(studies.next_launch_study)
overrun_curve = Shared(studies.overrun_curve)
overrun_study = Shared(studies.overrun_study)
overrun_baselines = Shared(studies.overrun_baselines)
calendar_study = Shared(studies.calendar_study)
chance_by_start = Shared(studies.chance_by_start)
compare_variants = Shared(studies.compare_variants)
briefing_files = Shared(briefing.briefing_files, on_demand=True)
simulate = Shared(simulate_order)
single_losses = Shared(find_single_losses)
service_map = Shared(map_service)
mean_a4 = Shared(metrics.mean_a4)
ground_visibility = Shared(metrics.ground_visibility)
network_after = Shared(network_after_launches)
check_state = Shared(check_one_state, on_demand=True)
laser_evaluation = Shared(metrics.evaluate_lasers)
add_microwave_metrics = Shared(metrics.add_microwave_metrics)


def warm_up() -> None:
    """Work out what the default scenario's pages will ask for. A visitor who comes sooner joins in."""
    scenario = opening_scenario()
    with suppress(InputError, WorkError):  # The page that needs it will say what is wrong.
        plan = recommended.unseen(scenario)
        scorecard.unseen(advice.plan_name(scenario), plan)
        advise.unseen(verdict.unseen(plan), (), today=today())
        firmness.unseen(plan)
        laser_evaluation.unseen(scenario, plan.order)
