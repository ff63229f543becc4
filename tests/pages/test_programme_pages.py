from datetime import date

import pytest

from core.formats.store import save_scenario
from tests.pages.test_input_pages import scenario_of
from tests.support.widgets import PAPER, labelled, text_of


@pytest.fixture
def link(one_day):
    return {"scenario": save_scenario(one_day)[0]}


def test_one_click_limits_the_overrun_and_shows_the_cost(open_page):
    app = open_page("sequence", **PAPER)
    assert "flies 650 days past its design life" in text_of(app)
    labelled(app.button, "Limit the overrun").click().run()
    assert "flies 174 days past its design life" in text_of(app)
    assert "Your constraints cost 2.56 connected satellite-rounds" in text_of(app)
    assert "proven best" in text_of(app)


def test_an_alternative_is_pinned_and_unpinned(open_page, link):
    app = open_page("sequence", **link)
    labelled(app.selectbox, "Fix a launch").select("G1")
    labelled(app.button, "Pin and re-plan").click().run()
    assert "Launch G1 next" in text_of(app)
    assert "You pinned G1" in text_of(app)
    labelled(app.button, "Unpin").click().run()
    assert scenario_of(app).programme.pinned == ()


def test_the_next_launch_is_the_first_that_has_not_flown(open_page, one_day):
    scenario = one_day.with_programme(launched=[["G1"]], pinned={2: ["M1", "M2"]})
    assert "Launch M1 + M2 next" in text_of(open_page("sequence", scenario=save_scenario(scenario)[0]))


def test_the_programme_form_keeps_what_it_was_given(open_page, one_day):
    scenario = one_day.with_programme(
        launched=[["G1"]],
        pinned={4: ["M1", "M2"]},
        deadline_round={"M3": 5},
        earliest_round={"G3": 3},
        satellite_life_years={"G2": 12.5},
        launch_dates=[f"{2028 + year}-01-01" for year in range(18)],
    )
    app = open_page("scenario", scenario=save_scenario(scenario)[0])
    labelled(app.number_input, "Launches chosen jointly").set_value(2)
    labelled(app.button, "Apply the programme").click().run()
    assert scenario_of(app) == scenario.with_programme(batch=2)
    labelled(app.number_input, "Longest overrun").set_value(0)
    labelled(app.button, "Apply the programme").click().run()
    assert "No order of the 18 launches" in text_of(app)
    assert scenario_of(app).programme.max_overrun_days is None


def test_a_point_of_the_curve_becomes_the_plan_and_each_study_answers(open_page, link):
    app = open_page("studies", **link)
    labelled(app.selectbox, "Click a point").select("from 65 days").run()
    assert scenario_of(app).programme.max_overrun_days == 65
    for kind, words in [("station-loss", "hurts most"), ("terminals", "With 2 / 3 / 4"), ("windows", "other weeks")]:
        app.button_group[0].set_value(kind).run()
        assert words in text_of(app)
    app.button_group[0].set_value("sites").run()
    labelled(app.selectbox, "Or take an example").select("Six sites round the world").run()
    assert "together bring" in text_of(app)


def test_a_first_launch_date_is_entered_and_shown_again(open_page, link):
    app = open_page("scenario", **link)
    labelled(app.date_input, "First launch").set_value(date(2027, 10, 1))
    labelled(app.number_input, "Launch interval").set_value(45)
    labelled(app.button, "Apply the programme").click().run()
    assert (
        scenario_of(app).programme.first_launch == labelled(app.date_input, "First launch").value == date(2027, 10, 1)
    )


def test_the_programme_form_shows_the_dates_in_force_and_their_source(open_page, one_day):
    app = open_page("scenario", scenario=save_scenario(one_day.with_programme(design_life_years=5))[0])
    assert "Dates in force. Each round flies one design life (5 years) after" in text_of(app)
    rounds = next(each.value for each in app.dataframe if "in_force" in each.value)
    assert rounds["in_force"][0].date() == date(2026, 8, 22)


def test_unlike_totals_get_no_verdict(open_page, bds3):
    app = open_page("comparison", scenario=save_scenario(bds3.changed(classes={"MEO": {"launch_size": 1}}))[0])
    assert "no verdict against the historical order: it has 18 launches and the recommended order 30" in text_of(app)
    assert 1402 in list(next(each.value for each in app.dataframe if "Metric" in each.value)["Recommended"])
