"""The planner's own order is called that, wherever it shows; and other pages that must answer."""

import pytest

from core import InputError, plan, report, study
from core.formats import open_scenario, save_scenario
from core.programme import with_fixed, with_order
from pages.shell.labels import with_labels, without_flags
from tests.support.scenarios import handful, stations_at
from tests.support.widgets import labelled, text_of


@pytest.fixture(scope="module")
def ours(one_day):
    return handful(one_day).with_programme(first_launch="2029-01-01", interval_days=140, objective="balanced")


@pytest.fixture(scope="module")
def own(ours):
    """Backwards, and with the last row missing."""
    return with_order(ours, plan(ours).order[:0:-1])


def test_studies_and_the_briefing_say_whose_order_it_is_and_what_it_costs(ours, own, few_futures):
    overrun, windows = study("overrun", own), study("windows", own)
    rows = {row["variant"]: row["objective_value"] for row in overrun.rows}
    assert rows["your order"] == plan(own).objective_value < rows["no limit"] == plan(ours).objective_value
    assert rows["round by round"] == plan(ours, strategy="greedy").objective_value
    assert windows.headline.endswith("flies next in 0 of 8 other weeks.")
    decision = report(own.with_risk(accepted_chance=1)).contents.decision
    for text in (overrun.summary, windows.summary, decision.grounds):
        assert "This is your own order, and not our plan. With all launches free" in text


def test_a_moved_launch_is_no_proof_and_still_gets_a_verdict(open_page, ours):
    moved = save_scenario(with_fixed(ours, {1: plan(ours).order[-1]}))[0]
    assert "Best around your 1 fixed launch" in text_of(open_page("sequence", scenario=moved))
    told = text_of(open_page("comparison", scenario=moved))
    assert ("does not keep your fixed launches" in told, "There is no verdict" in told) == (True, False)


def test_resources_name_the_terminals_where_they_are_the_limit(open_page, ours):
    told = text_of(open_page("resources", scenario=save_scenario(ours.with_terminals(1))[0]))
    assert told.startswith("The laser terminals limit the laser network.")


def test_the_plan_without_a_lost_station_can_be_adopted(open_page, ours):
    scenario = ours.changed(stations=stations_at((39, 76), (-30, -60)))
    app = open_page("studies", "a-lost-station", scenario=save_scenario(scenario)[0])
    labelled(app.button, "Adopt: Plan anew without Site 0").click().run()
    assert open_scenario(app.query_params["scenario"]) == scenario.changed(stations=scenario.stations[1:])


def test_the_map_follows_its_address(open_page, ours):
    view = {"launch": "2", "satellite": "43001", "beside": "historical", "links": "steady"}
    app = open_page("map", scenario=save_scenario(ours)[0], **view)
    assert all(words in text_of(app) for words in ("After launch 2", "Historical.", "M1"))
    labelled(app.slider, "After launch").set_value(1).run()
    assert app.query_params["launch"] == "1"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"classes": {"MEO": {"launch_size": 0}}}, "MEO, Satellites a launch: 0 is not allowed"),
        ({"risk": {"launch_failure": 1.5}}, "Chance that a launch fails: 150 % is not allowed: it must be 100 % or"),
        ({"risk": {"required_satellites": 40}}, "Satellites required is 40"),
        ({"programme": {"launched": [["a_b"]]}}, 'Already flown: the scenario has no satellite "a_b"'),
    ],
)
def test_a_refusal_has_the_labels_of_the_page(one_day, change, words):
    with pytest.raises(InputError) as refusal:
        one_day.changed(**change)
    assert with_labels(str(refusal.value)).startswith(words)


def test_a_page_names_no_flag():
    assert without_flags("Pick the others (--pick). Bring them (--orbits, or Orbit file).") == (
        "Pick the others. Bring them (Orbit file)."
    )
