"""What each variant's own plan gives, and where the plans agree."""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ..base import Progress, Row, Table, counted, distinct_name, in_ranges, listed, silent
from ..metrics import mean_a4
from ..planning import plan
from ..scenario import Scenario, Strategy
from ..studies import collect_warnings
from ..work import Failure, executor_for
from .inputs import input_differences
from .variants import Variant, read_variant

COLUMNS = (
    "variant",
    "stations",
    "connected_satellite_rounds",
    "worst_overrun_days",
    "a4",
    "next_launch",
    "same_launches",
    "error",
    "connected_satellite_years",
    "launches",
    "proof",
    "differs_in",
)
STRATEGY_WORDS = {"greedy": "round by round", "horizon": "as a whole sequence"}
# In satellite-rounds or satellite-years. Closer than this, the fewest A4 satellites decide.
TIED_WITHIN = 0.05


class Outcome(NamedTuple):
    figures: Row
    launches: dict[str, str]
    """In order: the NORAD ids of each, and its names."""
    flown: int
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Comparison:
    """The first variant that could be planned is the one that the others are set against."""

    variants: tuple[Variant, ...]
    outcomes: dict[str, Outcome]
    errors: dict[str, str]

    def table(self) -> Table:
        """One row a variant, with the columns of `launchorder compare`."""
        return [dict.fromkeys(COLUMNS) | self._row(each) for each in self.variants]

    @property
    def agreed_rounds(self) -> list[int]:
        """Those in which every plan has the same launch."""
        by_round = zip(*(each.launches for each in self.outcomes.values()), strict=False)
        return [number for number, launches in enumerate(by_round, 1) if len(set(launches)) == 1]

    def best_of(self, names: Container[str]) -> str | None:
        """None where the totals do not compare, as over different numbers of launches."""
        figures: dict[str, Any] = {name: each.figures for name, each in self.outcomes.items() if name in names}
        if len({each["launches"] for each in figures.values()}) != 1:
            return None
        most = max(each[self._measure] for each in figures.values())
        tied = (name for name, each in figures.items() if each[self._measure] >= most - TIED_WITHIN)
        return min(tied, key=lambda name: (round(figures[name]["a4"], 2), figures[name]["worst_overrun_days"] or 0))

    @property
    def summary(self) -> str:
        sentences = [self._ranking(), self._agreement()] if len(self.outcomes) > 1 else ["There is nothing to compare."]
        if self.errors:
            sentences.append(f"Could not be planned: {listed(list(self.errors), 4)}.")
        return " ".join(sentences)

    @property
    def warnings(self) -> tuple[str, ...]:
        notes = (type(note)(f"{each.name}: {note}") for each in self.variants for note in each.notes)
        return (*notes, *collect_warnings({name: each._asdict() for name, each in self.outcomes.items()}))

    @property
    def _base(self) -> Variant:
        return next(each for each in self.variants if each.name in self.outcomes)

    @property
    def _measure(self) -> str:
        """The base's objective, if all have it."""
        base, years = (
            self._base.scenario,
            [each.figures["connected_satellite_years"] for each in self.outcomes.values()],
        )
        by_days = isinstance(base, Scenario) and base.programme.objective != "rounds" and None not in years
        return "connected_satellite_years" if by_days else "connected_satellite_rounds"

    def _ranking(self) -> str:
        if not (best := self.best_of(self.outcomes)):
            return "The plans have different numbers of launches, so their totals do not compare."
        unit = self._measure.replace("_", " ", 1).replace("_", "-")
        ours, base = self.outcomes[best].figures, self.outcomes[self._base.name].figures
        against = "" if ours is base else f" ({self._base.name}: {base[self._measure]:.1f} and {base['a4']:.2f})"
        lead = f"None does better than {best}, with" if ours is base else f"{best} does best, with"
        return f"{lead} {ours[self._measure]:.1f} {unit} and {ours['a4']:.2f} satellites on microwave relay{against}."

    def _agreement(self) -> str:
        upcoming = {each.figures["next_launch"] for each in self.outcomes.values()}
        first = f"All launch {name} next." if len(upcoming) == 1 and (name := upcoming.pop()) else ""
        if not (agreed := self.agreed_rounds):
            return f"{first} There is no round in which all have the same launch.".strip()
        rounds = "round" + "s" * (len(agreed) > 1)
        return (
            f"{first} All agree on {counted(len(agreed), 'launch', 'launches')}: {rounds} {in_ranges(agreed)}.".strip()
        )

    def _row(self, variant: Variant) -> Row:
        row: Row = {"variant": variant.name, "error": self.errors.get(variant.name)}
        if not (outcome := self.outcomes.get(variant.name)):
            return row
        pairs = zip(outcome.launches, self.outcomes[self._base.name].launches, strict=False)
        same_launches = sum(ours == theirs for ours, theirs in pairs)
        return row | outcome.figures | {"same_launches": same_launches, "differs_in": _differences(self._base, variant)}


def _differences(base: Variant, other: Variant) -> str | None:
    assert isinstance(base.scenario, Scenario)
    assert isinstance(other.scenario, Scenario)
    differences = input_differences(base.scenario, other.scenario)
    strategy = other.strategy or other.scenario.strategy
    if strategy != (base.strategy or base.scenario.strategy):
        differences.append(f"Planned {STRATEGY_WORDS[strategy]}")
    return ". ".join(differences) or None


def compare(
    scenario: Scenario,
    alternatives: Iterable[str | Path | Scenario],
    *,
    strategy: Strategy | None = None,
    progress: Progress = silent,
) -> Comparison:
    """Plan the scenario and each alternative: a station list's file, a scenario's file, or a scenario.

    One that cannot be read or planned has its cause in `error`, and loses no other.
    """
    variants = [
        Variant(each.name, each, strategy) if isinstance(each, Scenario) else read_variant(each, scenario, strategy)
        for each in (scenario, *alternatives)
    ]
    return compare_variants(variants, progress)


def compare_variants(variants: Sequence[Variant], progress: Progress = silent) -> Comparison:
    named: dict[str, Variant] = {}
    for variant in variants:
        name = distinct_name(variant.name, named)
        named[name] = variant._replace(name=name)
    jobs = {name: (each.scenario, each.strategy) for name, each in named.items() if isinstance(each.scenario, Scenario)}
    done = executor_for(None).run(_outcome_of, None, list(jobs.values()), "Planning the alternatives", progress)
    results = dict(zip(jobs, done, strict=True))
    outcomes = {name: each for name, each in results.items() if not isinstance(each, Failure)}
    unreadable = {name: each.scenario for name, each in named.items() if isinstance(each.scenario, str)}
    failed = {name: each.cause for name, each in results.items() if isinstance(each, Failure)}
    return Comparison(tuple(named.values()), outcomes, unreadable | failed)


def _outcome_of(_: None, job: tuple[Scenario, Strategy | None]) -> Outcome:
    scenario, strategy = job
    best = plan(scenario, strategy=strategy)
    figures: Row = {
        "stations": len(scenario.stations),
        "connected_satellite_rounds": best.connected_satellite_rounds,
        "worst_overrun_days": best.worst_overrun_days,
        "a4": mean_a4(best),
        "next_launch": best.next_launch,
        "connected_satellite_years": best.connected_satellite_years,
        "launches": len(best.rounds),
        "proof": best.proof,
    }
    launches = {scenario.norad_ids(each): scenario.names(each) for each in best.order}
    return Outcome(figures, launches, len(scenario.programme.launched), best.warnings)
