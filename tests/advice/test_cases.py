"""Each scenario in `fixtures/cases/scenarios` stands for a kind of wrong advice."""

import io
import re
import shlex
from datetime import date
from html import unescape

import openpyxl
import pytest
from typer.testing import CliRunner

from core import InputError, compare, evaluate, links, load_scenario, plan, report, risk, study
from core.advice import (
    Concern,
    baselines_among,
    reasons,
)
from core.briefing import contents
from core.briefing.summary import present_plan_in_words, reproduction_of, scenario_files
from core.cli import app
from core.formats import scenario_to_toml
from core.options import BALANCED, Ground, Obstacle, as_recommended
from core.reliability import simulating
from tests.support.advice import advice_on, finding
from tests.support.executors import run_studies_here
from tests.support.files import CASES
from tests.support.scenarios import only

FOLDER = CASES / "scenarios"


@pytest.fixture(autouse=True)
def few_networks(monkeypatch):
    monkeypatch.setattr(contents, "affordable_runs", lambda *_: 10)
    monkeypatch.setattr(simulating, "NETWORK_RUNS", 10)
    run_studies_here(monkeypatch)


def case(name):
    return load_scenario(FOLDER / f"{name}.toml")


def words_of(page):
    return " ".join(
        unescape(re.sub(r"<style.*?</style>|<pre.*?</pre>|<[^>]*>", " ", page.decode(), flags=re.S)).split()
    )


def command(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0
    return result


def test_failed_satellites_go_first_and_any_other_plan_says_that_they_wait(few_futures):
    balanced, greedy = advice_on(as_recommended(case("dead"))), advice_on(case("dead"))
    first = {each.name for launch in balanced.ours.plan.rounds[:3] for each in launch.satellites}
    assert first == {"M1", "M2", "G3", "IGSO-1"}
    assert (finding(balanced, Concern.SLOTS_LEFT_WAITING), bool(finding(greedy, Concern.SLOTS_LEFT_WAITING))) == (
        None,
        True,
    )
    assert finding(greedy, Concern.SHORTAGE_TODAY).fact.startswith("Only 26 satellites")


def test_a_likely_shortage_needs_a_decision_with_its_remedies_in_figures(briefings_without_studies):
    briefing = report(case("y2029"), today=date(2026, 12, 1))
    shortage = finding(briefing.contents, Concern.TOO_FEW_LIKELY)
    assert briefing.contents.ours.too_few.chance == pytest.approx(0.65, abs=0.03)
    (remedy,) = shortage.remedies
    assert (remedy.text.startswith("Recommended: Bring"), remedy.option.too_few.chance <= 0.05) == (True, True)
    first_page = words_of(briefing.html().partition(b"</section>")[0])
    assert all(words in first_page for words in (shortage.fact, remedy.action, *remedy.effects))
    assert "Nothing needs" not in first_page


def test_the_recommended_order_is_not_the_beaten_one_and_a_chosen_one_is_told_what_beats_it():
    recommended, chosen = advice_on(as_recommended(case("limit365"))), advice_on(case("limit365"))
    assert (recommended.ours.name, recommended.decisions) == (BALANCED, ())
    assert chosen.ours.plan.connected_satellite_rounds == pytest.approx(284.9, abs=0.05)
    assert finding(chosen, Concern.BEATEN).remedies[0].option.name == BALANCED


def test_dropping_a_station_ties_on_the_network_and_the_relay_tells_them_apart():
    comparison = compare(case("limit365"), [FOLDER / "without-sanya.csv"])
    assert [row["connected_satellite_rounds"] for row in comparison.table()] == [297, 297]
    assert comparison.ranking.behind_on == {"without-sanya.csv": Ground.RELAY}
    assert re.match(
        r"(?s)Choose limit365 \(its present.*without-sanya.csv does as well on the laser network, but leaves more",
        comparison.summary,
    )
    losses = study("station-loss", case("limit365"))
    assert max(row["replanned_satellite_rounds"] for row in losses.rows) == 297
    assert "on the laser network 100 % of the time" in losses.summary


def test_round_by_round_plans_get_no_verdict():
    comparison = compare(case("days"), [case("days")], strategy="greedy")
    assert comparison.ranking.obstacle == Obstacle.ROUND_BY_ROUND
    assert "Choose" not in comparison.summary


def test_the_trade_off_is_told_within_the_limit_and_what_lies_beyond_is_marked():
    result = study("overrun", case("limit90"))
    assert re.match("Within your limit of 90 days, .* at most 65 days.*needs a looser limit, of 308", result.summary)
    loosest = next(row for row in result.rows if row["variant"] == "from 308 days")
    assert result.summary.endswith(f"chance of too few {100 * loosest['worst_chance_too_few']:.1f} %.")
    for row in result.rows:
        assert bool(row["breaks"]) == ((row["worst_overrun_days"] or 0) > 90)
    assert next(row for row in result.rows if row["variant"] == "round by round")["breaks"] is None


def test_an_order_that_breaks_the_programme_is_marked_and_is_no_yardstick():
    advice = advice_on(as_recommended(case("earliest")))
    assert [each.is_legal for each in baselines_among(advice.rivals)] == [True, False]
    assert "oldest" not in reasons(advice.ours, advice.rivals)
    printed = command("evaluate", FOLDER / "earliest.toml", "--order", "oldest-first", "--station-load").output
    assert '"oldest-first" breaks the programme: G1 cannot fly before round 9' in printed
    scenario, order = case("flown-past"), [["G2"], ["M1", "M2"], ["M3", "M4"], ["M7", "M8"], ["G1"]]
    for result in (risk(scenario, order, runs=4), risk(scenario, order, single_losses=True), links(scenario, order)):
        assert any("it has G2 in round 1, but G1 has flown" in each for each in result.warnings)
    assert evaluate(scenario, order).plan.breaches == risk(scenario, order, runs=4).table()[-1]["breaks"]


def test_too_few_today_is_certain():
    assert risk(case("short-today")).worst_chance.chance == 1
    assert "Only 26 satellites are in service on 2026-08-22" in command("risk", FOLDER / "short-today.toml").output


@pytest.mark.parametrize("name", ["flown-past", "flown-no-calendar"])
def test_a_slot_that_has_been_refilled_is_no_risk(name):
    result = risk(case(name))
    assert 0.005 < result.worst_chance.chance < 0.06
    assert [row["chance_too_few"] for row in result.table()[:4]] == [None] * 4


def test_only_satellites_still_to_fly_can_conflict():
    with pytest.raises(InputError, match="M7 must fly by round 3") as refusal:
        plan(case("flown-limit"))
    assert not re.search(r"\b(M1|M2|G1)\b", str(refusal.value))


def test_reacting_keeps_a_deadline():
    result = risk(case("react-deadline"), policy="react", runs=2)
    assert (result.counts.in_service[0, 0], result.forecast.slip_chance) == (26, 0)


@pytest.mark.parametrize("name", ["walker-dead", "walker-required"])
def test_a_pattern_can_be_named_in_the_risk_table(name):
    assert len(plan(case(name)).rounds) == 22


def test_a_station_without_links_is_named_and_the_order_still_matters():
    text = finding(advice_on(as_recommended(case("links0"))), Concern.NO_NETWORK).text
    assert ("max_links" in text, "order still matters" in text) == (True, True)


def test_an_objective_that_is_pursued_is_not_said_to_have_no_effect():
    assert not any("no effect" in each for each in report(only(case("days"), "G1", "M1", "M2")).warnings)


@pytest.mark.parametrize("strategy", [None, "greedy"])
@pytest.mark.parametrize("name", ["one-left", "all-flown"])
def test_flown_rounds_have_no_weak_point_and_the_only_order_needs_no_proof(name, strategy, few_futures):
    briefing = report(case(name), strategy=strategy)
    assert finding(briefing.contents, Concern.UNPROVEN) is None
    assert "not proven" not in words_of(briefing.html()).lower()
    assert all(each.round == 18 for each in briefing.contents.losses.losses if each.is_weak_point)


def test_what_was_assumed_in_reading_needs_a_decision_and_shows_as_the_value_in_force(tmp_path):
    orbits = CASES / "orbits" / "one-spare.csv"
    command("report", "--days", 1, "--orbits", orbits, "--orbits-mode", "replace", "-o", tmp_path / "a.xlsx")
    book = openpyxl.load_workbook(io.BytesIO((tmp_path / "a.xlsx").read_bytes()))
    settings = {title: value for title, value, _ in book["Assumptions"].values}
    assert (settings["MEO: Carries a feeder terminal"], settings["Mean wear-out age (years)"]) == ("yes", 15)
    assert None not in settings.values()
    assert "feeder" in dict(book["Summary"].values)["Needs a decision"]
    assert advice_on(case("days"), notes=["A guess."]).decisions[-1].text == "A guess."


def test_a_guessed_code_page_is_told():
    assert "code-page.toml: The file is not UTF-8" in command("plan", FOLDER / "code-page.toml").output


def test_the_briefings_commands_reproduce_its_figures(fleet, tmp_path, monkeypatch, few_futures):
    briefing = report(fleet.changed(time={"days": 1}))
    monkeypatch.chdir(tmp_path)
    for name, scenario in scenario_files(briefing.contents).items():
        (tmp_path / name).write_bytes(scenario_to_toml(scenario))
    lines = [each for each in reproduction_of(briefing.contents).values() if re.match("launchorder (?!report)", each)]
    printed = " ".join(command(*shlex.split(line)[1:]).output for line in lines)
    summary = present_plan_in_words(briefing.contents)
    for topic in ("Needs a decision", "How firm the next launch is", "Trade-off", "Slack", "Single losses"):
        assert summary[topic] in printed
    assert briefing.contents.simulation.summary in printed
    for card in (briefing.contents.ours, *briefing.contents.rivals):
        figures = rf"{100 * card.too_few.chance:.1f} % at its highest. On average, {card.on_relay:.2f} .*\n"
        totals = f"Totals.*{card.network:.2f} satellite-years.*{card.plan.empty_slot_days:,.1f}"
        assert re.search(figures + totals, printed)
