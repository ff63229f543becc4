"""Why a round of a round-by-round plan has its launch, set against the other launches that it could have."""

from ..base import PLAIN, Voice, counted
from ..planning import Explanation, Plan
from ..programme import pins_in_force


def reason_for_launch(plan: Plan, number: int, explanation: Explanation, voice: Voice = PLAIN) -> str:
    chosen = voice.strong(voice.literal(plan.scenario.names(explanation.chosen)))
    others = [each for each in explanation.ranked if each.launch != explanation.chosen]
    if not others:
        return f"{chosen} is the only launch that qualifies."
    rival, ties = others[0], sum(each.as_good_as_tied for each in others)
    name = voice.literal(plan.scenario.names(rival.launch))
    if number in pins_in_force(plan.scenario):
        return f"You fixed {chosen} in this round. The best other launch for the moment would be {name}."
    best_now = explanation.ranked[0].launch
    if best_now != explanation.chosen:
        return (
            f"{chosen} is chosen for the sake of its batch of launches. "
            f"Looking no further than this round, {name} would be picked."
        )
    if rival.size_margin:
        lead = f"it connects {-rival.size_margin:.2f} more satellites than {name}, on average"
    elif rival.support_margin:
        lead = f"it connects as many satellites as {name}, with {-rival.support_margin:.1f} more microwave contacts"
    else:
        lead = f"it scores exactly as {name} does, and has the lower NORAD ids"
    tied = f" As good as tied with it: {counted(ties, 'launch', 'launches')}." if ties else ""
    return f"{chosen} is the best of the {explanation.admissible:,} launches that qualify: {lead}.{tied}"
