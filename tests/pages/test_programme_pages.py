from datetime import date

import pytest

from core.formats.library.store import save_scenario
from tests.pages.test_input_pages import scenario_of
from tests.support.widgets import labelled, text_of


@pytest.fixture
def link(one_day):
    return {"scenario": save_scenario(one_day)[0]}


def test_the_next_launch_is_the_first_that_has_not_flown(open_page, one_day):
    scenario = one_day.with_programme(launched=[["G1"]], pinned={2: ["M1", "M2"]})
    assert "Replace M1 + M2 next" in text_of(open_page("sequence", scenario=save_scenario(scenario)[0]))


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
    labelled(app.number_input, "Launches to look ahead").set_value(2).run()
    labelled(app.button, "Apply the programme").click().run()
    assert scenario_of(app) == scenario.with_programme(batch=2)
    labelled(app.text_input, "Looking ahead").set_value("2027/1/1").run()
    labelled(app.button, "Apply the programme").click().run()
    assert "is before round 1, which has flown" in text_of(app)
    assert (scenario_of(app).programme.as_of, labelled(app.text_input, "Looking").value) == (None, "2027/1/1")


def test_each_study_answers(open_page, link):
    app = open_page("studies", **link)
    assert "With no limit on ageing" in text_of(app)
    for kind, words in [
        ("A lost station", "The worst station to lose is"),
        ("Laser terminals", "With 4 terminals"),
        ("Other weeks", "also flies next in"),
    ]:
        app.button_group[0].set_value(kind).run()
        assert words in text_of(app)
    app.button_group[0].set_value("New sites").run()
    labelled(app.selectbox, "Or take an example").select("Six sites round the world").run()
    assert "together give" in text_of(app)


def test_the_programme_form_shows_the_dates_in_force_and_their_source(open_page, one_day):
    app = open_page("scenario", scenario=save_scenario(one_day.with_programme(design_life_years=5))[0])
    assert "our assumption: each round flies one design life (5 years) after" in text_of(app)
    rounds = next(each.value for each in app.dataframe if "in_force" in each.value)
    assert rounds["in_force"][0].date() == date(2026, 8, 22)


def test_unlike_totals_get_no_verdict(open_page, one_day):
    app = open_page(
        "comparison", "every-metric", scenario=save_scenario(one_day.changed(classes={"MEO": {"launch_size": 1}}))[0]
    )
    assert "no verdict against the historical order, which breaks the programme" in text_of(app)
    assert 1402 in list(next(each.value for each in app.dataframe if "Metric" in each.value)["Recommended"])
