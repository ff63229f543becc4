from playwright.sync_api import expect

from core.formats import save_scenario, scenario_to_toml
from tests.support.scenarios import handful
from tests.support.server import download, wait_for


def sequence_of(page):
    page.get_by_role("link", name="Sequence").first.click()
    page.get_by_role("heading", name="Replace").wait_for()  # The rest of the page need not have finished.
    return download(page, "Download CSV")


def test_names_stay_text_on_pages_and_in_tooltips(visit, address, one_day):
    name = "<b>x</b> **y** :smile: ![i](http://example.invalid/i) $z$"
    satellites = [each.model_copy(update={"name": f"{name} {each.name}"}) for each in handful(one_day).satellites]
    station = {"name": name, "latitude_deg": 0, "longitude_deg": 0}
    scenario = one_day.changed(name=name, satellites=satellites, stations=[station, *one_day.stations])
    page = visit(f"{address}/scenario?tab=save-and-share")
    wait_for(page, "Upload a scenario")
    page.get_by_role("tabpanel").locator("input[type=file]").last.set_input_files(
        {"name": "mine.toml", "mimeType": "text/plain", "buffer": scenario_to_toml(scenario)}
    )
    wait_for(page, "mine.toml is now the scenario")
    page.get_by_role("link", name="Sequence").first.click()
    page.get_by_role("heading", name="Replace").wait_for()
    assert f"Replace {name} " in page.locator(".stMain").inner_text().replace("\u2060", "")

    page.get_by_role("link", name="Ground stations").click()
    wait_for(page, "The current stations")
    page.locator("path[aria-label*='<b>x']").hover()
    expect(page.locator("#vg-tooltip-element")).to_contain_text(name)


def test_edits_outlast_another_form_and_another_page_which_says_that_they_wait(visit, address):
    page = visit(f"{address}/scenario")
    wait_for(page, "Apply the programme")
    page.get_by_role("spinbutton", name="Design life").fill("12")
    page.get_by_role("tab", name="Parameters").click()
    page.get_by_role("textbox", name="Scenario name").fill("Renamed")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Apply the parameters").click()
    wait_for(page, "The parameters are applied")
    page.get_by_role("link", name="Library").click()
    page.get_by_role("link", name="Your edits to the programme are not applied yet").click()
    page.get_by_role("button", name="Apply the programme").click()
    wait_for(page, "The programme is applied")
    page.get_by_role("tab", name="Save and share").click()
    saved = download(page, "Download the scenario")
    assert b'name = "Renamed"' in saved
    assert b"design_life_years = 12" in saved


def test_a_scenario_file_gives_the_plan_that_was_on_the_screen_whatever_came_before(visit, address, one_day):
    def open_files(page):
        page.get_by_role("link", name="Scenario").first.click()
        page.get_by_role("tab", name="Save and share").click()
        wait_for(page, "Upload a scenario")

    link = save_scenario(one_day)[0]
    whole, greedy = (visit(f"{address}/?scenario={link}&strategy={each}") for each in ("horizon", "greedy"))
    greedy_sequence = sequence_of(greedy)
    assert sequence_of(whole) != greedy_sequence
    for page in (greedy, whole):
        open_files(page)
    file = {"name": "saved.toml", "mimeType": "text/plain", "buffer": download(greedy, "Download the scenario")}
    whole.get_by_role("tabpanel").locator("input[type=file]").last.set_input_files(file)
    wait_for(whole, "saved.toml is now the scenario")
    assert sequence_of(whole) == greedy_sequence
