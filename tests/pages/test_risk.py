from core.formats.store import save_scenario
from tests.pages.test_input_pages import scenario_of
from tests.support.scenarios import undated
from tests.support.widgets import labelled, text_of


def test_the_answer_comes_first_and_a_satellite_gets_a_deadline(open_page, one_day):
    app = open_page("risk", scenario=save_scenario(one_day)[0])
    assert "the chance of fewer than 27 satellites is highest on" in text_of(app).splitlines()[0]
    assert "Against oldest-first" in text_of(app).splitlines()[0]
    assert all(
        words in text_of(app) for words in ("From 200 simulated", "Reacting moves up", "rounds 1 to 5 have no network")
    )
    labelled(app.multiselect, "Take these").set_value([2, 5]).run()
    assert "With 28 satellites" in text_of(app)
    labelled(app.button, "Set the deadline").click().run()
    assert len(scenario_of(app).programme.deadline_round) == 1


def test_an_assumption_is_edited_beside_its_source(open_page, one_day):
    app = open_page("risk", scenario=save_scenario(undated(one_day))[0])
    assert all(words in text_of(app) for words in ("needs a calendar", "The weak points", "Long March 3B/E"))
    labelled(app.number_input, "Chance that a launch").set_value(0.1)
    labelled(app.button, "Apply the assumptions").click().run()
    assert scenario_of(app) == undated(one_day).changed(risk={"launch_failure": 0.1})
