"""A plan as it was approved. Its order, dates and figures are stored, and no release works them out again."""

import hashlib
import json
from collections.abc import Sequence
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ..advice import true_title
from ..base import VERSION, InputError, Progress, listed, message, natural_key, sentences, silent
from ..formats import parse_scenario, scenario_to_toml
from ..options import Evaluator, Option, common_end
from ..planning import plan
from ..programme import Order
from ..scenario import Input, Satellite, Scenario, Strategy
from ..scenario.validation import Name
from ..storage import replacing

CHECKSUM_LENGTH, MOST_NAMED = 20, 4
Share = Annotated[float, Field(ge=0, le=1)]


class ApprovedLaunch(Input):
    satellites: tuple[Name, ...] = Field(min_length=1)
    launch_date: date | None = None
    service_date: date | None = None


class ApprovedFigures(Input):
    """Named as the option columns are."""

    worst_chance_too_few: Share | None = None
    chance_ever_too_few: Share | None = None
    network_share: Share
    likely_finish: date | None = None
    cost: float | None = None
    dearest_year: float | None = None
    end_date: date | None = None


class Approval(Input):
    format: Literal[1] = 1
    name: Name
    approved_on: date
    product_version: Name
    launches: tuple[ApprovedLaunch, ...]
    figures: ApprovedFigures
    scenario_toml: str
    """As text, so that it opens through the same migrations as any scenario file."""
    checksum: str = ""
    """Of all the rest, when it was approved."""

    @model_validator(mode="after")
    def _launches_each_satellite_once(self) -> Self:
        if sorted(index for launch in self.order for index in launch) != list(range(len(self.scenario.satellites))):
            raise ValueError(message("launches: each satellite of the scenario must be in exactly one launch."))
        return self

    @cached_property
    def scenario(self) -> Scenario:
        return parse_scenario(self.scenario_toml.encode(), "scenario_toml")

    @cached_property
    def order(self) -> Order:
        index_of = self.scenario.index_of
        return tuple(tuple(sorted(index_of(name, "launches") for name in each.satellites)) for each in self.launches)

    @property
    def launch_dates(self) -> dict[int, date]:
        """By satellite. Empty without a calendar."""
        dated = zip(self.order, self.launches, strict=True)
        return {index: each.launch_date for launch, each in dated for index in launch if each.launch_date}

    @property
    def id(self) -> str:
        """A hash of the content. It stays the same if the file is saved again with other spaces or line ends."""
        content = self.model_dump(mode="json", exclude={"checksum"}, exclude_none=True)
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:CHECKSUM_LENGTH]

    @property
    def warnings(self) -> tuple[str, ...]:
        edited = message(
            'The file of the approved plan "{name}" was changed after the approval. It is used as it is now.',
            name=self.name,
        )
        return () if self.checksum == self.id else (edited,)

    def json_bytes(self) -> bytes:
        return self.model_dump_json(indent=1).encode() + b"\n"

    def save(self, path: str | Path) -> Path | None:
        """Write the file in one step. Another one of that name is kept under a new name, which is returned."""
        path, content, kept = Path(path), self.json_bytes(), None
        if not path.parent.is_dir() or (path.exists() and not path.is_file()):
            raise InputError(f"{path}: cannot be written. Name a file in a folder that exists.")
        try:
            if path.exists() and (earlier := path.read_bytes()) != content:
                kept = path.with_stem(f"{path.stem}-earlier-{hashlib.sha256(earlier).hexdigest()[:8]}")
                with replacing(kept) as draft:
                    draft.write_bytes(earlier)
            with replacing(path) as draft:
                draft.write_bytes(content)
        except OSError as error:
            raise InputError(f"{path}: cannot be written ({error.strerror}).") from None
        return kept


def approve(
    scenario: Scenario,
    *,
    name: str | None = None,
    approved_on: date | None = None,
    strategy: Strategy | None = None,
    progress: Progress = silent,
) -> Approval:
    """Take a snapshot of a scenario's plan, to hold later plans against. `save(path)` writes it.

    Args:
        scenario: What to plan. Its plan is the one that `plan` gives.
        name: The default is the scenario's.
        approved_on: The default is today. It changes no figure.
        strategy: As for `plan`.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> approve(load_scenario().changed(time={"days": 1}), name="March").launches[0].satellites
        ('IGSO-2',)
    """
    return approval_of(option_as_planned(scenario, strategy, progress), name, approved_on or date.today())


def option_as_planned(scenario: Scenario, strategy: Strategy | None, progress: Progress) -> Option:
    """That of the `plan` command."""
    return Evaluator(progress).of(plan(scenario.planned_by(strategy), progress=progress), "recommended")


def approval_of(option: Option, name: str | None, approved_on: date) -> Approval:
    scenario, end = option.scenario, common_end([option])
    figures = option.row() | option.row_to(end) | {"end_date": end}
    launches = [
        {
            "satellites": [satellite.name for satellite in each.satellites],
            "launch_date": each.launch_date,
            "service_date": each.service_date,
        }
        for each in option.plan.rounds
    ]
    approval = Approval.parse(
        {
            "name": true_title(scenario.name, scenario)[:200] if name is None else name,
            "approved_on": approved_on,
            "product_version": VERSION,
            "launches": launches,
            "figures": {key: figures[key] for key in ApprovedFigures.model_fields},
            "scenario_toml": scenario_to_toml(scenario).decode(),
        }
    )
    return approval.model_copy(update={"checksum": approval.id})


def refuse_another_constellation(approval: Approval, scenario: Scenario) -> None:
    """Where this passes, a satellite has the same index in both scenarios, whatever its names."""
    differences = []
    if names := _not_among(approval.scenario.satellites, scenario.satellites):
        differences.append(message("Only the approved plan replaces {names}.", names=listed(names, MOST_NAMED)))
    if names := _not_among(scenario.satellites, approval.scenario.satellites):
        differences.append(message("Only this scenario replaces {names}.", names=listed(names, MOST_NAMED)))
    if differences:
        fact = message(
            'The approved plan "{name}" is for another constellation, and cannot be compared with this one.',
            name=approval.name,
        )
        raise InputError(sentences(fact, *differences))


def _not_among(satellites: Sequence[Satellite], others: Sequence[Satellite]) -> list[str]:
    known = {(each.norad_id, each.orbit) for each in others}
    return sorted((each.name for each in satellites if (each.norad_id, each.orbit) not in known), key=natural_key)
