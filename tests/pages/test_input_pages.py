import pytest

from core.formats.library.store import open_scenario, save_scenario, save_upload
from tests.support.files import ROOT
from tests.support.scenarios import low_constellation, stations_at
from tests.support.widgets import PAPER, as_read, labelled, text_of

ROUTES = sorted(path.stem for path in (ROOT / "pages").glob("*.py"))


def scenario_of(app):
    assert not app.exception
    value = app.query_params["scenario"]
    return open_scenario(value if isinstance(value, str) else value[0])


def test_an_example_list_gets_a_verdict_is_added_and_the_change_is_shown(open_page, one_day):
    app = open_page("stations", scenario=save_scenario(one_day)[0])
    labelled(app.selectbox, "Or take an example").select("Six sites round the world").run()
    assert text_of(app).splitlines()[0] == "Choose stations-global.csv."
    labelled(app.button, "Add").click().run()
    assert len(scenario_of(app).stations) == 8
    assert "Against the previous list" in text_of(app)
    labelled(app.button, "Back to the previous list").click().run()
    labelled(app.button, "Remove").click().run()
    assert (len(scenario_of(app).stations), "lists" in app.query_params) == (3, False)


def test_a_parameter_is_edited_refused_and_restored(open_page, bds3):
    app = open_page("scenario", **PAPER)
    labelled(app.number_input, "Window").set_value(2).run()
    labelled(app.button, "Apply the parameters").click().run()
    assert scenario_of(app) == bds3.changed(time={"days": 2})
    labelled(app.number_input, "Window").set_value(40).run()
    labelled(app.button, "Apply the parameters").click().run()
    assert "limit of 31 days" in text_of(app)
    assert scenario_of(app).time.days == 2
    labelled(app.button, "Restore").click().run()
    assert scenario_of(app) == bds3
    assert labelled(app.number_input, "Window").value == 7


def test_an_untouched_satellite_table_is_no_change(open_page):
    app = labelled(open_page("scenario").button, "Apply the changes").click().run()
    assert ("there is nothing to apply" in text_of(app), "scenario" in app.query_params) == (True, False)


def test_a_walker_pattern_extends_the_constellation_and_ends_the_baseline(open_page):
    app = open_page("scenario", **PAPER)
    labelled(app.button, "Add to the constellation").click().run()
    assert len(scenario_of(app).satellites) == 54
    assert "no historical order" in text_of(app)


def test_an_unknown_link_is_reported(open_page):
    assert "has no scenario" in text_of(open_page("sequence", scenario="0" * 20))


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize("case", ["no stations", "one undated satellite"])
def test_every_page_opens_with_a_sentence_in_a_bare_scenario(open_page, one_day, route, case):
    loner = one_day.satellites[-1].model_copy(update={"launch_date": None})
    changes = {"stations": []} if case == "no stations" else {"satellites": [loner], "time": {"laser_state_s": 86_400}}
    app = open_page(route, scenario=save_scenario(one_day.changed(**changes))[0])
    assert not app.error
    assert len(text_of(app).split()) > 12


def test_a_stored_scenario_past_the_memory_limit_opens_for_editing(open_page):
    stations = stations_at(*((n % 80, n % 170) for n in range(1_000)))
    link = save_scenario(low_constellation(360, days=31).changed(stations=stations))[0]
    assert "past the limit of 4 GB" in text_of(open_page("sequence", scenario=link))
    app = open_page("scenario", scenario=link)
    labelled(app.number_input, "Window").set_value(1).run()
    labelled(app.button, "Apply the parameters").click().run()
    assert scenario_of(app).time.days == 1


def test_only_a_file_with_a_warning_is_unfolded_and_a_bad_one_loses_no_other(open_page, one_day):
    files = {"good.csv": b"name,lat,lon\nA,10,100", "odd.csv": b"name,lat,lon\nA,0,0\nB,1,200", "empty.csv": b""}
    ids = [*(save_upload(content, name) for name, content in files.items()), "0" * 20, "../x"]
    app = open_page("stations", scenario=save_scenario(one_day)[0], lists=".".join(ids))
    folds = {as_read(each.label): each.proto.expanded for each in app.get("status") or app.expander}
    assert [folds[f"How {name}.csv was read, and how to correct it"] for name in ("good", "odd")] == [False, True]
    assert ["missing position" in each.value for each in app.warning] == [True]
    assert all(words in text_of(app) for words in ("For information. Longitudes", "Upload it again", "empty.csv"))
    assert len([each for each in app.button if each.label == "Adopt"]) == 2
