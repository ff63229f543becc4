"""Programmes that are mistyped, absurd or over."""

from datetime import date, timedelta

import pytest

from core import InputError, plan
from core.advice import concerns_about, describe_scorecard
from core.formats import parse_scenario, scenario_to_toml
from core.options import planned_option
from core.programme import calendar_of, with_order
from tests.support.scenarios import handful, only


@pytest.fixture(scope="module")
def dated(one_day):
    return handful(one_day).with_programme(first_launch="2029-01-01", interval_days=140, objective="balanced")


def lost_on(scenario, *days):
    return scenario.with_programme(lost=[{"launch_date": day, "satellites": ["M1", "M2"]} for day in days])


@pytest.mark.parametrize("form", ["{} = 1", "[{}]", "x = {{ {} = 1 }}"])
@pytest.mark.parametrize("part", ["a", '"a.#" ', "'a'"])
def test_a_key_of_very_many_parts_is_refused_before_it_is_parsed(form, part):
    with pytest.raises(InputError, match="line 2: this key has more parts"):
        parse_scenario(f"format = 1\n{form.format('.'.join([part] * 20_000))}".encode(), "deep.toml")


def test_a_name_may_have_many_points(one_day):
    scenario = one_day.changed(name=', a"' + ".a" * 90)
    assert parse_scenario(scenario_to_toml(scenario), "t") == scenario


def test_losses_that_cannot_be_are_refused_or_doubted(dated):
    with pytest.raises(InputError, match="M1 is lost twice on 2029-01-01"):
        plan(lost_on(dated, "2029-01-01", "2029-01-01"))
    assert "1990-01-01, long before this programme" in str(calendar_of(lost_on(dated, "1990-01-01")).warnings)
    assert "long before" not in str(calendar_of(lost_on(dated, "2028-06-01")).warnings)
    many = lost_on(dated, *(date(2027, 1, 1) + timedelta(days) for days in range(400)))
    with pytest.raises(InputError, match="take 8,060 years to build"):
        plan(many.changed(deliveries=[{"orbits": ["MEO"], "first": "2029-01-01", "per_year": 0.1}]))


def test_a_programme_that_outlasts_its_new_satellites_says_so(dated):
    for interval_days, is_said in ((140, False), (1_400, True)):
        option = planned_option(dated.with_programme(interval_days=interval_days))
        assert ("outlasts its new satellites" in str([each.text for each in concerns_about(option, None)])) == is_said


def test_a_finished_programme_says_so_and_gives_no_years(dated):
    launched = [[each.name for each in launch.satellites] for launch in plan(dated).rounds]
    told = describe_scorecard(planned_option(dated.with_programme(launched=launched)))
    assert (told.startswith("The programme is finished"), "satellite-years" in told) == (True, False)


def test_a_wait_that_deliveries_force_is_not_blamed_on_the_order(dated):
    scenario = only(dated, "G1", "G2", "M1", "M2", "M3", "M4", "M7", "M8").with_risk(out_of_service=["G1", "G2"])
    slow = scenario.changed(deliveries=[{"orbits": ["GEO"], "first": "2029-05-01", "per_year": 2}])
    told = str(plan(slow).warnings)
    assert ("This order leaves" in told, told.count("the first that your limits and deliveries allow")) == (False, 2)
    last = tuple(sorted(plan(slow).order, key=len, reverse=True))
    assert "This order leaves failed satellites waiting" in str(plan(with_order(slow, last)).warnings)
