from playwright.sync_api import expect

from tests.support.files import launchorder
from tests.support.server import download, upload, wait_for


def test_the_downloaded_sequence_equals_the_commands(visit, address):
    page = visit(address)
    assert download(page, "Download CSV") == launchorder("plan", "--objective", "balanced", "--format", "csv").stdout


def test_a_direct_link_to_the_map_draws_both_views_and_gives_the_link_schedule(visit, address):
    page = visit(f"{address}/map")
    wait_for(page, "Check this hour")
    expect(page.locator("[data-testid=stDeckGlJsonChart] canvas")).to_have_count(2, timeout=60_000)
    expect(page.get_by_role("link", name="Sequence")).to_have_count(1)
    page.get_by_text("Download the link schedule").click()
    steady = launchorder("links", "--objective", "balanced", "--round", 9, "--format", "csv").stdout
    assert download(page, "Contacts (CSV)") == steady
    wait_for(page, "have already ended")
    page.get_by_role("button", name="Play hours").click()
    page.get_by_role("button", name="Pause").click()
    wait_for(page, "Play hours")


def test_an_uploaded_order_joins_the_comparison(visit, address):
    page = visit(f"{address}/comparison")
    wait_for(page, "This plan")
    page.get_by_role("tab", name="Your own order").click()
    upload(page, "mine.csv", b"satellites\nG1\nG1\n")
    wait_for(page, "row 3: G1 is launched twice")
    upload(page, "better.csv", b"satellites\nG1\nM1 + M2\n")
    page.get_by_role("button", name="Use this file").click()
    wait_for(page, "Up to round 2")
