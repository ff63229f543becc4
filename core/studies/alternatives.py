"""What each variant's own plan gives, and where the plans agree."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..advice import (
    PLANNED_DIFFERENTLY,
    Choice,
    Entry,
    Merits,
    Ranking,
    Result,
    as_ranked,
    best_of,
    choice_among,
    describe_choice,
    describe_finding,
    plan_name,
    scorecard_of,
    too_few_likely,
)
from ..base import Progress, Row, Table, counted, distinct_name, in_ranges, listed, silent
from ..planning import plan
from ..scenario import Scenario, Strategy
from ..work import Failure, executor_for
from .inputs import input_differences
from .results import collect_warnings
from .variants import Unreadable, Variant, read_variant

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
    "network_share",
    "empty_slot_days",
    "worst_chance_too_few",
    "objective_value",
)
STRATEGY_WORDS = {"greedy": "round by round", "horizon": "as a whole sequence"}


class Outcome(NamedTuple):
    figures: Row
    result: Result
    merits: Merits
    launches: dict[str, str]
    """In order: the NORAD ids of each, and its names."""
    flown: int
    warnings: tuple[str, ...]


@dataclass(frozen=True)
class Comparison:
    """The first variant that could be planned is the one that the others are set against."""

    variants: tuple[Variant | Unreadable, ...]
    outcomes: dict[str, Outcome]
    errors: dict[str, str]

    def table(self) -> Table:
        """One row a variant, with the columns of `launchorder compare`."""
        return [dict.fromkeys(COLUMNS) | self._row(each) for each in self.variants]

    @property
    def agreed_rounds(self) -> list[int]:
        """Those still to fly in which every plan has the same launch."""
        by_round = zip(*(each.launches for each in self.outcomes.values()), strict=False)
        flown = min(each.flown for each in self.outcomes.values())
        return [number for number, launches in enumerate(by_round, 1) if number > flown and len(set(launches)) == 1]

    def ranking(self, names: Iterable[str]) -> Ranking:
        """Among those of these variants that could be planned, of which there must be one."""
        planned = {name: self.outcomes[name] for name in names if name in self.outcomes}
        return best_of([Entry(name, each.result, each.merits.figures.on_relay) for name, each in planned.items()])

    @property
    def summary(self) -> str:
        verdict, sentences = "There is nothing to compare.", []
        if len(self.outcomes) > 1:
            verdict = describe_choice(choice_in(self), self._merits, self._in_a_sentence)
            sentences.append(self._agreement())
            if any(map(_is_planned_differently, self._readable)):
                sentences.append(PLANNED_DIFFERENTLY)
        if self.errors:
            sentences.append(f"Could not be planned: {listed(list(self.errors), 4)}.")
        return f"{verdict}\n\n{' '.join(sentences)}".strip()

    @property
    def warnings(self) -> tuple[str, ...]:
        notes = (type(note)(f"{each.name}: {note}") for each in self._readable for note in each.notes)
        return (*notes, *collect_warnings({name: each.warnings for name, each in self.outcomes.items()}))

    @property
    def _merits(self) -> dict[str, Merits]:
        return {name: each.merits for name, each in self.outcomes.items()}

    @property
    def _readable(self) -> list[Variant]:
        return [each for each in self.variants if isinstance(each, Variant)]

    @property
    def _base(self) -> Variant:
        return next(each for each in self._readable if each.name in self.outcomes)

    def _in_a_sentence(self, name: str) -> str:
        """Among station lists, the scenario's name alone would not say that its own list is meant."""
        base = self._base.scenario
        are_lists = all(each.scenario.changed(stations=base.stations) == base for each in self._readable)
        return f"{name} (its present stations)" if are_lists and name == base.name else name

    def _agreement(self) -> str:
        upcoming = {each.figures["next_launch"] for each in self.outcomes.values()}
        first = f"All launch {name} next." if len(upcoming) == 1 and (name := upcoming.pop()) else ""
        if not (agreed := self.agreed_rounds):
            return f"{first} They agree on none of the launches ahead.".strip()
        rounds = "rounds" if len(agreed) > 1 else "round"
        return (
            f"{first} All agree on {counted(len(agreed), 'launch', 'launches')}: {rounds} {in_ranges(agreed)}.".strip()
        )

    def _row(self, variant: Variant | Unreadable) -> Row:
        row: Row = {"variant": variant.name, "error": self.errors.get(variant.name)}
        if isinstance(variant, Unreadable) or not (outcome := self.outcomes.get(variant.name)):
            return row
        pairs = zip(outcome.launches, self.outcomes[self._base.name].launches, strict=False)
        same_launches = sum(ours == theirs for ours, theirs in pairs)
        return row | outcome.figures | {"same_launches": same_launches, "differs_in": _differences(self._base, variant)}


def choice_in(comparison: Comparison) -> Choice:
    if len(comparison.outcomes) < 2:
        return Choice("There is nothing to compare.")
    return choice_among(comparison.ranking(comparison.outcomes), comparison._merits, comparison._in_a_sentence)


def _is_planned_differently(variant: Variant) -> bool:
    """As a whole sequence here, though round by round elsewhere."""
    here = as_ranked(variant.scenario, variant.strategy)
    return variant.scenario.strategy == "greedy" and here.strategy == "horizon"


def _differences(base: Variant, other: Variant) -> str | None:
    differences = input_differences(base.scenario, other.scenario)
    strategy = as_ranked(other.scenario, other.strategy).strategy
    if strategy != as_ranked(base.scenario, base.strategy).strategy:
        differences.append(f"Planned {STRATEGY_WORDS[strategy]}")
    return ". ".join(differences) or None


def compare(
    scenario: Scenario,
    alternatives: Iterable[str | Path | Scenario],
    *,
    strategy: Strategy | None = None,
    progress: Progress = silent,
) -> Comparison:
    """Plan a scenario and some alternatives, side by side.

    Args:
        scenario: The base, which is the first row.
        alternatives: Station lists' files, scenarios' files, or scenarios. One that cannot be read or planned has its
            cause in `error`, and the others go on.
        strategy: Without one, each is planned as a whole sequence.
        progress: Called with the task's name, the steps done and the steps in all. Raise from it to stop the work.

    Example:
        >>> scenario = load_scenario().changed(time={"days": 1})
        >>> [row["stations"] for row in compare(scenario, ["data/examples/stations-single.csv"]).table()]
        [3, 1]
    """
    variants = [
        Variant(each.name, each, strategy) if isinstance(each, Scenario) else read_variant(each, scenario, strategy)
        for each in (scenario, *alternatives)
    ]
    return compare_variants(variants, progress)


def compare_variants(
    variants: Sequence[Variant | Unreadable], progress: Progress = silent, *, exact: bool = True
) -> Comparison:
    named: dict[str, Variant | Unreadable] = {}
    for variant in variants:
        name = distinct_name(variant.name, named)
        named[name] = variant._replace(name=name)
    jobs = {name: (each.scenario, each.strategy) for name, each in named.items() if isinstance(each, Variant)}
    done = executor_for(None).run(_outcome_of, exact, list(jobs.values()), "Planning the alternatives", progress)
    results = dict(zip(jobs, done, strict=True))
    outcomes = {name: each for name, each in results.items() if not isinstance(each, Failure)}
    unreadable = {name: each.cause for name, each in named.items() if isinstance(each, Unreadable)}
    failed = {name: each.cause for name, each in results.items() if isinstance(each, Failure)}
    return Comparison(tuple(named.values()), outcomes, unreadable | failed)


def _outcome_of(exact: bool, job: tuple[Scenario, Strategy | None]) -> Outcome:
    scenario = as_ranked(*job)
    best = plan(scenario, exact=exact)
    card = scorecard_of(plan_name(scenario), best)
    figures = {column: cell for column, cell in card.row().items() if column in COLUMNS}
    figures |= {"stations": len(scenario.stations), "launches": len(best.rounds)}
    figures["objective_value"] = best.objective_value
    launches = {scenario.norad_ids(each): scenario.names(each) for each in best.order}
    shortage = too_few_likely(scenario, best.order, card.too_few)
    warnings = (*([describe_finding(shortage)] if shortage else []), *best.warnings)
    return Outcome(figures, Result.of(best), Merits.of(card), launches, len(scenario.programme.launched), warnings)
