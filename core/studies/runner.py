"""From a study's name to its result."""

from collections.abc import Sequence
from typing import Literal, get_args

from ..base import InputError, Progress, silent, suggestion
from ..planning import plan
from ..scenario import Scenario, Station, Strategy
from ..work import executor_for
from .overrun import overrun_study
from .results import Study
from .stations import sites_study, station_loss_study
from .terminals import terminals_study
from .windows import windows_study

StudyKind = Literal["overrun", "station-loss", "sites", "terminals", "windows"]


def study(
    kind: StudyKind,
    scenario: Scenario,
    *,
    strategy: Strategy | None = None,
    sites: Sequence[Station] = (),
    together: int = 3,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> Study:
    """Run many plans: on this machine's cores, or on the Dask cluster at `scheduler`.

    `strategy` gives the current order and each new plan; "overrun" always plans whole sequences.
    "sites" ranks the candidate `sites`, and suggests the best set of `together` of them.
    """
    if kind not in get_args(StudyKind):
        raise InputError(f'Unknown study "{kind}".{suggestion(kind, get_args(StudyKind))}')
    executor = executor_for(scheduler)
    if kind == "overrun":
        return overrun_study(scenario, executor, progress)
    strategy = strategy or scenario.strategy
    current = plan(scenario, strategy=strategy, progress=progress)
    if kind == "sites":
        return sites_study(current, sites, together, strategy, executor, progress)
    run = {"station-loss": station_loss_study, "terminals": terminals_study, "windows": windows_study}[kind]
    return run(current, strategy, executor, progress)
