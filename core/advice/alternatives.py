"""Which of several scenarios or station lists to choose, and why, in words."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..base import Remark, counted, listed
from ..visibility import coverage_of
from .bottlenecks import LeftOutBy, left_out_by, main_cause
from .key_figures import KeyFigures
from .ranking import A4_TIE, Ranking
from .scorecard import Scorecard

MOST_DESCRIBED = 4
PLANNED_DIFFERENTLY = Remark(
    "To be ranked, these are planned as whole sequences. The paper's round-by-round plan can have other figures."
)


class Merits(NamedTuple):
    """What can be said for or against one alternative."""

    figures: KeyFigures
    earth_share: float
    """Over which a satellite is in sight of a station."""
    left_out: LeftOutBy

    @classmethod
    def of(cls, card: Scorecard) -> "Merits":
        plan = card.plan
        return cls(KeyFigures.of(card), coverage_of(plan.scenario).share, left_out_by(plan, plan.rounds))

    @property
    def coverage(self) -> str:
        return f"{100 * self.earth_share:.0f} %"


class Choice(NamedTuple):
    verdict: str
    best: tuple[str, ...] = ()
    """Those that do equally well. There is none without a verdict."""
    shortfalls: tuple[tuple[str, str], ...] = ()
    """Each of the others, the nearest first, with how it does. That is a sentence without its subject."""


def choice_among(ranking: Ranking, merits: Mapping[str, Merits], called: Callable[[str], str]) -> Choice:
    if ranking.obstacle:
        return Choice(f"There is no verdict: {ranking.obstacle.value}.")
    first, ranked = ranking.ends[0], (*ranking.ends, *ranking.rest)
    if not any(merits[each.name].figures.network_share for each in ranked):
        return Choice("There is no verdict: no laser network forms with any of them.")
    best = tuple(each.name for each in ranking.ends if each.mean_a4 - first.mean_a4 <= A4_TIE)
    verdict = f"Choose {called(first.name)}."
    if len(best) > 1:
        verdict = f"Choose any of these, which do equally well: {listed([*map(called, best)], MOST_DESCRIBED)}."
    shortfalls = (
        (each.name, _shortfall(merits[each.name], merits[first.name], is_tied=each in ranking.ends))
        for each in ranked
        if each.name not in best
    )
    return Choice(verdict, best, tuple(shortfalls))


def describe_choice(choice: Choice, merits: Mapping[str, Merits], called: Callable[[str], str]) -> str:
    """With the figures: a paragraph for the one to choose, and one for each of the nearest others."""
    if not choice.best:
        return choice.verdict
    best = merits[choice.best[0]]
    whose = f" The figures are for {called(choice.best[0])}." if len(choice.best) > 1 else ""
    paragraphs = [f"{choice.verdict}{whose} {best.figures.describe()} Its stations cover {best.coverage} of the Earth."]
    for name, shortfall in choice.shortfalls[:MOST_DESCRIBED]:
        theirs = merits[name]
        coverage = f" Its stations cover {theirs.coverage} of the Earth." if theirs.coverage != best.coverage else ""
        figures = f"With its own best order, it has: {theirs.figures.against(best.figures)}."
        paragraphs.append(f"{called(name)} {shortfall} {figures}{coverage}")
    if more := len(choice.shortfalls[MOST_DESCRIBED:]):
        paragraphs.append(f"The table has {counted(more, 'more alternative')}.")
    return "\n\n".join(paragraphs)


def _shortfall(theirs: Merits, best: Merits, *, is_tied: bool) -> str:
    if is_tied:
        return "does as well on the laser network, but leaves more on microwave relay."
    cause = main_cause(theirs.left_out, best.left_out)
    return f"does worse. Its laser network is smaller mainly because {cause.value}." if cause else "does worse."
