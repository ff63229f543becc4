from playwright.sync_api import expect

from core.formats import save_scenario
from pages.shell.frame import TITLES
from tests.support.files import csv_rows, launchorder
from tests.support.scenarios import handful, priced
from tests.support.server import IDLE, download, upload, wait_for

# Words that a line's end has split, and anything that is cut off or runs past the side.
FAULTS_OF_LAYOUT = r"""hasRoomForTables => {
    const faults = [], main = document.querySelector(".stMain");
    const texts = document.createTreeWalker(main, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
        for (const found of texts.currentNode.data.matchAll(/\d{4}-\W?\d\d-\W?\d\d|[\d.]+\s(%|days)/g)) {
            const range = new Range();
            range.setStart(texts.currentNode, found.index);
            range.setEnd(texts.currentNode, found.index + found[0].length);
            if (new Set([...range.getClientRects()].map(each => each.top)).size > 1) faults.push(found[0]);
        }
    }
    for (const each of document.querySelectorAll(".stApp *")) {
        const mustFit = each === main || getComputedStyle(each).textOverflow === "ellipsis"
            || (hasRoomForTables && each.matches(".dvn-scroller"));
        if (mustFit && each.checkVisibility() && each.clientWidth > 1 && each.scrollWidth > each.clientWidth + 1)
            faults.push(each.textContent.slice(0, 40) || each.className);
    }
    return faults;
}"""


def test_every_page_leads_with_a_sentence_and_nothing_is_cut_off_on_a_laptop_or_a_phone(visit, address, fleet):
    page = visit(f"{address}/?scenario={save_scenario(priced(fleet.changed(time={'days': 1}), unit='$'))[0]}")
    for route, title in TITLES.items():
        page.set_viewport_size({"width": 1366, "height": 768})
        page.get_by_test_id("stSidebar").get_by_role("link", name=title).click()
        expect(page).to_have_title(f"{title} · Launch Order")
        page.locator(".stMain h2").wait_for()
        page.wait_for_selector(IDLE)
        expect(page.get_by_test_id("stSkeleton")).to_have_count(0)
        assert page.locator(".stMain h2").inner_text().endswith("."), route
        for width in (1366, 390):
            page.set_viewport_size({"width": width, "height": 768})
            page.wait_for_timeout(400)
            assert page.evaluate(FAULTS_OF_LAYOUT, width > 1000) == [], (route, width)


def test_the_map_fits_the_screen_shows_a_path_keeps_its_view_in_the_address_and_gives_the_schedule(visit, address):
    page = visit(f"{address}/map?links=steady")
    wait_for(page, "Check this hour")
    expect(page.get_by_test_id("stVegaLiteChart")).to_be_in_viewport(ratio=0.99)
    page.locator("path[aria-label*='name: M1;']").click()
    wait_for(page, "M1 → ")
    page.get_by_text("Download the link schedule").click()
    steady = launchorder("links", "data/examples/bds3-fleet.toml", "--round", 9, "--format", "csv").stdout
    assert download(page, "Contacts (CSV)") == steady
    page.get_by_role("button", name="Play hours").click()
    page.get_by_role("button", name="Pause").click()
    wait_for(page, "Play hours")
    page.get_by_text("Globe").click()
    page.wait_for_url("**tab=globe*")
    page.reload()
    expect(page.locator("[data-testid=stDeckGlJsonChart] canvas")).to_be_in_viewport(ratio=0.99)


def test_an_uploaded_order_is_compared_and_adopted(visit, address, one_day):
    page = visit(f"{address}/comparison?scenario={save_scenario(handful(one_day))[0]}&tab=your-own-order")
    wait_for(page, "Or upload a sequence")
    upload(page, "mine.csv", b"satellites\nG1\nG1\n")
    wait_for(page, "row 3: G1 is launched twice")
    upload(page, "better.csv", b"satellites\nG1\nM1 + M2\n")
    page.get_by_role("button", name="Compare this file").click()
    wait_for(page, "Up to round 2")
    page.get_by_role("button", name="Adopt your order").click()
    wait_for(page, "Your order is now the plan")
    page.get_by_role("link", name="Sequence").click()
    assert [row["satellites"] for row in csv_rows(download(page, "Download CSV"))[:2]] == ["G1", "M1 + M2"]
