"""Dates, factories, losses and sick satellites, entered on the pages."""

from datetime import date

import pytest

from core.formats import save_scenario
from core.programme import calendar_of
from tests.pages.test_input_pages import scenario_of
from tests.support.scenarios import changes_to_the_fleet, in_2030
from tests.support.widgets import apply_dates, labelled, text_of


@pytest.fixture
def on_one_day(open_page):
    return lambda route, scenario, tab=None: open_page(
        route, tab, scenario=save_scenario(scenario.changed(time={"days": 1}))[0]
    )


def in_dialog(app):
    """A run of the whole page closes the dialog, unless its button is pressed again."""
    labelled(app.button, "Record what happened").click()
    return app.run()


def test_a_limit_is_given_as_a_date_and_holds_when_the_calendar_changes(on_one_day, fleet):
    app = on_one_day("sequence", fleet)
    apply_dates(app, Add_a_limit=[fleet.index_of("IGSO-3", "")], Not_before=date(2030, 5, 1))
    apply_dates(app, Next_launch=date(2028, 1, 1))
    launches = next(each.value for each in app.dataframe if "launch_date" in each.value)
    assert scenario_of(app).programme.not_before == (("IGSO-3", date(2030, 5, 1)),)
    assert launches.set_index("satellites")["launch_date"]["IGSO-3"] >= date(2030, 5, 1)


def test_the_factory_example_can_be_entered_and_a_class_in_two_lines_changes_nothing(on_one_day, fleet):
    app = on_one_day("scenario", fleet.with_programme(closed_months=[7, 8]), "deliveries")
    for number, orbits in enumerate((["MEO"], ["GEO", "IGSO", "MEO"]), start=1):
        labelled(app.pills, f"Factory {number}").set_value(orbits)
    app.run()
    rates = [each for each in app.number_input if each.label == "Satellites a year"]
    firsts = [each for each in app.text_input if each.label == "The first is ready on"]
    assert firsts[0].value == "2026-12-24"
    rates[1].set_value(2)
    firsts[0].set_value("2028-10-01")
    firsts[1].set_value("2030-01-01").run()
    labelled(app.button, "Apply the deliveries").click().run()
    assert ("MEO is in lines 1 and 2" in text_of(app), scenario_of(app).deliveries) == (True, ())
    labelled(app.pills, "Factory 2").set_value(["GEO", "IGSO"]).run()
    labelled(app.button, "Apply the deliveries").click().run()
    assert calendar_of(scenario_of(app)).dates == calendar_of(changes_to_the_fleet()["factory"]).dates
    stock, moved = (next(each.value for each in app.dataframe if key in each.value) for key in ("Year", "planned_date"))
    assert (stock.set_index("Year")["MEO"][2028], list(moved["round"])) == (2, [2, 3, 5, 13, 18])


def test_a_date_that_was_typed_is_not_overwritten_by_ticking_a_launch(on_one_day, fleet):
    app = in_dialog(on_one_day("sequence", fleet))
    labelled(app.checkbox, "Launch 1 has flown").check()
    assert labelled(in_dialog(app).text_input, "Today's date").value == str(max(date(2029, 1, 1), date.today()))
    labelled(app.text_input, "Today's date").set_value("2029-03-03")
    labelled(app.checkbox, "Launch 2 has flown").check()
    assert labelled(in_dialog(app).text_input, "Today's date").value == "2029-03-03"


def test_one_lost_satellite_a_failed_new_one_and_a_degraded_old_one_are_recorded_together(on_one_day, fleet):
    app = in_dialog(on_one_day("sequence", in_2030(fleet)))
    labelled(app.checkbox, "Launch 4 has flown").check()
    labelled(app.multiselect, "New satellites that have failed").set_value(["M5"])
    labelled(app.multiselect, "Old satellites and spares that are degraded").set_value(["M7"])
    assert "an even chance of lasting until" in str(in_dialog(app).caption.values)
    labelled(app.pills, "Was a satellite of launch 4 lost").set_value(["M11"])
    labelled(in_dialog(app).button, "Record and replan").click()
    recorded = scenario_of(in_dialog(app))
    assert recorded.programme.launched == (("IGSO-2",), ("M6",), ("M1", "M2"), ("M12",))
    assert [(each.satellites, each.in_orbit) for each in recorded.programme.lost] == [
        (("M11",), False),
        (("M5",), True),
    ]
    assert (recorded.risk.degraded, recorded.risk.stand_down_days) == ((("M7", 0.5),), 140)
