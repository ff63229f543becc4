from tests.pages.test_input_pages import scenario_of
from tests.support.widgets import PAPER, labelled, text_of


def test_the_answer_comes_first(open_page):
    first_line = text_of(open_page("sequence", **PAPER)).splitlines()[0]
    assert first_line.startswith("Launch IGSO-2 next.")
    assert "launch 1 of 18 (historical order: launch 9)" in first_line
    assert "37% more than the historical order and 2% more than oldest-first" in first_line


def test_a_better_plan_is_offered_and_adopted_with_one_click(open_page):
    app = open_page("sequence", **PAPER)
    assert "connects as much (296.81 connected satellite-rounds) with 240 days of overrun instead of 650" in text_of(
        app
    )
    labelled(app.button, "Adopt").click().run()
    assert "flies 240 days past its design life" in text_of(app)
    assert "Another order" not in text_of(app)


def test_any_round_is_explained_and_can_be_checked_with_cbc(open_page):
    app = open_page("sequence", **PAPER)
    labelled(app.selectbox, "Round").select(2).run()
    assert "M2 + M14 is the best of 89 admissible launches" in text_of(app)
    labelled(app.button, "Check with CBC").click().run()
    assert "CBC agrees on 168 of 168 states of round 2" in text_of(app)


def test_a_fresh_visit_opens_on_the_balanced_plan_and_the_papers_is_one_click_away(open_page):
    app = open_page("sequence")
    assert "Launch G1 next" in text_of(app)
    assert "Another order" not in text_of(app)
    labelled(app.segmented_control, "Plan").set_value("Round by round").run()
    assert "Launch IGSO-2 next" in text_of(app)


def test_the_sidebar_switches_to_an_example_without_the_last_ones_strategy(open_page, fleet):
    app = open_page("sequence", **PAPER)
    labelled(app.sidebar.selectbox, "Switch scenario").select(fleet.name).run()
    assert (scenario_of(app), "strategy" in app.query_params) == (fleet, False)
    assert "Launch IGSO-3 next" in text_of(app)
