"""What programs and bookmarks made with a release rely on. Add to this file; never take from it."""

import inspect
import re
import shutil

import pytest
from streamlit.testing.v1 import AppTest
from typer.testing import CliRunner

import core
from core.cli import app
from core.formats import id_of, kept_scenarios, open_scenario, save_scenario
from core.storage import library_folder, scenario_folder
from tests.support.files import ROOT
from tests.support.scenarios import only
from tests.support.widgets import as_read, labelled, text_of

pytestmark = pytest.mark.usefixtures("no_workers", "few_futures")

SITES = str(ROOT / "data" / "examples" / "stations-global.csv")
FIXTURES = ROOT / "tests" / "fixtures"
STORED_ID, KEPT_ID, PROGRAMME_ID = "421987521f151d0f72f9", "627ef9ead71556725fc9", "63cb67a413ce25d8d243"

# Positional parameters in their order, then those passed by name.
FUNCTIONS = {
    "load_scenario": ("path", ""),
    "read_stations": ("path", ""),
    "plan": ("scenario", "strategy engine exhaustive exact progress"),
    "evaluate": ("scenario order", "waive_thresholds topology progress"),
    "study": ("kind scenario", "strategy sites together policy scheduler exact progress"),
    "risk": ("scenario order", "single_losses policy runs seed network_runs scheduler progress"),
    "links": ("scenario order", "round topology progress"),
    "compare": ("scenario alternatives", "strategy progress"),
    "report": ("scenario", "strategy title notes today approved language progress"),
    "approve": ("scenario", "name approved_on strategy progress"),
    "changes": ("scenario approved", "why strategy progress"),
}
CLASSES = "Evaluation InputError Plan Scenario Station StationReading Study"
CLASSES += " Approval Briefing Comparison LinkSchedule Simulation SingleLosses"

SCENARIO_FLAGS = "--stations --orbits --orbits-mode --pick --feeders --start --days --terminals --max-overrun"
SCENARIO_FLAGS += " --objective --service-weight --as-of --search-effort --fleet --keep-replaced"
OUTPUT_FLAGS = "--format -o --output"
FLAGS = {
    "dashboard": "--port --host --browser --no-browser --allow-host",
    "plan": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS} --strategy --engine --exhaustive",
    "evaluate": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS} --strategy --engine --exhaustive --order --waive-thresholds "
    "--station-load --topology",
    "visibility": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS}",
    "stations": OUTPUT_FLAGS,
    "study": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS} --strategy --sites --together --scheduler --policy",
    "risk": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS} --order --single-losses --policy --runs --seed --scheduler --strategy "
    "--network-runs",
    "links": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS} --order --round --topology --laser-rate --feeder-rate --strategy "
    "--ion-times",
    "compare": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS} --strategy --scenario",
    "report": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS} --strategy --approved --language",
    "approve": f"{SCENARIO_FLAGS} -o --output --strategy --name --date",
    "changes": f"{SCENARIO_FLAGS} {OUTPUT_FLAGS} --strategy --approved --why",
}
CHOICES = {
    "--strategy": "greedy horizon",
    "--engine": "auto ilp",
    "--format": "table csv json",
    "--orbits-mode": "refresh replace add spares",
    "--objective": "rounds days balanced",
    "--policy": "keep react",
    "--topology": "steady shortest",
    "--ion-times": "dated from-loading",
    "--language": "en zh",
}
OWN_FORMATS = {"links": "table csv json czml ion hdtn", "report": "html xlsx"}

SCORES = "round,satellites,norad_ids,laser_satellites,mean_subnetwork_size,mean_microwave_support"
DATES = "launch_date,worst_overrun_days,overrun_days"
YEARS = "connected_satellite_years"
SHARES = "network_share,network_share_change"
VARIANT = "variant,connected_satellite_rounds"
STATION_CHANGE = f"{VARIANT},connected_change,replanned_satellite_rounds,a4,a4_change"
COLUMNS = {
    ("plan",): f"{SCORES},{DATES},{YEARS},proof,empty_slot_days,flown,planned_date,moved_by",
    ("evaluate",): f"{SCORES},a1,a2,a3,a4,feeder_links_used,feeder_links_available,laser_links_per_satellite,"
    "mean_laser_delay_s,max_laser_delay_s,ranging_a1,ranging_a2,ranging_a3,ranging_a4,mean_wait_s,max_wait_s,"
    f"{DATES},feeder_links_asked,terminals_per_satellite,a4_without_anchor,order,"
    "repointings,feeder_handovers,mean_cut_off_at_changes,fewest_repointings,flown,breaks",
    ("evaluate", "--station-load"): "round,station,mean_links,max_links,order,flown,breaks",
    ("visibility",): "satellite,norad_id,ground_visible_states,states,orbit",
    ("stations", SITES): "name,latitude_deg,longitude_deg,altitude_m,min_elevation_deg,max_links",
    ("study", "overrun"): f"{VARIANT},kind,max_overrun_days,worst_overrun_days,gain_over_historical,upper_bound,gap,"
    f"error,{YEARS},proof,launches,empty_slot_days,objective_value,breaks,network_share,worst_chance_too_few",
    ("study", "station-loss"): f"{STATION_CHANGE},error,{YEARS},objective_value,{SHARES}",
    ("study", "sites", "--sites", SITES): f"{STATION_CHANGE},sites_added,proven_best,error,{YEARS},objective_value,"
    f"{SHARES}",
    ("study", "next-launch"): f"next_launch,objective_value,loss,proof,order,network_share,{YEARS},"
    "connected_satellite_rounds,empty_slot_days,worst_chance_too_few,worst_overrun_days,a4,breaks",
    ("study", "terminals"): f"{VARIANT},laser_terminals,laser_links_per_satellite,mean_laser_delay_s,"
    f"max_laser_delay_s,error,{YEARS},network_share",
    ("study", "windows"): f"{VARIANT},replanned_satellite_rounds,loss,same_launches,same_rounds,sequence,error,{YEARS}",
    ("study", "calendar"): "lifetimes,interval_days,latest_next_launch,chance_too_few,chance_too_few_error,policy,"
    "breaks",
    ("risk", "--runs", "4"): "round,launch_date,mean_in_service,chance_too_few,mean_subnetwork_size,chance_no_network,"
    "pdop_availability,empty_slot_days,order,policy,mean_in_service_error,chance_too_few_error,"
    "mean_subnetwork_size_error,chance_no_network_error,pdop_availability_error,empty_slot_days_error,"
    "in_service_p5,in_service_p95,subnetwork_size_p5,subnetwork_size_p95,mean_in_service_before,"
    "chance_too_few_before,chance_ever_too_few,mean_in_service_before_error,chance_too_few_before_error,"
    "chance_ever_too_few_error,flown,breaks",
    ("risk", "--single-losses"): "round,lost,kind,mean_subnetwork_size,size_change,order,flown,breaks,size_doubt",
    ("links",): "kind,from,from_norad_id,to,to_norad_id,first_state,end_state,start_utc,end_utc,max_range_km",
    ("compare", SITES): "variant,stations,connected_satellite_rounds,worst_overrun_days,a4,next_launch,same_launches,"
    f"error,{YEARS},launches,proof,differs_in,network_share,empty_slot_days,worst_chance_too_few,objective_value",
}
ROUTES = ["sequence", "map", "resources", "comparison", "stations", "scenario", "studies", "library", "risk"]
# By route: each value of `tab=`, and the title of what it opens.
TABS = {
    "sequence": {
        "the-launches": "The launches",
        "against-the-approved-plan": "Against the approved plan",
        "other-plans": "Other plans",
        "how-firm-the-next-launch-is": "How firm the next launch is",
        "why-each-was-chosen": "Why each was chosen",
    },
    "comparison": {
        "laser-network": "Laser network",
        "ageing": "Ageing",
        "every-metric": "Every metric",
        "microwave-relay": "Microwave relay",
        "your-own-order": "Your own order",
    },
    "risk": {
        "over-the-years": "Over the years",
        "how-late-can-we-start": "How late can we start?",
        "single-losses": "Single losses",
        "navigation": "Navigation",
        "assumptions": "Assumptions",
    },
    "map": {"flat-map": "Flat map", "globe": "Globe"},
    "resources": {"use": "Use", "re-pointing": "Re-pointing", "one-satellite-s-terminals": "One satellite's terminals"},
    "studies": {
        "a-limit-on-ageing": "A limit on ageing",
        "a-lost-station": "A lost station",
        "new-sites": "New sites",
        "laser-terminals": "Laser terminals",
        "other-weeks": "Other weeks",
    },
    "stations": {"the-current-stations": "The current stations", "the-lists-in-a-table": "The lists in a table"},
    "scenario": {
        "programme": "Programme",
        "deliveries": "Deliveries",
        "satellites": "Satellites",
        "spares": "Spares",
        "orbit-file": "Orbit file",
        "fleet-list": "Fleet list",
        "walker-pattern": "Walker pattern",
        "parameters": "Parameters",
        "save-and-share": "Save and share",
    },
}
# Those that lead to another page, with a heading of that page.
MOVED_TABS = {"how-late-can-we-start": "Cost against chance"}


@pytest.mark.parametrize("name", FUNCTIONS)
def test_functions_keep_their_parameters(name):
    positional, named = (names.split() for names in FUNCTIONS[name])
    signature = inspect.signature(getattr(core, name))
    assert list(signature.parameters)[: len(positional)] == positional
    signature.bind(*positional, **dict.fromkeys(named))
    assert {name, *CLASSES.split()} <= set(core.__all__)


def test_results_keep_their_members(one_day):
    reading = core.read_stations(SITES)
    stations, notes, description = reading
    assert (reading.stations, reading.notes, reading.description) == (stations, notes, description)
    assert core.Station(name="A", latitude_deg=1, longitude_deg=2).max_links is None

    scenario = one_day.changed(stations=stations).with_programme(max_overrun_days=180)
    best = core.plan(scenario, strategy="horizon")
    assert best.upper_bound == best.connected_satellite_rounds + best.gap
    assert (best.worst_overrun_days <= 180, best.warnings) == (True, ())
    assert best.table()[0]["satellites"] == " + ".join(each.name for each in best.rounds[0].satellites)
    assert core.plan(scenario).gap is None

    mine = core.evaluate(scenario, [["G3"], ["M1", 43002]])
    assert (len(mine.table()), len(mine.plan.rounds), len(mine.station_table())) == (3, 2, 3 * len(stations))
    with pytest.raises(core.InputError):
        scenario.changed(time={"days": 99})
    assert issubclass(core.InputError, ValueError)


def test_later_results_keep_their_members(one_day):
    few = only(one_day, "G1", "M1", "M2", "M7", "M8")
    assert core.plan(few).connected_satellite_years > 0
    assert core.plan(few.with_programme(objective="days")).gap == 0
    results = {
        core.Simulation: core.risk(few, runs=4),
        core.SingleLosses: core.risk(few, single_losses=True),
        core.LinkSchedule: core.links(few, round=2),
        core.Comparison: core.compare(few, [few.with_terminals(2)]),
        core.Study: core.study("terminals", few),
    }
    for kind, result in results.items():
        assert (type(result), isinstance(result.summary, str), type(result.warnings)) == (kind, True, tuple)
        assert isinstance(result.table()[0], dict)
    assert core.plan(few.with_objective("balanced")).empty_slot_days > 0
    briefing = core.report(few, title="For the board", notes=["As read."])
    assert "As read." in briefing.warnings
    assert (b"For the board" in briefing.html(), briefing.workbook()[:2]) == (True, b"PK")
    assert (len(briefing.table()), type(briefing.warnings)) == (3, tuple)


@pytest.mark.parametrize("command", FLAGS)
def test_commands_keep_their_flags(command):
    usage = CliRunner().invoke(app, [command, "--help"]).stdout
    assert set(FLAGS[command].split()) <= set(re.findall(r"--?[a-z-]+", usage))
    for flag in set(FLAGS[command].split()) & set(CHOICES):
        choices = OWN_FORMATS.get(command, CHOICES[flag]) if flag == "--format" else CHOICES[flag]
        assert set(choices.split()) <= set(re.search(rf"  {flag} .([a-z|-]+)", usage)[1].split("|"))


@pytest.mark.parametrize("arguments", COLUMNS, ids=lambda arguments: " ".join(arguments[:2]))
def test_tables_keep_their_columns_in_place(arguments):
    window = [] if arguments[0] == "stations" else ["--days", "1"]
    result = CliRunner().invoke(app, [*arguments, *window, "--format", "csv"], catch_exceptions=False)
    assert f"{result.stdout.splitlines()[0]},".startswith(f"{COLUMNS[arguments]},")


@pytest.fixture
def open_bookmark(shared_home):
    """Opens a route on a scenario that a release stored: by default, the first release's."""
    scenario_folder().mkdir(parents=True, exist_ok=True)
    shutil.copy(FIXTURES / "format-1.toml", scenario_folder() / f"{STORED_ID}.toml")
    shutil.copy(FIXTURES / "programme.toml", scenario_folder() / f"{PROGRAMME_ID}.toml")

    def run(route, scenario=STORED_ID, **query):
        page = AppTest.from_file(ROOT / "app.py", default_timeout=120)
        page.query_params.update(scenario=scenario, **query)
        return page.switch_page(f"pages/{route}.py").run()

    return run


@pytest.mark.parametrize("route", ROUTES)
def test_a_stored_scenario_opens_by_its_id_on_every_route(open_bookmark, route):
    page = open_bookmark(route)
    assert (list(page.exception), list(page.error)) == ([], [])
    assert any("场景" in caption.value for caption in page.sidebar.caption)


@pytest.mark.parametrize("route", TABS)
def test_a_bookmark_opens_its_tab(open_bookmark, one_day, route):
    few = only(one_day, "G1", "M1", "M2", time={"laser_state_s": 21_600})
    for tab, title in TABS[route].items():
        strategy = "greedy" if tab == "why-each-was-chosen" else "horizon"
        page = open_bookmark(route, save_scenario(few)[0], tab=tab, strategy=strategy)
        assert (list(page.exception), list(page.error)) == ([], []), tab
        if tab in MOVED_TABS:
            assert MOVED_TABS[tab] in [each.value for each in page.subheader]
        else:
            chosen = [each.format_func(each.value) for each in page.segmented_control if each.key == "tab"]
            assert title in [*chosen, *(each for each in page.session_state.values() if isinstance(each, str))]


def test_a_stored_programme_opens_whole_and_keeps_its_id_and_its_plan(open_bookmark):
    scenario = open_scenario(PROGRAMME_ID)
    programme = scenario.programme
    assert id_of(scenario) == PROGRAMME_ID
    assert [each.name for each in scenario.spares] == ["G4", "M25", "M26", "M27", "M28"]
    assert (programme.launched, str(programme.as_of)) == ((("IGSO-3",), ("M5", "M12")), "2029-07-01")
    assert (programme.pinned, programme.max_overrun_days) == (((5, ("G1",)),), 2_500)
    assert (programme.deadline_round, programme.earliest_round) == ((("M1", 6),), (("G2", 9),))
    assert (programme.satellite_life_years, programme.search_effort) == ((("G3", 12),), 2)
    assert (scenario.risk.out_of_service, scenario.risk.accepted_chance) == (("M9", "M26"), 0.1)
    best = core.plan(scenario)
    assert [row["satellites"] for row in best.table()[2:6]] == ["M6 + M11", "M17 + M18", "G1", "M1 + M2"]
    assert (best.connected_satellite_years, best.empty_slot_days, best.gap) == pytest.approx((100.786448, 1208.0067, 0))
    page = open_bookmark("sequence", PROGRAMME_ID)
    assert (list(page.exception), list(page.error)) == ([], [])
    assert "2029-10-08" in as_read(page.main.header[0].value)


def test_query_parameters_keep_their_meaning(open_bookmark):
    assert labelled(open_bookmark("sequence", strategy="horizon").segmented_control, "Plan").value == "Most network"
    comparison = open_bookmark("comparison", order="45807_43001.43002", waive="1")
    assert "against your order" in text_of(comparison)
    assert labelled(comparison.toggle, "Let one ground link").value
    assert "Against the previous list" in text_of(open_bookmark("stations", previous=STORED_ID))


def test_a_stored_library_entry_opens_whole(empty_home):
    for folder, name, fixture in [
        (library_folder(), "entry.json", "library-entry.json"),
        (scenario_folder(), f"{KEPT_ID}.toml", "library-scenario.toml"),
    ]:
        folder.mkdir(parents=True)
        shutil.copy(FIXTURES / fixture, folder / name)
    entry = kept_scenarios()[0]["entry"]
    address = {"scenario": KEPT_ID, "strategy": "greedy", "order": "43683_43001.43002_45807"}
    assert (entry.scenario_id, entry.strategy, entry.own_order) == tuple(address.values())
    scenario = open_scenario(KEPT_ID)
    assert (scenario.risk.out_of_service, scenario.programme.objective) == (("M3",), "days")
    assert id_of(scenario) == KEPT_ID, "a scenario that uses no later key keeps its id when it is saved again"

    page = AppTest.from_file(ROOT / "app.py", default_timeout=120).switch_page("pages/library.py").run()
    labelled(page.button, "Open").click().run()
    assert (list(page.exception), list(page.error)) == ([], [])
    assert address.items() <= dict(page.query_params).items()
    assert "March 方案" in str(page.sidebar.caption.values)
