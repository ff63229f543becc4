from datetime import date

import pytest

from core import plan
from core.formats import kept_scenarios, save_scenario
from core.planning import baseline_order
from core.planning.checking import Agreement, RoundCheck, SolverCheck
from core.programme import calendar_of, limits_of
from pages.shell.orders import order_in_address
from tests.pages.test_input_pages import scenario_of
from tests.support.scenarios import only, undated
from tests.support.widgets import PAPER, apply_dates, as_read, labelled, text_of


@pytest.fixture
def balanced(one_day):
    return one_day.with_objective("balanced")


@pytest.fixture
def open_on(open_page):
    return lambda scenario, tab=None: open_page("sequence", tab, scenario=save_scenario(scenario)[0])


def proof_of(app):
    return next(each for each in app.markdown if "-badge[" in each.value)


def test_a_fresh_visit_opens_on_the_fleet_and_the_paper_is_one_click_away(open_page):
    app = open_page("sequence")
    assert text_of(app).splitlines()[0] == "Replace IGSO-3 first, on 2029-01-01."
    assert [as_read(each.value) for each in app.metric] == ["8.9 %", "99.6 %", "2035-08-08", "Not priced"]
    assert "Proven best order for these dates" in proof_of(app).value
    labelled(app.sidebar.button, "The paper's scenario").click().run()
    assert all(words in text_of(app) for words in ("Replace IGSO-2 first", "we assumed", "balanced plan beats this"))
    labelled(app.button, "Switch to the").click().run()
    assert (scenario_of(app).programme.objective, limits_of(scenario_of(app))) == ("balanced", [])
    assert "Within your limits, if satellites last 15 years" in text_of(app)


def test_a_bookmark_with_only_an_order_still_means_the_papers_fleet(open_page):
    assert "Replace G1 first, on 2027-11-05." in text_of(open_page("sequence", order="45807"))


@pytest.mark.parametrize(
    ("typed", "refusal"),
    [
        ({"Most_launches": 0}, "Most launches a year: with 0 launches a year, nothing could fly."),
        ({"Finish_by": "2034"}, 'Finish by: "2034" is not a full date'),
        ({"Every": 0}, "Launch interval (days): 0 is not allowed"),
        ({"Earliest_launch": date(2030, 1, 1), "Finish_by": date(2029, 1, 1)}, "Finish by: 2029-01-01 is before"),
        ({"Closed_months": [7], "Next_launch": date(2029, 7, 4)}, "because of a closed month"),
        ({"Launch_by": date(2030, 1, 1)}, "needs both the satellites and a date"),
    ],
)
def test_a_refused_form_changes_nothing_and_keeps_what_was_typed(open_on, one_day, typed, refusal):
    few = only(one_day, "G1", "M1", "M2")
    app = apply_dates(open_on(few), Commissioning=75, **typed)
    assert (refusal in text_of(app), scenario_of(app)) == (True, few)
    assert labelled(app.number_input, "Commissioning").value == 75


def test_a_launch_is_moved_without_the_chart_and_a_forbidden_date_names_its_limit(open_on, fleet):
    app = open_on(fleet.changed(time={"days": 1}).with_programme(not_before={"G1": date(2029, 6, 1)}))
    launches = labelled(app.selectbox, "Move a launch")
    launches.select_index([each.split()[0] for each in launches.options].index("G1")).run()
    assert "✕ 2029-01-01, 2029-05-21: G1 cannot fly before 2029-06-01." in text_of(app)
    assert labelled(app.button, "2029-05-21").disabled
    cost = as_read(labelled(app.button, "2029-10-08").label).partition("−")[2]
    labelled(app.button, "2029-10-08").click().run()
    assert scenario_of(app).programme.pinned == ((3, ("G1",)),)
    assert "Your last change moved" in text_of(app)
    assert float(text_of(app).partition("Your limits on satellites cost ")[2].split()[0]) == pytest.approx(
        float(cost), abs=0.11
    )


def test_an_order_of_ones_own_becomes_the_plan_and_is_freed_in_one_click(open_page, balanced):
    order = baseline_order(balanced, "oldest-first")
    app = open_page("comparison", scenario=save_scenario(balanced)[0], order=order_in_address(balanced, order))
    labelled(app.button, "Adopt your order").click().run()
    adopted = scenario_of(app)
    assert (plan(adopted).order, plan(adopted).proof, "order" in app.query_params) == (order, "your own order", False)
    app = open_page("sequence", scenario=save_scenario(adopted)[0])
    assert ("Your order" in proof_of(app).value, "Proven" in proof_of(app).value) == (True, False)
    assert "The balanced plan beats this one" in text_of(app)
    labelled(app.button, "Switch to the").click().run()
    assert scenario_of(app) == balanced


def test_the_weight_and_the_calendar_replan_at_once_and_each_change_can_be_undone(open_on, balanced):
    app = open_on(balanced)
    labelled(app.select_slider, "More network").set_value(30.0).run()
    apply_dates(app, Next_launch=date(2028, 11, 5))
    assert calendar_of(scenario_of(app)).dates[-1] == date(2031, 6, 24)
    apply_dates(app, Every=45)
    wanted = balanced.with_programme(service_weight=30, first_launch=date(2028, 11, 5), interval_days=45)
    assert scenario_of(app) == wanted
    assert f"Replace {plan(wanted).next_launch} first, on 2028-11-05." in text_of(app)
    labelled(app.sidebar.button, "The paper's scenario").click().run()
    labelled(app.sidebar.button, "Undo").click().run()
    assert scenario_of(app) == wanted
    for _ in range(3):
        labelled(app.sidebar.button, "Undo").click().run()
    assert (scenario_of(app), labelled(app.select_slider, "More network").value) == (balanced, 3)


def test_a_date_gives_an_undated_constellation_its_calendar(open_on, one_day):
    app = open_on(undated(one_day))
    assert "needs a calendar" in app.metric[0].delta
    apply_dates(app, Next_launch=date(2028, 1, 1))
    assert "Balanced" in labelled(app.segmented_control, "Plan").options


def test_a_limit_shows_its_cost_refuses_with_the_nearest_that_works_and_is_removed_alone(open_on, balanced):
    app = open_on(balanced.with_programme(deadline_round={"G3": 17}))
    apply_dates(app, Longest_past=180)
    assert all(words in text_of(app) for words in ("Your limits on satellites cost", " points"))
    apply_dates(app, Next_launch=date(2029, 1, 1))
    assert "Nothing has changed" in text_of(app)
    assert labelled(app.button, "Keep the limits, with 2028-01-18")
    assert labelled(app.button, "Go on without: At most 180 days")
    labelled(app.button, "Use the nearest").click().run()
    eased = scenario_of(app)
    assert (calendar_of(eased).dates[0], eased.programme.max_overrun_days) == (date(2029, 1, 1), 529)
    labelled(app.button, "At most 529 days").click().run()
    assert scenario_of(app) == eased.with_programme(max_overrun_days=None)


def test_a_launch_is_fixed_and_freed(open_on, one_day):
    app = open_on(one_day)
    apply_dates(app, Add_a_limit=[one_day.index_of("G3", "")], Fixed_together=1)
    assert all(words in text_of(app) for words in ("Replace G3 first", "You have fixed this launch"))
    labelled(app.button, "G3 fixed in round 1").click().run()
    assert scenario_of(app) == one_day


def test_any_round_is_explained(open_page):
    app = open_page("sequence", "why-each-was-chosen", **PAPER)
    labelled(app.selectbox, "Round").select(2)
    assert "M2 + M14 is the best of the 89 launches that qualify" in text_of(app.run())


def test_a_whole_sequence_says_how_firm_its_next_launch_is(open_on, balanced):
    app = open_on(balanced, "how-firm-the-next-launch-is")
    assert "as well as G1" in text_of(app)
    assert len(app.dataframe[-1].value) == 8


def test_one_click_has_the_solver_check_every_round(open_page):
    app = open_page("sequence")
    labelled(app.button, "Check with CBC").click().run()
    assert "agrees with the plan in 18 of 18 rounds" in app.run().info[0].value


def test_a_disagreement_is_an_error_and_takes_back_the_proof(open_page, monkeypatch):
    wrong = SolverCheck("CBC", 18, (RoundCheck(2, 0, (3, 9), (2, 9), Agreement.DISAGREES),))
    monkeypatch.setattr("pages.parts.sequence.proof.solver_check", lambda *_, **__: wrong)
    app = open_page("sequence", order="45807")
    assert "Do not rely on this plan" in app.error[0].value
    assert "In doubt" in proof_of(app).value
    assert "Within your limits, if" not in text_of(app)


def test_the_sidebar_switches_to_an_example_without_the_last_ones_strategy(open_page, fleet):
    app = open_page("sequence", **PAPER)
    labelled(app.sidebar.button, "BDS-3 as it stands").click().run()
    assert (scenario_of(app), "strategy" in app.query_params) == (fleet, False)
    assert "Replace IGSO-3 first" in text_of(app)


def test_keeping_it_keeps_it(open_on, balanced, empty_home):
    labelled(open_on(balanced).button, "Keep in the Library").click().run()
    assert [each.scenario_id for each in kept_scenarios()[0].values()] == [save_scenario(balanced)[0]]


def test_an_unproven_plan_is_shown_first_and_searched_on_if_asked_but_not_after_the_next_edit(open_on, balanced):
    narrow = balanced.changed(classes={"MEO": {"laser_pointing_deg": 36}}, time={"laser_state_s": 7_200})
    # With the next launch fixed, the page does not search again for each other choice.
    app = open_on(narrow.with_programme(pinned={1: ["G1"]}).with_risk(accepted_chance=1))
    assert ("Not proven" in proof_of(app).value, "no order scores more than" in proof_of(app).help) == (True, True)
    (button,) = (each for each in app.button if each.label == "Go on, to prove it")
    app = open_on(balanced.with_programme(search_effort=10))
    assert button.label not in [each.label for each in app.button]
    apply_dates(app, Next_launch=date(2028, 1, 1))
    assert scenario_of(app).programme.search_effort == 1
