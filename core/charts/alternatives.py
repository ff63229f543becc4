"""Several options' orders in one picture."""

from collections.abc import Sequence

import altair as alt

from ..base import Row, _, message
from ..options import Option, agreed_rounds, difference
from .labels import tips
from .palette import BLUE, GREY, PURPLE, colour
from .rounds import chart_of, round_axis

MOST_LABELLED_ROUNDS = 20
AGREED, AS_FIRST, DIFFERENT = message("All agree"), message("As in the first"), message("Differs from the first")
LOOKS = {AGREED: BLUE, AS_FIRST: GREY, DIFFERENT: PURPLE}


def launch_agreement_chart(options: Sequence[Option]) -> alt.LayerChart:
    """A row for each plan, and a tile for each of its launches."""
    agreed = agreed_rounds(options)
    tiles: list[Row] = []
    for option in options:
        as_first = difference(options[0], option).same_rounds
        for number, launch in enumerate(option.order, start=1):
            standing = AGREED if number in agreed else AS_FIRST if number in as_first else DIFFERENT
            names = option.scenario.names(launch)
            tiles.append({"variant": option.name, "round": number, "launch": names, "standing": standing})
    rounds = max(len(each.order) for each in options)
    flown = min(len(each.scenario.programme.launched) for each in options)
    base = chart_of(tiles, 110 + 38 * len(options)).encode(
        round_axis(1, rounds, flown).scale(paddingInner=0.05),
        alt.Y("variant:N", title=None, sort=None).axis(labelLimit=150, labelOverlap=False).scale(paddingInner=0.12),
        tooltip=tips(
            {"variant:N": _("Variant"), "round:O": _("Round"), "launch:N": _("Satellites"), "standing:N": _("Status")}
        ),
    )
    layers = [base.mark_rect(cornerRadius=3).encode(colour("standing", LOOKS))]
    if rounds <= MOST_LABELLED_ROUNDS:
        centred = alt.expr("-5.5 * (length(datum.lines) - 1)")
        labels = base.mark_text(color="white", fontSize=10, dy=centred, limit=alt.expr("bandwidth('x') - 2"))
        layers.append(
            labels.transform_calculate(lines="slice(split(datum.launch, ' + '), 0, 3)").encode(text="lines:N")
        )
    return alt.LayerChart(layer=layers)
