"""The one decision that a briefing asks for: the recommended option, with all that is said of it."""

from dataclasses import dataclass
from datetime import date

from ..advice import (
    NONE_IS_SAFE,
    OF_SAFETY,
    Advice,
    Finding,
    Remedy,
    advice_from,
    baseline_options,
    describe_fixed,
    describe_obstacle_to_safety,
    remedy_of,
    safety_findings,
)
from ..base import message, percent, sentences
from ..options import Evaluator, Kind, Option, Proposal, Proposals, Slack, proposals_for, slack_of
from ..planning import SolverCheck, check_with_solver
from ..programme import Lifetime
from ..reliability import forecast_of, with_lifetimes
from ..studies import if_lifetimes_are_short


@dataclass(frozen=True)
class Decision:
    proposals: Proposals
    proposal: Proposal
    """The recommended one. The fields below are of its plan."""
    advice: Advice
    rivals: tuple[Option, ...]
    slack: tuple[Slack, ...]
    check: SolverCheck
    of_fixed_launches: str

    @property
    def option(self) -> Option:
        return self.proposal.option

    @property
    def is_a_change(self) -> bool:
        return self.proposal.kind is not Kind.AS_PLANNED

    @property
    def remedy(self) -> Remedy:
        return remedy_of(self.proposals.ours, self.proposal, self.proposals.end)

    @property
    def request(self) -> str:
        if not self.option.plan.rounds_ahead:
            return message("All launches have flown, so nothing is left to approve.")
        if self.option.is_safe is None:
            return message("Approve the order. It has no dates, so its risk is unknown.")
        action = self.remedy.action
        if not self.option.is_safe:
            return sentences(NONE_IS_SAFE, message("Ease a limit, or accept the nearest: {action}.", action=action))
        if self.is_a_change:
            return message("Approve this change: {action}.", action=action)
        return message("Approve the plan as it is.")

    @property
    def grounds(self) -> str:
        """What is wrong with the present plan, and what the change does."""
        ours, said = self.proposals.ours, []
        if ours.is_safe is False:
            said += [message("The present plan is not safe."), *(each.text for each in safety_findings(ours))]
            said.append(describe_obstacle_to_safety(self.proposals, self.proposal))
        elif self.is_a_change:
            said.append(message("The present plan is safe too, but costs more."))
        elif ours.is_safe:
            said.append(
                message("It is within the accepted chance of too few satellites, and breaks none of your limits.")
            )
        return sentences(*said, self.of_fixed_launches)

    @property
    def effects(self) -> str:
        return self.remedy.effects_text if self.is_a_change else ""

    @property
    def still_open(self) -> list[Finding]:
        """What needs a decision even if this one is taken."""
        return [each for each in self.advice.decisions(self.rivals) if each.concern not in OF_SAFETY]

    @property
    def reversal(self) -> str:
        """The lifetime is our largest assumption."""
        ours, scenario = self.proposals.ours, self.option.scenario
        if self.proposal.chance_if_short is None:
            return ""
        years, short_years, long_years = (
            f"{Lifetime.of(with_lifetimes(scenario, each)).wearout_mean_years:.3g}"
            for each in ("as set", "short", "long")
        )
        said = [
            message("All this takes satellites to wear out after {years} years on average.", years=years),
            message(
                "With {years} years and the same order, this option's chance of too few is {chance}.",
                years=short_years,
                chance=percent(self.proposal.chance_if_short),
            ),
            if_lifetimes_are_short(self.proposals.tried),
        ]
        if ours.is_safe is False and not ours.breaks:
            forecast = forecast_of(with_lifetimes(ours.scenario, "long"), ours.order)
            if forecast and forecast.worst.chance <= scenario.risk.accepted_chance:
                if_long = message("With {years} years, the present plan would be safe, at {chance}.")
                said.append(if_long.format(years=long_years, chance=percent(forecast.worst.chance)))
        return sentences(*said)


def decide(ours: Option, notes: tuple[str, ...], today: date) -> Decision:
    """A change is set against the baselines on its own dates. The plan as it is gets its rivals from the caller."""
    proposals = proposals_for(ours, today)
    proposal = proposals.recommended(proposals.end)
    option = proposal.option
    rivals = () if proposal.kind is Kind.AS_PLANNED else baseline_options(option.scenario, Evaluator())
    advice, slack = advice_from(Proposals.alone(option), notes, today), slack_of(option.scenario, option.order, today)
    of_fixed_launches = describe_fixed(option) if ours.scenario.programme.pinned else ""
    return Decision(proposals, proposal, advice, rivals, slack, check_with_solver(option.plan), of_fixed_launches)
