"""How far each launch ahead can slip."""

from datetime import date

from ..advice import describe_slack
from ..base import InputError, Row, message
from ..options import Option, slack_of
from ..programme import standing_of
from .results import Study


def slack_study(ours: Option, today: date | None) -> Study:
    refuse_without_dates_ahead(ours)
    scenario, slack, rows = ours.scenario, slack_of(ours.scenario, ours.order, today), []
    for each in slack:
        launch: Row = {"round": each.round, "satellites": scenario.names(ours.order[each.round - 1])}
        rows.append(launch | each.row())
    standing = standing_of(scenario)
    return Study(tuple(rows), describe_slack(slack, standing.as_of), (*ours.plan.input_notes, *standing.age_warnings))


def refuse_without_dates_ahead(ours: Option) -> None:
    if not ours.plan.rounds_ahead:
        raise InputError(message("All launches have flown, so this study has nothing to show."))
    if not ours.launch_dates:
        raise InputError(message("This study needs a calendar. Give the programme a first launch and an interval."))
