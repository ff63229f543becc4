"""Several scenarios' plans in one picture."""

import altair as alt

from ..alternatives import Comparison
from ..base import Row
from .palette import BLUE, GREY, VERMILION, colour
from .rounds import chart_of, round_axis

MOST_LABELLED_ROUNDS = 20
LOOKS = {"All agree": BLUE, "As in the first": GREY, "Differs from the first": VERMILION}


def launch_agreement_chart(comparison: Comparison) -> alt.LayerChart:
    """A row for each plan, and a tile for each of its launches."""
    agreed, first = comparison.agreed_rounds, dict(enumerate(next(iter(comparison.outcomes.values())).launches, 1))
    tiles: list[Row] = [
        {
            "variant": name,
            "round": number,
            "launch": names,
            "standing": list(LOOKS)[0 if number in agreed else 1 if first.get(number) == ids else 2],
        }
        for name, outcome in comparison.outcomes.items()
        for number, (ids, names) in enumerate(outcome.launches.items(), 1)
    ]
    rounds = max(len(each.launches) for each in comparison.outcomes.values())
    base = chart_of(tiles, 110 + 38 * len(comparison.outcomes)).encode(
        round_axis(1, rounds, min(each.flown for each in comparison.outcomes.values())).scale(paddingInner=0.05),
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
