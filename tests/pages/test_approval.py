from datetime import date

from core import approve
from core.approval import keep_approval, last_programme
from core.formats import kept_scenarios, save_scenario
from core.storage import approval_folder
from tests.support.scenarios import handful, only
from tests.support.widgets import labelled, text_of


def test_an_approval_that_cannot_be_used_gets_a_message_and_the_plan_still_opens(open_page, one_day):
    other = keep_approval(approve(only(one_day, "G1", "M1", "M2")))
    (approval_folder() / f"{'0' * 20}.json").write_text('{"format": 2}')
    for approval_id, words in ((other, "another constellation"), ("0" * 20, "newer release"), ("1" * 20, "upload")):
        app = open_page("sequence", scenario=save_scenario(handful(one_day))[0], approved=approval_id)
        assert (text_of(app).startswith("Replace"), words in text_of(app)) == (True, True)
    assert "approved" not in labelled(app.button, "Go on without it").click().run().query_params


def test_the_approval_follows_an_edit_and_the_library_and_an_undone_record_is_not_offered(open_page, one_day):
    scenario = handful(one_day).with_objective("balanced")
    approval_id = keep_approval(approve(scenario, approved_on=date(2026, 1, 1)))
    app = open_page("sequence", scenario=save_scenario(scenario)[0], approved=approval_id)
    labelled(app.segmented_control, "Plan").set_value("Round by round").run()
    labelled(app.button, "Keep in the Library").click().run()
    assert "Against the approved plan:" in text_of(app)
    assert approval_id in [each.approval_id for each in kept_scenarios()[0].values()]
    before = last_programme()
    labelled(app.button, "Record what happened").click().run()
    labelled(app.button, "Record what happened").click()  # A test has no dialog that stays open by itself.
    labelled(app.button, "Record and replan").click().run()
    assert (last_programme().event, last_programme().approval_id) == ("recorded", approval_id)
    labelled(app.sidebar.button, "Undo").click().run()
    assert last_programme() == before
