from datetime import timedelta

from core import plan
from core.studies import calendar_study


def test_a_date_between_two_tried_months_is_not_called_late(fleet):
    scenario = fleet.changed(time={"days": 1}, risk={"accepted_chance": 0.1}).with_programme(as_of="2027-01-01")
    order = plan(scenario).order
    rows = calendar_study(scenario, order).rows
    (latest,) = (
        row["latest_next_launch"] for row in rows if (row["lifetimes"], row["interval_days"]) == ("as set", 140)
    )
    for days, verdict in ((7, "which may be early enough too"), (31, "which is 31 days later")):
        planned = latest + timedelta(days)
        summary = calendar_study(scenario.with_programme(first_launch=planned), order).summary
        assert f"It is planned for {planned}, {verdict}" in summary
