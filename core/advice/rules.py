"""From options to advice. Every page, command and briefing takes its verdicts from this package.

1. An order is *beaten* if a legal one is as good on both the network and the empty slot-days, and
   better on one. We recommend no order that we know to be beaten.
2. "Better" and "best" are said only of whole-sequence results, by more than a tie (`options/ranking.py`).
3. An order that breaks the programme is marked, and is no yardstick.
4. One name, one figure.
5. Advice concerns the scenario in hand, with its limits, and only rounds still to fly.
6. Whatever needs a decision is a `Finding`.
7. Where there is none, we say what holds and what that rests on (`basis.py`).
8. Satellites left out, a likely slip and a date that has passed need a decision too (`concerns.py`).
9. A remedy is an option (`options/proposals.py`).
10. We say how firm the next launch is (`firmness.py`).
11. A gain on one baseline stands beside that on the other, and the worst chance beside that of at least once.
12. We say whose inputs they are.
13. We recommend one option: the cheapest that is safe.
14. A button says all that it does (`remedies.py`).
15. The briefing asks for one decision (`briefing/decision.py`).
16. A change in the chance has its causes beside it (`approval/steps.py`).
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ..base import (
    Progress,
    Remark,
    message,
    plural,
    sentences,
    silent,
    together,
    upper_first,
)
from ..options import BALANCED, Ground, Option, Proposals, proposals_for, rank
from ..planning import Plan
from ..programme import describe_waits, order_is_fixed, standing_of, waits_of
from ..scenario import Money
from .basis import describe_basis
from .concerns import concerns_about
from .figures import figures_against
from .findings import Concern, Finding, Remedy
from .money import price_findings
from .remedies import findings_with_remedy
from .sentences import IN_A_SENTENCE, NETWORK_IN_DOUBT


class Advice(NamedTuple):
    """All that needs no rival plan, so that nobody waits for one."""

    proposals: Proposals
    concerns: tuple[Finding, ...]
    on_the_order: tuple[Finding, ...]
    assumptions: tuple[Finding, ...]
    """They need a decision too, and come last."""
    remarks: tuple[str, ...]
    all_clear: str
    """For where nothing needs a decision."""

    @property
    def ours(self) -> Option:
        return self.proposals.ours

    @property
    def findings(self) -> tuple[Finding, ...]:
        """Those that name a price are put into words only here, so that new prices need only `with_money`."""
        return *self.concerns, *self.safety_findings, *self.on_the_order, *price_findings(self.ours)

    @property
    def safety_findings(self) -> tuple[Finding, ...]:
        return findings_with_remedy(self.proposals)

    def decisions(self, rivals: Sequence[Option]) -> tuple[Finding, ...]:
        """All that needs one, once the rivals are known."""
        return *self.findings, *findings_from_rivals(self.ours, rivals), *self.assumptions

    def with_money(self, money: Money) -> "Advice":
        return self._replace(proposals=self.proposals.with_money(money))


def advise(
    ours: Option,
    notes: Iterable[str] = (),
    progress: Progress = silent,
    *,
    today: date | None = None,
) -> Advice:
    """`notes` are those from reading the inputs. `today` changes no figure."""
    if ours.is_safe is False:
        return advice_from(proposals_for(ours, today, progress, for_a_table=False), notes, today)
    return advice_from(Proposals.alone(ours), notes, today)


def advice_from(proposals: Proposals, notes: Iterable[str], today: date | None) -> Advice:
    ours = proposals.ours
    ages = standing_of(ours.scenario).age_warnings if ours.too_few else ()
    assumed = dict.fromkeys((*notes, *ours.plan.input_notes, *ages))
    concerns, on_the_order = tuple(concerns_about(ours, today)), tuple(_on_the_order(ours))
    assumptions = tuple(Finding(Concern.ASSUMPTION, detail=each) for each in assumed if not isinstance(each, Remark))
    remarks = (each for each in dict.fromkeys((*assumed, *ours.plan.warnings)) if isinstance(each, Remark))
    return Advice(proposals, concerns, on_the_order, assumptions, tuple(remarks), describe_basis(ours))


def needs_rivals(ours: Option) -> bool:
    """Nothing beats a proven balanced plan, unless its weight is 0 and empty slots do not count."""
    is_balanced = ours.name == BALANCED and ours.scenario.programme.service_weight > 0
    return not is_balanced or ours.is_cut_short


def findings_from_rivals(ours: Option, rivals: Sequence[Option]) -> Iterator[Finding]:
    better = [each for each in rivals if rank([ours, each]).behind_on.get(ours.name) is Ground.BEATEN]
    if better:
        behind_on = rank(better).behind_on
        yield _beaten(ours, next((each for each in better if behind_on.get(each.name) is not Ground.BEATEN), better[0]))
    if not _is_proven(ours, rivals) and (ours.is_cut_short or not better):
        yield Finding(Concern.UNPROVEN, detail=_unproven(ours.plan))


def _on_the_order(ours: Option) -> Iterator[Finding]:
    plan, scenario = ours.plan, ours.scenario
    if waits := [each for each in waits_of(standing_of(scenario), plan.order) if each.is_overtaken]:
        yield Finding(Concern.SLOTS_LEFT_WAITING, detail=together(describe_waits(waits)))
    if plan.first_connected_round is None:
        cause, order_matters = plan.why_no_network, ours.too_few and plan.leaves_a_choice
        fact = message("In this order, no laser network ever forms.")
        if cause:
            fact = message("No laser network can form: {cause}.", cause=cause)
        detail = message("The order still matters for how long slots stand empty.") if order_matters else ""
        yield Finding(Concern.NO_NETWORK, fact, detail)


def _beaten(ours: Option, by: Option) -> Finding:
    has_more_network = round(by.network - ours.network, 2) > 0
    has_fewer_empty_days = round((ours.plan.empty_slot_days or 0) - (by.plan.empty_slot_days or 0), 1) > 0
    if has_more_network and has_fewer_empty_days:
        gain = message(
            "With it, new satellites spend more time on the laser network in all, "
            "and ageing is expected to leave slots empty for less time."
        )
    elif has_more_network:
        gain = message("With it, new satellites spend more time on the laser network in all.")
    else:
        gain = message("With it, ageing is expected to leave slots empty for less time.")
    figures = message("Its figures against this plan's: {figures}.", figures=figures_against(by, ours))
    doubt = NETWORK_IN_DOUBT if ours.plan.unproven_states or by.plan.unproven_states else ""
    name = IN_A_SENTENCE[by.name]
    return Finding(
        Concern.BEATEN,
        message("{other} beats this one.", other=upper_first(name)),
        sentences(gain, figures, doubt),
        (Remedy(message("Switch to {order}", order=name), by),) if by.plan.search else (),
    )


def _unproven(plan: Plan) -> str:
    if plan.unproven_states and not plan.gap:
        ran_out = plural(
            "The search ran out of time or effort on {count:,} state.",
            "The search ran out of time or effort on {count:,} states.",
            plan.unproven_states,
        )
        return sentences(ran_out, message("Figures may be too low, or the order not the best."))
    if plan.gap is None:
        return message("Each launch was chosen for its own round alone, so the order as a whole is not proven best.")
    return sentences(
        message("The search was cut short."),
        plan.describe_gap(),
        message("Its own network figures may be too low.") if plan.unproven_states else "",
        message("A higher search effort may close the gap."),
    )


def _is_proven(ours: Option, rivals: Sequence[Option]) -> bool:
    """A round-by-round order is proven only by being the same as one that is."""
    if ours.plan.unproven_states:
        return False
    if order_is_fixed(ours.scenario):
        return True
    twins = [each for each in (ours, *rivals) if each.order == ours.order]
    return not ours.plan.leaves_a_choice or any(each.plan.gap == 0 for each in twins)
