"""What the network gains for each day that satellites may fly past their design life."""

from ..base import InputError, Progress, Row
from ..planning import BASELINES, refuse_unplannable
from ..programme import overrun_is_known
from ..scenario import Scenario
from .executors import Executor
from .jobs import Outcome, job_for
from .results import Study, collect_warnings

LIMITS_DAYS = (0, 30, 60, 90, 120, 150, 180, 270, 365, 545, None)
NEARLY_ALL = 0.99
ROUND_BY_ROUND = "round by round"


def overrun_study(scenario: Scenario, executor: Executor, progress: Progress) -> Study:
    """A whole-sequence plan for each limit, within the programme's other constraints; then the baselines."""
    scenario = scenario.with_programme(max_overrun_days=None)
    refuse_unplannable(scenario)
    if not overrun_is_known(scenario):
        raise InputError("The overrun study needs launch dates for the satellites, and a launch calendar.")
    limits = {"no limit" if days is None else f"{days} days": days for days in LIMITS_DAYS}
    jobs = {
        name: job_for(scenario, {"programme": {"max_overrun_days": days}}, strategy="horizon")
        for name, days in limits.items()
    }
    jobs[ROUND_BY_ROUND] = job_for(scenario, {}, strategy="greedy")
    jobs |= {name: job_for(scenario, {}, keep=order) for name, build in BASELINES.items() if (order := build(scenario))}
    outcomes = executor.run(jobs, progress)
    historical = outcomes.get("historical", {}).get("kept")

    def row(name: str, outcome: Outcome) -> Row:
        figures = outcome.get("planned") or outcome.get("kept") or {}
        connected, gap = figures.get("connected"), figures.get("gap")
        # A sum over more rounds is larger for that reason alone.
        comparable = figures and historical and len(figures["order"]) == len(historical["order"])
        return {
            "variant": name,
            "connected_satellite_rounds": connected,
            "kind": "limit" if name in limits else "baseline",
            "max_overrun_days": limits.get(name),
            "worst_overrun_days": figures.get("overrun_days"),
            "gain_over_historical": connected - historical["connected"] if historical and comparable else None,
            "upper_bound": None if gap is None else connected + gap,
            "gap": gap,
            "error": outcome.get("error"),
        }

    rows = tuple(row(name, outcome) for name, outcome in outcomes.items())
    return Study(rows, _summary({name: outcomes[name] for name in limits}), collect_warnings(outcomes))


def _summary(by_limit: dict[str, Outcome]) -> str:
    met = {name: outcome["planned"] for name, outcome in by_limit.items() if "planned" in outcome}
    most = max((each["connected"] for each in met.values()), default=0)
    if not most:
        return "No limit gives a laser network."
    tightest = next(iter(met))
    name, enough = next((name, each) for name, each in met.items() if each["connected"] >= NEARLY_ALL * most)
    sentence = (
        f"With a worst overrun of {enough['overrun_days']} days, the network reaches {enough['connected']:.1f} "
        f"connected satellite-rounds: {enough['connected'] / most:.1%} of the most found at any overrun ({most:.1f})."
    )
    return sentence + (f" A limit of {tightest} allows {met[tightest]['connected']:.1f}." if name != tightest else "")
