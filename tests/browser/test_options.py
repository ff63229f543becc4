from playwright.sync_api import expect

from core.formats import save_scenario
from tests.browser.test_first_screen import card
from tests.support.server import wait_for

TYPED = {"Unit of money": "$", "Price of a rocket": "5", "One MEO": "4", "One GEO": "7", "One IGSO": "7"}


def test_prices_and_too_little_funding_are_entered_and_a_point_of_the_curve_is_adopted(visit, address, fleet):
    page = visit(f"{address}/options?scenario={save_scenario(fleet.changed(time={'days': 1}))[0]}")
    page.get_by_role("button", name="Prices and funding").click()
    for label, text in (TYPED | {"Funding a year": "2029: 30"}).items():
        page.get_by_test_id("stForm").locator(f"input[aria-label^='{label}']").fill(text)
    page.get_by_role("button", name="Apply").click()
    wait_for(page, "The least even funding that we found safe is 38.34")
    page.locator("path[aria-label*='34.2']").click()
    wait_for(page, "from 30 to 34.2")
    words = page.get_by_text("from 30 to 34.2").inner_text()
    chance = words.partition("The chance of too few becomes ")[2].partition("%")[0].strip()
    page.get_by_role("button", name="Adopt: 34.2").click()
    page.get_by_text("Adopted: Change the funding").wait_for()
    page.get_by_role("link", name="Sequence").first.click()
    expect(card(page, "Chance of too few")).to_contain_text(f"{float(chance)} %")
    expect(card(page, "Cost")).to_contain_text("228 $the most in one year: 39", use_inner_text=False)
