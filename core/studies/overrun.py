"""What the plan gains for each day that satellites may fly past their design life, seen from the scenario's limit."""

from ..advice import describe_fixed
from ..base import InputError, Progress, Row, counted, message, percent, sentences, silent, together
from ..options import Evaluator, Option
from ..planning import BASELINES, objective_unit
from ..planning.results import proof_of
from ..planning.trade_off import ROUND_LIMITS_DAYS
from ..programme import Timetable, breaches_of, order_is_fixed, pins_in_force, without_own_order
from ..scenario import Scenario
from .curve import Curve, Step, without_overrun_limit
from .results import Study

ROUND_BY_ROUND, OWN_ORDER = message("round by round"), message("your order")
BASELINE_NAMES = {name: name for name in (message("historical"), message("oldest-first"))}
# A loss of this share of the network is small.
SMALL_LOSS = 0.01
COLUMNS = (
    *("variant", "connected_satellite_rounds", "kind", "max_overrun_days", "worst_overrun_days"),
    *("gain_over_historical", "upper_bound", "gap", "error", "connected_satellite_years", "proof", "launches"),
    *("empty_slot_days", "objective_value", "breaks", "network_share", "worst_chance_too_few"),
)
# By whether there is a limit, and whether every search was complete.
BEST_ORDER = {
    (False, True): message(
        "With no limit on ageing, no order scores higher than one that is at most {days} past design life: {figures}."
    ),
    (False, False): message(
        "With no limit on ageing, no order was found that scores higher than one that is at most {days} past design "
        "life: {figures}."
    ),
    (True, True): message(
        "Within your limit of {limit}, no order scores higher than one that is at most {days} past design life: "
        "{figures}."
    ),
    (True, False): message(
        "Within your limit of {limit}, no order was found that scores higher than one that is at most {days} past "
        "design life: {figures}."
    ),
}


def overrun_study(
    scenario: Scenario, curve: Curve, baselines: tuple[Option, ...], progress: Progress = silent
) -> Study:
    """Rows for some round limits, for the baselines, and for each step of the trade-off."""
    progress(message("Setting out the steps"), 0, 0)
    of_fixed_launches = describe_fixed(Evaluator(progress).planned(scenario)) if scenario.programme.pinned else ""
    scenario = without_own_order(scenario)
    rows = [_limit_row(scenario, curve, days) for days in (*ROUND_LIMITS_DAYS, None)]
    rows += [_row(scenario, each.name, "baseline", each) for each in baselines]
    for step in curve.steps:
        rows.append(_curve_row(scenario, curve, message("from {days}", days=_days(step)), "step", step.from_days))
    if historical := next((each for each in baselines if each.name == "historical" and each.is_legal), None):
        for row in rows:
            ours = row["connected_satellite_rounds"]
            # A sum over more rounds is larger for that reason alone.
            if isinstance(ours, float) and row["launches"] == len(historical.order):
                row["gain_over_historical"] = ours - historical.plan.connected_satellite_rounds
    summary = sentences(of_fixed_launches, _summary(scenario, curve))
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
            baselines.append(evaluator.kept(scenario, order, BASELINE_NAMES[name]))
    return tuple(baselines)


def _limit_row(scenario: Scenario, curve: Curve, days: int | None) -> Row:
    name = message("no limit") if days is None else message("{days} days", days=days)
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
        proof = message("best around your fixed launches")
    figures: Row = {"max_overrun_days": days, "upper_bound": step.value + gap, "gap": gap, "proof": proof}
    return _row(scenario, name, kind, step.option) | figures


def _row(scenario: Scenario, name: str, kind: str, option: Option) -> Row:
    limit_days, plan = scenario.programme.max_overrun_days, option.plan
    breaches = breaches_of(without_overrun_limit(scenario), option.order)
    if limit_days is not None and (plan.worst_overrun_days or 0) > limit_days:
        limit = message("the limit of {days} past design life", days=counted(limit_days, "day"))
        breaches = together([limit, breaches], "; ")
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
    enough = _tightest_at_small_loss(scenario, curve, ours)
    return message("A limit of {days} past design life costs little.", days=_days(enough))


def _summary(scenario: Scenario, curve: Curve) -> str:
    if not curve.steps:
        return message("No limit could be worked out.")
    if curve.steps[0].option.plan.worst_overrun_days is None:
        return message("No satellite that is still to be replaced has a known age, so there is nothing to trade.")
    limit_days = scenario.programme.max_overrun_days
    ours, tightest, most = curve.best_within(limit_days), curve.steps[0], curve.steps[-1]
    if ours is None:
        return message(
            "No order was found within your limit. The tightest that one keeps is {days}.", days=_days(tightest)
        )
    limit, needed = counted(limit_days or 0, "day"), counted(ours.option.plan.worst_overrun_days or 0, "day")
    best = BEST_ORDER[limit_days is not None, curve.is_complete]
    said = [best.format(limit=limit, days=needed, figures=_figures(ours))]
    enough = _tightest_at_small_loss(scenario, curve, ours)
    if enough not in (ours, tightest) and enough.from_days < (ours.option.plan.worst_overrun_days or 0):
        said.append(_about(enough, message("A limit of {days} lowers the score only a little: {figures}.")))
    if tightest is not ours:
        said.append(_about(tightest, message("The tightest possible limit, {days}, gives this: {figures}.")))
    if most is not ours:
        said.append(_about(most, message("The highest score needs a looser limit, of {days}: {figures}.")))
    if len(curve.steps) == 1:
        said.append(message("No tighter limit can be kept, and no looser one scores higher."))
    elif scenario.programme.objective == "balanced":
        said.append(message("The score counts empty slots as well as the laser network."))
    if not curve.is_complete:
        said.append(message("Some searches were cut short, so better orders may exist."))
    return sentences(*said)


def _tightest_at_small_loss(scenario: Scenario, curve: Curve, ours: Step) -> Step:
    plan = ours.option.plan
    network = plan.connected_satellite_rounds if scenario.programme.objective == "rounds" else ours.option.network
    return next(step for step in curve.steps if step.value >= ours.value - SMALL_LOSS * network)


def _about(step: Step, sentence: str) -> str:
    return sentence.format(days=_days(step), figures=_figures(step))


def _figures(step: Step) -> str:
    share = percent(step.option.plan.network_share)
    if not (worst := step.option.too_few):
        return message("on the laser network {share} of the time", share=share)
    chance = percent(worst.chance)
    return message("on the laser network {share} of the time, chance of too few {chance}", share=share, chance=chance)


def _days(step: Step) -> str:
    return counted(step.from_days, "day")
