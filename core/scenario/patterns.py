"""A scenario whose satellites are given, in part or wholly, as Walker patterns."""

from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import Field

from ..base import InputError, message
from .constellation import Satellite
from .limits import MAX_SATELLITES
from .scenario import Scenario
from .validation import Input
from .walker import Walker


class _Patterns(Input):
    walker: tuple[Walker, ...] = Field(max_length=MAX_SATELLITES)


def with_patterns(values: Mapping[str, Any], walker: Any, stand_ins: Sequence[Satellite], place: str) -> Scenario:
    """They are placed at the start of the window. If no date sets that, the other satellites do, or the `stand_ins`."""
    if not (patterns := _Patterns.parse({"walker": walker}, place).walker):
        return Scenario.parse(values, place)
    if (generated := sum(each.satellites for each in patterns)) > MAX_SATELLITES:
        raise InputError(
            message(
                "{place}, walker: {count:,} satellites is past the limit of {limit}.",
                place=place,
                count=generated,
                limit=MAX_SATELLITES,
            )
        )
    bare: dict[str, Any] = {"satellites": values["satellites"] or stand_ins, "spares": [], "programme": {}, "risk": {}}
    frame = Scenario.parse({**values, **bare}, place)
    satellites = list(frame.satellites) if values["satellites"] else []
    for pattern in patterns:
        satellites += pattern.build(frame.start_utc, satellites)
    return Scenario.parse({**values, "satellites": satellites}, place)
