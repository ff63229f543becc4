"""The four figures that sentences use, as a value small enough to cross between processes."""

from datetime import date
from typing import NamedTuple

from ..base import counted, percent
from .scorecard import Scorecard

RELAY_MEANS = "slower data and a worse clock"
# The last two count as one: when the programme ends, and how old a satellite then gets.
FIGURE_NAMES = (
    "On the laser network",
    "Chance of too few",
    "On microwave relay",
    "Finished on",
    "Longest past design life",
)


class KeyFigures(NamedTuple):
    network_share: float
    chance_too_few: float | None
    on_relay: float
    finished_on: date | None
    longest_past_life_days: int | None

    @classmethod
    def of(cls, card: Scorecard) -> "KeyFigures":
        plan = card.plan
        chance = card.too_few.chance if card.too_few else None
        finished_on = plan.rounds[-1].launch_date if plan.is_complete else None
        return cls(plan.network_share, chance, card.mean_a4, finished_on, plan.worst_overrun_days)

    def describe(self) -> str:
        sentences = [f"New satellites are on the laser network {percent(self.network_share)} of the time."]
        if self.chance_too_few is not None:
            sentences.append(f"The chance of too few satellites is {percent(self.chance_too_few)} at its highest.")
        sentences.append(f"On average, {self.on_relay:.2f} satellites are on microwave relay, with {RELAY_MEANS}.")
        if self.finished_on:
            sentences.append(f"The last launch is on {self.finished_on}.")
        if self.longest_past_life_days is not None:
            sentences.append(f"The longest time past design life is {counted(self.longest_past_life_days, 'day')}.")
        return " ".join(sentences)

    def in_short(self) -> dict[str, str]:
        """Those that are known, under their names."""
        days = self.longest_past_life_days
        values = (
            percent(self.network_share),
            None if self.chance_too_few is None else percent(self.chance_too_few),
            f"{self.on_relay:.1f}",
            None if self.finished_on is None else str(self.finished_on),
            None if days is None else counted(days, "day"),
        )
        return {name: value for name, value in zip(FIGURE_NAMES, values, strict=True) if value}

    def changes_from(self, before: "KeyFigures") -> str:
        then = before.in_short()
        changes = [
            f"{name}: from {then[name]} to {value}."
            for name, value in self.in_short().items()
            if then.get(name, value) != value
        ]
        return " ".join(changes) or "The four figures are as before."

    def against(self, other: "KeyFigures") -> str:
        """The figures that differ, with ours first."""
        our_share, their_share = percent(self.network_share), percent(other.network_share)
        clauses = []
        if our_share != their_share:
            clauses.append(f"on the laser network {our_share} of the time against {their_share}")
        if self.chance_too_few is not None and other.chance_too_few is not None:
            ours, theirs = percent(self.chance_too_few), percent(other.chance_too_few)
            clauses += [f"chance of too few {ours} against {theirs}"] if ours != theirs else []
        if round(self.on_relay, 2) != round(other.on_relay, 2):
            clauses.append(f"{self.on_relay:.2f} satellites on microwave relay against {other.on_relay:.2f}")
        our_days, their_days = self.longest_past_life_days, other.longest_past_life_days
        if our_days is not None and their_days is not None and our_days != their_days:
            clauses.append(f"longest past design life {counted(our_days, 'day')} against {their_days:,}")
        return "; ".join(clauses) or "none of the four figures differs"
