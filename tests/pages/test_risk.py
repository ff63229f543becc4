from core.formats.library.store import save_scenario
from tests.pages.test_input_pages import scenario_of
from tests.support.files import csv_rows
from tests.support.scenarios import undated
from tests.support.widgets import labelled, text_of


def test_the_answer_comes_first_with_what_would_lower_it(open_page, fleet):
    text = text_of(open_page("risk", scenario=save_scenario(fleet)[0]))
    assert "is highest on 2032-06-14, just before new satellites enter service: 8.9 %" in text.splitlines()[1]
    assert all(words in text for words in ("From the first 200", "Reacting moves up", "above the accepted 5 %"))


def test_losses_show_for_the_network_and_for_users(open_page, one_day):
    link = save_scenario(one_day)[0]
    assert "rounds 1 to 5 have no network" in text_of(open_page("risk", "single-losses", scenario=link))
    app = open_page("risk", "navigation", scenario=link)
    labelled(app.multiselect, "Take these").set_value([2, 5])
    assert "With 28 satellites" in text_of(app.run())


def test_an_assumption_is_edited_beside_its_source(open_page, one_day):
    app = open_page("risk", "assumptions", scenario=save_scenario(undated(one_day))[0])
    assert all(words in text_of(app) for words in ("needs a calendar", "Long March 3B/E", "GLONASS-M"))
    for step in (
        lambda: labelled(app.number_input, "Chance that a launch").set_value(10.0),
        lambda: labelled(app.button, "Apply").click(),
    ):
        step()
        app.run()
    assert scenario_of(app) == undated(one_day).changed(risk={"launch_failure": 0.1})


def test_a_download_gives_the_plan_its_released_name(open_page, one_day, monkeypatch):
    files = {}
    monkeypatch.setattr("pages.shell.frame.download_file", lambda _, content, name: files.update({name: content}))
    open_page("risk", scenario=save_scenario(one_day)[0])
    assert {row["order"] for row in csv_rows(files["risk.csv"])} == {"Recommended"}
