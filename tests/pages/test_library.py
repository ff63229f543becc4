from core.formats import kept_scenarios, save_scenario
from tests.support.widgets import labelled, text_of


def test_a_scenario_is_kept_compared_renamed_and_removed(open_page, one_day, empty_home):
    app = open_page("library", scenario=save_scenario(one_day)[0])
    labelled(app.text_input, "Name").set_value("**Short**")
    labelled(app.button, "Keep this scenario").click().run()
    assert "1 kept scenario." in text_of(app)
    app.checkbox[0].check()
    app.checkbox[3].check().run()
    assert list(app.dataframe[0].value["variant"]) == ["**Short**", "BDS-3 on the announced calendar, without spares"]
    assert "Window (days): 7 instead of 1" in text_of(app)
    labelled(app.text_input, "New name").set_value("One day")
    labelled(app.button, "Save the name").click().run()
    assert [each.name for each in kept_scenarios()[0].values()] == ["One day"]
    labelled(app.button, "Remove").click().run()
    assert "No scenario is kept yet" in text_of(app)
    labelled(app.button, "Put it back").click().run()
    assert [each.name for each in kept_scenarios()[0].values()] == ["One day"]
