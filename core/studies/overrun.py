"""What the network gains for each day that satellites may fly past their design life."""

from bisect import bisect_right
from itertools import pairwise
from typing import Any

from ..base import InputError, Progress, Row, counted
from ..planning import BASELINES, objective_unit, refuse_unplannable
from ..planning.results import proof_of
from ..planning.trade_off import ROUNDING, Point, bound_within, possible_limits_days
from ..programme import Timetable, overrun_is_known
from ..scenario import Scenario
from ..work import Executor
from .jobs import Outcome, job_for, run_jobs
from .results import Study, collect_warnings

LIMITS_DAYS = (0, 30, 60, 90, 120, 150, 180, 270, 365, 545, None)
# Fixed, not taken from the number of cores, so that every machine does the same searches.
STRETCHES = 6
NEARLY_ALL = 0.99
ROUND_BY_ROUND = "round by round"

Figures = dict[str, Any]


def overrun_study(scenario: Scenario, executor: Executor, progress: Progress) -> Study:
    """Rows for some round limits, for the baselines, and for each step of the trade-off."""
    scenario = scenario.with_programme(max_overrun_days=None, strategy=None)
    refuse_unplannable(scenario)
    if not overrun_is_known(scenario):
        raise InputError("The overrun study needs launch dates for the satellites.")
    stretches = {f"{each[0]} to {each[-1]} days": each for each in _stretches(possible_limits_days(scenario))}
    baselines = {ROUND_BY_ROUND: job_for({}, strategy="greedy")}
    for name, build in BASELINES.items():
        if order := build(scenario):
            baselines[name] = job_for({}, keep=order)
    jobs = {name: job_for({}, limits_days=limits) for name, limits in stretches.items()}
    outcomes = run_jobs(executor, scenario, jobs | baselines, progress)

    curve = _Curve(scenario, [(limits, outcomes[name]) for name, limits in stretches.items()])
    rows = [curve.limit_row(days) for days in LIMITS_DAYS]
    for name in baselines:
        figures = outcomes[name].get("planned") or outcomes[name].get("kept") or {}
        rows.append(_row(name, "baseline", figures) | {"error": outcomes[name].get("error")})
    rows += [curve.row(f"from {counted(step.from_days, 'day')}", "step", step.from_days) for step in curve.steps]
    historical = outcomes.get("historical", {}).get("kept")
    table = tuple(_with_gain(row, historical) for row in rows)
    summary = _summary(curve, outcomes[ROUND_BY_ROUND].get("planned"))
    return Study(table, summary, (*curve.failures, *collect_warnings(outcomes)))


def _stretches(limits_days: list[int]) -> list[list[int]]:
    """Runs of limits to search side by side. Each round limit ends one, and so gets a search of its own."""
    ends = {len(limits_days) * part // STRETCHES for part in range(STRETCHES + 1)}
    ends |= {bisect_right(limits_days, days) for days in LIMITS_DAYS if days is not None}
    return [limits_days[first:end] for first, end in pairwise(sorted(ends))]


class _Curve:
    """A looser limit takes the best of all that the tighter ones found, so it is never worse."""

    def __init__(self, scenario: Scenario, stretches: list[tuple[list[int], Outcome]]) -> None:
        self.scenario, self._stretches = scenario, stretches
        self.figures = {Point(*point): each for _, outcome in stretches for point, each in outcome.get("points", ())}
        self.steps: list[Point] = []
        for point in sorted(self.figures, key=lambda each: (each.from_days, -each.value)):
            if not self.steps or point.value > self.steps[-1].value:
                self.steps.append(point)
        self.failures = [
            f"Steps between {limits[0]} and {limits[-1]} days may be missing: {outcome['error']}"
            for limits, outcome in stretches
            if "error" in outcome
        ]

    def limit_row(self, days: int | None) -> Row:
        name = "no limit" if days is None else f"{days} days"
        try:
            Timetable.of(self.scenario.with_programme(max_overrun_days=days))
        except InputError as conflict:
            return _row(name, "limit", {}, days) | {"error": str(conflict)}
        return self.row(name, "limit", days)

    def row(self, name: str, kind: str, days: int | None) -> Row:
        # Between two of the possible limits, the same orders are allowed as at the lower one.
        limit_days, outcome = max(
            (
                (limit, outcome)
                for limits, outcome in self._stretches
                for limit in limits
                if days is None or limit <= days
            ),
            key=lambda each: each[0],
        )
        step = next((each for each in self.steps[::-1] if each.from_days <= limit_days), None)
        if step is None or ("error" in outcome and kind == "limit"):
            return _row(name, kind, {}, days) | {"error": outcome.get("error")}
        figures, upper_bound = self.figures[step], bound_within(list(self.figures), limit_days)
        proof = proof_of(upper_bound - step.value, objective_unit(self.scenario), exact=figures["exact"])
        return _row(name, kind, figures, days) | {
            "upper_bound": upper_bound,
            "gap": upper_bound - step.value,
            "proof": proof,
        }

    def least_step_reaching(self, value: float) -> Point | None:
        return next((each for each in self.steps if each.value >= value - ROUNDING), None)


def _row(name: str, kind: str, figures: Figures, limit_days: int | None = None) -> Row:
    return {
        "variant": name,
        "connected_satellite_rounds": figures.get("connected"),
        "kind": kind,
        "max_overrun_days": limit_days,
        "worst_overrun_days": figures.get("overrun_days"),
        "gain_over_historical": None,
        "upper_bound": None,
        "gap": None,
        "error": None,
        "connected_satellite_years": figures.get("years"),
        "proof": proof_of(None, "", exact=figures["exact"]) if figures else None,
        "launches": len(figures["order"]) if figures else None,
        "empty_slot_days": figures.get("empty_slot_days"),
        "objective_value": figures.get("objective"),
    }


def _with_gain(row: Row, historical: Figures | None) -> Row:
    # A sum over more rounds is larger for that reason alone.
    connected = row["connected_satellite_rounds"]
    if historical and isinstance(connected, float) and row["launches"] == len(historical["order"]):
        return row | {"gain_over_historical": connected - historical["connected"]}
    return row


def _summary(curve: _Curve, round_by_round: Figures | None) -> str:
    if not curve.steps or not curve.steps[-1].value:
        return "No limit gives a laser network."
    tightest, most = curve.steps[0], curve.steps[-1]
    enough = curve.least_step_reaching(NEARLY_ALL * most.value) or most
    sentences = [
        f"With a worst overrun of {enough.from_days} days, the network reaches {enough.value:.1f} "
        f"{objective_unit(curve.scenario)}: {enough.value / most.value:.1%} of the most found at any overrun "
        f"({most.value:.1f})."
    ]
    if tightest is not enough:
        sentences.append(f"The tightest possible limit, {tightest.from_days} days, allows {tightest.value:.1f}.")
    if round_by_round:
        equal = curve.least_step_reaching(round_by_round["objective"])
        if equal and equal.from_days < (round_by_round["overrun_days"] or 0):
            sentences.append(
                f"The whole network of the round-by-round order can be had with {equal.from_days} days of overrun "
                f"instead of {round_by_round['overrun_days']}."
            )
    if any(each.upper_bound > each.value for each in curve.figures):
        sentences.append("Some searches were cut short, so there may be further steps, or earlier ones.")
    return " ".join(sentences)
