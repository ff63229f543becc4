import re

from playwright.sync_api import expect

from core.formats import save_scenario, scenario_to_toml
from tests.support.files import csv_rows, launchorder
from tests.support.scenarios import only
from tests.support.server import count_clicks, dashboard, download, wait_for

LISTS = {
    "one.csv": b"name,lat,lon\nPerth,-31.9,115.9\n",
    "全球.csv": "站名,纬度,经度\n三亚,18.23,109.02\n喀什,39.47,75.99\n圣地亚哥,-33.4,-70.7\n".encode("gb18030"),
    "broken.csv": b"name,lat,lon\nKashi,175.9,39.4\n",
}


def test_from_three_lists_to_the_briefing_across_a_restart(visit, tmp_path, monkeypatch, one_day):
    monkeypatch.setenv("LAUNCHORDER_HOME", str(tmp_path))
    (tmp_path / "list.csv").write_bytes(LISTS["全球.csv"])
    scenario = only(one_day, *(each.name for each in one_day.satellites if each.plane in ("", "A"))).planned_by(
        "horizon"
    )
    (tmp_path / "start.toml").write_bytes(scenario_to_toml(scenario))
    expected = launchorder(
        "plan", tmp_path / "start.toml", "--stations", tmp_path / "list.csv", "--format", "csv"
    ).stdout
    with dashboard(tmp_path) as address:
        start = f"{address}/stations?scenario={save_scenario(scenario)[0]}"
        page = visit(start)
        wait_for(page, "The current stations")
        files = [{"name": name, "mimeType": "text/csv", "buffer": content} for name, content in LISTS.items()]
        page.locator("input[type=file]").set_input_files(files)
        wait_for(page, "Choose 全球.csv.")
        page.reload()
        for words in ("Choose 全球.csv.", "broken.csv cannot be read", "Are latitude and longitude swapped?"):
            wait_for(page, words)
        clicks = count_clicks(page)
        page.get_by_role("button", name="Adopt", exact=True).nth(1).click()
        wait_for(page, "Keep the current stations")
        page.get_by_role("link", name="Sequence").click()
        assert (download(page, "Download CSV"), clicks()) == (expected, 3)
        wait_for(visit(start), "With 3 stations")  # For another visitor, nothing has changed.
        page.get_by_role("link", name="Library").click()
        page.get_by_role("textbox", name="Name").fill("全球方案")
        page.get_by_role("button", name="Keep this scenario").click()
        wait_for(page, "1 kept scenario")

    with dashboard(tmp_path) as address:
        page = visit(f"{address}/library")
        wait_for(page, "1 kept scenario")
        page.locator(".stMain").get_by_role("button", name="Open", exact=True).first.click()
        recommendation = f"Replace {csv_rows(expected)[0]['satellites']} first"
        expect(page.get_by_text(recommendation)).to_be_in_viewport(ratio=1, timeout=60_000)
        expect(page.get_by_role("button", name="Download CSV").first).to_be_in_viewport(ratio=1)
        page.get_by_role("button", name="Briefing").first.click()
        page.get_by_role("button", name="Download the briefing").wait_for()
        (tmp_path / "briefing.html").write_bytes(download(page, "Download the briefing"))

    page.set_content((tmp_path / "briefing.html").read_text("utf-8"))
    assert all(text in page.inner_text("body") for text in ("全球方案", recommendation, "圣地亚哥"))
    assert page.evaluate("[...document.images].filter(each => each.naturalWidth).length") == 2
    assert len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True))) in range(2, 6)
