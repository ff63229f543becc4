"""Typing and clicking with nothing in between, double clicks, Back and reloads."""

from datetime import date

import pytest
from playwright.sync_api import expect

from core import plan
from core.formats import save_scenario, to_csv
from core.programme import calendar_of
from tests.support.scenarios import handful
from tests.support.server import scenario_on, upload, wait_for


@pytest.fixture(scope="module")
def few(one_day):
    return handful(one_day).with_programme(first_launch="2029-01-01", interval_days=140, objective="balanced")


def press(page, label):
    page.get_by_role("button", name=label).first.click()


def go_to_cell(page, row, column):
    """In the first table, from the column Place of its first row."""
    page.locator("[data-testid=stDataFrame] .dvn-scroller").first.click(position={"x": 150, "y": 52})
    for key in ["Control+Home", *["ArrowDown"] * row, *["ArrowRight"] * column]:
        page.wait_for_timeout(100)
        page.keyboard.press(key)
    page.wait_for_timeout(100)


def type_in_cell(page, row, column, text):
    go_to_cell(page, row, column)
    page.keyboard.press("Enter")
    page.locator("#portal textarea").fill(text)


def test_a_cell_that_is_only_typed_is_adopted_and_corrections_outlast_a_reload(visit, address, few):
    page = visit(f"{address}/stations?scenario={save_scenario(few)[0]}")
    wait_for(page, "The current stations")
    upload(page, "sites.csv", b"name,lat,lon\nPerth,33.15,116\nKashi,39.47,75.99\nKashi,39.47,75.99\n")
    wait_for(page, "Duplicate names")
    go_to_cell(page, 2, 0)
    page.keyboard.press("Enter")
    wait_for(page, "Take my corrections back")
    type_in_cell(page, 0, 3, "−33.15")
    page.get_by_role("button", name="Adopt", exact=True).dblclick()
    wait_for(page, "Against the previous list")
    assert [each.latitude_deg for each in scenario_on(page).stations] == [-33.15, 39.47]
    page.reload()
    wait_for(page, "In use")
    press(page, "Back to the previous list")
    wait_for(page, "The previous list is back")
    assert scenario_on(page) == few


def test_what_is_typed_is_applied_or_refused_and_undo_follows_back(visit, address, few):
    page = visit(f"{address}/scenario?tab=deliveries&scenario={save_scenario(few)[0]}", width=390, height=700)
    page.get_by_role("tabpanel").get_by_text("MEO", exact=True).first.click()
    rate = page.get_by_role("spinbutton", name="Satellites a year").first
    rate.fill("0")
    press(page, "Apply the deliveries")
    expect(page.get_by_text("Factory 1, Satellites a year: 0.0 is not allowed")).to_be_in_viewport()
    page.set_viewport_size({"width": 1366, "height": 768})
    for per_year in (5, 6, 7):
        rate.fill(str(per_year))
        before = page.url
        press(page, "Apply the deliveries")
        page.wait_for_url(lambda url, before=before: url != before)
        wait_for(page, "In stock at the end")
        assert scenario_on(page).deliveries[0].per_year == per_year
    page.go_back()
    expect(rate).to_have_value("6")
    if page.get_by_test_id("stExpandSidebarButton").is_visible():
        page.get_by_test_id("stExpandSidebarButton").click()
    press(page, "Undo")
    wait_for(page, "Undone")
    assert scenario_on(page).deliveries[0].per_year == 5


def test_a_limit_is_the_one_typed_and_a_past_date_changes_nothing(visit, address, few):
    page = visit(f"{address}/?scenario={save_scenario(few)[0]}")
    for day, outcome in (("2029-12-31", "The dates and limits are applied"), ("2020-01-01", "Nothing has changed")):
        wait_for(page, "Download CSV")
        press(page, "Dates and limits")
        page.get_by_role("combobox", name="Add a limit for").click()
        page.get_by_role("option", name="G2").click()
        page.get_by_text("Launch by", exact=True).click()
        page.get_by_role("textbox", name="Launch by").fill(day)
        press(page, "Apply")
        wait_for(page, outcome)
        assert scenario_on(page).programme.deadline == (("G2", date(2029, 12, 31)),)


def test_an_uploaded_order_brings_its_dates_is_called_the_planners_and_is_freed(visit, address, few):
    rows = plan(few).table()[::-1]
    rows = [{"launch_date": date(2030 + at, 3, 1), "satellites": row["satellites"]} for at, row in enumerate(rows)]
    page = visit(f"{address}/comparison?tab=your-own-order&scenario={save_scenario(few)[0]}")
    wait_for(page, "Or upload a sequence")
    upload(page, "mine.csv", to_csv(rows[:-1]))
    wait_for(page, "not on these dates of the file")
    press(page, "Take its dates as the calendar")
    page.get_by_role("button", name="Adopt your order").dblclick()
    wait_for(page, "Your order is now the plan")
    assert calendar_of(scenario_on(page)).dates[:2] == (date(2030, 3, 1), date(2031, 3, 1))
    page.get_by_role("link", name="Sequence").first.click()
    wait_for(page, "This is your own order, and not our plan.")
    expect(page.get_by_text("Proven best")).to_have_count(0)
    press(page, "Free all 5 fixed launches")
    wait_for(page, "Proven best order")
    page.get_by_role("combobox", name="Move a launch").click()
    page.get_by_role("option").first.click()
    page.locator(".st-key-move_to_2 button:visible").press("Enter")
    wait_for(page, "Best around your 1 fixed launch")
    expect(page.get_by_role("combobox", name="Move a launch")).to_be_focused()


def test_a_table_takes_a_number_as_it_is_typed_or_says_that_it_cannot(visit, address, few):
    page = visit(f"{address}/stations?scenario={save_scenario(few)[0]}")
    wait_for(page, "Download the current stations")
    page.locator("[data-testid=stDataFrame]").first.scroll_into_view_if_needed()
    for text, outcome in (("12,5", "Nothing is applied"), ("−33.15", "Against the previous list")):
        type_in_cell(page, 0, 2, text)
        press(page, "Apply")
        wait_for(page, outcome)
    assert scenario_on(page).stations[0].latitude_deg == -33.15
