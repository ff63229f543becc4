"""From scorecards to advice. Every page, command and briefing takes its verdicts from this package.

1. An order is *beaten* if a legal one is as good on both the network and the empty slot-days, and
   better on one. We recommend no order that we know to be beaten.
2. "Better" and "best" are said only of whole-sequence results, on one calendar, by more than a tie.
3. An order that breaks the programme is marked, and is no yardstick.
4. One name, one figure.
5. Advice concerns the scenario in hand, with its limits, and only rounds still to fly.
6. Whatever needs a decision is a `Finding`.
7. Where there is none, we say what holds and what that rests on (`basis.py`).
8. Satellites left out, a likely slip and a date that has passed need a decision too (`concerns.py`).
9. A remedy is a scenario (`remedies.py`).
10. We say how firm the next launch is (`firmness.py`).
11. A gain on one baseline stands beside that on the other, and the worst chance beside that of at least once.
12. We say whose inputs they are.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from ..base import Progress, Remark, Table, silent
from ..programme import order_is_fixed, standing_of, waits_of
from ..reliability import chance_of_a_missed_deadline
from .basis import Basis, basis_of
from .choices import plan_choices
from .concerns import concerns_about
from .findings import Assumption, Beaten, Finding, NoNetwork, SlotsLeftWaiting, Unproven
from .remedies import with_remedies
from .scorecard import Scorecard, remembered_scorecard
from .too_few import too_few_likely
from .verdict import Verdict

# Differences that a planner would not act on: in satellite-years or satellite-rounds, and in slot-days.
NETWORK_TIE, SLOT_DAYS_TIE = 0.05, 1.0
ROUNDING = 1e-9


@dataclass(frozen=True)
class Advice:
    verdict: Verdict
    scorecards: tuple[Scorecard, ...]
    """The plans, and then the baselines."""
    decisions: tuple[Finding, ...]
    remarks: tuple[str, ...]
    basis: Basis | None

    @property
    def assumptions(self) -> list[str]:
        return [each.text for each in self.decisions if isinstance(each, Assumption)]

    def table(self) -> Table:
        return [each.row() for each in self.scorecards]


def advise(
    verdict: Verdict, notes: Iterable[str] = (), progress: Progress = silent, *, today: date | None = None
) -> Advice:
    """Plans the other choices too. `notes` are those from reading the inputs. `today` changes no figure."""
    ours, scenario = verdict.ours, verdict.ours.plan.scenario
    plans = [
        ours if name == ours.name else remembered_scorecard(name, choice, progress)
        for name, choice in plan_choices(scenario).items()
    ]
    scorecards = (*plans, *verdict.baselines)
    rivals = [each for each in scorecards if each is not ours]
    ages = standing_of(scenario).age_warnings if ours.too_few else ()
    assumed = dict.fromkeys((*notes, *ours.plan.input_notes, *ages))
    slip_chance = chance_of_a_missed_deadline(scenario, ours.plan.order)
    decisions = (
        *concerns_about(ours.plan, slip_chance, today),
        *_findings(ours, rivals, today, progress),
        *(Assumption(each) for each in assumed if not isinstance(each, Remark)),
    )
    remarks = (each for each in dict.fromkeys((*assumed, *ours.plan.warnings)) if isinstance(each, Remark))
    return Advice(verdict, scorecards, decisions, tuple(remarks), basis_of(ours, slip_chance))


def beats(theirs: Scorecard, ours: Scorecard) -> bool:
    """Both are orders of one scenario."""
    if not theirs.is_legal or len(theirs.plan.rounds) != len(ours.plan.rounds):
        return False
    more_network = theirs.network - ours.network
    fewer_empty_days = (ours.plan.empty_slot_days or 0) - (theirs.plan.empty_slot_days or 0)
    is_as_good = round(theirs.network, 2) >= round(ours.network, 2) and round(fewer_empty_days, 1) >= 0
    is_better = more_network > NETWORK_TIE or fewer_empty_days > SLOT_DAYS_TIE
    # A loss too small for the tables to show must not outweigh the gain, at the planner's own weight.
    return is_as_good and is_better and theirs.plan.balanced_value > ours.plan.balanced_value - ROUNDING


def _findings(
    ours: Scorecard, rivals: Sequence[Scorecard], today: date | None, progress: Progress
) -> Iterator[Finding]:
    result, scenario = ours.plan, ours.plan.scenario
    if finding := too_few_likely(scenario, result.order, ours.too_few):
        yield with_remedies(
            finding, scenario, result.order, rivals=rivals, progress=progress, is_planned=True, today=today
        )
    better = [each for each in rivals if beats(each, ours)]
    unbeaten = [each for each in better if not any(beats(other, each) for other in better)]
    if better:
        yield Beaten(ours, (unbeaten or better)[0])
    if waits := [each for each in waits_of(standing_of(scenario), result.order) if each.is_overtaken]:
        yield SlotsLeftWaiting(tuple(waits))
    if not _is_proven(ours, rivals) and (result.gap or result.unproven_states or not better):
        yield Unproven(ours)
    if result.first_connected_round is None:
        yield NoNetwork(result.why_no_network, order_matters=bool(ours.too_few) and result.leaves_a_choice)


def _is_proven(ours: Scorecard, rivals: Sequence[Scorecard]) -> bool:
    """A round-by-round order is proven only by being the same as one that is."""
    if ours.plan.unproven_states:
        return False
    if order_is_fixed(ours.plan.scenario):
        return True
    twins = [each for each in (ours, *rivals) if each.plan.order == ours.plan.order]
    return not ours.plan.leaves_a_choice or any(each.plan.gap == 0 for each in twins)
