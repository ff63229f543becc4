"""From a study's name to its result."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import get_args

from ..advice import IN_A_SENTENCE, PLANNED_DIFFERENTLY, describe_fixed, firmness_of
from ..base import InputError, Policy, Progress, message, sentences, silent, suggestion
from ..options import Evaluator, as_ranked, funding_curve, plan_name, proposals_for
from ..planning import plan
from ..scenario import Scenario, Station, Strategy
from .calendar import calendar_study
from .curve import overrun_curve
from .jobs import Runner
from .money import funding_study, refuse_without_prices, spending_study
from .next_launch import next_launch_study
from .options import options_study
from .overrun import overrun_baselines, overrun_study
from .results import Study, StudyKind
from .slack import slack_study
from .stations import sites_study, station_loss_study
from .terminals import terminals_study
from .windows import windows_study

STATION_STUDIES = ("station-loss", "sites")


def study(
    kind: StudyKind,
    scenario: Scenario,
    *,
    strategy: Strategy | None = None,
    sites: Sequence[Station] = (),
    together: int = 3,
    policy: Policy = "keep",
    scheduler: str | None = None,
    exact: bool = True,
    end: date | None = None,
    today: date | None = None,
    progress: Progress = silent,
) -> Study:
    """Answer a what-if question with many plans.

    Args:
        kind: "options", "slack", "funding", "spending", "overrun", "station-loss", "sites", "terminals", "windows",
            "calendar" or "next-launch".
        scenario: The one that each variant changes.
        strategy: For the current order and each new plan. Without one, the station studies plan whole sequences,
            as "overrun" and "next-launch" always do.
        sites: For "sites": the candidates to rank.
        together: For "sites": how many of them to choose as a set.
        policy: For "calendar": "keep" or "react", as in `risk`.
        scheduler: The address of a Dask cluster to run on. Without one, the plans share this machine's cores.
        exact: If false, all work stops at the programme's `search_effort`, and the study says where it had to.
        end: For "options", "funding" and "spending": up to when the fleet on laser and kept satellites count.
        today: The default is the clock's. No launch is brought forward to within 60 days of it.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> scenario = load_scenario().changed(time={"days": 1})
        >>> [row["variant"] for row in study("station-loss", scenario).table()]
        ['Sanya', 'Weinan', 'Kashi']
    """
    if kind not in get_args(StudyKind):
        unknown = message('Unknown study "{kind}".', kind=kind)
        raise InputError(sentences(unknown, suggestion(kind, get_args(StudyKind))))
    if policy not in get_args(Policy):
        raise InputError(message('Unknown policy "{policy}". Choose keep or react.', policy=policy))
    runner, today = Runner(scheduler, progress, exact), today or date.today()
    if kind == "overrun":
        curve = overrun_curve(scenario, scheduler, progress, exact=exact)
        result = overrun_study(scenario, curve, overrun_baselines(scenario, progress, exact=exact))
        unused = message('This study plans whole sequences. The round-by-round plan is its row "round by round".')
        return replace(result, warnings=(*result.warnings, unused)) if strategy == "greedy" else result
    if kind == "next-launch":
        best = plan(scenario.planned_by("horizon"), progress=progress)
        result = next_launch_study(firmness_of(best, progress, exact=exact), progress)
        scope = message("This is for {plan}.", plan=IN_A_SENTENCE[plan_name(best.scenario)])
        result = replace(result, summary=sentences(result.summary, scope))
        unused = message(
            "This study plans whole sequences, because a round-by-round plan does not look past its next launch."
        )
        return replace(result, warnings=(*result.warnings, unused)) if strategy == "greedy" else result
    subject = as_ranked(scenario, strategy) if kind in STATION_STUDIES else scenario.planned_by(strategy)
    current = Evaluator(progress, exact).planned(subject)
    if kind == "calendar":
        return calendar_study(current, policy, today, progress)
    if kind == "slack":
        return slack_study(current, today)
    if kind == "options":
        return options_study(proposals_for(current, today, progress), end)
    if kind == "spending":
        return spending_study(current, end)
    if kind == "funding":
        refuse_without_prices(current)
        return funding_study(current, funding_curve(current, today, progress), end)
    if kind == "sites":
        result = sites_study(current, sites, together, runner)
    else:
        run = {"station-loss": station_loss_study, "terminals": terminals_study, "windows": windows_study}[kind]
        result = run(current, runner)
    if kind in STATION_STUDIES and (scenario.strategy, subject.strategy) == ("greedy", "horizon"):
        result = replace(result, summary=sentences(result.summary, PLANNED_DIFFERENTLY))
    return replace(result, summary=sentences(describe_fixed(current, progress), result.summary))
