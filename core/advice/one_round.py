"""Why a round of a round-by-round plan has its launch, set against the other launches that it could have."""

from ..base import PLAIN, Voice, message, plural, sentences
from ..planning import Explanation, Plan
from ..programme import pins_in_force


def reason_for_launch(plan: Plan, number: int, explanation: Explanation, voice: Voice = PLAIN) -> str:
    chosen = voice.strong(voice.literal(plan.scenario.names(explanation.chosen)))
    others = [each for each in explanation.ranked if each.launch != explanation.chosen]
    if not others:
        return message("{chosen} is the only launch that qualifies.", chosen=chosen)
    rival, ties = others[0], sum(each.as_good_as_tied for each in others)
    name = voice.literal(plan.scenario.names(rival.launch))
    if number in pins_in_force(plan.scenario):
        return message(
            "You fixed {chosen} in this round. The best other launch for the moment would be {rival}.",
            chosen=chosen,
            rival=name,
        )
    if explanation.ranked[0].launch != explanation.chosen:
        return message(
            "{chosen} is chosen for the sake of its batch of launches. "
            "Looking no further than this round, {rival} would be picked.",
            chosen=chosen,
            rival=name,
        )
    if rival.size_margin:
        lead = message("it connects {more:.2f} more satellites than {rival}, on average")
    elif rival.support_margin:
        lead = message("it connects as many satellites as {rival}, with {more:.1f} more microwave contacts")
    else:
        lead = message("it scores exactly as {rival} does, and has the lower NORAD ids")
    best = message(
        "{chosen} is the best of the {launches:,} launches that qualify: {cause}.",
        chosen=chosen,
        launches=explanation.admissible,
        cause=lead.format(rival=name, more=-(rival.size_margin or rival.support_margin)),
    )
    tied = plural("As good as tied with it: {count:,} launch.", "As good as tied with it: {count:,} launches.", ties)
    return sentences(best, tied if ties else "")
