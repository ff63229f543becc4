from playwright.sync_api import expect

from core.approval import parse_approval
from tests.support.server import dashboard, download, upload, wait_for


def test_an_approved_plan_outlasts_a_restart_and_explains_a_slip_and_a_failure(visit, tmp_path):
    with dashboard(tmp_path) as address:
        page = visit(address)
        page.get_by_role("button", name="Approve").click()
        wait_for(page, "This plan is not safe.")
        page.get_by_role("textbox", name="Name").fill("March *plan*")
        page.get_by_role("button", name="Approve this plan").click()
        wait_for(page, "The order and all dates are as approved.")
        page.get_by_role("button", name="Record what happened").click()
        page.get_by_role("textbox", name="Date of launch 1").fill("2029-06-01")
        page.get_by_text("Launch 1 has flown").click()
        wait_for(page, "Launch 2 has flown")
        page.get_by_role("combobox", name="Satellites and spares that have failed").click()
        page.keyboard.type("M25")
        page.get_by_role("option", name="M25").click()
        page.get_by_text("Today's date").click()
        page.get_by_role("button", name="Record and replan").click()
        wait_for(page, "With all launches on time and no further failure")

    with dashboard(tmp_path) as address:
        page = visit(address)
        wait_for(page, "Replace IGSO-3 first")
        page.get_by_role("link", name="Go on with the programme that was recorded here").click()
        wait_for(page, "IGSO-3 flew 151 days late. M25 has failed. The chance of too few was 8.9 %")
        expect(page.get_by_text("time passed −")).to_be_in_viewport()
        page.get_by_role("tab", name="Against the approved plan").click()
        for words in (
            "IGSO-3 flew 151 days late. That changed the order, and raised the",
            "M25 has failed. That changed",
        ):
            wait_for(page, words)
        content = download(page, "Download the approved plan")
        assert parse_approval(content, "download").name == "March *plan*"
        upload(page, "cut.json", content[:300])
        wait_for(page, "cut.json is damaged")
        expect(page.get_by_text("Against the approved plan:")).to_be_visible()
