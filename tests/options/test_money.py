"""Costs, funding and the recommendation. The figures for the fleet are from an independent implementation."""

import random
from collections import Counter

import pytest
from typer.testing import CliRunner

from core import InputError, compare, load_scenario, plan, study
from core.advice import Concern, advise
from core.cli import app
from core.formats import id_of, parse_scenario, scenario_to_toml
from core.options import Kind, planned_option, proposals_for
from core.programme import nearest_possible
from tests.reference.calendar import as_of, is_legal, launch_dates
from tests.reference.money import overspent_years, payments
from tests.support.advice import advice_on, finding as finding_in
from tests.support.files import ROOT, csv_rows
from tests.support.fleets import real_programme
from tests.support.scenarios import only, priced

from .test_calendars import END, TODAY, TWO_SPARES

pytestmark = pytest.mark.usefixtures("no_workers")


@pytest.fixture(scope="module")
def short(fleet):
    return fleet.changed(time={"days": 1})


@pytest.fixture(scope="module")
def few(short):
    return only(short, "G1", "M1", "M2", "M7", "M8", spares=[])


def test_the_fleets_options_have_the_independent_costs_and_least_change_is_recommended(fleet):
    result = study("options", priced(fleet), today=TODAY, end=END)
    rows = {row["kind"]: row for row in result.rows}
    assert [kind for kind, row in rows.items() if row["recommended"]] == ["least-change"]
    costs = {"as-planned": (228, 38), "least-change": (228, 39), "steady": (228, 39), "latest-safe": (228, 64)}
    assert {kind: (rows[kind]["cost"], rows[kind]["dearest_year"]) for kind in costs} == costs
    assert (rows["keep-replaced"]["cost"], rows["spares"]["cost"]) == (pytest.approx(234.4, abs=0.1), 241)
    assert ("MEO plane C" in rows["spares"]["option"], rows["spares"]["worst_chance_too_few"] < 0.025) == (True, True)
    spending = study("spending", priced(fleet)).rows
    assert [(row["year"], row["spending"]) for row in spending] == [*enumerate([38, 38, 26, 38, 38, 26, 24], 2029)]
    assert sum(row["cost"] for row in plan(priced(fleet)).table()) == 228
    with_spares = planned_option(priced(fleet).changed(spares=[*fleet.spares, *TWO_SPARES]))
    assert (with_spares.cost(END), with_spares.dearest_year) == (241, 51)


@pytest.mark.parametrize(("yearly", "chance"), [(30, 0.19), (35, 0.076), (38, 0.077), (39, 0.05)])
def test_least_change_fits_the_funding_with_the_independent_chance(fleet, yearly, chance):
    ours = planned_option(priced(fleet, funding={2029: yearly}))
    least = proposals_for(ours, TODAY, for_a_table=False).tried[1].option
    assert (least.overspent_year, least.is_safe) == (None, yearly == 39)
    assert least.too_few.chance == pytest.approx(chance, abs=3 * least.too_few.error)


def test_the_curve_names_an_amount_that_is_safe_as_written_and_a_little_less_is_not(short, tmp_path):
    (file := tmp_path / "priced.toml").write_bytes(scenario_to_toml(priced(short, unit="=1+1")))
    result = CliRunner().invoke(app, ["study", "funding", str(file), "--save", str(tmp_path), "--format", "csv"])
    assert "The least even funding that we found safe is 38.34 =1+1 a year, from 2029." in result.stderr
    least = next(row for row in csv_rows(result.stdout_bytes) if row["safe"] == "true")
    assert planned_option(load_scenario(least["scenario_file"])).is_safe
    for yearly in (38.34, 38.3):
        tried = proposals_for(planned_option(priced(short, funding={2029: yearly})), TODAY, for_a_table=False).tried
        assert tried[1].option.is_safe == (yearly == 38.34)


def test_a_faster_factory_has_no_cost_that_we_know_and_so_comes_last():
    factory = priced(load_scenario(ROOT / "data/examples/bds3-factory.toml").changed(time={"days": 1}))
    result = study("options", factory, today=TODAY)
    rows = {row["kind"]: row for row in result.rows}
    assert "Other dates alone are not enough. Launch" in result.summary
    faster = rows["deliveries"]
    assert (faster["safe"], faster["cost"], faster["recommended"], "cost is unknown" in faster["option"]) == (
        True,
        None,
        False,
        True,
    )
    assert 4 < float(faster["option"].partition("MEO: ")[2].partition(";")[0]) < 6
    assert [kind for kind, row in rows.items() if row["recommended"]] == ["keep-replaced"]


def test_without_prices_the_sentences_have_only_percentages(few):
    assert study("spending", few).summary.startswith(
        "At our assumed prices, the most expensive year is 2029, with 100 %"
    )
    assert [row["cost"] for row in compare(few, [priced(few)]).table()] == pytest.approx([7.6, 38])


def test_overspending_names_its_year_and_amount_and_funding_that_never_pays_says_so(few):
    finding = finding_in(
        advice_on(priced(few, unit="$", funding={2029: 10, 2031: 0}), with_rivals=False), Concern.OVERSPENDS
    )
    assert finding.fact == "By the end of 2029, the plan spends 28 $ more than its funding."
    assert "never pays for the whole programme: 18 $ is missing" in finding.detail


def test_a_launch_that_waits_for_funding_also_waits_for_the_earliest_launch(few):
    late = priced(few, funding={2030: 100}).with_programme(earliest_launch="2030-06-01")
    assert str(proposals_for(planned_option(late), TODAY).tried[1].option.launch_dates[0]) == "2030-06-01"


def test_a_missing_price_makes_the_cost_unknown_and_never_zero(few):
    partly = few.changed(money={"rocket": 5, "satellites": {"MEO": 4}})
    assert "no price for GEO" in advise(planned_option(partly)).findings[-1].text
    assert {row["cost"] for row in study("options", partly).rows} == {None}
    assert sorted(map(str, (row["cost"] for row in plan(partly).table()))) == ["13.0", "13.0", "None"]


@pytest.mark.parametrize(
    ("money", "refusal"),
    [
        ({"rocket": -1}, "money.rocket: -1 is not allowed: it must be 0 or more"),
        ({"rocket": 1, "other_costs": {"soon": 1}}, "money.other_costs.soon: 'soon' is not allowed"),
        ({"rocket": 1, "funding": {"29": 1}}, "money.funding.29: 29 is not a year"),
        ({"satellites": {"HEO": 1}}, "money.satellites.HEO"),
        ({"funding": {"2029": 30}}, "need prices in the same unit"),
        ({"rocket": 1, "satellites": {"MEO": 4}, "funding": {"2029": 30}}, "without a price for GEO"),
    ],
)
def test_bad_money_is_refused_with_its_place(few, money, refusal):
    with pytest.raises(InputError, match=refusal):
        few.changed(money=money)


def test_money_is_stored_whole_and_no_money_changes_no_id(fleet):
    scenario = priced(fleet, unit="亿元 $", other_costs={2030: 2.5}, funding={2029: 35, 2032: 40})
    assert parse_scenario(scenario_to_toml(scenario), "stored") == scenario
    assert id_of(fleet) == "8ae553fa7531e41dedc2"


def funded(bds3, seed, times=1):
    rng = random.Random(seed)
    scenario = nearest_possible(real_programme(bds3, seed).with_risk(accepted_chance=[0.1, 0.3][seed % 2])).scenario
    first_year = as_of(scenario).year + rng.choice([-1, 0, 0, 1])
    funding = {first_year: rng.choice([12, 20, 30, 45]) * times, first_year + 2: [0, 15, 40, 25][seed % 4] * times}
    other_costs = {first_year + rng.randrange(4): 6 * times} if seed % 3 else {}
    return priced(scenario, times, funding=funding, other_costs=other_costs)


@pytest.mark.usefixtures("orbits_in_memory", "few_futures")
def test_no_safe_option_overspends_its_own_spending_pays_for_a_plan_and_the_unit_changes_nothing(bds3):
    seen = Counter()
    for seed in range(7):
        scenario = funded(bds3, seed)
        ours, today = planned_option(scenario), as_of(scenario)
        offered = proposals_for(ours, today)
        best = offered.recommended(offered.end)
        for each in offered.tried:
            option, dates = each.option, launch_dates(each.option.scenario)
            overspent = overspent_years(option.scenario, option.order, dates)
            assert overspent[:1] == [year.year for year in [option.overspent_year] if year], (seed, each.kind)
            assert (is_legal(option.scenario, option.order), bool(option.is_safe and overspent)) == (True, False)
            seen[each.kind] += bool(ours.overspent_year and not overspent)
        safe = [
            each.option.cost(offered.end) for each in offered.tried if each.option.is_safe and each.kind != "deliveries"
        ]
        assert not safe or (best.option.is_safe and best.option.cost(offered.end) <= 1.01 * min(safe))
        quick = proposals_for(ours, today, for_a_table=False)
        assert quick.recommended(quick.end).option == best.option

        if not scenario.programme.keep_replaced:
            paid = payments(scenario, ours.order, launch_dates(scenario))
            assert ours.cost(END) == sum(amount for _, amount, is_ahead in paid if is_ahead)
        own = {row["year"]: row["spending"] for row in study("spending", scenario).rows}
        paying = planned_option(
            scenario.changed(money=scenario.money.model_copy(update={"funding": tuple(own.items())}))
        )
        assert (paying.overspent_year, paying.launch_dates) == (None, ours.launch_dates)

        scaled = proposals_for(planned_option(funded(bds3, seed, times=[0.037, 1e9 / 7][seed % 2])), today)
        assert [(each.kind, each.option.launch_dates) for each in scaled.tried] == [
            (each.kind, each.option.launch_dates) for each in offered.tried
        ], seed
        assert scaled.recommended(scaled.end).kind == best.kind
    assert min(seen[Kind.LEAST_CHANGE], seen[Kind.FUNDING]) >= 3, seen


def test_a_year_given_as_a_number_replaces_that_years_amount(fleet):
    assert priced(fleet, funding={2028: 45}).changed(money={"funding": {2028: 20}}).money.funding == ((2028, 20),)
