"""The opening sentence of the Resources page."""

from core import Evaluation
from core.base import counted


def resource_summary(evaluation: Evaluation) -> str:
    rounds = [each.laser for each in evaluation.metrics[1:]]
    if evaluation.plan.first_connected_round is None:
        return "No laser network reaches the ground in this order, so no feeder link or laser terminal is used."
    last, short = rounds[-1], sum(each.feeder_links_available < each.feeder_links_asked for each in rounds)
    terminal_use = (last.laser_links_per_satellite or 0) / (last.terminals_per_satellite or 1)
    longest_s = max(each.max_laser_delay_s or 0 for each in rounds)
    supply = (
        f"fall short of the thresholds in **{counted(short, 'round')}**" if short else "**always meet** the thresholds"
    )
    return (
        f"Feeder links {supply}. After the last launch, the network uses {last.feeder_links_used:.1f} of "
        f"{last.feeder_links_available:.1f} available feeder links and **{terminal_use:.0%}** of its laser terminals. "
        f"In no round does a laser path to the ground take more than **{longest_s:.2f} s**."
    )
