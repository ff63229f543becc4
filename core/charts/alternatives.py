"""Several scenarios' plans in one picture."""

import altair as alt

from ..base import Row
from ..studies import Comparison
from .palette import BLUE, GREY, PURPLE, colour
from .rounds import chart_of, round_axis

MOST_LABELLED_ROUNDS = 20
AGREED, AS_FIRST, DIFFERENT = "All agree", "As in the first", "Differs from the first"
LOOKS = {AGREED: BLUE, AS_FIRST: GREY, DIFFERENT: PURPLE}


def launch_agreement_chart(comparison: Comparison) -> alt.LayerChart:
    """A row for each plan, and a tile for each of its launches."""
    outcomes = list(comparison.outcomes.values())
    agreed_rounds = comparison.agreed_rounds
    first_launches = dict(enumerate(outcomes[0].launches, 1))

    def standing(number: int, launch: object) -> str:
        if number in agreed_rounds:
            return AGREED
        return AS_FIRST if first_launches.get(number) == launch else DIFFERENT

    tiles: list[Row] = [
        {"variant": name, "round": number, "launch": names, "standing": standing(number, ids)}
        for name, outcome in comparison.outcomes.items()
        for number, (ids, names) in enumerate(outcome.launches.items(), 1)
    ]
    rounds = max(len(each.launches) for each in outcomes)
    base = chart_of(tiles, 110 + 38 * len(outcomes)).encode(
        round_axis(1, rounds, min(each.flown for each in outcomes)).scale(paddingInner=0.05),
        alt.Y("variant:N", title=None, sort=None).axis(labelLimit=150, labelOverlap=False).scale(paddingInner=0.12),
        tooltip=["variant:N", "round:O", "launch:N", "standing:N"],
    )
    layers = [base.mark_rect(cornerRadius=3).encode(colour("standing", LOOKS))]
    if rounds <= MOST_LABELLED_ROUNDS:
        centred = alt.expr("-5.5 * (length(datum.lines) - 1)")
        labels = base.mark_text(color="white", fontSize=10, dy=centred, limit=alt.expr("bandwidth('x') - 2"))
        layers.append(
            labels.transform_calculate(lines="slice(split(datum.launch, ' + '), 0, 3)").encode(text="lines:N")
        )
    return alt.LayerChart(layer=layers)
