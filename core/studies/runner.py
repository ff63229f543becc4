"""From a study's name to its result."""

from collections.abc import Sequence
from dataclasses import replace
from typing import get_args

from ..advice import as_ranked
from ..base import InputError, Policy, Progress, silent, suggestion
from ..planning import plan
from ..scenario import Scenario, Station, Strategy
from ..work import executor_for
from .calendar import calendar_study
from .curve import overrun_curve
from .overrun import overrun_baselines, overrun_study
from .results import Study, StudyKind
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
    progress: Progress = silent,
) -> Study:
    """Run many plans: on this machine's cores, or on the Dask cluster at `scheduler`.

    `strategy` gives the current order and each new plan. Without one, the station studies plan whole
    sequences, as "overrun" always does. "sites" ranks the candidate `sites`, and suggests the best
    set of `together` of them. "calendar" flies the order by `policy`.
    """
    if kind not in get_args(StudyKind):
        raise InputError(f'Unknown study "{kind}".{suggestion(kind, get_args(StudyKind))}')
    if policy not in get_args(Policy):
        raise InputError(f'Unknown policy "{policy}". Choose keep or react.')
    executor = executor_for(scheduler)
    if kind == "overrun":
        curve = overrun_curve(scenario, scheduler, progress)
        result = overrun_study(scenario, curve, overrun_baselines(scenario, progress))
        unused = ['This study plans whole sequences. The round-by-round plan is its row "round by round".']
        return replace(result, warnings=(*result.warnings, *unused)) if strategy == "greedy" else result
    scenario = as_ranked(scenario, strategy) if kind in STATION_STUDIES else scenario.planned_by(strategy)
    current = plan(scenario, progress=progress)
    if kind == "calendar":
        return calendar_study(scenario, current.order, policy, progress)
    if kind == "sites":
        return sites_study(current, sites, together, executor, progress)
    run = {"station-loss": station_loss_study, "terminals": terminals_study, "windows": windows_study}[kind]
    return run(current, executor, progress)
