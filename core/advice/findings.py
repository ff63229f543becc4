"""What needs a decision."""

from enum import Enum, auto
from typing import NamedTuple

from ..base import message, sentences, together
from ..options import Option


class Concern(Enum):
    DATE_PASSED = auto()
    OUTLASTS = auto()
    LEFT_OUT = auto()
    LIKELY_SLIP = auto()
    SHORTAGE_TODAY = auto()
    TOO_FEW_LIKELY = auto()
    LATE_FINISH = auto()
    OVERSPENDS = auto()
    PRICE_MISSING = auto()
    SLOTS_LEFT_WAITING = auto()
    NO_NETWORK = auto()
    BEATEN = auto()
    UNPROVEN = auto()
    ASSUMPTION = auto()


OF_SAFETY = (Concern.SHORTAGE_TODAY, Concern.TOO_FEW_LIKELY, Concern.LATE_FINISH, Concern.OVERSPENDS)


class Remedy(NamedTuple):
    action: str
    """What to do, with no full stop."""
    option: Option
    effects: tuple[str, ...] = ()
    """All else that adopting it does. Each is a sentence with no full stop."""
    standing: str = ""
    """Why it is offered, in a word or two."""

    @property
    def label(self) -> str:
        """For a button."""
        return together((self.heading, *self.effects), " · ")

    @property
    def text(self) -> str:
        return together([self.headline, self.effects_text])

    @property
    def headline(self) -> str:
        return message("{sentence}.", sentence=self.heading)

    @property
    def effects_text(self) -> str:
        return together(message("{sentence}.", sentence=each) for each in self.effects)

    @property
    def heading(self) -> str:
        if not self.standing:
            return self.action
        return message("{standing}: {action}", standing=self.standing, action=self.action)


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
        return sentences(self.fact, self.detail, self.in_print, self.remark)
