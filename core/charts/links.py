"""The two topologies side by side, and what one satellite's terminals point at."""

from collections.abc import Mapping

import altair as alt

from ..base import Row, Table, _, message, message_in, translated
from ..topologies import LinkSchedule
from .labels import tips, width_in_letters
from .lanes import Lanes
from .palette import BLUE, GREY, ORANGE, SKY, colour
from .rounds import chart_of, lines_against_limits

TOPOLOGY_LABELS = {"steady": message_in("topology", "Steady"), "shortest": message("Shortest paths")}
LASER, LASER_TO_FEEDER, FEEDER = (
    message("Laser link"),
    message("Laser link to a feeder satellite"),
    message("Feeder link"),
)
TERMINALS = {"laser": message("Laser {number}"), "feeder": message("Feeder {number}")}
LOOKS = {LASER: SKY, LASER_TO_FEEDER: BLUE, FEEDER: ORANGE}


def topology_chart(tables: Mapping[str, Table], column: str, title: str) -> alt.LayerChart:
    """One column of both topologies' evaluations; for the re-pointings, with their lower bound."""
    rows = [
        steady | {"steady": steady[column], "shortest": shortest[column]}
        for steady, shortest in zip(tables["steady"], tables["shortest"], strict=True)
    ]
    series = {"shortest": (TOPOLOGY_LABELS["shortest"], SKY), "steady": (TOPOLOGY_LABELS["steady"], BLUE)}
    if column != "repointings":
        return lines_against_limits(rows, series, title)
    # On a plain scale, the steady line would lie on the axis.
    scale = alt.Scale(type="symlog", constant=10)
    axis = alt.Axis(values=[0, 30, 100, 300, 1_000, 3_000, 10_000, 30_000])
    series["fewest_repointings"] = (_("Lower bound"), GREY)
    return lines_against_limits(rows, series, title, alt.Y("value:Q", title=translated(title), scale=scale, axis=axis))


def terminal_timeline(schedule: LinkSchedule, satellite: int) -> alt.LayerChart:
    """A lane for each terminal. A new contact takes the first that is free."""
    scenario = schedule.geometry.scenario
    state_h = scenario.time.laser_state_s / 3600
    lanes = {"laser": Lanes(), "feeder": Lanes()}
    rows: list[Row] = []
    for first, kind, one, other, end, _unused in schedule.contacts:
        if kind == "feeder" and satellite == one:
            target, look = scenario.stations[other].name, FEEDER
        elif kind == "laser" and satellite in (one, other):
            partner = scenario.satellites[other if satellite == one else one]
            target = partner.name
            look = LASER_TO_FEEDER if scenario.feeder_links_of(partner) else LASER
        else:
            continue
        rows.append(
            {
                "terminal": TERMINALS[kind].format(number=lanes[kind].take(first, end) + 1),
                "points at": target,
                "letters": width_in_letters(target),
                "kind": look,
                "from (h)": first * state_h,
                "to (h)": end * state_h,
                "middle": (first + end) / 2 * state_h,
            }
        )
    window_h = len(schedule.topologies) * state_h
    title = _("Hours from {day:%Y-%m-%d} 00:00 UTC", day=scenario.start_utc)
    titles = {
        "terminal:N": _("Terminal"),
        "points at:N": _("Points at"),
        "from (h):Q": _("From (h)"),
        "to (h):Q": _("To (h)"),
    }
    base = chart_of(rows, 120 + 34 * sum(map(len, lanes.values()))).encode(
        alt.Y("terminal:N", title=None), tooltip=tips(titles)
    )
    bars = base.mark_bar(stroke="white", strokeWidth=1).encode(
        alt.X("from (h):Q", title=title).scale(domain=[0, window_h], nice=False),
        alt.X2("to (h):Q"),
        colour("kind", LOOKS),
    )
    has_room = f"(datum['to (h)'] - datum['from (h)']) / {window_h} > 0.008 * datum.letters"
    ink = alt.expr(f"scale('color', datum.kind) == '{BLUE}' ? 'white' : 'black'")
    names = base.mark_text(color=ink, fontSize=11).encode(alt.X("middle:Q", title=title), text="points at:N")
    return alt.LayerChart(layer=[bars, names.transform_filter(has_room)])
