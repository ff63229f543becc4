"""Why a round has its launch, set against the other launches that it could have."""

from ..base import PLAIN, Voice, counted
from ..planning import Explanation, Plan


def reason_for_launch(plan: Plan, number: int, explanation: Explanation, voice: Voice = PLAIN) -> str:
    chosen = voice.strong(voice.literal(plan.scenario.names(explanation.chosen)))
    others = [each for each in explanation.ranked if each.launch != explanation.chosen]
    if not others:
        return f"{chosen} is the only launch that qualifies."
    rival, ties = others[0], sum(each.as_good_as_tied for each in others)
    name = voice.literal(plan.scenario.names(rival.launch))
    if number in dict(plan.scenario.programme.pinned):
        return f"You fixed {chosen} in this round. The best other launch for the moment would be {name}."
    best_now = explanation.ranked[0].launch
    if plan.gap is not None and plan.scenario.programme.objective == "balanced":
        alone = "It is also the best" if best_now == explanation.chosen else f"{name} is the best"
        return f"{chosen} is chosen for the balance of the whole order. {alone} for this round's network alone."
    if best_now != explanation.chosen:
        scope = "its batch of launches" if plan.gap is None else "the sequence as a whole"
        return (
            f"{chosen} is chosen for the sake of {scope}. Looking no further than this round, {name} would be picked."
        )
    if rival.size_margin:
        lead = f"it connects {-rival.size_margin:.2f} more satellites than {name}, on average"
    elif rival.support_margin:
        lead = f"it connects as many satellites as {name}, with {-rival.support_margin:.1f} more microwave contacts"
    else:
        lead = f"it scores exactly as {name} does, and has the lower NORAD ids"
    tied = f" As good as tied with it: {counted(ties, 'launch', 'launches')}." if ties else ""
    return f"{chosen} is the best of the {explanation.admissible:,} launches that qualify: {lead}.{tied}"
