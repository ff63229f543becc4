"""What the best whole plan loses after each other choice of the next launch."""

from ..advice import Firmness, describe_firmness, scorecard_of
from ..base import Progress, Row, silent
from .results import Study


def next_launch_study(firmness: Firmness, progress: Progress = silent) -> Study:
    best = firmness.best
    return Study(_rows(firmness, progress), describe_firmness(firmness), (*best.input_notes, *best.score_notes))


def _rows(firmness: Firmness, progress: Progress) -> tuple[Row, ...]:
    rows = []
    for plan, loss in firmness.others:
        card = scorecard_of(f"{plan.next_launch} next", plan, progress).row()
        own: Row = {"next_launch": plan.next_launch, "objective_value": plan.objective_value, "loss": loss}
        rows.append(own | {"proof": plan.proof} | card)
    return tuple(rows)
