"""The Sequence page, on a laptop of 1366 × 768 and on a phone."""

import re
from collections import Counter

from playwright.sync_api import expect

from core import plan
from core.formats import open_scenario
from core.options import planned_option
from pages.shell.text import unbroken
from tests.support.files import csv_rows, launchorder
from tests.support.server import SEQUENCE_DONE, count_clicks, download, wait_for


def card(page, title):
    return page.get_by_test_id("stMetric").filter(has_text=title)


def on_chart(page, text):
    return page.get_by_test_id("stVegaLiteChart").get_by_text(text, exact=True)


def test_the_first_screen_needs_no_scrolling_a_remedy_takes_one_click_and_a_move_two(visit, address, fleet):
    page = visit(address)
    wait_for(page, SEQUENCE_DONE)
    for shown in (
        page.get_by_role("heading", name=unbroken("Replace IGSO-3 first, on 2029-01-01.")),
        card(page, "Chance of too few").filter(has_text="8.9 %"),
        *(page.get_by_role("button", name=each) for each in ("Download CSV", "Recommended", "Record what", "Undo")),
        *(on_chart(page, each) for each in ("accepted: 5 %", "8.9 %", "2035-01")),
        *(on_chart(page, each.name) for each in fleet.satellites),
    ):
        expect(shown).to_be_in_viewport(ratio=0.99)
    command = launchorder("plan", "data/examples/bds3-fleet.toml", "--format", "csv")
    assert download(page, "Download CSV") == command.stdout

    clicks = count_clicks(page)
    page.get_by_role("button", name="Recommended").filter(has_text="becomes 5.0 %").click()
    expect(card(page, "Chance of too few")).to_contain_text("5.0 % was 8.9 %")
    assert clicks() == 1
    page.locator(".stMain").get_by_role("button", name="Undo").click()
    wait_for(page, "IGSO-2 would do as well")
    expect(card(page, "Chance of too few")).to_contain_text("8.9 % was 5.0 %")

    clicks = count_clicks(page)
    on_chart(page, "G1").click()
    expect(on_chart(page, re.compile(r"^−\d\.\d$"))).to_have_count(17)
    on_chart(page, "−1.2").first.click()
    wait_for(page, "Replace G1 first, on 2029-01-01.")
    expect(card(page, "Chance of too few")).to_contain_text("9.6 % was 8.9 %")
    assert clicks() == 2


def test_a_first_visit_gets_a_safe_plan_with_three_launches_a_year_in_eight_clicks(visit, address):
    page = visit(address)
    page.get_by_role("button", name="Recommended").wait_for()
    clicks = count_clicks(page)
    page.get_by_role("button", name="Dates and limits").click()
    for label, typed in (("Most launches a year", "3"), ("Commissioning", "75")):
        page.locator(f"input[aria-label^='{label}']").click()
        page.keyboard.press("Control+A")
        page.keyboard.type(typed)
    expect(page.get_by_role("button", name="Apply")).to_be_in_viewport(ratio=0.99)
    page.get_by_role("button", name="Apply").click()
    wait_for(page, "Commissioning takes 75 days")
    page.get_by_role("button", name="Recommended").click()
    wait_for(page, "Within your limits")
    rows = csv_rows(download(page, "Download CSV"))
    assert clicks() <= 8
    assert max(Counter(row["launch_date"][:4] for row in rows).values()) == 3
    adopted = planned_option(open_scenario(page.url.partition("scenario=")[2][:20]))
    assert (adopted.is_safe, [row["service_date"] for row in rows]) == (True, list(map(str, adopted.service_dates)))


def test_a_flown_launch_a_failure_and_a_lost_launch_are_recorded_in_a_few_clicks(visit, address):
    page = visit(address)
    wait_for(page, SEQUENCE_DONE)
    clicks = count_clicks(page)
    page.get_by_role("button", name="Record what happened").click()
    page.get_by_text("Launch 1 has flown").click()
    wait_for(page, "Launch 2 has flown")
    page.get_by_role("combobox", name="Satellites and spares that have failed").click()
    page.keyboard.type("M23")
    page.get_by_role("option", name="M23", exact=True).click()
    page.get_by_text("Today's date").click()
    page.get_by_role("button", name="Record and replan").click()
    wait_for(page, "M23 has failed. That changed the order")
    assert clicks() <= 8
    flown, upcoming = csv_rows(download(page, "Download CSV"))[:2]
    assert (flown["satellites"], flown["flown"], "M23" in upcoming["satellites"]) == ("IGSO-3", "true", True)
    expect(page.get_by_text("Before, M5 + M12 was to fly next")).to_be_in_viewport()

    clicks = count_clicks(page)
    page.get_by_role("button", name="Record what happened").click()
    page.get_by_text("Launch 2 was lost").click()
    wait_for(page, "Pause after a lost launch")
    page.get_by_role("button", name="Record and replan").click()
    wait_for(page, f"The launch of {upcoming['satellites']} on 2029-05-21 was lost.")
    assert clicks() <= 6
    rows = csv_rows(download(page, "Download CSV"))
    assert (rows[1]["launch_date"], rows[1]["moved_by"]) == ("2029-10-08", "the pause after a lost launch")
    assert [row["flown"] for row in rows if "M23" in row["satellites"]] == ["false"]


def test_on_a_phone_the_order_is_a_list_and_a_launch_moves_by_keyboard(visit, address, fleet):
    page = visit(address, width=390, height=800)
    wait_for(page, SEQUENCE_DONE)
    items = page.locator(".stMain").get_by_role("listitem")
    expect(items).to_have_text([f"{row['launch_date']} {row['satellites']}" for row in plan(fleet).table()])
    expect(items.last).to_be_visible()
    page.get_by_role("combobox", name="Move a launch").focus()
    page.keyboard.type("G1 (")
    expect(page.get_by_role("option")).to_have_count(1)
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    page.get_by_role("button", name=unbroken("2029-01-01: −1.2")).press("Enter")
    expect(items.first).to_have_text("2029-01-01 G1, moved")
