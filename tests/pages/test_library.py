from core.formats import kept_scenarios, save_scenario
from tests.support.widgets import labelled, text_of


def test_a_scenario_is_kept_renamed_and_removed_and_undo_takes_back_each(open_page, one_day, empty_home):
    app = open_page("library", scenario=save_scenario(one_day)[0])
    labelled(app.text_input, "Name").set_value("**Short**")
    labelled(app.button, "Keep this scenario").click().run()
    assert "1 kept scenario." in text_of(app)
    labelled(app.text_input, "New name").set_value("One day")
    labelled(app.button, "Save the name").click().run()
    assert [each.name for each in kept_scenarios()[0].values()] == ["One day"]
    labelled(app.button, "Remove").click().run()
    assert "No scenario is kept yet" in text_of(app)
    for names in (["One day"], ["**Short**"], []):
        labelled(app.button, "Undo").click().run()
        assert [each.name for each in kept_scenarios()[0].values()] == names
    assert labelled(app.button, "Undo").disabled
