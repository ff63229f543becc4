"""All that a briefing reports. In a large scenario the slow parts are cut down, and say so."""

from dataclasses import dataclass
from itertools import accumulate

from ..base import Progress
from ..metrics import mean_a4
from ..planning import (
    OLDEST_FIRST,
    RECOMMENDED,
    Explanation,
    NamedOrder,
    Plan,
    baselines_of,
    better_plans,
    explain_round,
    plan,
    score_order,
)
from ..programme import calendar_of, overrun_is_known
from ..risk import Simulation, SingleLosses, affordable_runs, find_single_losses, set_effort, simulate
from ..scenario import Scenario, Strategy
from ..studies import Study, plan_effort, study

RUNS = 2_000
# Against the default scenario: in plans, and in laser sets.
MOST_TRADE_OFF_EFFORT, MOST_LOSS_EFFORT = 8, 3_000


@dataclass(frozen=True)
class Findings:
    strategy: Strategy
    plans: dict[str, Plan]
    """The recommended one, and then the baselines."""
    a4: dict[str, float]
    explanation: Explanation | None
    """Of the next launch, if there is one."""
    trade_off: Study | None
    better_plans: tuple[Plan, ...]
    """Sought where the trade-off, which would show them, is left out."""
    losses: SingleLosses
    simulations: dict[str, Simulation]

    @property
    def plan(self) -> Plan:
        return self.plans[RECOMMENDED]

    @property
    def scenario(self) -> Scenario:
        return self.plan.scenario

    @property
    def warnings(self) -> tuple[str, ...]:
        results: list[Plan | Study | SingleLosses | Simulation | None]
        results = [*self.plans.values(), self.trade_off, self.losses, *self.simulations.values()]
        return tuple(dict.fromkeys(warning for each in results if each for warning in each.warnings))


def gather_findings(scenario: Scenario, strategy: Strategy, progress: Progress) -> Findings:
    best, flown = plan(scenario, strategy=strategy, progress=progress), len(scenario.programme.launched)
    baselines = {
        name: score_order(scenario, order, progress=progress) for name, order in baselines_of(scenario).items()
    }
    plans = {RECOMMENDED: best} | baselines
    has_trade_off = overrun_is_known(scenario) and plan_effort(scenario) <= MOST_TRADE_OFF_EFFORT
    simulated = [name for name in (RECOMMENDED, OLDEST_FIRST) if name in plans and calendar_of(scenario).dates]
    runs = affordable_runs(scenario, len(best.rounds), RUNS)
    return Findings(
        strategy=strategy,
        plans=plans,
        a4={name: mean_a4(each, progress) for name, each in plans.items()},
        explanation=explain_round(best, flown + 1, progress) if best.next_launch else None,
        trade_off=study("overrun", scenario, progress=progress) if has_trade_off else None,
        better_plans=() if has_trade_off else better_plans(best, progress),
        losses=find_single_losses(
            scenario, NamedOrder(RECOMMENDED, best.order[: _loss_rounds(best)]), progress=progress
        ),
        simulations={
            name: simulate(scenario, NamedOrder(name, plans[name].order), runs=runs, progress=progress)
            for name in simulated
        },
    )


def _loss_rounds(best: Plan) -> int:
    """As many of the first as are quick. It is there that a network hangs on a few satellites."""
    sets = accumulate(each.laser_satellites + len(best.scenario.stations) for each in best.rounds)
    return max(1, sum(count * set_effort(best.scenario) <= MOST_LOSS_EFFORT for count in sets))
