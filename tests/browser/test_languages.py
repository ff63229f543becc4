from playwright.sync_api import expect

from core.formats import save_scenario
from tests.support.scenarios import handful
from tests.support.server import IDLE, download, scenario_on, wait_for


def test_a_visit_follows_the_browser_and_a_switch_keeps_the_tab_and_the_form(visit, address, one_day):
    few = handful(one_day).with_programme(first_launch="2029-01-01", interval_days=140)
    link = f"{address}/?scenario={save_scenario(few)[0]}&tab=other-plans"
    chinese, english = visit(link, locale="zh-CN"), visit(link)
    wait_for(english, "Scorecards (CSV)")
    expect(chinese.get_by_role("tab", name="其他计划")).to_have_attribute("aria-selected", "true")
    assert download(chinese, "下载CSV") == download(english, "Download CSV")

    chinese.get_by_role("button", name="日期与约束").click()
    chinese.get_by_role("textbox", name="下一次发射").fill("2029-03-03")
    chinese.get_by_role("combobox", name="禁发月份").fill("12")
    chinese.get_by_role("option", name="12").click()
    chinese.get_by_text("English").click()
    wait_for(chinese, "Scorecards (CSV)")
    assert "lang=en" in chinese.url
    chinese.get_by_role("button", name="Dates and limits").click()
    chinese.get_by_role("button", name="Apply").click()
    wait_for(chinese, "on 2029-03-03")
    assert scenario_on(chinese).programme.closed_months == (12,)

    # The page runs again while the form is closed, and has never been opened.
    english.get_by_role("tab", name="The launches").click()
    english.wait_for_url("**tab=the-launches*")
    english.get_by_text("Scorecards (CSV)").wait_for(state="hidden")
    english.wait_for_selector(IDLE)
    english.get_by_role("button", name="Dates and limits").click()
    expect(english.get_by_role("textbox", name="Every")).to_have_value("140")
    english.keyboard.press("Escape")

    english.get_by_role("link", name="Scenario").first.click()
    english.get_by_role("spinbutton", name="Design life").fill("12")
    english.get_by_text("中文").click()
    english.get_by_role("button", name="应用").first.click()
    english.wait_for_url(lambda url: save_scenario(few)[0] not in url)
    assert (scenario_on(english), "lang=zh" in english.url) == (few.with_programme(design_life_years=12), True)
