"""What needs a decision."""

from enum import Enum, auto
from typing import NamedTuple

from ..options import Option
from ..reliability import WorstChance


class Concern(Enum):
    DATE_PASSED = auto()
    LEFT_OUT = auto()
    LIKELY_SLIP = auto()
    SHORTAGE_TODAY = auto()
    TOO_FEW_LIKELY = auto()
    SLOTS_LEFT_WAITING = auto()
    NO_NETWORK = auto()
    BEATEN = auto()
    UNPROVEN = auto()
    ASSUMPTION = auto()


class Remedy(NamedTuple):
    action: str
    """What to do, with no full stop."""
    option: Option
    worst: WorstChance | None = None
    """Of a remedy for the chance of too few, and for the same time as the finding's."""


class Finding(NamedTuple):
    concern: Concern
    fact: str = ""
    """One sentence, which a page stresses."""
    detail: str = ""
    remedies: tuple[Remedy, ...] = ()
    in_print: str = ""
    """What a page leaves to its cards and buttons."""
    remark: str = ""
    """On the remedies."""

    @property
    def text(self) -> str:
        return " ".join(filter(None, [self.fact, self.detail, self.in_print, self.remark]))
