"""What needs a decision, as values. `decisions.py` puts them into words."""

from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from ..programme import Wait
from ..reliability import WorstChance
from ..scenario import Scenario
from .bottlenecks import Bottleneck
from .scorecard import Scorecard


class Change(Enum):
    ANOTHER_ORDER = auto()
    KEEP_REPLACED = auto()
    EARLIER_START = auto()
    SHORTER_INTERVAL = auto()
    EARLIER_AND_FASTER = auto()
    FASTER_DELIVERIES = auto()


@dataclass(frozen=True)
class Remedy:
    """A scenario with a lower chance of too few."""

    change: Change
    scenario: Scenario
    worst: WorstChance
    slip_chance: float
    """That a launch then slips past a limit."""
    order_name: str
    """Only for another order."""


@dataclass(frozen=True)
class Shortage:
    """Too few already."""

    working: int
    as_of: date
    enough_from: date | None
    """The first launch that leaves enough, if nothing else fails."""


@dataclass(frozen=True)
class TooFewLikely:
    worst: WorstChance
    accepted_chance: float
    required: int
    shortage: Shortage | None
    ahead: WorstChance | None
    """What remedies can lower: the worst chance after any shortage has ended, if that is above the accepted one."""
    remedies: tuple[Remedy, ...] | None = None
    """None where they were not sought."""
    reacting: WorstChance | None = None
    """If launches are moved up as satellites fail, where that helps. It is a policy, and so no remedy."""


@dataclass(frozen=True)
class LeftOut:
    """Of the finished laser network."""

    mean_size: float
    satellites: int
    cause: Bottleneck
    is_proven: bool


@dataclass(frozen=True)
class LikelySlip:
    """Past a limit that the order itself keeps."""

    chance: float


@dataclass(frozen=True)
class DatePassed:
    next_launch: date
    today: date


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


Finding = (
    TooFewLikely | Beaten | SlotsLeftWaiting | Unproven | NoNetwork | LeftOut | LikelySlip | DatePassed | Assumption
)
