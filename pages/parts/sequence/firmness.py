"""How firm the next launch of a whole-sequence plan is."""

from core import Plan
from core.advice import points_beyond_a_tie
from pages.shell import results
from pages.shell.frame import download_table, note, say
from pages.shell.tables import KEY_FIGURES, show_results
from pages.shell.text import plain


def show_firmness(plan: Plan) -> None:
    study = results.next_launch_study(results.firmness(plan))
    say(plain(study.summary))
    if not (table := study.table()):
        return
    for row in table:
        if isinstance(loss := row["loss"], int | float):
            row["points_lost"] = points_beyond_a_tie(plan, loss)
    show_results(table, ["next_launch", "points_lost", *KEY_FIGURES, "proof"])
    note(
        "Each row is the best whole plan found with that launch next. A plane has one row, with its best launch. "
        "To choose one, move it to the first date, or press Set a limit and fix it."
    )
    download_table(study.table(), "next-launch.csv")
