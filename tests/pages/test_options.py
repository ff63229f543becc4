import pytest

from core.formats import keep_scenario, kept_scenarios, save_scenario
from core.options import planned_option
from core.work.worker import Worker
from tests.pages.test_input_pages import scenario_of
from tests.support.scenarios import only, priced, stations_at, undated
from tests.support.widgets import as_read, enter, labelled, text_of


@pytest.fixture(scope="module")
def few(fleet):
    """Too late as planned."""
    names = ("G1", "M1", "M2", "M7", "M8", "M9", "M10")
    return only(fleet, *names, spares=[], time={"days": 1}, risk={"required_satellites": 6, "accepted_chance": 0.1})


@pytest.fixture
def open_on(open_page):
    return lambda scenario, route="options": open_page(route, scenario=save_scenario(scenario)[0])


def apply_money(app, **values):
    for label, value in values.items():
        enter(labelled([*app.text_input, *app.number_input], label.replace("_", " ")), value)
    return labelled(app.button, "Apply").click().run()


def table_of(app):
    table = app.dataframe[0].value
    return table.set_index(table["option"].str.removeprefix("★ "))


def test_each_option_gives_the_figures_that_it_was_shown_with_and_keeps_the_prices(open_on, few):
    app = open_on(priced(few, unit="$"))
    table = table_of(app)
    assert text_of(app).startswith("Recommended: Bring")
    assert {"Least change", "Latest safe", "Keep satellites", "More spares"} <= set(table.index)
    for title in ("Least change", "More spares"):
        labelled(app.selectbox, "Look at").select(title).run()
        labelled(app.button, f"Adopt: {title}").click().run()
        adopted = planned_option(scenario_of(app))
        assert round(100 * adopted.too_few.chance, 1) == table["worst_chance_too_few"][title]
        assert (adopted.plan.next_launch, f"{adopted.cost(None):g}") == tuple(table.loc[title, ["next_launch", "cost"]])
        labelled(app.sidebar.button, "Undo").click().run()


@pytest.mark.parametrize("unit", ["$", "¥", "亿元", "=1+1 **x** $y$"])
def test_a_new_price_plans_and_simulates_nothing_again_and_its_unit_stays_text(open_on, few, monkeypatch, unit):
    open_on(priced(few), "sequence")
    open_on(priced(few))
    calls, call = [], Worker.call
    monkeypatch.setattr(
        Worker, "call", lambda self, work, *rest: calls.append(work.__name__) or call(self, work, *rest)
    )
    app = open_on(priced(few, unit=unit, rocket=6), "sequence")
    assert as_read(app.metric[3].value) == as_read(f"55 {unit}")
    assert table_of(open_on(priced(few, unit=unit, rocket=6)))["cost"]["As planned"] == "55"
    assert calls == []


def test_a_refused_price_changes_nothing_and_keeps_what_was_typed(open_on, few):
    app = open_on(few)
    assert "cost" not in table_of(app)
    for typed, refusal in [
        ({"Price_of_a_rocket": -5}, "Price of a rocket: -5 is not allowed"),
        ({"Price_of_a_rocket": 5, "Funding_a_year": "soon: 30"}, "Funding a year, soon: 'soon' is not allowed"),
        ({"Funding_a_year": "2029: 1,000, 2031: 5"}, "The funding cannot be checked without a price for GEO and MEO"),
    ]:
        apply_money(app, Unit="元", **typed)
        assert (refusal in text_of(app), scenario_of(app), labelled(app.text_input, "Unit").value) == (True, few, "元")
    apply_money(app, One_MEO=4, One_GEO=7)
    assert scenario_of(app).money.funding == ((2029, 1_000), (2031, 5))


def test_a_station_has_no_known_cost_until_its_entry_names_one(open_on, few, empty_home):
    with_station = few.changed(stations=[*few.stations, *stations_at((-33, -70))])
    keep_scenario("Unpriced", with_station, "horizon", "")
    keep_scenario("Priced", priced(with_station, other_costs={2030: 2.5}), "horizon", "")
    app = open_on(priced(few))
    entries = labelled(app.multiselect, "Add from")
    entries.set_value(list(kept_scenarios()[0])).run()
    assert list(table_of(app)["cost"][["As planned", "Unpriced", "Priced"]]) == ["51", "unknown", "53.5"]
    labelled(app.selectbox, "Look at").select("Priced").run()
    assert ("It costs 2.5 more" in text_of(app), "Stations: adds Site 0" in text_of(app)) == (True, True)


def test_a_scenario_without_dates_says_what_it_needs(open_on, few):
    assert text_of(
        open_on(undated(few).with_programme(first_launch=None, interval_days=None, objective="rounds"))
    ).startswith("The options need a calendar.")
