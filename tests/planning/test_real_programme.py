"""BDS-3 with its spares, and one change each. The figures were recorded from a separate implementation."""

from datetime import date

import pytest

from core import InputError, load_scenario, plan
from core.formats import parse_scenario, scenario_to_toml
from core.programme import calendar_of, even_chance_day
from core.reliability import forecast_of
from tests.reference.ageing import slot_day_counter
from tests.reference.calendar import is_legal, launch_dates
from tests.support.files import CASES, launchorder
from tests.support.scenarios import changes_to_the_fleet, names_of

# Satellite-years, empty slot-days, value, and the worst chance of too few when keeping and when reacting.
FIGURES = {
    "none": (101.18, 1_627.2, 87.82, 0.088, 0.017),
    "kept": (100.63, 824.8, 89.00, 0.003, 0.002),
    "kept, M3 failed": (100.63, 881.0, 87.69, 0.003, 0.003),
    "degraded": (100.92, 1_812.1, 86.04, 0.084, 0.015),
    "dated limits": (100.71, 1_661.5, 87.06, 0.087, None),
    "factory": (101.36, 1_637.4, 87.91, 0.108, 0.033),
    "lost": (99.48, 750.7, 93.32, 0.066, 0.021),
}
BEGINNINGS = {
    "none": ["IGSO-3", "M5 + M12", "M6 + M18", "M11 + M17"],
    "kept": ["M5 + M12", "IGSO-3"],
    "kept, M3 failed": ["M5 + M12", "IGSO-3"],
    "degraded": ["IGSO-2", "M7 + M8", "M12 + M11", "M5 + M6"],
    "dated limits": ["IGSO-2", "M5 + M6", "M1 + M3", "M12 + M11"],
    "factory": ["M5 + M6", "M12 + M11", "M17 + M18", "IGSO-2"],
    "lost": ["IGSO-3", "M6 + M18", "M12 + M11", "M5 + M17"],
}
MEO_LINE = {"orbits": ["MEO"], "first": "2030-01-01", "per_year": 4}


def within_sampling_error(chance):
    return pytest.approx(chance, abs=0.0005 + 3 * (2 * chance * (1 - chance) / 10_000) ** 0.5)


@pytest.mark.parametrize("name", FIGURES)
def test_each_plan_is_proven_and_has_its_figures(name):
    scenario = changes_to_the_fleet()[name]
    best, (years, slot_days, value, keeping, reacting) = plan(scenario), FIGURES[name]
    assert (best.proof, names_of(best)[: len(BEGINNINGS[name])]) == ("proven best", BEGINNINGS[name])
    assert (best.connected_satellite_years, best.objective_value) == pytest.approx((years, value), abs=0.02)
    assert (best.empty_slot_days, slot_day_counter(scenario)(best.order)[0]) == pytest.approx([slot_days] * 2, abs=0.2)
    assert ([each.launch_date for each in best.rounds], is_legal(scenario, best.order)) == (
        launch_dates(scenario),
        True,
    )
    assert forecast_of(scenario, best.order).worst.chance == within_sampling_error(keeping)
    assert reacting is None or forecast_of(scenario, best.order, "react").worst.chance == within_sampling_error(
        reacting
    )
    assert parse_scenario(scenario_to_toml(scenario), "stored") == scenario


def test_the_first_order_has_its_chances_with_kept_satellites_and_with_stand_downs(fleet):
    order = plan(fleet).order
    changed = [fleet.with_programme(keep_replaced=True), *(fleet.with_risk(stand_down_days=n) for n in (180, 365))]
    chances = [forecast_of(each, order).worst.chance for each in changed]
    assert chances == [within_sampling_error(each) for each in (0.035, 0.112, 0.138)]


def test_the_dates_say_what_moved_them():
    factory, lost = (plan(changes_to_the_fleet()[name]).table() for name in ("factory", "lost"))
    assert [(str(row["launch_date"]), row["moved_by"]) for row in (*factory[:6], factory[-1], *lost[1:4])] == [
        ("2029-01-01", None),
        ("2029-09-01", "deliveries and a closed month"),
        ("2029-12-31", "deliveries"),
        ("2030-02-25", None),
        ("2030-09-01", "a closed month"),
        ("2030-12-02", None),
        ("2035-09-01", "a closed month"),
        ("2029-11-17", "the pause after a lost launch"),
        ("2029-12-17", "the time needed between launches"),
        ("2030-02-25", None),
    ]


def test_a_stale_calendar_keeps_thirty_days_between_launches():
    calendar = calendar_of(load_scenario(CASES / "scenarios" / "stale-calendar.toml"))
    assert [(day - date(2031, 1, 1)).days for day in calendar.dates[2:]] == list(range(0, 480, 30))
    assert "calendar is in the past" in calendar.warnings[0]


def test_a_chance_of_one_half_a_year_is_an_even_chance_of_nearly_a_year(fleet):
    day = even_chance_day(fleet.with_risk(degraded={"M7": 0.5}), fleet.index_of("M7", ""), date(2027, 1, 1))
    assert date(2027, 12, 1) < day < date(2028, 1, 1)


def test_the_flag_keeps_replaced_satellites():
    assert (
        b"kept as spares" in launchorder("plan", "data/examples/bds3-fleet.toml", "--days", 1, "--keep-replaced").stderr
    )


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"deliveries": [MEO_LINE, MEO_LINE]}, "MEO is in lines 1 and 2.*one line of 8 a year"),
        ({"deliveries": [MEO_LINE | {"orbits": []}]}, "deliveries entry 1.orbits: a line needs at least one"),
        ({"programme": {"closed_months": list(range(1, 13))}}, "Leave at least one month open"),
        (
            {"deliveries": [MEO_LINE], "programme": {"deadline": {"M1": "2029-12-31"}}},
            'M1 must fly by 2029-12-31; no satellite can fly before it is delivered.*becomes "M1 by 2030-07-15"',
        ),
        ({"programme": {"not_before": {"M1": "2040-01-01"}}}, 'after the last launch.*"M1 not before 2035-07-09"'),
        (
            {"programme": {"launched": [["M1", "M2"]], "lost": [{"launch_date": "2029-01-01", "satellites": ["M2"]}]}},
            "M2 is listed as lost.*but is also in launched.*Take it out of launched",
        ),
        (
            {"programme": {"as_of": "2028-01-01", "lost": [{"launch_date": "2029-01-01", "satellites": ["M2"]}]}},
            "before the lost launch of 2029-01-01",
        ),
        (
            {"risk": {"degraded": {"M7": 50}}},
            "risk.degraded.M7: 50 is not a chance from 0 to under 1. For 50 %, write 0.5",
        ),
        ({"programme": {"deadline": {"M7": "May"}}}, "programme.deadline.M7: 'May' is not allowed"),
        ({"risk": {"degraded": {"M77": 0.5}}}, 'risk.degraded: the scenario has no satellite "M77"'),
    ],
)
def test_bad_input_is_refused_with_what_would_work(fleet, changes, message):
    with pytest.raises(InputError, match=message):
        plan(fleet.changed(**changes))
