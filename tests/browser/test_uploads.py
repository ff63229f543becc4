from urllib.parse import urlsplit

from playwright.sync_api import expect

from core.formats import save_scenario, scenario_to_toml
from tests.support.files import launchorder
from tests.support.server import dashboard, download, upload, wait_for


def apply_list(page, content):
    page.get_by_role("link", name="Ground stations").click()
    wait_for(page, "The current stations")
    upload(page, "sites.csv", content)
    wait_for(page, "Not applied yet")
    before = page.url
    page.get_by_role("button", name="Apply").click()
    page.wait_for_url(lambda address: address != before)
    wait_for(page, "Against the previous list")


def sequence_of(page):
    page.get_by_role("link", name="Sequence").click()
    page.get_by_role("heading", name="Replace").wait_for()  # The rest of the page need not have finished.
    return download(page, "Download CSV")


def test_uploaded_stations_change_the_plan_for_one_visitor_and_outlast_the_server(
    visit, tmp_path, monkeypatch, one_day
):
    monkeypatch.setenv("LAUNCHORDER_HOME", str(tmp_path / "home"))
    link, _ = save_scenario(one_day)
    lists = [b"name;lat;lon\nPerth;-31,9;115,9\n", b"name,lat,lon\nMalindi,-3.2,40.1\nKashi,39.47,75.989\n"]
    expected = []
    for content in lists:
        (tmp_path / "sites.csv").write_bytes(content)
        expected.append(
            launchorder("plan", "--days", 1, "--stations", tmp_path / "sites.csv", "--format", "csv").stdout
        )

    with dashboard(tmp_path / "home") as address:
        page, bystander = (visit(f"{address}/?scenario={link}") for _ in range(2))
        default = sequence_of(bystander)
        apply_list(page, lists[0])
        assert sequence_of(page) == expected[0] != default
        page.reload()
        assert sequence_of(page) == expected[0]
        apply_list(page, lists[1])
        assert sequence_of(page) == expected[1] != expected[0]

        page.get_by_role("link", name="Ground stations").click()
        wait_for(page, "The current stations")
        upload(page, "sites.csv", b"name,lat,lon\nKashi,175.989,39.47\n")
        wait_for(page, "Are latitude and longitude swapped?")
        assert sequence_of(page) == expected[1]
        bystander.reload()
        assert sequence_of(bystander) == default
        query = urlsplit(page.url).query

    with dashboard(tmp_path / "home") as restarted:
        assert sequence_of(visit(f"{restarted}/?{query}")) == expected[1]


def test_names_stay_text_on_pages_and_in_tooltips(visit, address, one_day):
    name = "<b>x</b> **y** :smile: ![i](http://example.invalid/i) $z$"
    satellites = [each.model_copy(update={"name": f"{name} {each.name}"}) for each in one_day.satellites]
    station = {"name": name, "latitude_deg": 0, "longitude_deg": 0}
    scenario = one_day.changed(name=name, satellites=satellites, stations=[station, *one_day.stations])
    page = visit(f"{address}/scenario")
    page.get_by_role("tab", name="Save and share").click()
    page.get_by_role("tabpanel").locator("input[type=file]").last.set_input_files(
        {"name": "mine.toml", "mimeType": "text/plain", "buffer": scenario_to_toml(scenario)}
    )
    wait_for(page, "mine.toml is now the scenario")
    page.get_by_role("link", name="Sequence").click()
    page.get_by_role("heading", name="Replace").wait_for()
    assert f"Replace {name} " in page.locator(".stMain").inner_text().replace("\u2060", "")

    page.get_by_role("link", name="Ground stations").click()
    wait_for(page, "The current stations")
    canvas = page.locator("[data-testid=stDeckGlJsonChart] canvas")
    canvas.scroll_into_view_if_needed()
    tooltip = page.locator(".deck-tooltip")
    for _ in range(40):  # The map takes no hover until its first frame is drawn.
        box = canvas.bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2, steps=2)
        page.wait_for_timeout(250)
        if tooltip.count() and tooltip.inner_text():
            break
        page.mouse.move(box["x"], box["y"])
    expect(tooltip).to_contain_text(name)


def test_edits_outlast_another_form_and_another_page_which_says_that_they_wait(visit, address):
    page = visit(f"{address}/scenario")
    wait_for(page, "Apply the parameters")
    page.get_by_role("tab", name="Programme").click()
    page.get_by_role("spinbutton", name="Design life").fill("12")
    page.get_by_role("tab", name="Parameters").click()
    page.get_by_role("textbox", name="Scenario name").fill("Renamed")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Apply the parameters").click()
    wait_for(page, "The parameters are applied")
    page.get_by_role("link", name="Library").click()
    page.get_by_role("link", name="Your edits to the programme are not applied yet").click()
    page.get_by_role("tab", name="Programme").click()
    page.get_by_role("button", name="Apply the programme").click()
    wait_for(page, "The programme is applied")
    page.get_by_role("tab", name="Save and share").click()
    saved = download(page, "Download the scenario")
    assert b'name = "Renamed"' in saved
    assert b"design_life_years = 12" in saved


def test_a_mistyped_latitude_is_corrected_in_the_page_and_the_result_is_on_the_screen(visit, address):
    page = visit(f"{address}/stations")
    wait_for(page, "The current stations")
    upload(page, "sites.csv", b"name,lat,lon\nKashi,394.7,75.99\n")
    wait_for(page, "is outside -90 to 90")
    page.locator("[data-testid=stDataFrame] .dvn-scroller").first.click(position={"x": 20, "y": 52})
    for key in ("ArrowRight", "ArrowRight", "Enter"):
        page.wait_for_timeout(200)
        page.keyboard.press(key)
    page.locator("#portal textarea").fill("39.47")
    page.keyboard.press("Enter")
    apply = page.get_by_role("button", name="Apply: plan with 1 station")
    expect(apply).to_be_in_viewport()
    apply.click()
    expect(page.get_by_text("Against the previous list")).to_be_in_viewport(timeout=60_000)
    page.get_by_text("The sequence before and after").click()
    expect(page.get_by_test_id("stExpander").get_by_role("button", name="Download the table")).to_be_visible()


def test_a_scenario_file_gives_the_plan_that_was_on_the_screen_whatever_came_before(visit, address):
    def file_and_sequence(page):
        page.get_by_role("link", name="Scenario").click()
        page.get_by_role("tab", name="Save and share").click()
        return download(page, "Download the scenario"), sequence_of(page)

    def sequence_after_upload(page, content):
        page.get_by_role("link", name="Scenario").click()
        page.get_by_role("tab", name="Save and share").click()
        file = {"name": "saved.toml", "mimeType": "text/plain", "buffer": content}
        page.get_by_role("tabpanel").locator("input[type=file]").last.set_input_files(file)
        wait_for(page, "saved.toml is now the scenario")
        return sequence_of(page)

    whole, greedy = (visit(f"{address}/?strategy={each}") for each in ("horizon", "greedy"))
    (whole_file, whole_sequence), (greedy_file, greedy_sequence) = map(file_and_sequence, (whole, greedy))
    assert whole_sequence != greedy_sequence
    assert sequence_after_upload(whole, greedy_file) == greedy_sequence
    assert sequence_after_upload(greedy, whole_file) == whole_sequence
