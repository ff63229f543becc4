"""What needs a decision, as values. `sentences.py` puts them into words."""

from dataclasses import dataclass
from datetime import date

from ..programme import Wait
from ..reliability import Start, WorstChance
from .scorecard import Scorecard


@dataclass(frozen=True)
class Reacting:
    """Moving launches up as satellites fail."""

    worst: WorstChance


Remedy = Reacting | Start | Scorecard
"""What lowers the chance of too few: a policy, another calendar, or another order."""


@dataclass(frozen=True)
class TooFewLikely:
    worst: WorstChance
    accepted_chance: float
    required: int
    working: int
    as_of: date
    """The day on which that many work."""
    enough_from: date | None
    """The first launch that leaves enough, if nothing else fails."""
    remedies: tuple[Remedy, ...] | None
    """None where they were not sought."""


@dataclass(frozen=True)
class Beaten:
    ours: Scorecard
    by: Scorecard


@dataclass(frozen=True)
class SlotsLeftWaiting:
    waits: tuple[Wait, ...]


@dataclass(frozen=True)
class Unproven:
    ours: Scorecard


@dataclass(frozen=True)
class NoNetwork:
    cause: str | None
    order_matters: bool
    """For the empty slots."""


@dataclass(frozen=True)
class Assumption:
    """Made in reading the inputs."""

    text: str


Finding = TooFewLikely | Beaten | SlotsLeftWaiting | Unproven | NoNetwork | Assumption
