"""What a plan comes to, in sentences that the pages and the briefing share."""

from collections.abc import Mapping

from ..base import PLAIN, Voice, counted
from ..planning import HISTORICAL, OLDEST_FIRST, Explanation, Plan, objective_unit

PURPOSE = (
    "Launch Order finds the order in which to replace ageing satellites with laser-linked ones, "
    "so that as many as possible get a fast link to the ground early."
)
IN_A_SENTENCE = {HISTORICAL: "the historical order", OLDEST_FIRST: "oldest-first"}


def headline(plan: Plan, baselines: Mapping[str, Plan], voice: Voice = PLAIN) -> str:
    upcoming = plan.next_launch
    sentences = [f"Launch {voice.strong(voice.literal(upcoming))} next." if upcoming else "All launches have flown."]
    if plan.first_connected_round is None:
        sentences.append("The laser network never reaches the ground, so this order is as good as any.")
    else:
        sentences += [_first_network(plan, baselines.get(HISTORICAL), voice), *_gains(plan, baselines, voice)]
    return " ".join(sentences + _ageing(plan, voice))


def reason_for_launch(plan: Plan, number: int, explanation: Explanation, voice: Voice = PLAIN) -> str:
    chosen = voice.strong(voice.literal(plan.scenario.names(explanation.chosen)))
    others = [each for each in explanation.ranked if each.launch != explanation.chosen]
    if not others:
        return f"{chosen} is the only admissible launch."
    rival, ties = others[0], sum(each.as_good_as_tied for each in others)
    name = voice.literal(plan.scenario.names(rival.launch))
    if number in dict(plan.scenario.programme.pinned):
        return f"You pinned {chosen} to this round. The best other launch for the moment would be {name}."
    if plan.gap is not None and plan.scenario.programme.objective == "balanced":
        best_now = voice.literal(plan.scenario.names(explanation.ranked[0].launch))
        alone = (
            "It is also the best" if explanation.ranked[0].launch == explanation.chosen else f"{best_now} is the best"
        )
        return f"{chosen} serves the whole order's balance best. {alone} for this round's network alone."
    if explanation.ranked[0].launch != explanation.chosen:
        scope = "its batch of launches" if plan.gap is None else "the sequence as a whole"
        return (
            f"{chosen} is chosen for the sake of {scope}. Looking no further than this round, {name} would be picked."
        )
    if rival.size_margin:
        lead = f"it connects {-rival.size_margin:.2f} more satellites than {name}, on average"
    elif rival.support_margin:
        lead = f"it connects as many satellites as {name}, with {-rival.support_margin:.1f} more microwave support"
    else:
        lead = f"it scores exactly as {name} does, and has the lower NORAD ids"
    tied = f" As good as tied with it: {counted(ties, 'launch', 'launches')}." if ties else ""
    return f"{chosen} is the best of {explanation.admissible:,} admissible launches: {lead}.{tied}"


def case_for(offer: Plan, plan: Plan, voice: Voice = PLAIN) -> str:
    """What another plan does better."""
    unit, days, now_days = objective_unit(plan.scenario), offer.worst_overrun_days, plan.worst_overrun_days
    instead = f" instead of {now_days:,}" if days != now_days else ""
    overrun = f"{voice.strong(counted(days or 0, 'day'))} of overrun{instead}"
    if plan.scenario.programme.objective == "balanced":
        values = f"{offer.objective_value:,.2f} {unit} to {plan.objective_value:,.2f}"
        return f"Another order is worth {values}, with {overrun}."
    if f"{offer.objective_value:.2f}" == f"{plan.objective_value:.2f}" and (days or 0) < (now_days or 0):
        return f"Another order connects as much ({offer.objective_value:.2f} {unit}) with {overrun}."
    lead = f"{_share(offer.objective_value / plan.objective_value - 1)} more" if plan.objective_value else "more"
    values = f"{offer.objective_value:,.2f} {unit} to {plan.objective_value:,.2f}"
    sentence = f"Another order connects {voice.strong(lead)} ({values})"
    return f"{sentence}." if days is None else f"{sentence}, with {overrun}."


def _first_network(plan: Plan, historical: Plan | None, voice: Voice) -> str:
    launch = voice.strong(f"launch {plan.first_connected_round}")
    sentence = f"The laser network reaches the ground with {launch} of {len(plan.rounds)}"
    if historical is None:
        return f"{sentence}. There is no historical order to compare with: not every satellite has a launch date."
    if historical.first_connected_round is None:
        return f"{sentence}; in the historical order it never does."
    return f"{sentence} (historical order: launch {historical.first_connected_round})."


def _gains(plan: Plan, baselines: Mapping[str, Plan], voice: Voice) -> list[str]:
    def network_of(each: Plan) -> float:
        by_rounds = plan.scenario.programme.objective == "rounds"
        return each.connected_satellite_rounds if by_rounds else each.connected_satellite_years or 0.0

    gains, caveats = [], []
    for name, other in baselines.items():
        if len(other.rounds) != len(plan.rounds):
            caveats.append(f"Totals do not compare with {IN_A_SENTENCE[name]}, which has {len(other.rounds)} launches.")
        elif network_of(other):
            gain = network_of(plan) / network_of(other) - 1
            amount = f"{_share(abs(gain))} {'more' if gain > 0 else 'fewer'}" if gain else "as many"
            gains.append(f"{voice.strong(amount)} {'than' if gain else 'as'} {IN_A_SENTENCE[name]}")
    return [f"Over the whole programme it connects {' and '.join(gains)}.", *caveats] if gains else caveats


def _share(fraction: float) -> str:
    return f"{fraction:.0%}" if fraction >= 0.01 else f"{fraction:.1%}" if fraction >= 0.001 else "under 0.1%"


def _ageing(plan: Plan, voice: Voice) -> list[str]:
    if (days := plan.worst_overrun_days) is None:
        return []
    if not days:
        return ["No working satellite that is still to be replaced is known to fly past its design life."]
    oldest = next(
        satellite.name
        for each in plan.rounds
        for satellite, overrun in zip(each.satellites, each.overrun_days, strict=True)
        if overrun == days and not each.is_flown
    )
    return [f"In this order, {voice.literal(oldest)} flies {voice.strong(counted(days, 'day'))} past its design life."]
