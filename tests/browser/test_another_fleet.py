"""From an orbit file and a fleet list to a dated, balanced plan."""

import pytest
from playwright.sync_api import expect

from tests.support.files import CASES, csv_rows, sample
from tests.support.server import count_clicks, download, scenario_on, wait_for


def upload_file(page, tab, path):
    """Gives the one click that choosing a file takes."""
    page.get_by_role("tab", name=tab).click()
    page.wait_for_url(f"**tab={tab.lower().replace(' ', '-')}*")
    page.get_by_role("tabpanel", name=tab).locator("input[type=file]").set_input_files(path)
    return 1


@pytest.mark.parametrize("name", ["galileo", "gps"])
def test_real_orbits_and_the_igs_file_give_a_plan_in_ten_clicks(visit, address, name):
    orbits, metadata = sample(f"orbits/{name}-2026-08-22.tle"), sample("fleets/igs_satellite_metadata.snx")
    page = visit(address)
    page.get_by_role("heading", name="Replace").wait_for()
    clicks = count_clicks(page)
    page.get_by_role("link", name="Scenario").click()
    uploads = upload_file(page, "Orbit file", orbits)
    page.get_by_role("button", name="Use 32 satellites").click()
    wait_for(page, "32 satellites have no launch date")
    uploads += upload_file(page, "Fleet list", metadata)
    page.get_by_role("button", name="Apply the fleet list").click()
    wait_for(page, "is applied")
    page.get_by_role("link", name="Sequence").first.click()
    expect(page.get_by_role("heading", name="Replace G")).to_contain_text("2029")
    assert clicks() + uploads <= 10
    assert int(csv_rows(download(page, "Download CSV"))[0]["worst_overrun_days"]) > 0
    assert scenario_on(page).programme.objective == "balanced"


def test_ages_come_from_designators_or_a_list_and_inherited_settings_are_asked_about(visit, address, tmp_path):
    page = visit(f"{address}/scenario")
    upload_file(page, "Orbit file", CASES / "files" / "tle-objects.json")
    page.get_by_role("button", name="Use 2 satellites").click()
    wait_for(page, "Do they fit?")
    page.reload()
    page.get_by_role("button", name="Take the launch years of 2 satellites").click()
    wait_for(page, "The launch years are taken")
    page.get_by_role("spinbutton", name="MEO satellites a launch").fill("1")
    page.get_by_role("textbox", name="Satellites required").fill("1")
    page.get_by_role("button", name="Use these values").click()
    expect(page.get_by_text("Do they fit?")).to_have_count(0)

    (tmp_path / "fleet.csv").write_text("name,status\nDUNLIN 1,ok\nDUNLIN 2,sleeping\n")
    upload_file(page, "Fleet list", tmp_path / "fleet.csv")
    page.get_by_role("tabpanel", name="Fleet list").get_by_text("Failed", exact=True).click()
    page.get_by_role("button", name="Apply the fleet list").click()
    wait_for(page, "Failed: DUNLIN 2.")
    scenario = scenario_on(page)
    assert (scenario.inherited, scenario.required_satellites) == (False, 1)
    assert (scenario.classes.MEO.launch_size, scenario.satellites[0].launch_date.year) == (1, 2027)
