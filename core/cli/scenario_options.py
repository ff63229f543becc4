"""The argument and flags that describe a scenario, declared once for all commands."""

import inspect
from collections.abc import Callable
from datetime import datetime
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, Literal

from typer import Argument, Option

from .. import formats
from ..base import InputError, Remark
from ..formats.readers.files import read_file
from ..formats.readers.scenarios import ScenarioReading, load_scenario, read_scenario
from ..scenario import (
    Objective,
    Revision,
    Scenario,
    adopt_satellites,
    adopt_spares,
    describe_inherited,
    is_another_fleet,
    matching,
    proposed_satellites,
    refresh_orbits,
)
from ..scenario.limits import MAX_FLEET_BYTES
from .output import warn

OrbitsMode = Literal["refresh", "replace", "add", "spares"]
SCENARIO_HELP = "A scenario TOML file. Default: BDS-3 as in the paper."
ScenarioFile = Annotated[Path | None, Argument(metavar="[SCENARIO]", help=SCENARIO_HELP)]


def with_flags(
    scenario: Scenario,
    stations: Annotated[Path | None, Option(metavar="FILE", help="Use this ground-station list.")] = None,
    orbits: Annotated[
        Path | None, Option(metavar="FILE", help="Use these orbits (TLE, OMM or Keplerian elements).")
    ] = None,
    orbits_mode: Annotated[
        OrbitsMode,
        Option(
            help="What --orbits does: refresh the scenario's orbits; replace its satellites; add satellites that "
            "will be replaced too; or add spares, which never are."
        ),
    ] = "refresh",
    fleet: Annotated[
        Path | None,
        Option(metavar="FILE", help="Take launch dates, planes, slots and status from this list, after --orbits."),
    ] = None,
    pick: Annotated[
        list[str] | None, Option(metavar="PATTERN", help="Take only these from --orbits: a name with *, or an id.")
    ] = None,
    feeders: Annotated[
        list[str] | None, Option(metavar="PATTERN", help="Only these satellites carry a feeder terminal.")
    ] = None,
    start: Annotated[
        datetime | None, Option(formats=["%Y-%m-%d"], metavar="DATE", help="First day, YYYY-MM-DD.")
    ] = None,
    days: Annotated[int | None, Option(metavar="N", help="Length of the simulated window.")] = None,
    terminals: Annotated[int | None, Option(metavar="N", help="Laser terminals on every satellite.")] = None,
    max_overrun: Annotated[
        int | None, Option(metavar="DAYS", help="How long a satellite may fly past its design life.")
    ] = None,
    objective: Annotated[
        Objective | None,
        Option(
            help="What the whole sequence maximises. days: satellite-years. balanced: the same, less the cost of "
            "empty slots. Both imply horizon."
        ),
    ] = None,
    service_weight: Annotated[
        float | None,
        Option(metavar="W", help="Satellites off the network that one empty slot is worth (3). Implies balanced."),
    ] = None,
    as_of: Annotated[
        datetime | None,
        Option(formats=["%Y-%m-%d"], metavar="DATE", help="The day from which the programme looks ahead."),
    ] = None,
    search_effort: Annotated[
        int | None, Option(metavar="N", help="Let the whole-sequence search work N times as long before it stops.")
    ] = None,
    keep_replaced: Annotated[
        bool, Option("--keep-replaced", help="Keep each working old satellite as a spare after it is replaced.")
    ] = False,
) -> Revision:
    given, notes = scenario, tuple[str, ...]()
    if days is not None:
        scenario = scenario.changed(time={"days": days})
    if start:
        scenario = scenario.changed(time={"start": start.date()})
    if stations:
        reading = formats.parse_stations(*read_file(stations))
        notes += reading.notes
        scenario = scenario.changed(stations=reading.stations)
    if orbits:
        scenario, of_orbits = _with_orbits(scenario, orbits, orbits_mode, pick or ["*"], keep_feeders=bool(feeders))
        notes += of_orbits
    elif pick or orbits_mode != "refresh":
        raise InputError("--pick and --orbits-mode need --orbits FILE.")
    if fleet:
        scenario, changes, of_fleet, _ = formats.parse_fleet(*read_file(fleet, MAX_FLEET_BYTES), scenario)
        notes += (*of_fleet, *(changes or [Remark(f"{fleet.name} says nothing that the scenario did not have.")]))
    if scenario.inherited or is_another_fleet(scenario, given):
        notes += (describe_inherited(scenario, has_own_stations=bool(stations)),)
    if max_overrun is not None:
        scenario = scenario.with_programme(max_overrun_days=max_overrun)
    if search_effort is not None:
        scenario = scenario.with_programme(search_effort=search_effort)
    if keep_replaced:
        scenario = scenario.with_programme(keep_replaced=True)
    if as_of:
        scenario = scenario.with_programme(as_of=as_of.date())
    if service_weight is not None:
        scenario = scenario.with_programme(service_weight=service_weight)
        objective = objective or "balanced"
    if objective:
        scenario = scenario.with_objective(objective)
    if feeders:
        chosen = matching(scenario.satellites, feeders)
        satellites = [each.model_copy(update={"feeder": each in chosen}) for each in scenario.satellites]
        scenario = scenario.changed(satellites=satellites)
    return Revision(scenario if terminals is None else scenario.with_terminals(terminals), notes)


def scenario_from(file: Path | None, flags: dict[str, Any]) -> ScenarioReading:
    """Its notes are told at once, before any long work."""
    reading = read_scenario(*read_file(file)) if file else ScenarioReading(load_scenario())
    scenario, notes = with_flags(reading.scenario, **flags)
    notes = (*reading.notes, *notes)
    warn(notes)
    return ScenarioReading(scenario, notes, reading.names_objective or bool(flags.get("objective")))


def takes_scenario(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command a scenario file and the flags of `with_flags` in place of its own `scenario`.

    One that needs to know how it was read has `reading` instead. One that loads several has `flags`.
    """
    own = inspect.signature(command).parameters
    _, *flags = inspect.signature(with_flags).parameters.values()
    file = inspect.Parameter("file", inspect.Parameter.KEYWORD_ONLY, default=None, annotation=ScenarioFile)

    @wraps(command)
    def run(**arguments: Any) -> None:
        values = {each.name: arguments.pop(each.name) for each in flags}
        if "flags" in own:
            command(flags=values, **arguments)
        elif "reading" in own:
            command(reading=scenario_from(arguments.pop("file"), values), **arguments)
        else:
            command(scenario=scenario_from(arguments.pop("file"), values).scenario, **arguments)

    replacements = {"scenario": [file, *flags], "reading": [file, *flags], "flags": flags}
    parameters = []
    for name, parameter in own.items():
        parameters += [each.replace(kind=each.KEYWORD_ONLY) for each in replacements.get(name, [parameter])]
    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {each.name: each.annotation for each in parameters}
    return run


def _with_orbits(
    scenario: Scenario, path: Path, mode: OrbitsMode, patterns: list[str], *, keep_feeders: bool
) -> Revision:
    picked, notes, _ = formats.parse_orbits(*read_file(path), scenario).picked(
        patterns, scenario if mode == "refresh" else None
    )
    if mode == "refresh":
        revision = refresh_orbits(scenario, picked)
    elif mode == "spares":
        revision = adopt_spares(scenario, picked)
    else:
        proposed, assumptions = proposed_satellites(
            scenario, picked, extend=mode == "add", assume_feeders=not keep_feeders
        )
        notes += assumptions
        revision = adopt_satellites(scenario, proposed, path.stem, extend=mode == "add")
    return Revision(revision.scenario, (*notes, *revision.notes))
