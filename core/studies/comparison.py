"""What each variant's own plan gives, and where the plans agree."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

from ..advice import PLANNED_DIFFERENTLY, describe_choice, safety_findings, verdict_on
from ..base import (
    Progress,
    Row,
    Table,
    distinct_name,
    in_ranges,
    listed,
    message,
    plural,
    sentences,
    silent,
    together,
)
from ..options import Option, Ranking, agreed_rounds, as_ranked, common_end, difference, rank
from ..scenario import Scenario, Strategy
from .inputs import input_differences
from .jobs import Runner
from .results import collect_warnings, under_name
from .variants import Unreadable, Variant, read_variant

COLUMNS = (
    *("variant", "stations", "connected_satellite_rounds", "worst_overrun_days", "a4", "next_launch", "same_launches"),
    *("error", "connected_satellite_years", "launches", "proof", "differs_in", "network_share", "empty_slot_days"),
    *("worst_chance_too_few", "objective_value", "chance_ever_too_few", "fleet_on_laser", "end_date", "likely_finish"),
    *("cost", "dearest_year", "breaks", "safe", "worst_chance_short_lifetimes"),
)
PLANNED_BY = {"greedy": message("Planned round by round"), "horizon": message("Planned as a whole sequence")}
NOTHING_TO_COMPARE = message("There is nothing to compare.")


@dataclass(frozen=True)
class Comparison:
    """The first variant that could be planned is the one that the others are set against."""

    variants: tuple[Variant | Unreadable, ...]
    options: dict[str, Option]
    errors: dict[str, str]
    end_date: date | None
    rows: tuple[Row, ...]

    def table(self) -> Table:
        """One row a variant, with the columns of `launchorder compare`."""
        return [dict(row) for row in self.rows]

    @property
    def agreed_rounds(self) -> list[int]:
        """Those still to fly in which every plan has the same launch."""
        return agreed_rounds([*self.options.values()])

    @cached_property
    def ranking(self) -> Ranking | None:
        """None unless two variants or more could be planned."""
        return rank([*self.options.values()], self.end_date) if len(self.options) > 1 else None

    @property
    def verdict(self) -> str:
        return verdict_on(ranking, self._in_a_sentence) if (ranking := self.ranking) else NOTHING_TO_COMPARE

    @property
    def summary(self) -> str:
        verdict, details = NOTHING_TO_COMPARE, []
        if ranking := self.ranking:
            verdict = describe_choice(ranking, self.end_date, self._in_a_sentence)
            details += [self._agreement()] if any(each.plan.next_launch for each in ranking.options) else []
            if any(map(_is_planned_differently, self._readable)):
                details.append(PLANNED_DIFFERENTLY)
        if self.errors:
            details.append(message("Could not be planned: {names}.", names=listed(list(self.errors), 4)))
        return together([verdict, sentences(*details)], "\n\n")

    @property
    def warnings(self) -> tuple[str, ...]:
        notes = [under_name(each.name, note) for each in self._readable for note in each.notes]
        units = {name: each.scenario.prices.unit or message("no unit") for name, each in self.options.items()}
        if len(set(units.values())) > 1:
            by_name = listed([under_name(name, unit) for name, unit in units.items()], 6, "; ")
            notes.append(message("The costs are in different units, and do not compare ({units}).", units=by_name))
        return (*notes, *collect_warnings({name: _warnings_of(each) for name, each in self.options.items()}))

    @property
    def _readable(self) -> list[Variant]:
        return [each for each in self.variants if isinstance(each, Variant)]

    def _in_a_sentence(self, name: str) -> str:
        """Among station lists, the scenario's name alone would not say that its own list is meant."""
        base = next(each.scenario for each in self._readable if each.name in self.options)
        are_lists = len({each.scenario.stations for each in self._readable}) > 1 and all(
            each.scenario.changed(stations=base.stations) == base for each in self._readable
        )
        return message("{name} (its present stations)", name=name) if are_lists and name == base.name else name

    def _agreement(self) -> str:
        upcoming = {each.plan.next_launch for each in self.options.values()}
        launch = upcoming.pop() if len(upcoming) == 1 else None
        first = message("All launch {launch} next.", launch=launch) if launch else ""
        if not (agreed := self.agreed_rounds):
            return sentences(first, message("They agree on none of the launches ahead."))
        agreement = plural(
            "All agree on {count:,} launch: round {rounds}.",
            "All agree on {count:,} launches: rounds {rounds}.",
            len(agreed),
            rounds=in_ranges(agreed),
        )
        return sentences(first, agreement)


def _warnings_of(option: Option) -> tuple[str, ...]:
    return (*(each.text for each in safety_findings(option)), *option.plan.warnings)


def _is_planned_differently(variant: Variant) -> bool:
    """As a whole sequence here, though round by round elsewhere."""
    here = as_ranked(variant.scenario, variant.strategy)
    return variant.scenario.strategy == "greedy" and here.strategy == "horizon"


def _differences(base: Variant, other: Variant) -> str | None:
    differences = input_differences(base.scenario, other.scenario)
    strategy = as_ranked(other.scenario, other.strategy).strategy
    if strategy != as_ranked(base.scenario, base.strategy).strategy:
        differences.append(PLANNED_BY[strategy])
    return together(differences, ". ") or None


def compare(
    scenario: Scenario,
    alternatives: Iterable[str | Path | Scenario],
    *,
    strategy: Strategy | None = None,
    end: date | None = None,
    progress: Progress = silent,
) -> Comparison:
    """Plan a scenario and some alternatives, side by side.

    Args:
        scenario: The base, which is the first row.
        alternatives: Station lists' files, scenarios' files, or scenarios. One that cannot be read or planned has its
            cause in `error`, and the others go on.
        strategy: Without one, each is planned as a whole sequence.
        end: The day up to which the fleet on laser is averaged. The default is 31 December of the year in which the
            last of them is in service.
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
    return compare_variants(variants, end, progress)


def compare_variants(
    variants: Sequence[Variant | Unreadable],
    end: date | None = None,
    progress: Progress = silent,
    *,
    exact: bool = True,
) -> Comparison:
    named: dict[str, Variant | Unreadable] = {}
    for variant in variants:
        name = distinct_name(variant.name, named)
        named[name] = variant._replace(name=name)
    readable = {name: each for name, each in named.items() if isinstance(each, Variant)}
    scenarios = {name: as_ranked(each.scenario, each.strategy) for name, each in readable.items()}
    options, failed = Runner(None, progress, exact).planned(scenarios)
    errors = {name: each.cause for name, each in named.items() if isinstance(each, Unreadable)} | failed
    end_date, rows = common_end(options.values(), end), []
    for name in named:
        row: Row = {"variant": name, "error": errors.get(name)}
        if option := options.get(name):
            base = next(iter(options.values()))
            row |= _figures(option, base, end_date) | {"differs_in": _differences(readable[base.name], readable[name])}
        rows.append({column: row.get(column) for column in COLUMNS})
    return Comparison(tuple(named.values()), options, errors, end_date, tuple(rows))


def _figures(option: Option, base: Option, end_date: date | None) -> Row:
    own: Row = {
        "stations": len(option.scenario.stations),
        "launches": len(option.order),
        "same_launches": len(difference(base, option).same_rounds),
        "objective_value": option.plan.objective_value,
        "worst_chance_short_lifetimes": option.chance_with_short_lifetimes(),
    }
    return option.row() | option.row_to(end_date) | own
