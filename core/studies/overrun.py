"""What the plan gains for each day that satellites may fly past their design life, seen from the scenario's limit."""

from ..advice import describe_fixed
from ..base import InputError, Progress, Row, counted, percent, silent
from ..options import Evaluator, Option
from ..planning import BASELINES, objective_unit
from ..planning.results import proof_of
from ..planning.trade_off import ROUND_LIMITS_DAYS
from ..programme import Timetable, breaches_of, order_is_fixed, pins_in_force, without_own_order
from ..scenario import Scenario
from .curve import Curve, Step, without_overrun_limit
from .results import Study

ROUND_BY_ROUND, OWN_ORDER = "round by round", "your order"
# A loss of this share of the network is small.
SMALL_LOSS = 0.01
COLUMNS = (
    *("variant", "connected_satellite_rounds", "kind", "max_overrun_days", "worst_overrun_days"),
    *("gain_over_historical", "upper_bound", "gap", "error", "connected_satellite_years", "proof", "launches"),
    *("empty_slot_days", "objective_value", "breaks", "network_share", "worst_chance_too_few"),
)


def overrun_study(
    scenario: Scenario, curve: Curve, baselines: tuple[Option, ...], progress: Progress = silent
) -> Study:
    """Rows for some round limits, for the baselines, and for each step of the trade-off."""
    progress("Setting out the steps", 0, 0)
    of_fixed_launches = describe_fixed(Evaluator(progress).planned(scenario)) if scenario.programme.pinned else ""
    scenario = without_own_order(scenario)
    rows = [_limit_row(scenario, curve, days) for days in (*ROUND_LIMITS_DAYS, None)]
    rows += [_row(scenario, each.name, "baseline", each) for each in baselines]
    for step in curve.steps:
        rows.append(_curve_row(scenario, curve, f"from {counted(step.from_days, 'day')}", "step", step.from_days))
    if historical := next((each for each in baselines if each.name == "historical" and each.is_legal), None):
        for row in rows:
            ours = row["connected_satellite_rounds"]
            # A sum over more rounds is larger for that reason alone.
            if isinstance(ours, float) and row["launches"] == len(historical.order):
                row["gain_over_historical"] = ours - historical.plan.connected_satellite_rounds
    summary = f"{of_fixed_launches} {_summary(scenario, curve)}".strip()
    return Study(tuple(rows), summary, curve.warnings, _headline(scenario, curve))


def overrun_baselines(scenario: Scenario, progress: Progress = silent, *, exact: bool = True) -> tuple[Option, ...]:
    """They need no curve, so a page works them out beside it."""
    evaluator = Evaluator(progress, exact)
    own = [evaluator.planned(scenario, OWN_ORDER)] if order_is_fixed(scenario) else []
    scenario = without_own_order(scenario)
    within = scenario if Timetable.is_possible(scenario) else without_overrun_limit(scenario)
    baselines = [*own, evaluator.planned(within.planned_by("greedy"), ROUND_BY_ROUND)]
    for name, build in BASELINES.items():
        if order := build(scenario):
            baselines.append(evaluator.kept(scenario, order, name))
    return tuple(baselines)


def _limit_row(scenario: Scenario, curve: Curve, days: int | None) -> Row:
    name = "no limit" if days is None else f"{days} days"
    try:
        Timetable.of(scenario.with_programme(max_overrun_days=days))
    except InputError as conflict:
        error: str | None = str(conflict)
    else:
        error = curve.error_at(days)
    if error or not curve.best_within(days):
        return dict.fromkeys(COLUMNS) | {"variant": name, "kind": "limit", "max_overrun_days": days, "error": error}
    return _curve_row(scenario, curve, name, "limit", days)


def _curve_row(scenario: Scenario, curve: Curve, name: str, kind: str, days: int | None) -> Row:
    step = curve.best_within(days)
    assert step is not None
    gap = curve.gap_within(days, step)
    proof = proof_of(gap, objective_unit(scenario), exact=not step.option.plan.unproven_states)
    if pins_in_force(scenario) and not (gap or step.option.plan.unproven_states):
        proof = "best around your fixed launches"
    figures: Row = {"max_overrun_days": days, "upper_bound": step.value + gap, "gap": gap, "proof": proof}
    return _row(scenario, name, kind, step.option) | figures


def _row(scenario: Scenario, name: str, kind: str, option: Option) -> Row:
    limit_days, plan = scenario.programme.max_overrun_days, option.plan
    breaches = breaches_of(without_overrun_limit(scenario), option.order)
    if limit_days is not None and (plan.worst_overrun_days or 0) > limit_days:
        breaches = "; ".join(filter(None, [f"the limit of {counted(limit_days, 'day')} past design life", breaches]))
    figures = option.row()
    return {column: figures.get(column) for column in COLUMNS} | {
        "variant": name,
        "kind": kind,
        "proof": proof_of(None, "", exact=not plan.unproven_states),
        "launches": len(option.order),
        "objective_value": plan.objective_value,
        "breaks": breaches,
    }


def _headline(scenario: Scenario, curve: Curve) -> str:
    ours = curve.best_within(scenario.programme.max_overrun_days)
    if ours is None or ours.option.plan.worst_overrun_days is None:
        return ""
    return f"A limit of {_days(_tightest_at_small_loss(scenario, curve, ours))} past design life costs little."


def _summary(scenario: Scenario, curve: Curve) -> str:
    if not curve.steps:
        return "No limit could be worked out."
    if curve.steps[0].option.plan.worst_overrun_days is None:
        return "No satellite that is still to be replaced has a known age, so there is nothing to trade."
    limit_days = scenario.programme.max_overrun_days
    ours, tightest, most = curve.best_within(limit_days), curve.steps[0], curve.steps[-1]
    if ours is None:
        return f"No order was found within your limit. The tightest that one keeps is {_days(tightest)}."
    scope = "With no limit on ageing" if limit_days is None else f"Within your limit of {counted(limit_days, 'day')}"
    best = "no order scores higher than" if curve.is_complete else "no order was found that scores higher than"
    needed = counted(ours.option.plan.worst_overrun_days or 0, "day")
    sentences = [f"{scope}, {best} one that is at most {needed} past design life: {_figures(ours)}."]
    enough = _tightest_at_small_loss(scenario, curve, ours)
    if enough not in (ours, tightest) and enough.from_days < (ours.option.plan.worst_overrun_days or 0):
        sentences.append(f"A limit of {_days(enough)} lowers the score only a little: {_figures(enough)}.")
    if tightest is not ours:
        sentences.append(f"The tightest possible limit, {_days(tightest)}, gives this: {_figures(tightest)}.")
    if most is not ours:
        sentences.append(f"The highest score needs a looser limit, of {_days(most)}: {_figures(most)}.")
    if len(curve.steps) == 1:
        sentences.append("No tighter limit can be kept, and no looser one scores higher.")
    elif scenario.programme.objective == "balanced":
        sentences.append("The score counts empty slots as well as the laser network.")
    if not curve.is_complete:
        sentences.append("Some searches were cut short, so better orders may exist.")
    return " ".join(sentences)


def _tightest_at_small_loss(scenario: Scenario, curve: Curve, ours: Step) -> Step:
    plan = ours.option.plan
    network = plan.connected_satellite_rounds if scenario.programme.objective == "rounds" else ours.option.network
    return next(step for step in curve.steps if step.value >= ours.value - SMALL_LOSS * network)


def _figures(step: Step) -> str:
    network, worst = f"on the laser network {percent(step.option.plan.network_share)} of the time", step.option.too_few
    return f"{network}, chance of too few {percent(worst.chance)}" if worst else network


def _days(step: Step) -> str:
    return counted(step.from_days, "day")
