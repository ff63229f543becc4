"""What the best whole plan loses after each other choice of the next launch."""

from ..advice import Firmness, describe_firmness, points_beyond_a_tie
from ..base import Progress, Row, Table, message, silent
from ..options import Evaluator
from ..planning import Plan
from .results import Study


def next_launch_study(firmness: Firmness, progress: Progress = silent) -> Study:
    best, rows = firmness.best, []
    for plan, loss in firmness.others:
        own: Row = {"next_launch": plan.next_launch, "objective_value": plan.objective_value, "loss": loss}
        option = Evaluator(progress).of(plan, message("{launch} next", launch=plan.next_launch))
        rows.append(own | {"proof": plan.proof} | option.row())
    return Study(tuple(rows), describe_firmness(firmness), (*best.input_notes, *best.score_notes))


def with_points_lost(best: Plan, table: Table) -> Table:
    """The study's rows as people read them."""
    return [
        row | {"instead": row["next_launch"], "points_lost": points_beyond_a_tie(best, loss)}
        for row in table
        if isinstance(loss := row["loss"], int | float)
    ]
