"""The manual's commands and examples run, and its links and names exist."""

import doctest
import inspect
import re
import shlex
import shutil

import duckdb
import pytest
from typer.testing import CliRunner

import core
from core import load_scenario, plan
from core.cli import COMMANDS, app
from core.formats.readers.fleets import parse_fleet
from core.formats.readers.scenarios import parse_scenario
from core.formats.readers.sequences import parse_sequence
from core.formats.readers.stations import parse_stations
from core.visibility import load_visibility
from tests.support.files import ROOT

pytestmark = pytest.mark.usefixtures("no_workers", "briefings_without_studies")

PAGES = {path: path.read_text("utf-8") for path in [*ROOT.glob("README*.md"), *sorted((ROOT / "docs").glob("*.md"))]}
MANUAL = "\n".join(PAGES.values())


def blocks(language):
    found = re.findall(rf"^```{language}\n(.*?)^```", MANUAL, re.MULTILINE | re.DOTALL)
    assert found
    return found


@pytest.fixture
def in_a_clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)


def test_every_command_runs_and_its_columns_are_documented(in_a_clone, few_futures):
    commands = dict.fromkeys(re.findall(r"(?:^|`)launchorder ([^`\n]+)", MANUAL, re.MULTILINE))
    assert len(commands) > 10
    reference = PAGES[ROOT / "docs" / "commands.md"]
    for command in (each for each in commands if not each.startswith("dashboard")):  # Those have tests of their own.
        as_csv = [] if re.search("-o |--format", command) else ["--format", "csv"]
        short = [] if command.startswith("stations") else ["--days", "1"]
        result = CliRunner().invoke(app, [*shlex.split(command), *as_csv, *short], catch_exceptions=False)
        assert result.exit_code == 0, command
        for column in result.stdout.splitlines()[0].split(",") if as_csv else ():
            assert re.search(rf"[` ]{column}[,`]", reference), (command, column)


def test_every_flag_is_documented():
    for command in COMMANDS:
        flags = set(re.findall(r"(?m)^  (?:-o, )?(--[a-z-]+)", CliRunner().invoke(app, [command, "--help"]).stdout))
        assert [flag for flag in flags - {"--help", "--output", "--browser"} if f"`{flag}" not in MANUAL] == []


def test_the_python_example_runs(in_a_clone, capsys):
    for example in blocks("python"):
        exec(example.replace("launchorder.core", "core"), {})
    assert "limit of 31 days" in capsys.readouterr().out


PUBLIC = [each for name in core.__all__ if inspect.isfunction(each := getattr(core, name))]


@pytest.mark.parametrize("function", [*PUBLIC, core.Scenario.changed, core.Scenario.with_programme])
def test_a_public_function_explains_each_parameter_and_has_an_example_that_runs(in_a_clone, function):
    explained = re.findall(r"(?m)^    \**(\w+): ", inspect.getdoc(function))
    assert explained == [name for name in inspect.signature(function).parameters if name != "self"]
    (example,) = doctest.DocTestFinder().find(function, globs={name: getattr(core, name) for name in core.__all__})
    failed, attempted = doctest.DocTestRunner().run(example)
    assert (failed, attempted > 0) == (0, True)


def test_the_example_files_load():
    assert all(plan(parse_scenario(text.encode(), "example")).connected_satellite_rounds for text in blocks("toml"))
    stations, fleet = (text.encode() for text in blocks("csv"))
    assert parse_stations(stations, "example").notes == ()
    assert parse_fleet(fleet, "example", load_scenario()).changes == ("Now out of service: M3.",)
    assert all(parse_sequence(text.encode(), "example", load_scenario()).order for text in blocks("text"))
    with duckdb.connect(load_visibility(load_scenario()).files[1], read_only=True) as database:
        assert all(len(database.execute(query).fetchall()) == 30 for query in blocks("sql"))


def test_links_and_the_functions_and_tests_named_in_the_model_exist():
    for path, text in PAGES.items():
        assert [link for link in re.findall(r"\]\(([^)#]+)", text) if not (path.parent / link).exists()] == []
        assert [
            name for name in re.findall(r"`((?:tests|core|data)/[\w./-]+)`", text) if not (ROOT / name).exists()
        ] == []
    code = "".join(path.read_text("utf-8") for folder in ("core", "tests") for path in (ROOT / folder).rglob("*.py"))
    assert [name for name in re.findall(r"`(\w*_\w+)`", PAGES[ROOT / "docs" / "model.md"]) if name not in code] == []


def test_the_worked_example_has_the_figures_that_its_code_gives():
    text, names = PAGES[ROOT / "docs" / "model.md"], {}
    exec(re.search(r"```python\n(.*?)```", text, re.DOTALL)[1].replace("launchorder.core", "core"), names)
    for each in names["plans"]:
        order = "; ".join(map(each.scenario.names, each.order))
        sizes = ", ".join(f"{launch.mean_subnetwork_size:.2f}" for launch in each.rounds)
        totals = f"{each.connected_satellite_years:.2f} | {each.empty_slot_days:.1f} | {each.balanced_value:.2f}"
        assert f"| {order} | {sizes} | {totals} |" in text
