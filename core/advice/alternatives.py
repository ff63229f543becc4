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


def describe_choice(ranking: Ranking, merits: Mapping[str, Merits], called: Callable[[str], str]) -> str:
    """A paragraph for the one to choose, and one for each of the nearest others."""
    if ranking.obstacle:
        return f"There is no verdict: {ranking.obstacle.value}."
    first = ranking.ends[0]
    if not any(merits[each.name].figures.network_share for each in (*ranking.ends, *ranking.rest)):
        return "There is no verdict: no laser network forms with any of them."
    equals = [each.name for each in ranking.ends if each.mean_a4 - first.mean_a4 <= A4_TIE]
    best = merits[first.name]
    sentences = [f"Choose {called(first.name)}."]
    if len(equals) > 1:
        names = listed([*map(called, equals)], MOST_DESCRIBED)
        sentences = [f"Choose any of these, which do equally well: {names}. The figures are for {called(first.name)}."]
    sentences += [best.figures.describe(), f"Its stations cover {_share(best)} of the Earth."]
    paragraphs = [" ".join(sentences)]
    others = [each for each in (*ranking.ends, *ranking.rest) if each.name not in equals]
    paragraphs += [
        _why_not(called(each.name), merits[each.name], best, is_tied=each in ranking.ends)
        for each in others[:MOST_DESCRIBED]
    ]
    if more := len(others[MOST_DESCRIBED:]):
        paragraphs.append(f"The table has {counted(more, 'more alternative')}.")
    return "\n\n".join(paragraphs)


def _why_not(name: str, theirs: Merits, best: Merits, *, is_tied: bool) -> str:
    standing = "does as well on the laser network, but leaves more on microwave relay" if is_tied else "does worse"
    sentences = [f"{name} {standing}. With its own best order, it has: {theirs.figures.against(best.figures)}."]
    if _share(theirs) != _share(best):
        sentences.append(f"Its stations cover {_share(theirs)} of the Earth.")
    if not is_tied and (cause := main_cause(theirs.left_out, best.left_out)):
        sentences.append(f"Its laser network is smaller mainly because {cause.value}.")
    return " ".join(sentences)


def _share(merits: Merits) -> str:
    return f"{100 * merits.earth_share:.0f} %"
