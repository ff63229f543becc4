"""Why a round's launch was chosen."""

from dataclasses import dataclass
from itertools import islice

from ..base import Mask, Progress, counted, message, message_in, silent
from ..programme import (
    Candidates,
    Launch,
    Timetable,
    after,
    candidate_launches,
    count_of,
    each_launch,
    filtered,
    launch_groups,
    nothing_launched,
)
from ..subnetwork import Outlook, StateGraphs
from .allowances import effort_for_hard_states
from .known_scores import Score, known_scores
from .results import Plan
from .scoring import Scorer
from .search import best_first, outlook_contenders, passes_screening, screened

RANKED_ALTERNATIVES = 12
# A lead in support below this share is too small to matter to a programme.
TIED_SUPPORT_SHARE = 0.001


@dataclass(frozen=True)
class Alternative:
    """A launch with its exact score. Margins are against the chosen launch; below zero is worse."""

    launch: Launch
    mean_size: float
    mean_support: float
    size_margin: float
    support_margin: float
    as_good_as_tied: bool


@dataclass(frozen=True)
class Exclusion:
    title: str
    reason: str
    launches: tuple[Launch, ...]


@dataclass(frozen=True)
class Explanation:
    chosen: Launch
    admissible: int
    ranked: tuple[Alternative, ...]
    excluded: tuple[Exclusion, ...]
    is_exact: bool


def explain_round(plan: Plan, number: int, progress: Progress = silent, *, exact: bool = True) -> Explanation:
    """The best launches that could follow the plan's earlier rounds, and those never considered."""
    scenario, chosen = plan.scenario, plan.order[number - 1]
    effort = effort_for_hard_states(scenario, exact=exact)
    scorer = Scorer(known_scores(scenario, progress), progress=progress, effort=effort)
    graphs, launched = scorer.graphs, after(nothing_launched(scenario), *plan.order[: number - 1])
    # Without the round's own pin, so that the planner sees what else could fly in its place.
    other_pins = [pin for pin in scenario.programme.pinned if pin[0] != number]
    candidates = Timetable.of(scenario.with_programme(pinned=other_pins)).allowed(launched)
    admissible = screened(graphs, launched, candidates)

    outlook = Outlook(graphs, launched)
    contenders = [each for launches in admissible.values() for each, _ in outlook_contenders(outlook, launches)]
    scores = dict(islice(best_first(scorer, launched, contenders), RANKED_ALTERNATIVES))
    reference = scores.setdefault(chosen, scorer.score(after(launched, chosen)))
    ranked = tuple(_alternative(launch, score, reference, graphs.states) for launch, score in scores.items())
    screening_applies = count_of(admissible) < count_of(candidates)
    excluded = _screened_out(graphs, launched, candidates) if screening_applies else []
    possible = each_launch(candidate_launches(launch_groups(scenario), launched))
    if forbidden := sorted(set(possible) - set(each_launch(candidates))):
        reason = message("Each breaks a programme constraint, or leaves no way to meet one in a later round.")
        excluded.append(Exclusion(message("Ruled out by the programme"), reason, tuple(forbidden)))
    is_exact = not (scorer.states_unproven or scorer.is_spent)
    return Explanation(chosen, count_of(admissible), ranked, tuple(excluded), is_exact)


def _alternative(launch: Launch, score: Score, chosen: Score, states: int) -> Alternative:
    size_margin, support_margin = score.size - chosen.size, score.support - chosen.support
    tied = size_margin == 0 and abs(support_margin) <= TIED_SUPPORT_SHARE * chosen.support
    return Alternative(
        launch,
        mean_size=score.size / states,
        mean_support=score.support / states,
        size_margin=size_margin / states,
        support_margin=support_margin / states,
        as_good_as_tied=tied,
    )


def _screened_out(graphs: StateGraphs, launched: Mask, candidates: Candidates) -> list[Exclusion]:
    by_figures: dict[tuple[int, int], list[Launch]] = {}
    for launch in each_launch(filtered(candidates, lambda each: ~passes_screening(graphs, launched, each))):
        lasers = after(launched, launch)
        by_figures.setdefault((int(lasers.sum()), int(graphs.feeder_limit[lasers].sum())), []).append(launch)
    return [
        Exclusion(message("Screened out"), _why_screened_out(graphs, *figures), tuple(launches))
        for figures, launches in by_figures.items()
    ]


def _why_screened_out(graphs: StateGraphs, size: int, links_carried: int) -> str:
    return message(
        "A network of {satellites} needs {links} to the ground, and these would carry {carried}.",
        satellites=counted(size, "laser satellite"),
        links=counted(int(graphs.rules.links_asked[size]), "feeder link"),
        carried=links_carried or message_in("feeder links", "none"),
    )
