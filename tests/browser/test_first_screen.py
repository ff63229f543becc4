"""On a laptop of 1366 × 768, and on a phone."""

import pytest
from playwright.sync_api import expect

from core import plan
from tests.support.files import csv_rows
from tests.support.server import download, wait_for

LONGEST_PAGE_PX, MOST_CLICKS = 1_700, 8
PAGE_LENGTH = "document.querySelector('.stMain').scrollHeight"


def test_the_launch_its_date_its_risk_the_whole_order_and_the_download_show_without_scrolling(visit, address, bds3):
    page = visit(address)
    wait_for(page, "The plans and the baselines")
    for shown in (
        page.get_by_role("heading", name="Replace G1 first, on 2027-11-05."),
        page.get_by_test_id("stMetric").filter(has_text="chance of fewer than 27").filter(has_text="2.4 %"),
        page.get_by_role("button", name="Download CSV"),
        *(page.get_by_test_id("stVegaLiteChart").get_by_text(each.name, exact=True) for each in bds3.satellites),
    ):
        expect(shown).to_be_in_viewport(ratio=0.99)

    page.get_by_role("slider").focus()
    page.keyboard.press("End")
    wait_for(page, "Has just moved")


def test_a_flown_launch_and_a_failure_are_recorded_in_a_few_clicks(visit, address):
    page = visit(address)
    wait_for(page, "The plans and the baselines")
    page.evaluate(
        "document.addEventListener('click', each => window.clicks = (window.clicks ?? 0) + (each.detail > 0), true)"
    )
    page.get_by_role("button", name="Record what happened").click()
    page.get_by_text("Launch 1 has flown").click()
    wait_for(page, "Launch 2 has flown")
    page.get_by_role("combobox", name="Satellites and spares that have failed").click()
    page.keyboard.type("M23")
    page.get_by_role("option", name="M23", exact=True).click()
    page.get_by_text("Today's date").click()
    page.get_by_role("button", name="Record and replan").click()
    wait_for(page, "Recorded: G1 flown; M23 failed")
    assert 0 < page.evaluate("window.clicks") <= MOST_CLICKS
    flown, upcoming = csv_rows(download(page, "Download CSV"))[:2]
    assert (flown["satellites"], flown["flown"], "M23" in upcoming["satellites"]) == ("G1", "true", True)
    expect(page.get_by_text("Before, that round had M2 + M3")).to_be_in_viewport()


def test_a_lost_launch_is_recorded_in_a_few_clicks_and_its_satellites_fly_again(visit, address):
    page = visit(address)
    wait_for(page, "The plans and the baselines")
    page.evaluate(
        "document.addEventListener('click', each => window.clicks = (window.clicks ?? 0) + (each.detail > 0), true)"
    )
    page.get_by_role("button", name="Record what happened").click()
    page.get_by_text("Launch 1 was lost").click()
    wait_for(page, "Pause after a lost launch")
    page.get_by_role("button", name="Record and replan").click()
    wait_for(page, "Recorded: G1 lost at launch")
    assert 0 < page.evaluate("window.clicks") <= 6
    expect(page.get_by_text("now later, by up to 140 days")).to_be_in_viewport()
    rows = csv_rows(download(page, "Download CSV"))
    assert (rows[0]["launch_date"], rows[0]["moved_by"]) == ("2028-03-24", "the pause after a lost launch")
    assert [row["flown"] for row in rows if row["satellites"] == "G1"] == ["false"]


@pytest.mark.parametrize(
    ("route", "last_words"),
    [
        ("sequence", "The plans and the"),
        ("comparison", "Your own order"),
        ("map", "Check this hour"),
        ("stations", "With 3"),
    ],
)
def test_a_page_opens_no_longer_than_two_screens_and_a_bit(visit, address, route, last_words):
    page = visit(f"{address}/{route}")
    wait_for(page, last_words)
    expect(page.get_by_test_id("stSkeleton")).to_have_count(0)
    page.wait_for_function(f"{PAGE_LENGTH} > 768")
    page.wait_for_timeout(500)
    assert 768 < page.evaluate(PAGE_LENGTH) <= LONGEST_PAGE_PX


def test_the_order_the_scorecard_and_the_download_work_on_a_phone(visit, address, bds3):
    page = visit(address, width=390, height=800)
    wait_for(page, "The plans and the baselines")
    items = page.locator(".stMain").get_by_role("listitem")
    rows = plan(bds3.with_objective("balanced")).table()
    expect(items).to_have_text([f"{row['launch_date']} {row['satellites']}" for row in rows])
    expect(items.last).to_be_visible()
    expect(page.get_by_test_id("stMetric").filter(has_text="chance of fewer than 27")).to_be_visible()
    for shown in (items.last, *page.get_by_test_id("stMetric").all()):
        box = shown.bounding_box()
        assert 0 <= box["x"] < box["x"] + box["width"] <= 390
    assert len(csv_rows(download(page, "Download CSV"))) == 18
